namespace TypedDims.Templates;

/// <summary>The binary operators and <c>Zip</c>, for each pair of operand shapes whose result type differs.</summary>
internal static partial class OperatorTemplate
{
    private static readonly Operator[] Field =
    [
        new("+", "Adds", "AddOperator<T>", "Same"),
        new("-", "Subtracts", "SubtractOperator<T>", "Same"),
        new("*", "Multiplies", "MultiplyOperator<T>", "Product"),
        new("/", "Divides", "DivideOperator<T>", "Quotient"),
    ];

    private static readonly Operator[] Ordered =
    [
        new("%", "Takes the remainder", "RemainderOperator<T>", "Same"),
        new("<", "Compares", "LessOperator<T>", "None"),
        new("<=", "Compares", "LessOrEqualOperator<T>", "None"),
        new(">", "Compares", "GreaterOperator<T>", "None"),
        new(">=", "Compares", "GreaterOrEqualOperator<T>", "None"),
    ];

    private static readonly Operator[] Logical =
    [
        new("&", "Tests that both hold,", "AndOperator", "None"),
        new("|", "Tests that either holds,", "OrOperator", "None"),
        new("^", "Tests that exactly one holds,", "XorOperator", "None"),
    ];

    public static string Write()
    {
        (string Element, string Constraint, Operator[] Operators)[] families =
        [
            ("T", "where T : INumberBase<T>", Field),
            ("T", "where T : INumber<T>", Ordered),
            ("T?", "where T : struct, INumberBase<T>", Field),
            ("T?", "where T : struct, INumber<T>", Ordered),
            ("bool", "", Logical),
        ];
        var blocks =
            from family in families
            from shape in Shapes()
            select Block(family.Element, family.Constraint, family.Operators, shape);
        var pairsOfArrays = Shapes().Where(shape => shape.Left != Shape.Value && shape.Right != Shape.Value);
        return $$"""
            /// <summary>
            /// Operators that broadcast by name. One side's dimensions must all be in the other's, with the same labels, or they throw
            /// <see cref="DimensionMismatchException"/>. Integer results that do not fit throw <see cref="OverflowException"/>.
            /// A missing operand gives a missing result, and fails every comparison.
            /// </summary>
            [ReturnsCopy]
            public static partial class Operators
            {
            {{string.Join("\n", blocks)}}
            }

            public static partial class Mapping
            {
            {{string.Join("\n", pairsOfArrays.Select(Zip))}}
            }

            public static partial class Selecting
            {
            {{string.Join("\n", Shapes().Where(shape => shape.Left != Shape.Value).SelectMany(Choose))}}
            }
            """;
    }

    // The left's dimensions are the result's, unless an overload that is more specific says that the right has more.
    private static IEnumerable<Shape> Shapes() =>
        [
            new("TLeft", "TRight", "TLeft", ["TLeft", "TRight"]),
            .. from right in Rank.All
            from left in Rank.All.Take(right.Count - 1).Select(rank => rank with { Prefix = "TE" })
            select new Shape(
                left.List,
                right.List,
                right.List,
                [left.Types, right.Types],
                left.Count == 1 ? left.Constraints : ""
            ),
            new("TDims", Shape.Value, "TDims", ["TDims"]),
            new(Shape.Value, "TDims", "TDims", ["TDims"]),
            new(Shape.Untyped, Shape.Untyped, Shape.Untyped, []),
            new(Shape.Untyped, Shape.Value, Shape.Untyped, []),
            new(Shape.Value, Shape.Untyped, Shape.Untyped, []),
        ];

    private static string Block(string element, string constraint, Operator[] operators, Shape shape)
    {
        string[] names = element == "bool" ? shape.TypeParameters : ["T", .. shape.TypeParameters];
        string typeParameters = names.Length == 0 ? "" : $"<{string.Join(", ", names)}>";
        string receiver = Shape.Operand(shape.Left == Shape.Value ? shape.Right : shape.Left, element);
        var members = operators.Select(op => Member(op, element, shape));
        return $$"""
                extension{{typeParameters}}({{receiver}}) {{constraint}} {{shape.Constraints}}
                {
            {{string.Join("\n", members)}}
                }
            """;
    }

    private static string Member(Operator op, string element, Shape shape)
    {
        string result = op.Compares ? "bool" : element;
        string parameters = $"{Shape.Operand(shape.Left, element)} left, {Shape.Operand(shape.Right, element)} right";
        string operands = $"{Argument(shape.Left, "left")}, {Argument(shape.Right, "right")}";
        return $$"""
                    /// <summary>{{op.Verb}} cell by cell, broadcasting by name.</summary>
                    public static {{shape.Returned(result)}} operator {{op.Symbol}}({{parameters}}) =>
                        Broadcasting.Combine<{{element}}, {{element}}, {{result}}, {{shape.Result}}>(
                            {{operands}}, {{Kernel(op, element)}}, UnitRule.{{op.Units}});
            """;
    }

    private static string Kernel(Operator op, string element)
    {
        if (element == "bool")
        {
            return $"Arithmetic.RunLogical<{op.Type}>";
        }

        string owner = op.Compares ? "Comparing" : "Arithmetic";
        string method = element == "T?" ? "RunLifted" : "Run";
        return $"{owner}.{method}<T, {op.Type}>";
    }

    private static string Zip(Shape shape)
    {
        string typeParameters = string.Join(", ", ["T", "TOther", "TOut", .. shape.TypeParameters]);
        string left = Shape.Operand(shape.Left, "T");
        string right = Shape.Operand(shape.Right, "TOther");
        return $$"""
                /// <summary>The result of a function for each pair of values, broadcasting by name as the operators do.</summary>
                /// <exception cref="DimensionMismatchException">Neither side has all the other's dimensions, or labels differ.</exception>
                [ReturnsCopy]
                public static {{shape.Returned("TOut")}} Zip<{{typeParameters}}>(
                    this {{left}} left, {{right}} right, Func<T, TOther, TOut> function) {{shape.Constraints}} =>
                    Broadcasting.Combine<T, TOther, TOut, {{shape.Result}}>(left, right, Elementwise.Each(function), UnitRule.None, Caller.User);
            """;
    }

    /// <summary>The mask is the left, and the right is the first of the two choices that is an array.</summary>
    private static IEnumerable<string> Choose(Shape shape)
    {
        string leader = Shape.Operand(shape.Right, "T");
        (string True, string False)[] choices =
            shape.Right == Shape.Value ? [("T", "T")] : [(leader, "DimArray<T>"), (leader, "T"), ("T", leader)];
        foreach (var (whenTrue, whenFalse) in choices)
        {
            string first = whenTrue == "T" ? "Broadcasting.Scalar(whenTrue)" : "whenTrue";
            string second = whenFalse == "T" ? "Broadcasting.Scalar(whenFalse)" : "whenFalse";
            yield return $$"""
                    /// <summary>One value or array where the mask is true, and another where it is not. They broadcast by name to the dimensions of the mask, or of the first array if it has more.</summary>
                    /// <exception cref="DimensionMismatchException">One has a dimension that those lack, or other labels.</exception>
                    [ReturnsCopy{{(shape.Right == Shape.Value ? ", OverloadResolutionPriority(-1)" : "")}}]
                    public static {{shape.Returned("T")}} Choose<{{string.Join(", ", ["T", .. shape.TypeParameters])}}>(
                        this {{Shape.Operand(
                    shape.Left,
                    "bool"
                )}} mask, {{whenTrue}} whenTrue, {{whenFalse}} whenFalse) {{shape.Constraints}} =>
                        ChooseAs<T, {{shape.Result}}>(mask, {{first}}, {{second}}, trueLeads: {{(
                    whenTrue == "T" ? "false" : "true"
                )}});
                """;
        }
    }

    private static string Argument(string dimensions, string name) =>
        dimensions == Shape.Value ? $"Broadcasting.Scalar({name})" : name;

    private sealed record Operator(string Symbol, string Verb, string Type, string Units)
    {
        public bool Compares => Verb == "Compares";
    }

    private sealed record Shape(
        string Left,
        string Right,
        string Result,
        string[] TypeParameters,
        string Constraints = ""
    )
    {
        public const string Value = "";
        public const string Untyped = "AnyDims";

        public static string Operand(string dimensions, string element) =>
            dimensions == Value ? element
            : dimensions == Untyped ? $"DimArray<{element}>"
            : $"DimArrayBase<{element}, {dimensions}>";

        public string Returned(string element) =>
            Result == Untyped ? $"DimArray<{element}>" : $"DimArray<{element}, {Result}>";
    }
}
