namespace TypedDims;

/// <summary>
/// Looks values up by other labels. Where that can leave gaps and no fill is given, integers become nullable.
/// </summary>
public static partial class Reindexing
{
    /// <summary>The array on other labels; missing where it has no match.</summary>
    /// <param name="within">The farthest that a match which is not exact may be.</param>
    /// <exception cref="InvalidOperationException">The array has a label twice.</exception>
    [IntegersBecomeNullable, ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Reindex<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        IEnumerable<TLabel> labels,
        LabelMatch match = LabelMatch.Exact,
        LabelDistance? within = null
    ) => Onto(along, along.Axis.WithLabels(labels), match, within, default);

    /// <summary>The array on other labels, with a value where it has no match.</summary>
    /// <exception cref="InvalidOperationException">The array has a label twice.</exception>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Reindex<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        IEnumerable<TLabel> labels,
        T fill,
        LabelMatch match = LabelMatch.Exact,
        LabelDistance? within = null
    ) => Onto(along, along.Axis.WithLabels(labels), match, within, fill);

    /// <summary>
    /// The array on the labels and bounds of another axis, such as another array's; missing where it has no match.
    /// </summary>
    /// <param name="within">The farthest that a match which is not exact may be.</param>
    /// <exception cref="InvalidOperationException">The array has a label twice.</exception>
    [IntegersBecomeNullable, DecimalsBecomeNullable, ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Reindex<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        Axis<TLabel> axis,
        LabelMatch match = LabelMatch.Exact,
        LabelDistance? within = null
    ) => Onto(along, (Axis<TLabel>)along.Axis.WithLabelsOf(axis), match, within, default);

    /// <summary>The array on the labels and bounds of another axis, with a value where it has no match.</summary>
    /// <exception cref="InvalidOperationException">The array has a label twice.</exception>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Reindex<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        Axis<TLabel> axis,
        T fill,
        LabelMatch match = LabelMatch.Exact,
        LabelDistance? within = null
    ) => Onto(along, (Axis<TLabel>)along.Axis.WithLabelsOf(axis), match, within, fill);

    /// <summary>The array on evenly spaced labels from its first to its last, missing where it had none.</summary>
    /// <param name="step">The distance between labels. The default is the least between two of the array's.</param>
    /// <exception cref="InvalidOperationException">
    /// The labels are not sorted and distinct, one is not on the grid, or the grid is too large for memory.
    /// </exception>
    [IntegersBecomeNullable, ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> FillGrid<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        LabelDistance? step = null
    ) => EvenGrid.Fill(along, step);

    /// <summary>
    /// Picks a cell for each label of a new dimension: <c>site => [Lat.Near(…), Lon.Near(…)]</c>. To keep some
    /// dimensions, call <c>Per</c> first.
    /// </summary>
    /// <exception cref="DimensionMismatchException">A point does not select one position of each dimension.</exception>
    [ReturnsCopy]
    public static DimArray<T, TNew> Pick<T, TNew, TKey>(
        this DimArray<T> array,
        Axis<TNew, TKey> axis,
        Func<TKey, ISelector[]> point
    )
        where TNew : struct, IDimension<TNew> => PickAs<T, TKey, TNew>(array, [], axis, point);

    private static DimArray<T, TDims> Onto<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        Axis<TLabel> target,
        LabelMatch match,
        LabelDistance? within,
        FillValue<T> fill
    )
    {
        DimArray<T, TDims> Take()
        {
            int[] positions = Positions(along.Axis, target.Lookup.AsMemory(target.Title), match, within);
            var axis = match == LabelMatch.Exact ? target.WithBoundsFrom([along.Axis], [positions]) : target;
            return along.Array.Take<T, TDims>(along.Number, positions, axis, nameof(Reindex), fill);
        }

        // The labels are there already, and may be computed.
        double bytesEach = sizeof(int) + EvenGrid.BytesOfValues(along);
        return MemoryLimit.Guard(target.Length, bytesEach, () => $"Reindex would give the array {target}.", Take);
    }

    private static int[] Positions<TLabel>(
        Axis<TLabel> axis,
        ReadOnlyMemory<TLabel> labels,
        LabelMatch match,
        LabelDistance? within
    )
    {
        axis.RequireDistinct();
        return within is null || match != LabelMatch.Exact
            ? axis.IndexOfAll(labels, match, within)
            : throw new ArgumentException(
                "A distance needs a match other than Exact, such as LabelMatch.Nearest.",
                nameof(within)
            );
    }

    private static DimArray<T, TResult> LookUpAs<T, TLabel, TResult>(
        DimArray<T> array,
        int number,
        DimArray<TLabel> labels,
        LabelMatch match,
        LabelDistance? within
    ) => AtLabels((Axis<TLabel>)array.Axes[number], labels, match, within).Of<T, TResult>(array);

    internal static Regathering AtLabels<TLabel>(
        Axis<TLabel> axis,
        IDimArray labels,
        LabelMatch match,
        LabelDistance? within
    ) =>
        new(
            new(axis),
            labels.Axes,
            Positions(axis, LayerTypes.As<TLabel>(labels).ViewOn(labels.Axes), match, within),
            "LookUp"
        );

    private static DimArray<T, TResult> PickAs<T, TKey, TResult>(
        DimArray<T> array,
        int[] kept,
        Axis<TKey> axis,
        Func<TKey, ISelector[]> point
    )
    {
        var (rest, picked) = (array.Axes.Pick(kept), array.Axes.Pick(array.Axes.Others(kept)));
        var axes = AxisList.Checked([axis, .. rest]);
        var result = DimArray.Allocate<T>(axes);
        var points = Points(picked, axis, point);
        var metadata = array.Metadata.Coordinates.IsEmpty
            ? array.Metadata
            : AtPoints(picked, axis, points).Follow(array.Metadata);
        if (array.Storage is Strided<T> { Size: > 0 } cells)
        {
            GatherPoints(cells, kept, array.Axes.Others(kept), points, result);
            return new(result, axes, metadata);
        }

        for (int position = 0; position < axis.Length; position++)
        {
            var slice = array.Storage.Permute([.. array.Axes.Others(kept), .. kept]);
            foreach (var pick in points[position].OrderBy(pick => pick.Number))
            {
                slice = slice.Drop(0, pick.Selection.Start);
            }

            Copying.Copy(slice.Load(), result.Drop(0, position).InMemory);
        }

        return new(result, axes, metadata);
    }

    /// <summary>For each label of a new axis, a position along each of some others.</summary>
    internal static Pick[][] Points<TKey>(AxisList picked, Axis<TKey> axis, Func<TKey, ISelector[]> point) =>
        axis.Lookup.Map(
            label =>
                Selecting.Resolve(picked, point(label)) is var picks
                && picks.Length == picked.Count
                && Array.TrueForAll(picks, pick => pick.IsPoint)
                    ? picks
                    : throw new DimensionMismatchException(
                        $"The point for {Text.Quoted(label)} must select one position of each of {picked}."
                    ),
            axis.Title
        );

    internal static Regathering AtPoints(AxisList picked, Axis axis, Pick[][] points)
    {
        int[] strides = Strided<int>.RowMajor(picked.Lengths());
        int[] cells = Array.ConvertAll(points, picks => picks.Sum(pick => pick.Selection.Start * strides[pick.Number]));
        return new(picked, new(axis), cells, nameof(Pick));
    }

    private static void GatherPoints<T>(Strided<T> cells, int[] kept, int[] picked, Pick[][] points, Strided<T> result)
    {
        int[] origins = Bulk.Filled(result.Shape[0], cells.Offset);
        for (int position = 0; position < origins.Length; position++)
        {
            foreach (var pick in points[position])
            {
                origins[position] += pick.Selection.Start * cells.Strides[picked[pick.Number]];
            }
        }

        var slab = cells.Walk(kept);
        Work.Split(origins.Length, result.Size, Caller.Library, (first, end) =>
        {
            for (int position = first; position < end; position++)
            {
                slab.Gather(
                    cells.Buffer,
                    origins[position],
                    0,
                    result.Buffer.AsSpan(position * slab.Count, slab.Count)
                );
            }
        });
    }
}
