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
        DimensionProperties(Variants().First(), [.. stack.Dimensions], receiver: $"({_names.Whole})this", List);

    /// <param name="owner">The type that names the class, and says which namespace it is in.</param>
    public void WriteExtensions(TypeDescriptor owner)
    {
        string summary = $"Gives the results of operations on {stack.Type.PlainName} their layers and dimensions.";
        source.Extensions(owner, "StackAccessors", summary, () =>
        {
            RecordMethods();
            foreach (var layers in Variants())
            {
                foreach (var left in SubsetsOfDimensions())
                {
                    ExtensionBlock(layers, left, hasNew: false);
                    if (left.Length < stack.Dimensions.Count)
                    {
                        ExtensionBlock(layers, left, hasNew: true);
                    }
                }
            }
        });
    }

    /// <summary>
    /// The operations whose type argument the caller writes, which leaves the record's none to infer.
    /// </summary>
    private void RecordMethods()
    {
        string self = stack.Type.FullName;
        string all = List(stack.Dimensions);
        if (!stack.HasMember("Per"))
        {
            source.Member(
                "Prepares to reduce all other dimensions at once.",
                $"public static TD::StackPer<{self}, {_names.Averaged}, TKept> Per<TKept>(this TD::IDimStack<{self}> stack) =>\n"
                    + $"    TD::StackSupport.Per<{self}, {_names.Averaged}, TKept>(stack);"
            );
        }

        if (!stack.HasMember("ConvertTo"))
        {
            source.Member(
                "A copy in which each layer has another built-in number type.",
                $"public static TD::DimStack<TD::LayersOf<{self}, TElement>, {all}> ConvertTo<TElement>(this {self} stack) =>\n"
                    + $"    TD::StackSupport.ConvertTo<TD::LayersOf<{self}, TElement>, {all}, TElement>(stack);"
            );
        }
    }

    private IEnumerable<Variant> Variants()
    {
        string[] markers = _names.MeanChangesElements ? [stack.Type.FullName, _names.Averaged] : [stack.Type.FullName];
        foreach (string marker in markers)
        {
            yield return new(marker, _names.Averaged, AfterMean: marker != stack.Type.FullName, IsUniform: false);
            yield return new(
                $"TD::LayersOf<{marker}, TElement>",
                $"TD::LayersOf<{marker}, double>",
                AfterMean: false,
                IsUniform: true
            );
        }
    }

    /// <param name="hasNew">Whether a new dimension stands before those that are left.</param>
    private void ExtensionBlock(Variant layers, DimensionUse[] left, bool hasNew)
    {
        string receiver = ReceiverName(left);
        string Dims(IEnumerable<DimensionUse> own) =>
            hasNew ? $"TD::NewDimension<TNew, {List(own)}, TAveraged>" : List(own);
        string[] parameters =
        [
            .. layers.IsUniform ? ["TElement"] : Array.Empty<string>(),
            .. hasNew ? ["TNew", "TAveraged"] : Array.Empty<string>(),
        ];
        string generic = parameters.Length == 0 ? "" : $"<{string.Join(", ", parameters)}>";
        source.Block(null, $"extension{generic}(TD::DimStack<{layers.Marker}, {Dims(left)}> {receiver})", () =>
        {
            foreach (var layer in stack.Layers)
            {
                LayerProperty(layer, layers, left, receiver, hasNew);
            }

            DimensionProperties(layers, left, receiver, Dims);
        });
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

    /// <summary>A layer is a plain value once all its dimensions are gone. One that lost any has the new one.</summary>
    private void LayerProperty(LayerDescriptor layer, Variant layers, DimensionUse[] left, string receiver, bool hasNew)
    {
        DimensionUse[] own = [.. layer.Dimensions.Intersect(left)];
        bool isGrouped = hasNew && own.Length < layer.Dimensions.Count;
        var (element, method, stored) =
            layers.IsUniform ? ("TElement", "UniformLayer", "TElement")
            : layers.AfterMean && layer.AveragesToDouble ? ("double", "AveragedLayer", layer.Element)
            : (layer.Element, "Layer", layer.Element);
        string list = isGrouped
            ? SourceWriter.List(["TNew", .. own.Select(dimension => dimension.FullName)])
            : List(own);
        string array =
            $"TD::StackSupport.{method}<{stored}, {(isGrouped ? "TD::AnyDims" : list)}>({receiver}, \"{layer.Name}\")";
        array = isGrouped ? $"TD::StackSupport.GroupedLayer<{element}, {list}>({receiver}, {array})" : array;
        source.Member(
            $"The layer {layer.Name}.",
            own.Length == 0 && !isGrouped
                ? $"public {element} {Member(layer.Name)} => {array}[default(TD::NoDims)];"
                : $"public TD::DimArray<{element}, {list}> {Member(layer.Name)} => {array};"
        );
    }

    private void DimensionProperties(
        Variant layers,
        DimensionUse[] left,
        string receiver,
        Func<IEnumerable<DimensionUse>, string> dims
    )
    {
        foreach (var dimension in left)
        {
            string[] types =
            [
                layers.Marker,
                layers.Averaged,
                dimension.FullName,
                dimension.Label,
                dims(left),
                dims(left.Except([dimension])),
            ];
            source.Member(
                $"Selects or computes along {dimension.Name}, in every layer that has it.",
                $"public TD::StackAlong<{string.Join(", ", types)}> {Member(dimension.Name)} => new({receiver});"
            );
        }
    }

    /// <summary>What an operation made of the layers' element types.</summary>
    /// <param name="Marker">The type that stands for the layers.</param>
    /// <param name="Averaged">The one that does after a mean.</param>
    private sealed record Variant(string Marker, string Averaged, bool AfterMean, bool IsUniform);
}
