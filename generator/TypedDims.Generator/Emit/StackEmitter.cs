using TypedDims.Compiler;
using TypedDims.Generator.Descriptors;
using static TypedDims.Generator.Emit.StackNames;

namespace TypedDims.Generator.Emit;

/// <summary>
/// Writes a <c>[DimStack]</c> record. Its operations run on the runtime's <c>DimStack</c>, so most members convert to
/// or from that.
/// </summary>
internal sealed class StackEmitter(StackDescriptor stack)
{
    private readonly SourceWriter _source = new(stack.Type);
    private readonly StackNames _names = new(stack);
    private readonly string _self = stack.Type.FullName;

    public static string Emit(StackDescriptor stack) => new StackEmitter(stack).Write();

    /// <summary>
    /// A second copy of the properties of a stack with a layer such as Count, as a dimension can have.
    /// </summary>
    public static string EmitGlobalAccessors(StackDescriptor stack)
    {
        var moved = stack.Type.InGlobalNamespace();
        var source = new SourceWriter(moved);
        new StackAccessorEmitter(stack, source).WriteExtensions(moved);
        return source.ToString();
    }

    private string Write()
    {
        var accessors = new StackAccessorEmitter(stack, _source);
        string header =
            $"partial record {stack.Type.Name} : TD::IDimData<{_self}>, TD::IDimStack<{_self}, {_names.Averaged}, {List(stack.Dimensions)}>";
        _source.Part(stack.Type, SourceWriter.JsonAttribute(stack.Type) + header, () =>
        {
            CheckOfAxes();
            AveragedMarker();
            Conversions();
            ConcatAndToString();
            accessors.WriteRecordProperties();
            LayersAsDimension();
            new StackRowEmitter(stack, _source).Write();
            Schema();
        });
        accessors.WriteExtensions(stack.Type);
        return _source.ToString();
    }

    private void CheckOfAxes() =>
        _source.Member(
            null,
            $"""
            // Checks on construction that the layers share their axes.
            private readonly bool _isChecked = new TD::DimStack({NamedLayers(prefix: "")}) is not null;
            """
        );

    private void AveragedMarker()
    {
        if (_names.MeanChangesElements)
        {
            _source.Member(
                "Stands for this stack after a mean, which makes its integer layers doubles.",
                "public readonly struct Averaged;"
            );
        }
    }

    private void Conversions()
    {
        string whole = _names.Whole;
        _source.Member(
            "The same layers, not copied, as a stack for operations.",
            $"public static implicit operator {whole}({_self} stack) => new({NamedLayers(prefix: "stack.")});"
        );
        _source.Member(
            "The same layers, not copied, under this type.",
            $"public static implicit operator {_self}({whole} stack) => From(stack);"
        );

        string layers = _names.ArgumentForEachLayer(layer =>
            $"TD::StackSupport.Layer<{layer.Element}, {List(layer.Dimensions)}>(stack, \"{layer.Name}\")"
        );
        _source.Member(
            "The layers of a stack that is known at run time, matched by name and checked.",
            $"public static {_self} From(TD::DimStack stack) => new({layers});"
        );
    }

    private void ConcatAndToString()
    {
        string stacks = SourceWriter.Sequence(_self);
        string converted = $"global::System.Linq.Enumerable.Select(stacks, stack => ({_names.Whole})stack)";
        _source.Member(
            "Joins stacks end to end along one of their dimensions.",
            $"""
            public static {_self} Concat<TDim>(params {stacks} stacks) where TDim : struct, TD::IDimension =>
                From(TD::StackSupport.Concat<TDim>({converted}));
            """
        );
        _source.Member(
            "The dimensions with their traits, and a line for each layer.",
            $"public override string ToString() => (({_names.Whole})this).ToString();"
        );
    }

    /// <summary>The layers fit one array if they have one element type, and a dimension can still be added.</summary>
    private void LayersAsDimension()
    {
        string[] elements = [.. stack.Layers.Select(layer => layer.Element).Distinct()];
        if (elements is [var element] && stack.Dimensions.Count < DimensionLists.MaxRank)
        {
            ToDimension(element);
            FromDimension(element);
        }
    }

    private void ToDimension(string element)
    {
        string result = SourceWriter.List(["TNew", .. stack.Dimensions.Select(dimension => dimension.FullName)]);
        _source.Member(
            "The layers, broadcast to all dimensions, along a new first one that their names label.",
            $"""
            public TD::DimArray<{element}, {result}> ToDimension<TNew>(TD::Dimension<TNew, string> dimension) where TNew : struct, TD::IDimension<TNew> =>
                TD::StackSupport.ToDimension<{element}, TNew, {result}>(({_names.Whole})this, dimension);
            """
        );
    }

    private void FromDimension(string element)
    {
        string along = $"TD::IAlong<{element}, string, TDims, TRest> along";
        string types = $"{element}, TDims, TRest";
        string layers = _names.ArgumentForEachLayer(layer =>
            $"TD::StackSupport.FromDimension<{types}, {List(layer.Dimensions)}>(along, \"{layer.Name}\")"
        );
        _source.Member(
            "The layers from the slices that have their names along a dimension of an array.",
            $"public static {_self} FromDimension<TDims, TRest>({along}) => new({layers});"
        );
    }

    private void Schema()
    {
        string data = $"TD::IDimData<{_self}>";
        string layers = string.Join("\n", stack.Layers.Select(layer => $"    {SchemaOf(layer)},"));
        _source.Member(null, $"static {SourceWriter.SchemaList} {data}.Schema =>\n[\n{layers}\n];");
        _source.Member(null, $"static {_self} {data}.FromLayers(TD::DimStack layers) => From(layers);");
        _source.Member(null, $"TD::DimStack TD::IDimData.ToStack() => ({_names.Whole})this;");
    }

    private static string SchemaOf(LayerDescriptor layer)
    {
        string declaredName = SourceWriter.Literal(layer.DeclaredName);
        string asArray = $"TD::StackSupport.Schema<{layer.Element}, {List(layer.Dimensions)}>({declaredName})[0]";
        return $"{asArray} with {{ Name = \"{layer.Name}\" }}";
    }

    /// <summary>The arguments of a <c>DimStack</c>: a pair of name and array for each layer.</summary>
    private string NamedLayers(string prefix) =>
        string.Join(", ", stack.Layers.Select(layer => $"(\"{layer.Name}\", {prefix}{Member(layer.Name)})"));
}
