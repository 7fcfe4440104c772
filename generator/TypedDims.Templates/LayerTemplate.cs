namespace TypedDims.Templates;

/// <summary>
/// An operation's twin for an array whose element type is known only at run time. It finds that type, and calls the
/// operation itself.
/// </summary>
internal sealed class LayerTemplate(LayerOperation operation)
{
    private static readonly (string Kind, string Type)[] Numbers =
    [
        ("Int", "int"),
        ("Long", "long"),
        ("NullableLong", "long?"),
        ("Decimal", "decimal"),
        ("NullableDecimal", "decimal?"),
        ("Float", "float"),
        ("Double", "double"),
    ];

    private readonly string _name = operation.Name;
    private readonly string _label = operation.Receiver == Receiver.Along ? "<TLabel>" : "";
    private readonly string _receiver = operation.Receiver switch
    {
        Receiver.Array => "IDimArray",
        Receiver.Along => "LayerAlong<TLabel>",
        _ => "LayerReducible",
    };

    private bool IsOfArray => operation.Receiver == Receiver.Array;

    private string Values => IsOfArray ? "layer" : "layer.Array";

    public static string Write(LayerOperation operation) => new LayerTemplate(operation).Write();

    // An interface's own members are not seen on typed arrays, so they cannot take calls away from those.
    private string Write()
    {
        string parameters = operation.Declarations("IDimArray");
        string body = $"\n    {{\n        {Preparation()}\n        return {Dispatch()};\n    }}";
        string twin = IsOfArray
            ? operation.In(
                "public partial interface IDimArray",
                $"public sealed {operation.LayerResult} {_name}({parameters.TrimStart(',', ' ')}){body}"
            )
            : operation.InOwner(
                $"public static {operation.LayerResult} {_name}{_label}(this {_receiver} source{parameters}){body}"
            );
        return twin + (IsOfArray ? Untyped() : "") + (operation.Elements == Elements.Any ? Visitor() : "");
    }

    /// <summary>The twin for an array whose element type is known, and whose dimensions are not.</summary>
    private string Untyped()
    {
        string parameters = string.Concat(
            operation.Parameters.Select(each => $", {each.Type} {each.Name}{each.Default}")
        );
        return operation.InOwner(
            $"[{(operation.ReturnsCopy ? "ReturnsCopy, " : "")}OverloadResolutionPriority(-1)] public static DimArray<{operation.Element}> {_name}<T>(this DimArray<T> array{parameters}) {operation.Constraints} =>\n"
                + $"        {_name}<T, AnyDims>({string.Join(", ", operation.Parameters.Select(each => each.Name).Prepend("array.As<AnyDims>()"))});"
        );
    }

    /// <summary>Gives the layer a type that holds the gaps and the other values which go into the result.</summary>
    private string Preparation()
    {
        string source = IsOfArray ? "this" : "source";
        string values = IsOfArray ? source : "source.Array";
        string[] mixedIn =
        [
            .. operation
                .Parameters.Where(each => each.IsElement || each.OperandElement == "T")
                .Select(each => each.Name),
        ];
        string prepared = mixedIn.Length > 0 ? $"LayerTypes.Holding({values}, {string.Join(", ", mixedIn)})" : values;
        foreach (var operand in operation.Parameters.Where(each => each.OperandElement is not (null or "T")))
        {
            prepared = $"{prepared}.Adopting({operand.Name}.Axes)";
        }

        prepared = operation.MakesGaps ? $"GapTypes.LiftIfPossible({prepared})" : prepared;
        return $"{_receiver} layer = {(prepared == values ? source : IsOfArray ? prepared : $"source.With({prepared})")};";
    }

    private string Dispatch()
    {
        string arms = string.Concat(
            Numbers.Select(each => $"            NumberKind.{each.Kind} => {Call(each.Type)},\n")
        );
        return operation.Elements switch
        {
            Elements.Any =>
                $"{Values}.Accept(new {operation.ClassName("Visitor")}{_label}({string.Join(", ", operation.Parameters.Select(each => each.Name).Prepend("layer"))}))",
            Elements.Masks => Call("bool"),
            Elements.Fractions => $"StackSupport.IsSingle({Values}, \"{_name}\") ? {Call("float")} : {Call("double")}",
            _ => $"LayerTypes.Like(LayerTypes.KindOf({Values}) switch\n        {{\n{arms}"
                + $"            _ => throw LayerTypes.DoesNotApply(\"{_name}\", {Values}),\n        }}, {Values})",
        };
    }

    private string Call(string type)
    {
        string Argument(Parameter each) =>
            each.IsElement ? $"LayerTypes.Element<{type.TrimEnd('?')}>({each.Name}, \"{_name}\")"
            : each.OperandElement is { } element
                ? $"LayerTypes.Operand<{(element == "T" ? type : element is "bool" or "TLabel" ? element : "double")}>({each.Name}, {Values})"
            : each.Name;

        string typed = IsOfArray ? $"LayerTypes.As<{type}>(layer)" : $"layer.Of<{type}>()";
        return $"{typed}.{_name}({operation.Arguments(Argument)})";
    }

    private string Visitor()
    {
        string fields = string.Concat(
            operation.Parameters.Select(each =>
                $", {(each with { Default = "" }).Declaration("IDimArray").Replace("params ", "")}"
            )
        );
        return $$"""
            file sealed class {{operation.ClassName(
                "Visitor"
            )}}{{_label}}({{_receiver}} layer{{fields}}) : IDimArrayVisitor<{{operation.LayerResult}}>
            {
                public {{operation.LayerResult}} Visit<T>(DimArray<T> array) => {{Call("T")}};
            }


            """;
    }
}
