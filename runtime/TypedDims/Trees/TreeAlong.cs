namespace TypedDims;

/// <summary>
/// One dimension of a tree. Each operation applies to every group that has the dimension, by that group's own labels
/// and positions, and keeps the others. An error names the group.
/// </summary>
public abstract class TreeAlong : TreeReducible
{
    private protected TreeAlong(TreeDimension dimension)
        : base(dimension, null) { }

    /// <summary>The groups at a position, without this dimension.</summary>
    public DimTree this[Index position] => Dimension.Drop(axis => axis.CheckPosition(position));

    /// <summary>The groups at a range of positions, or at every <paramref name="step"/>-th of them.</summary>
    public DimTree this[Range positions, int step = 1] => Dimension.Select(axis => axis.CheckRange(positions, step));

    /// <summary>The groups with this dimension backwards.</summary>
    public DimTree Reverse() => Dimension.Select(axis => Selection.Reversed(axis.Length));

    /// <summary>The groups in label order.</summary>
    public DimTree SortByLabel(bool descending = false) => Dimension.Select(axis => axis.Sorted(descending));

    /// <inheritdoc cref="StackAlong{TLayers, TAveraged, TDim, TLabel, TDims, TRest}.Resample(Every, TimeZoneInfo)"/>
    public TreeReducible Resample(Every period, TimeZoneInfo? zone = null) =>
        new(Dimension, axis => Partition.ByPeriod(axis, period, zone));

    /// <inheritdoc cref="StackAlong{TLayers, TAveraged, TDim, TLabel, TDims, TRest}.Rolling"/>
    public TreeReducible Rolling(
        int window,
        int? minCount = null,
        bool centered = false,
        int stride = 1,
        int dilation = 1
    ) => new(Dimension, axis => Partition.Rolling(axis, window, minCount, centered, stride, dilation));
}

/// <summary>A declared dimension of a tree, as <c>tree.Along(Time.Dim)</c> gives it.</summary>
/// <typeparam name="TDim">The dimension.</typeparam>
/// <typeparam name="TLabel">The type of its labels.</typeparam>
public sealed class TreeAlong<TDim, TLabel> : TreeAlong
    where TDim : struct, IDimension<TDim>
{
    internal TreeAlong(TreeDimension dimension)
        : base(dimension) { }

    /// <summary>The groups at a label, without this dimension.</summary>
    [OverloadResolutionPriority(1)]
    public DimTree At(TLabel label) => Drop(axis => axis.At(label));

    /// <summary>The groups at these labels, in the order given.</summary>
    public DimTree At(IEnumerable<TLabel> labels)
    {
        TLabel[] all = [.. labels];
        return Select(axis => axis.At(all));
    }

    /// <summary>The groups at each one's nearest label, without this dimension.</summary>
    public DimTree Near(TLabel label, LabelDistance? within = null) => Drop(axis => axis.Near(label, within));

    /// <summary>The groups at the interval that holds a label, without this dimension.</summary>
    public DimTree Contains(TLabel label) => Drop(axis => axis.Containing(label));

    /// <summary>The groups from one label to another, both included.</summary>
    public DimTree Between(TLabel from, TLabel to) => Select(axis => axis.Between(from, to));

    /// <summary>The groups at the labels that pass a test.</summary>
    public DimTree Where(Func<TLabel, bool> predicate) => Select(axis => axis.Where(predicate));

    /// <summary>The groups at the positions where a mask is true. Each must have the mask's labels.</summary>
    public DimTree Where(DimArrayBase<bool, TDim> mask) => Select(axis => Subsets.Where(axis, mask));

    /// <summary>The groups without these labels.</summary>
    public DimTree Except(params IEnumerable<TLabel> labels)
    {
        TLabel[] all = [.. labels];
        return Select(axis => axis.Except(all));
    }

    private DimTree Select(Func<Axis<TLabel>, Selection> find) => Dimension.Select(axis => find((Axis<TLabel>)axis));

    private DimTree Drop(Func<Axis<TLabel>, int> find) => Dimension.Drop(axis => find((Axis<TLabel>)axis));
}
