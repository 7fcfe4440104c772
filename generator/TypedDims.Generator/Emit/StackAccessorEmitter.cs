using TypedDims.Generator.Descriptors;
using static TypedDims.Generator.Emit.StackNames;

namespace TypedDims.Generator.Emit;

/// <summary>
/// Writes the properties that reach a stack's dimensions and layers. An operation gives a
/// <c>DimStack&lt;TLayers, TLeft&gt;</c> with the dimensions that it leaves, so each choice of those gets its own.
/// </summary>
internal sealed class StackAccessorEmitter(StackDescriptor stack, SourceWriter source)
{
    private readonly StackNames _names = new(stack);

    /// <summary>The dimensions of the record itself, whose layers are its parameters.</summary>
    public void WriteRecordProperties() =>
        DimensionProperties(stack.Type.FullName, [.. stack.Dimensions], receiver: $"({_names.Whole})this");

    public void WriteExtensions()
    {
        string summary = $"Gives the results of operations on {stack.Type.PlainName} their layers and dimensions.";
        source.Extensions(stack.Type, "StackAccessors", summary, () =>
        {
            ExtensionBlocks(afterMean: false);
            if (_names.MeanChangesElements)
            {
                ExtensionBlocks(afterMean: true);
            }
        });
    }

    private void ExtensionBlocks(bool afterMean)
    {
        string layers = afterMean ? _names.Averaged : stack.Type.FullName;
        foreach (var left in SubsetsOfDimensions())
        {
            string receiver = ReceiverName(left);
            source.Block(null, $"extension(TD::DimStack<{layers}, {List(left)}> {receiver})", () =>
            {
                foreach (var layer in stack.Layers)
                {
                    LayerProperty(layer, left, receiver, isWidened: afterMean && layer.AveragesToDouble);
                }

                DimensionProperties(layers, left, receiver);
            });
        }
    }

    /// <summary>From all dimensions to none. Bit i of the counter says that dimension i is gone.</summary>
    private IEnumerable<DimensionUse[]> SubsetsOfDimensions()
    {
        for (int gone = 0; gone < 1 << stack.Dimensions.Count; gone++)
        {
            yield return [.. stack.Dimensions.Where((_, i) => (gone & (1 << i)) == 0)];
        }
    }

    /// <summary>A name for an extension block's parameter that none of its properties has.</summary>
    private string ReceiverName(DimensionUse[] left)
    {
        string name = "stack";
        while (stack.Layers.Any(layer => layer.Name == name) || left.Any(dimension => dimension.Name == name))
        {
            name += "_";
        }

        return name;
    }

    /// <summary>A layer is a plain value once all its dimensions are gone.</summary>
    private void LayerProperty(LayerDescriptor layer, DimensionUse[] left, string receiver, bool isWidened)
    {
        DimensionUse[] own = [.. layer.Dimensions.Intersect(left)];
        string element = isWidened ? "double" : layer.Element;
        string method = isWidened ? "AveragedLayer" : "Layer";
        string array = $"TD::StackSupport.{method}<{layer.Element}, {List(own)}>({receiver}, \"{layer.Name}\")";
        source.Member(
            $"The layer {layer.Name}.",
            own.Length == 0
                ? $"public {element} {Member(layer.Name)} => {array}[default];"
                : $"public TD::DimArray<{element}, {List(own)}> {Member(layer.Name)} => {array};"
        );
    }

    private void DimensionProperties(string layers, DimensionUse[] left, string receiver)
    {
        foreach (var dimension in left)
        {
            string rest = List(left.Except([dimension]));
            string[] types = [layers, _names.Averaged, dimension.FullName, dimension.Label, List(left), rest];
            source.Member(
                $"Selects or computes along {dimension.Name}, in every layer that has it.",
                $"public TD::StackAlong<{string.Join(", ", types)}> {Member(dimension.Name)} => new({receiver});"
            );
        }
    }
}
