namespace TypedDims;

// Stacks that are made from this one's layers.
public partial class DimStack
{
    internal static DimStack<TLayers, TDims> Concat<TLayers, TDims>(Dimension dimension, DimStack[] stacks)
    {
        var first = stacks[0];
        _ = first.Axes.Require(dimension);
        if (Array.Find(stacks, stack => !stack.HasLayersOf(first)) is { } odd)
        {
            throw new DimensionMismatchException(
                $"Concat needs stacks of the same layers, and got {Text.Tuple(first.LayerNames)} and {Text.Tuple(odd.LayerNames)}."
            );
        }

        if (Array.Exists(stacks, stack => stack.Omissions.Count > 0))
        {
            first = first.WithLeftOut(stacks.SelectMany(stack => stack.Omissions).DistinctBy(each => each.Key));
        }

        // The layers share one run of joined labels, which is then neither built nor compared for each of them.
        Axis? joined = null;
        return first.EachLayer<TLayers, TDims>(dimension, (name, layer, number) =>
        {
            var result = layer.Concat(
                number,
                Array.ConvertAll(stacks, stack => stack.Find(name)!.Value.Layer),
                name,
                joined
            );
            joined ??= number < 0 ? null : result.Axes[number];
            return result;
        });
    }

    /// <summary>
    /// A stack of what a function makes of each layer's name, the layer, and a dimension's number in it or -1.
    /// </summary>
    internal DimStack<TLayers, TDims> EachLayer<TLayers, TDims>(
        Dimension dimension,
        Func<string, IDimArray, int, IDimArray> change
    ) => EachLayer<TLayers, TDims>((name, layer) => change(name, layer, layer.Axes.IndexOf(dimension)));

    internal DimStack<TLayers, TDims> EachLayer<TLayers, TDims>(Func<string, IDimArray, IDimArray> change) =>
        new(Array.ConvertAll(_layers, each => (each.Name, change(each.Name, each.Layer))))
        {
            Attributes = Attributes,
            Omissions = Omissions,
        };

    internal DimStack<TLayers, TDims> Select<TLayers, TDims>(Dimension dimension, Selection selection)
    {
        var shared = new SharedSelection(selection);
        return EachLayer<TLayers, TDims>(dimension, (_, layer, number) =>
            number < 0 ? layer : layer.Select(number, shared)
        );
    }

    internal DimStack<TLayers, TDims> Drop<TLayers, TDims>(Dimension dimension, int position) =>
        EachLayer<TLayers, TDims>(dimension, (_, layer, number) => number < 0 ? layer : layer.Drop(number, position));

    internal DimStack<TLayers, TDims> Regather<TLayers, TDims>(Regathering regathering) =>
        EachLayer<TLayers, TDims>(
            (name, layer) =>
                regathering.Touches(layer)
                    ? LayerLoop.Naming(name, () => regathering.OfLayer(layer, LayerTypes.AreDeclared<TLayers>()))
                    : layer
        );

    /// <summary>A stack of the layer for each name. One that is null is left out, with any mention of it.</summary>
    internal DimStack<TLayers, TDims> With<TLayers, TDims>(Func<string, IDimArray?> layerFor)
    {
        var layers = Array.ConvertAll(_layers, each => (each.Name, Layer: layerFor(each.Name)));
        bool IsGone(string name) => PlaceOf(name) is >= 0 and var place && layers[place].Layer is null;

        var kept = layers
            .Where(each => each.Layer is not null)
            .Select(each => (each.Name, each.Layer!.WithAttributes(each.Layer.Attributes.WithoutMentions(IsGone))));
        return new(kept) { Attributes = Attributes.WithoutMentions(IsGone), Omissions = Omissions };
    }

    /// <summary>The stack in which the axes that have the names of some dimensions are of those.</summary>
    internal DimStack Adopting(Dimension[] dimensions)
    {
        // Layers that share an axis share its conversion too.
        var adopted = Axes;
        foreach (var dimension in dimensions)
        {
            int number = adopted.IndexOf(dimension);
            adopted = number < 0 ? adopted : adopted.With(number, dimension.Adopt(adopted[number]));
        }

        IDimArray Moved(IDimArray layer)
        {
            var axes = layer.Axes;
            foreach (var (number, place) in Axes.NumbersOf(layer.Axes).Index())
            {
                axes = ReferenceEquals(adopted[place], Axes[place]) ? axes : axes.With(number, adopted[place]);
            }

            return axes == layer.Axes ? layer : layer.OnAxes(axes);
        }

        return adopted == Axes ? this : EachLayer<AnyLayers, AnyDims>((_, layer) => Moved(layer));
    }

    private IDimArray WithoutLayerCoordinates(IDimArray layer)
    {
        var metadata = layer.Metadata;
        if (metadata.Coordinates.IsEmpty)
        {
            return layer;
        }

        string[] named = layer.Attributes.NamesIn("coordinates");
        bool IsLayer(string name) => named.Contains(name) && CoordinateLayer(name, layer) is not null;
        return layer.WithMetadata(metadata.With(metadata.Coordinates.Without(IsLayer)));
    }

    private IDimArray WithLayerCoordinates(IDimArray layer)
    {
        var coordinates = layer.Metadata.Coordinates;
        foreach (string name in layer.Attributes.NamesIn("coordinates"))
        {
            if (CoordinateLayer(name, layer) is { } values)
            {
                coordinates = coordinates.With(
                    name,
                    values.WithMetadata(values.Metadata.With(CarriedCoordinates.None))
                );
            }
        }

        return coordinates == layer.Metadata.Coordinates
            ? layer
            : layer.WithMetadata(layer.Metadata.With(coordinates.Fitting(layer.Axes)));
    }

    private IDimArray? CoordinateLayer(string name, IDimArray owner) =>
        Find(name)?.Layer is { } values && values != owner && values.Axes.All(axis => owner.Axes.IndexOf(axis) >= 0)
            ? values
            : null;
}
