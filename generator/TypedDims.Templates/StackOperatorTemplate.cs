namespace TypedDims.Templates;

/// <summary>The operators of stacks, and of arrays whose element type is known only at run time.</summary>
internal static class StackOperatorTemplate
{
    private const string Left = "IDimStack<TLayers, TAveraged, TDims>";
    private const string Types = "TLayers, TAveraged, TDims";

    private static readonly (string Symbol, string Name)[] Field =
    [
        ("+", "Add"),
        ("-", "Subtract"),
        ("*", "Multiply"),
        ("/", "Divide"),
    ];
    private static readonly (string Symbol, string Name)[] Arithmetic = [.. Field, ("%", "Remainder")];
    private static readonly (string Symbol, string Name)[] Comparisons =
    [
        ("<", "Less"),
        ("<=", "LessOrEqual"),
        (">", "Greater"),
        (">=", "GreaterOrEqual"),
    ];
    private static readonly (string Symbol, string Name)[] Logical = [("&", ""), ("|", ""), ("^", "")];
    private static readonly string[] NumberTypes = ["double", "long"];

    public static string Write() =>
        $$"""
            public partial interface IDimArray
            {
            {{string.Concat(Arithmetic.Select(each => OfLayers(each, "IDimArray")))}}
            {{string.Concat(Comparisons.Select(each => OfLayers(each, "DimArray<bool>")))}}
            {{string.Concat(Logical.Select(each => OfMasks(each.Symbol)))}}
                /// <summary>Negates each value.</summary>
                public static IDimArray operator -(IDimArray array) => array * -1L;

                /// <summary>Negates a mask.</summary>
                public static DimArray<bool> operator !(IDimArray mask) => !LayerTypes.As<bool>(mask);
            }

            public sealed partial class Coordinate
            {
            {{string.Concat(Field.Select(each => OfCoordinate(each.Symbol)))}}}

            /// <summary>
            /// Operators on each layer that holds data, with a number, with an array, or with another stack's layer of the same name.
            /// A layer that lacks a dimension of the array stays as it is, and a comparison leaves it out.
            /// </summary>
            [ReturnsCopy]
            public static class StackOperators
            {
            {{Untyped()}}{{Typed()}}{{string.Concat(
                StackTemplate.Sources(isUniform: true).Select(source => Masks(source.Layers, source.Extra))
            )}}{{string.Concat(WiderOnTheRight())}}
            }
            """;

    private static string OfLayers((string Symbol, string Name) op, string result)
    {
        string Member(string left, string right, string operands) =>
            $"""
                    /// <summary>Cell by cell, broadcasting by name. A number takes the array's type, unless it is a double beside integers.</summary>
                    public static {result} operator {op.Symbol}({left} left, {right} right) =>
                        ({result})LayerArithmetic.Apply(Operator.{op.Name}, {operands});

                """;

        return Member("IDimArray", "IDimArray", "left, right")
            + string.Concat(
                NumberTypes.Select(number =>
                    Member("IDimArray", number, "left, LayerArithmetic.Beside(left, right)")
                    + Member(number, "IDimArray", "LayerArithmetic.Beside(right, left), right")
                )
            );
    }

    private static string OfCoordinate(string symbol) =>
        $"""
                /// <summary>The operator on the values, as doubles.</summary>
                public static DimArray<double> operator {symbol}(Coordinate coordinate, double number) => coordinate.ConvertTo<double>() {symbol} number;

                /// <summary>The operator on the values, as doubles.</summary>
                public static DimArray<double> operator {symbol}(double number, Coordinate coordinate) => number {symbol} coordinate.ConvertTo<double>();


            """;

    private static string OfMasks(string symbol) =>
        $"""
                /// <summary>Combines two masks cell by cell, broadcasting by name.</summary>
                public static DimArray<bool> operator {symbol}(IDimArray left, IDimArray right) =>
                    (DimArray<bool>)LayerTypes.Operand<bool>(left, right) {symbol} (DimArray<bool>)LayerTypes.Operand<bool>(right, left);

            """;

    private static string Untyped()
    {
        var result = new Result("AnyLayers", "AnyDims", "Same");
        var masks = result with { Rule = "Uniform" };
        return Block(
            "",
            "IDimStack",
            Members(Arithmetic, "IDimStack", result, result, result),
            Members(Comparisons, "IDimStack", masks, masks, masks),
            string.Concat(Logical.Select(op => Member(op.Symbol, "IDimStack", "IDimData", result))),
            Unary("IDimStack", result)
        );
    }

    private static string Typed()
    {
        var same = new Result("TLayers", "TDims", "Same");
        var averaged = new Result("TAveraged", "TDims", "Averaged");
        return Block(
                Types,
                Left,
                Members(Arithmetic, Left, averaged, averaged, same),
                string.Concat(Logical.Select(op => Member(op.Symbol, Left, "IDimData", same))),
                Unary(Left, same)
            )
            + Block(
                $"{Types}, TOtherAveraged, TOtherDims",
                Left,
                string.Concat(
                    Arithmetic.Select(op =>
                        Member(op.Symbol, Left, "IDimStack<TLayers, TOtherAveraged, TOtherDims>", same)
                    )
                )
            );
    }

    private static string Masks(string layers, string extra)
    {
        string left = $"IDimStack<{layers}, TAveraged, TDims>";
        var masks = new Result("LayersOf<TLayers, bool>", "TDims", "Uniform");
        return Block(Types + extra, left, Members(Comparisons, left, masks, masks, masks));
    }

    // The left's dimensions are the result's, unless one of these says that the right has more.
    private static IEnumerable<string> WiderOnTheRight() =>
        from right in Rank.All
        from left in Enumerable.Range(0, right.Count).Select(count => new Rank(count, "TE"))
        let smaller = $"IDimStack<TOther, TOtherAveraged, {left.List}>"
        let wider = $"IDimStack<TLayers, TAveraged, {right.List}>"
        let members = Field.Select(op =>
            Member(
                op.Symbol,
                smaller,
                wider,
                new("TAveraged", right.List, "Averaged"),
                "[OverloadResolutionPriority(1)] "
            )
        )
        select Block(
            $"TLayers, TAveraged, TOther, TOtherAveraged, {right.Types}{left.Each(", TE#", "")}",
            wider,
            [.. members],
            (left.Count == 1 ? left.Constraints : "") + (right.Count == 1 ? right.Constraints : "")
        );

    private static string Members(
        (string Symbol, string Name)[] operators,
        string stack,
        Result withData,
        Result withDouble,
        Result withLong
    ) =>
        string.Concat(
            operators.Select(op =>
                Member(op.Symbol, stack, "IDimData", withData)
                + Member(op.Symbol, "IDimArray", stack, withData)
                + Member(op.Symbol, stack, "double", withDouble)
                + Member(op.Symbol, "double", stack, withDouble)
                + Member(op.Symbol, stack, "long", withLong)
                + Member(op.Symbol, "long", stack, withLong)
            )
        );

    /// <param name="mark">An attribute, which only an operator has whose right stack leads.</param>
    private static string Member(string symbol, string left, string right, Result result, string mark = "")
    {
        bool leftLeads = left.StartsWith("IDimStack", StringComparison.Ordinal) && mark.Length == 0;
        var (stack, other, otherType) = leftLeads ? ("left", "right", right) : ("right", "left", left);
        bool isNumber = NumberTypes.Contains(otherType);
        string operand = isNumber ? other : $"LayerLoop.OperandFor(name, {other})";
        return $"""
                    /// <summary>The operator on each layer.</summary>
                    {mark}public static {result.Type} operator {symbol}({left} left, {right} right) =>
                        new LayerLoop({stack}.ToStack(), LayerResult.{result.Rule}, []{(isNumber ? "" : $", {other}")})
                            .Run<{result.Arguments}>((name, layer) => {(
                leftLeads ? $"layer {symbol} {operand}" : $"{operand} {symbol} layer"
            )});

            """;
    }

    private static string Unary(string stack, Result result) =>
        string.Concat(
            "-!".Select(symbol =>
                $"""
                            /// <summary>The operator on each layer.</summary>
                            public static {result.Type} operator {symbol}({stack} stack) =>
                                new LayerLoop(stack.ToStack(), LayerResult.Same, []).Run<{result.Arguments}>((_, layer) => {symbol}layer);

                    """
            )
        );

    private static string Block(string types, string receiver, params string[] members) =>
        Block(types, receiver, members, "");

    private static string Block(string types, string receiver, string[] members, string constraints) =>
        $"    extension{(types.Length == 0 ? "" : $"<{types}>")}({receiver}) {constraints}\n    {{\n{string.Concat(members)}    }}\n\n";

    private sealed record Result(string Layers, string Dims, string Rule)
    {
        public string Arguments => $"{Layers}, {Dims}";

        public string Type => Layers == "AnyLayers" ? "DimStack" : $"DimStack<{Arguments}>";
    }
}
