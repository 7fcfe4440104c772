namespace TypedDims;

/// <summary>
/// The cells of an array in groups that do not overlap. Reduce them, or transform them back to the array's shape.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TKey">The type of the groups' labels.</typeparam>
/// <typeparam name="TDims">The array's dimensions.</typeparam>
/// <typeparam name="TRest">The dimensions of a reduction's result.</typeparam>
public class CellGroups<T, TKey, TDims, TRest> : IReducible<T, TRest>
{
    private readonly ReductionPlan<T> _plan;

    internal CellGroups(DimArray<T> array, int[] grouped, KeyColumn keys, int[] kept)
        : this(array, grouped, ReductionPlan.InGroups(array, kept, KeyGroups.Of(keys), keys.Axis)) { }

    private protected CellGroups(DimArray<T> array, int[] grouped, ReductionPlan<T> plan) =>
        (Array, Grouped, _plan) = (array, grouped, plan);

    /// <summary>The labels of the groups.</summary>
    public Axis<TKey> Axis => (Axis<TKey>)_plan.Axes[_plan.Layout.OutputDimension];

    ReductionPlan<T> IReducible<T, TRest>.Plan
    {
        get
        {
            RequireRoom();
            return _plan;
        }
    }

    private protected DimArray<T> Array { get; }

    /// <summary>The numbers of the dimensions whose cells are grouped.</summary>
    private protected int[] Grouped { get; }

    private protected Segments Segments => _plan.Segments;

    /// <summary>
    /// Each cell replaced by a reduction of its group: <c>air - months.Transform(month => month.Mean())</c>. A cell in
    /// no group is missing.
    /// </summary>
    [ReturnsCopy]
    public DimArray<TOut, TDims> Transform<TOut>(
        Func<CellGroups<T, TKey, TDims, TRest>, DimArrayBase<TOut, TRest>> reduce
    ) => Expand(reduce(this));

    /// <summary>
    /// Each cell replaced by what another array, such as the climatology of another period, holds for its group.
    /// </summary>
    /// <exception cref="LabelNotFoundException">That array lacks a group's label.</exception>
    /// <exception cref="DimensionMismatchException">Its labels differ along another dimension.</exception>
    [ReturnsCopy]
    public DimArray<TOut, TDims> Expand<TOut>(DimArrayBase<TOut, TRest> perGroup)
    {
        int number = _plan.Layout.OutputDimension;
        Broadcasting.Check(perGroup.Axes.Without(number), Array.Axes);
        int[] positions = new Partition(Segments, Axis).PositionsOn(perGroup.Axes[number], Array.Axes.Pick(Grouped));
        if (Grouped is [var along] && !Array.Storage.IsChunked)
        {
            // In the array's own order, so that arithmetic with it reads both alike.
            int[] order = perGroup.Axes.NumbersOf(Array.Axes);
            order[along] = number;
            return perGroup
                .Permute<TOut, AnyDims>(order)
                .Take<TOut, TDims>(along, positions, Array.Axes[along], nameof(Transform));
        }

        // The grouped cells come first, as one dimension, and then go back to their places.
        int[] kept = Array.Axes.Others(Grouped);
        var ordered = perGroup.Permute<TOut, AnyDims>([
            number,
            .. kept.Select(d => perGroup.Axes.IndexOf(Array.Axes[d])),
        ]);
        if (Array.Storage.IsChunked && Grouped.Length == 1)
        {
            // The result is as large as the array, so it stays out of memory too.
            ordered = new(new LazyView<TOut>(ComputedSource<TOut>.Of(ordered.Storage)), ordered.Axes, ordered.Metadata);
        }

        var cells = ordered.Take<TOut, AnyDims>(
            0,
            positions,
            TypedDims.Axis.Unlabelled(Array.Axes.Pick(Grouped).ToString(), positions.Length),
            nameof(Transform)
        );
        var axes = Array.Axes.Pick([.. Grouped, .. kept]);
        return cells
            .Reshaped<TOut, AnyDims>(axes)
            .Permute<TOut, TDims>([.. Array.Axes.Select(axis => axes.IndexOf(axis))]);
    }

    // Checked here, where the cause is known. The reduction is not, but none has results narrower than a count.
    private void RequireRoom()
    {
        if (Array.Storage.IsChunked)
        {
            return;
        }

        int[] shape = _plan.Axes.Lengths();
        string Request() =>
            $"The groups would give {string.Join(" × ", shape)} results, along {Axis}."
            + string.Concat(Grouped.Select(number => Array.Axes[number].DescribeStrayLabel()));
        MemoryLimit.Require(Box.CellsOf(shape), Math.Min(Unsafe.SizeOf<T>(), sizeof(int)), Request);
    }
}

/// <summary>The positions of one dimension in groups: by key, bin, period or block.</summary>
/// <inheritdoc cref="CellGroups{T, TKey, TDims, TRest}"/>
public sealed class Groups<T, TKey, TDims, TRest> : CellGroups<T, TKey, TDims, TRest>
{
    internal Groups(DimArray<T> array, int number, ReductionPlan<T> plan)
        : base(array, [number], plan) { }

    internal Groups(DimArray<T> array, int number, KeyColumn keys)
        : base(array, [number], keys, array.Axes.Others(number)) { }

    /// <summary>Each group that is not empty, with its label.</summary>
    public IEnumerable<(TKey Label, DimArray<T, TDims> Slice)> Slices =>
        new Partition(Segments, Axis).Slices<T, TKey, TDims>(Array, Grouped[0]);
}
