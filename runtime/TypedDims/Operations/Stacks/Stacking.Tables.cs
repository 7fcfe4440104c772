namespace TypedDims;

// A stack as a table, whose layers are its fields.
public static partial class Stacking
{
    /// <summary>
    /// The stack with the layers of another beside its own, each looked up by a key: <c>trades.Join(firms.Firm,
    /// trades.Symbol)</c>. For several keys, use labels that are tuples.
    /// </summary>
    /// <param name="other">The other stack's dimension whose labels the keys are.</param>
    /// <param name="keys">An array over some of this stack's dimensions, such as one of its layers.</param>
    /// <param name="join">
    /// <c>Left</c> keeps a cell whose key the other lacks, with missing values there. <c>Inner</c> crops to the others.
    /// </param>
    /// <exception cref="ArgumentException">Both have a layer of one name, or the join is of another kind.</exception>
    /// <exception cref="InvalidOperationException">The other has a label twice.</exception>
    public static DimStack Join<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this IDimStack stack,
        StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> other,
        IDimArray keys,
        JoinKind join = JoinKind.Left
    )
        where TDim : struct, IDimension<TDim>
    {
        if (join is not (JoinKind.Left or JoinKind.Inner))
        {
            throw new ArgumentException(
                $"A join on keys is Left or Inner, not {join}. DimArray.Merge joins by labels.",
                nameof(join)
            );
        }

        var all = stack.ToStack();
        if (all.LayerNames.Intersect(other.Stack.LayerNames).FirstOrDefault() is { } shared)
        {
            throw new ArgumentException(
                $"Both stacks have a layer {shared}. Use RenameLayer or WithoutLayer first.",
                nameof(other)
            );
        }

        var places = Reindexing.AtLabels(other.OwnAxis, keys, LabelMatch.Exact, null);
        if (join == JoinKind.Inner && places.LeavesGaps)
        {
            var isFound = DimArray.Create(Array.ConvertAll(places.Sources!, place => place >= 0), keys.Axes);
            all = all.CropTo(isFound);
            places = Reindexing.AtLabels(
                other.OwnAxis,
                new DimStack((nameof(keys), keys)).CropTo(isFound)[nameof(keys)],
                LabelMatch.Exact,
                null
            );
        }

        return DimArray.Merge(all, other.Stack.Regather<AnyLayers, AnyDims>(places), JoinKind.Left);
    }

    /// <summary>
    /// A position for each item of the layers that hold lists along this dimension alone. Labels and the values of
    /// other layers repeat, and an empty list leaves no position.
    /// </summary>
    /// <exception cref="InvalidOperationException">No layer holds arrays of a built-in type.</exception>
    /// <exception cref="DimensionMismatchException">Two lists at one position differ in length.</exception>
    public static DimStack Ungroup<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along
    )
        where TDim : struct, IDimension<TDim>
    {
        var lists = along
            .Stack.Bare.Where(each =>
                each.Layer.ElementType.IsArray && each.Layer.Axes is [var only] && only.IsOf(along.Dimension)
            )
            .ToDictionary(each => each.Name, each => Ungrouping.OfLayer(each.Layer));
        if (lists.Count == 0)
        {
            throw new InvalidOperationException($"Ungroup needs a layer of arrays along {along.OwnAxis.Title} alone.");
        }

        var (name, (_, sources)) = lists.First();
        if (lists.FirstOrDefault(each => !each.Value.Sources.SequenceEqual(sources)).Key is { } odd)
        {
            throw new DimensionMismatchException($"The lists of the layers {name} and {odd} differ in length.");
        }

        return along
            .Select(Selection.Of(sources))
            .EachLayer<AnyLayers, AnyDims>(
                (own, layer) => lists.TryGetValue(own, out var items) ? items.Values.OnAxes(layer.Axes) : layer
            );
    }
}
