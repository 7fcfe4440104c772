namespace TypedDims;

/// <summary>Changes labels, order and dimensions. The overloads that add a dimension come from the template.</summary>
public static partial class Reshaping
{
    /// <summary>A view with other labels.</summary>
    /// <exception cref="DimensionMismatchException">Their number is not the length.</exception>
    [EachLayer]
    public static DimArray<T, TDims> Relabel<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        IEnumerable<TLabel> labels
    ) => Rearranging.WithAxis<T, TDims>(along.Array, along.Number, along.Axis.WithLabels(labels));

    /// <summary>A view with a function of each label as its label.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Relabel<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        Func<TLabel, TLabel> label
    )
    {
        var axis = along.Axis;
        var labels = Axis.KeepLabels(axis.Title, axis.Lookup.Map(label, axis.Title));
        return Rearranging.WithAxis<T, TDims>(along.Array, along.Number, axis.WithLabels(labels));
    }

    /// <summary>
    /// A copy in the order of an array of keys along this dimension. Equal keys keep their order, and missing ones come
    /// last.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The keys have another dimension, or other labels.</exception>
    [ReturnsCopy]
    public static DimArray<T, TDims> SortBy<T, TKey, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        [Broadcasts] DimArray<TKey> keys,
        bool descending = false
    ) =>
        along.Array.Select<T, TDims>(
            along.Number,
            Selection.Of(Sorting.Positions(keys.ViewOn(new(along.Axis)), nameof(SortBy), descending))
        );

    /// <summary>
    /// A copy of an array of one dimension in the order of its values, with their labels. Missing values come last.
    /// </summary>
    [ReturnsCopy]
    public static DimArray<T, TDims> SortByValue<T, TLabel, TDims>(
        this IAlong<T, TLabel, TDims, NoDims> along,
        bool descending = false
    ) => along.SortBy(along.Array, descending);

    /// <summary>A copy with only the first position of each label.</summary>
    /// <param name="keepLast">Keeps the last position instead.</param>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> DropDuplicates<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool keepLast = false
    )
    {
        bool[] isKept = DistinctKeys.AreFirst(along.Axis.Lookup.AsMemory(along.Axis.Title), fromEnd: keepLast);
        return along.Array.Select<T, TDims>(along.Number, Selection.Of(PositionLists.WhereTrue(isKept)));
    }

    /// <summary>
    /// A position for each item of the lists that an array of one dimension holds, such as
    /// <c>groups.Reduce(values => values.ToArray())</c> gives. Labels repeat, and an empty list leaves no position.
    /// </summary>
    [ReturnsCopy]
    public static DimArray<T, TDims> Ungroup<T, TLabel, TDims>(this IAlong<T[], TLabel, TDims, NoDims> along)
    {
        var (items, sources) = Ungrouping.Of(along.Array);
        var repeated = along.Array.Select<T[], TDims>(along.Number, Selection.Of(sources));
        return new(new Strided<T>(items, [items.Length]), repeated.Axes, repeated.Metadata);
    }

    private static DimArray<T, TResult> Exchange<T, TResult>(DimArray<T> array, int number, Axis axis) =>
        Rearranging.WithAxis<T, TResult>(array.WithFirst(number), 0, axis);

    internal static AxisList Prepended(Axis axis, AxisList axes) =>
        axis.Length == 1
            ? AxisList.Checked([axis, .. axes])
            : throw new DimensionMismatchException(
                $"AddDimension takes an axis of length 1, and {axis.Title} has {axis.Length}. Use Stack or Outer."
            );

    private static DimArray<T, TResult> Prepend<T, TResult>(DimArray<T> array, Axis axis)
    {
        var axes = Prepended(axis, array.Axes);
        return new(array.SpreadOver(axes), axes, array.Metadata);
    }

    // The array for the labels of every combination of some axes' positions.
    private static TLabel[] AllocateFused<TLabel>(Dimension fused, params ReadOnlySpan<int> lengths)
    {
        double count = Box.CellsOf(lengths.ToArray());
        MemoryLimit.Require(count, Unsafe.SizeOf<TLabel>(), () =>
            $"{fused} would store {MemoryLimit.Number(count)} labels."
        );
        return Bulk.Allocate<TLabel>((int)count, fused.TypeName);
    }

    private static DimArray<T, TResult> FuseAs<T, TResult>(DimArray<T> array, int[] kept, Dimension[] parts, Axis fused)
    {
        int[] order = [.. parts.Select(array.Axes.Require), .. kept];
        return order.Order().SequenceEqual(Enumerable.Range(0, array.Axes.Count))
            ? new Regathering(array.Axes.Pick(order[..parts.Length]), new(fused), null, "Fuse").Of<T, TResult>(
                array.Permute<T, AnyDims>(order)
            )
            : throw new DimensionMismatchException(
                $"Fuse joins {array.Axes.Pick(array.Axes.Others(kept))}, which are not kept, and got {Text.Tuple(parts.Select(part => part.TypeName))}."
            );
    }

    private static DimArray<T, TResult> UnfuseAs<T, TResult>(
        DimArray<T> array,
        int number,
        KeyColumn[] parts,
        FillValue<T> fill
    )
    {
        var rows = DimArray.Pivot<int, AnyDims>(
            parts,
            PositionLists.Sequence(0, array.Axes[number].Length),
            -1,
            null,
            "Use DropDuplicates first."
        );
        var regathering = new Regathering(new(array.Axes[number]), rows.Axes, rows.Storage.InMemory.Buffer, "Unfuse");
        return regathering.Of<T, TResult>(array, fill);
    }
}
