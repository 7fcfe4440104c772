namespace TypedDims.Templates;

// Operands of different element types. These overloads yield to any that fits without them.
internal static partial class OperatorTemplate
{
    private const string Yields = "[OverloadResolutionPriority(-1)]";
    private const string Number = "where T : INumber<T>";
    private const string Integer = "where T : IBinaryInteger<T>";
    private const string NullableInteger = "where T : struct, IBinaryInteger<T>";

    // As in C#, a double beside any number gives a double, and a float beside an integer a float.
    private static readonly Mixture[] OfArrays =
    [
        new("T", "double", "double", Number),
        new("T", "float", "float", Integer),
    ];

    // A number takes the array's type, unless that would cut off its fraction.
    private static readonly Mixture[] WithNumbers =
    [
        new("float", "double", "float"),
        new("float?", "double", "float?"),
        new("decimal", "double", "decimal"),
        new("decimal?", "double", "decimal?"),
        new("T", "double", "double", Integer),
        new("T?", "double", "double", NullableInteger),
        new("T", "long", "T", Integer),
        new("T?", "long", "T?", NullableInteger),
    ];

    public static string WriteMixed()
    {
        var blocks =
            from shape in Shapes()
            from mixture in shape.Left == Shape.Value ? WithNumbers.Select(each => each.Swapped)
            : shape.Right == Shape.Value ? WithNumbers
            : OfArrays.Concat(OfArrays.Select(each => each.Swapped))
            select MixedBlock(mixture, shape);
        return $"public static partial class Operators\n{{\n{string.Join("\n", blocks)}\n}}\n";
    }

    private static string MixedBlock(Mixture mixture, Shape shape)
    {
        string[] names = mixture.Constraint.Length == 0 ? shape.TypeParameters : ["T", .. shape.TypeParameters];
        string typeParameters = names.Length == 0 ? "" : $"<{string.Join(", ", names)}>";
        string receiver =
            shape.Left == Shape.Value || (shape.Right != Shape.Value && mixture.Right == "T")
                ? Shape.Operand(shape.Right, mixture.Right)
                : Shape.Operand(shape.Left, mixture.Left);

        // A whole number that the array's type cannot hold can still be compared with it, as a double.
        bool isWhole = mixture.Left == "long" || mixture.Right == "long";
        var members = Field
            .Concat(Ordered)
            .Where(op => !isWhole || !op.Compares)
            .Select(op => MixedMember(op, mixture, shape));
        return $$"""
                extension{{typeParameters}}({{receiver}}) {{mixture.Constraint}} {{shape.Constraints}}
                {
            {{string.Join("\n", members)}}
                }
            """;
    }

    private static string MixedMember(Operator op, Mixture mixture, Shape shape)
    {
        string common = mixture.Common;
        string result = op.Compares ? "bool" : common;
        string plain = common.TrimEnd('?');
        string kernel =
            $"{(op.Compares ? "Comparing" : "Arithmetic")}.{(plain == common ? "Run" : "RunLifted")}<{plain}, {op.Type.Replace("<T>", $"<{plain}>")}>";

        // A number is converted once, and an array a block at a time.
        (string Type, string Argument) Side(string dimensions, string element, string name) =>
            dimensions == Shape.Value
                ? (common, $"Broadcasting.Scalar<{common}>(Mixing.Number<{element}, {plain}>({name}))")
                : (element, name);
        var left = Side(shape.Left, mixture.Left, "left");
        var right = Side(shape.Right, mixture.Right, "right");

        return $$"""
                    /// <summary>{{op.Verb}} cell by cell, with both sides as {{plain.Replace(
                "T",
                "the array's type"
            )}}.</summary>
                    {{Yields}}
                    public static {{shape.Returned(result)}} operator {{op.Symbol}}({{Shape.Operand(
                shape.Left,
                mixture.Left
            )}} left, {{Shape.Operand(shape.Right, mixture.Right)}} right) =>
                        Broadcasting.Combine<{{left.Type}}, {{right.Type}}, {{result}}, {{shape.Result}}>(
                            {{left.Argument}}, {{right.Argument}}, Mixing.Kernel<{{left.Type}}, {{right.Type}}, {{common}}, {{result}}>({{kernel}}), UnitRule.{{op.Units}});
            """;
    }

    /// <param name="Common">The element type in which both sides meet.</param>
    private sealed record Mixture(string Left, string Right, string Common, string Constraint = "")
    {
        public Mixture Swapped => new(Right, Left, Common, Constraint);
    }
}
