namespace TypedDims;

/// <summary>Some positions of one dimension, with their labels.</summary>
internal static class Subsets
{
    public static DimArray<T, TDims> Select<T, TDims>(this DimArray<T> array, int number, Selection selection) =>
        array.Select<T, TDims>(number, selection, array.Axes[number].Select(selection));

    /// <param name="selected">What the selection makes of the axis.</param>
    public static DimArray<T, TDims> Select<T, TDims>(
        this DimArray<T> array,
        int number,
        Selection selection,
        Axis selected
    )
    {
        var axes = array.Axes.With(number, selected);
        return new(
            selection.List is null
                ? array.Storage.Slice(number, selection)
                : Gathering.Take(array.Storage, number, selection.List, default),
            axes,
            array.Metadata
        );
    }

    /// <summary>A copy of some positions under another axis. A position of -1 is a gap.</summary>
    public static DimArray<T, TDims> Take<T, TDims>(
        this DimArray<T> array,
        int number,
        int[] positions,
        Axis axis,
        string operation,
        FillValue<T> fill = default
    )
    {
        var (gap, metadata) = array.GapFor(positions.Contains(-1), axis, operation, fill);
        return new(Gathering.Take(array.Storage, number, positions, gap), array.Axes.With(number, axis), metadata);
    }

    /// <summary>The value for gaps along an axis, and the metadata of a result that has it.</summary>
    public static (FillValue<T> Gap, Metadata Metadata) GapFor<T>(
        this DimArray<T> array,
        bool hasGaps,
        Axis axis,
        string operation,
        FillValue<T> fill
    )
    {
        FillValue<T> gap = hasGaps ? fill.OrMissing($"{operation} leaves gaps along {axis.Title}") : fill;
        return (
            gap,
            hasGaps && !Missing<T>.Is(gap.Value) ? array.Metadata.After(ValueChange.Adjusted) : array.Metadata
        );
    }

    public static DimArray<T, TRest> Drop<T, TRest>(this DimArray<T> array, int number, int position) =>
        new(array.Storage.Drop(number, position), array.Axes.Without(number), array.Metadata);

    public static Selection Where(Axis axis, DimArray<bool> mask) =>
        Selection.Of(PositionLists.WhereTrue(mask.ViewOn(new(axis))));

    /// <summary>Each part that is not empty, with its label, in the order of the labels.</summary>
    public static IEnumerable<(TLabel Label, DimArray<T, TDims> Slice)> Slices<T, TLabel, TDims>(
        this Partition parts,
        DimArray<T> array,
        int number
    ) =>
        from segment in Enumerable.Range(0, parts.Segments.Count).OrderBy(parts.Segments.OutputOf)
        let positions = parts.Segments.Positions(segment)
        where positions.Count > 0
        let label = ((Axis<TLabel>)parts.Axis).Labels[parts.Segments.OutputOf(segment)]
        select (label, array.Select<T, TDims>(number, positions));
}
