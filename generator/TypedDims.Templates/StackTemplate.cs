namespace TypedDims.Templates;

/// <summary>
/// An operation's twins for stacks, which call that for a layer on each. One along a dimension also gets twins for a
/// dimension that is found by name, which find the type of its labels.
/// </summary>
internal sealed class StackTemplate(LayerOperation operation)
{
    private readonly string _name = operation.Name;
    private readonly string _parameters = operation.Declarations("IDimData");

    private string Rule =>
        !operation.KeepsElement ? "Uniform"
        : operation.Elements == Elements.Fractions ? "Averaged"
        : "Same";

    private string Layers =>
        Rule switch
        {
            "Uniform" => $"LayersOf<TLayers, {operation.Element}>",
            "Averaged" => "TAveraged",
            _ => "TLayers",
        };

    private string Operands =>
        $"[{string.Join(", ", operation.Parameters.Where(each => each.OperandElement is not null).Select(each => each.Name))}]";

    private string Function =>
        $"(name, layer) => layer.{_name}({operation.Arguments(each => each.OperandElement is null ? each.Name : $"LayerLoop.OperandFor(name, {each.Name})")})";

    public static string Write(LayerOperation operation) => new StackTemplate(operation).Write();

    /// <summary>
    /// The layers of a receiver, with any type parameter that they add. Where a result has one element type, that takes
    /// the place of an earlier one.
    /// </summary>
    public static IEnumerable<(string Layers, string Extra)> Sources(bool isUniform) =>
        isUniform ? [("TLayers", ""), ("LayersOf<TLayers, TOld>", ", TOld")] : [("TLayers", "")];

    private string Write()
    {
        string typed = string.Concat(
            Sources(Rule == "Uniform").Select(source => operation.InOwner(Typed(source.Layers, source.Extra)))
        );
        return operation.Receiver switch
        {
            Receiver.Array => typed
                + operation.InOwner(
                    $"public static DimStack {_name}(this IDimStack source{_parameters}) =>\n        {Loop("AnyLayers, AnyDims")};"
                ),
            Receiver.Along when operation.IgnoresLabels => typed + ByName(),
            Receiver.Along when operation.TakesLabels => typed + ByNameWithLabels(),
            _ => typed,
        };
    }

    private string Typed(string layers, string extra)
    {
        string result = $"{Layers}, {operation.Dims}";
        var (types, receiver, rest) = operation.Receiver switch
        {
            Receiver.Array => ("TDims", "IDimStack", $"=>\n        {Loop(result)}"),
            Receiver.Along => (
                "TDim, TLabel, TDims, TRest",
                "StackAlong",
                $"where TDim : struct, IDimension<TDim> =>\n        source.Each<{result}>(LayerResult.{Rule}, {Operands}, {Function})"
            ),
            _ => (
                "TRest",
                "StackReducible",
                $"=>\n        source.EachReduced<{Layers}>(LayerResult.{Rule}, {Operands}, {Function})"
            ),
        };
        return $"public static DimStack<{result}> {_name}<TLayers, TAveraged, {types}{extra}>(this {receiver}<{layers}, TAveraged, {types}> source{_parameters}) {rest};";
    }

    private string Loop(string result) =>
        $"new LayerLoop(source.ToStack(), LayerResult.{Rule}, [], {Operands}).Run<{result}>({Function})";

    private string ByName()
    {
        string element = operation.Elements == Elements.Masks ? "bool" : "T";
        string ofArrays = string.Concat(
            operation.Parameters.Select(each => $", {each.Type} {each.Name}{each.Default}")
        );
        return Named("NamedStackAlong", "DimStack", _parameters)
            + Named("LayerAlong", operation.LayerResult, operation.Declarations("IDimArray"))
            + Named($"NamedAlong<{element}>", $"DimArray<{operation.Element}>", ofArrays, element == "T" ? "<T>" : "");
    }

    /// <summary>The arguments say what type the labels are to have.</summary>
    private string ByNameWithLabels()
    {
        string ofArrays = string.Concat(
            operation.Parameters.Select(each => $", {each.Type} {each.Name}{each.Default}")
        );
        string call = $"=>\n        source.As<TLabel>().{_name}({operation.Arguments()});";
        string ofStacks = $"public static DimStack {_name}<TLabel>(this NamedStackAlong source{_parameters}) {call}";
        string ofLayers =
            $"public static {operation.LayerResult} {_name}<TLabel>(this LayerAlong source{operation.Declarations("IDimArray")}) {call}";
        string ofValues =
            $"public static DimArray<{operation.Element}> {_name}<T, TLabel>(this NamedAlong<T> source{ofArrays}) {operation.Constraints} {call}";
        return string.Concat(new[] { ofStacks, ofLayers, ofValues }.Select(operation.InOwner));
    }

    private string Named(string receiver, string result, string parameters, string generic = "")
    {
        string visitor = operation.ClassName($"On{receiver.Split('<')[0]}") + generic;
        string constraints = generic.Length == 0 ? "" : operation.Constraints;
        string arguments = string.Join(", ", operation.Parameters.Select(each => each.Name).Prepend("source"));
        return operation.InOwner(
                $"public static {result} {_name}{generic}(this {receiver} source{parameters}) {constraints} =>\n        source.Axis.Accept(new {visitor}({arguments}));"
            )
            + $$"""
                file sealed class {{visitor}}({{receiver}} source{{parameters}}) : IAxisVisitor<{{result}}> {{constraints}}
                {
                    public {{result}} Visit<TLabel>(Axis<TLabel> axis) => source.As<TLabel>().{{_name}}({{operation.Arguments()}});
                }


                """;
    }
}
