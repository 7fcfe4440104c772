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
            array.MetadataAt(number, selection, selected)
        );
    }

    /// <summary>The metadata with the coordinates at some positions.</summary>
    public static Metadata MetadataAt<T>(this DimArray<T> array, int number, Selection selection, Axis selected) =>
        array.Metadata.Coordinates.IsEmpty
            ? array.Metadata
            : array.Metadata.At(array.Axes[number], new(selection, selected));

    /// <summary>
    /// A copy of some positions under another axis. A position of -1 is a gap. Under the same axis, coordinates stay.
    /// </summary>
    public static DimArray<T, TDims> Take<T, TDims>(
        this DimArray<T> array,
        int number,
        int[] positions,
        Axis axis,
        string operation,
        FillValue<T> fill = default
    )
    {
        var (gap, metadata) = array.GapFor(positions.Contains(-1), axis.Title, operation, fill);
        if (!metadata.Coordinates.IsEmpty && !ReferenceEquals(axis, array.Axes[number]))
        {
            metadata = Taken(metadata, array.Axes[number], positions, axis);
        }

        return new(Gathering.Take(array.Storage, number, positions, gap), array.Axes.With(number, axis), metadata);
    }

    /// <summary>The value for gaps along an axis, and the metadata of a result that has it.</summary>
    public static (FillValue<T> Gap, Metadata Metadata) GapFor<T>(
        this DimArray<T> array,
        bool hasGaps,
        string dimension,
        string operation,
        FillValue<T> fill
    )
    {
        FillValue<T> gap = hasGaps ? fill.OrMissing($"{operation} leaves gaps along {dimension}") : fill;
        return (
            gap,
            hasGaps && !Missing<T>.Is(gap.Value) ? array.Metadata.After(ValueChange.Adjusted) : array.Metadata
        );
    }

    public static DimArray<T, TRest> Drop<T, TRest>(this DimArray<T> array, int number, int position) =>
        new(
            array.Storage.Drop(number, position),
            array.Axes.Without(number),
            array.Metadata.Coordinates.IsEmpty ? array.Metadata : Dropped(array, number, position)
        );

    public static DimArray<T, TRest> SliceAt<T, TRest>(this DimArray<T> array, params ISelector[] points)
    {
        foreach (var point in points)
        {
            int number = array.Axes.Require(point.Dimension);
            array = array.Drop<T, AnyDims>(number, point.Find(array.Axes[number]).Start);
        }

        return array.As<TRest>();
    }

    public static Selection Where(Axis axis, DimArray<bool> mask) =>
        Selection.Of(PositionLists.WhereTrue(mask.ViewOn(new(axis))));

    /// <summary>For each dimension of a mask, the positions at which it is true somewhere.</summary>
    public static (Axis Axis, Selection Kept)[] Around(DimArray<bool> mask, AxisList axes)
    {
        Broadcasting.Check(mask.Axes, axes);
        return
        [
            .. mask.Axes.Select(
                (axis, number) => (axis, Where(axis, Tallies.Any<AnyDims>(ReductionPlan.Keeping(mask, [number]))))
            ),
        ];
    }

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

    public static Metadata At(this Metadata metadata, Axis axis, SharedSelection selection) =>
        Following(metadata, axis, (values, own) => values.Select(own, selection));

    private static Metadata Dropped(IDimArray array, int number, int position) =>
        Following(array.Metadata, array.Axes[number], (values, own) => values.Drop(own, position));

    private static Metadata Taken(Metadata metadata, Axis from, int[] positions, Axis axis) =>
        Following(metadata, from, (values, own) =>
            (positions.Contains(-1) ? GapTypes.Lift(values) : values)?.Take(own, positions, axis, "A coordinate")
        );

    private static Metadata Following(Metadata metadata, Axis axis, Func<IDimArray, int, IDimArray?> change) =>
        metadata.With(metadata.Coordinates.Along(axis, change));
}
