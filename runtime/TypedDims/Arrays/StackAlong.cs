using System.ComponentModel;

namespace TypedDims;

/// <summary>
/// One dimension of a stack, as <c>weather.Time</c> gives it. Each operation applies to every layer that has the
/// dimension, as it does to an array.
/// </summary>
/// <typeparam name="TLayers">The stack's record.</typeparam>
/// <typeparam name="TAveraged">The same, unless it has layers of integers, whose averages are doubles.</typeparam>
/// <typeparam name="TDim">The dimension.</typeparam>
/// <typeparam name="TLabel">The type of its labels.</typeparam>
/// <typeparam name="TDims">The stack's dimensions.</typeparam>
/// <typeparam name="TRest">The stack's dimensions without this one.</typeparam>
public sealed class StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest>
    : StackReducible<TLayers, TAveraged, TRest>
    where TDim : struct, IDimension<TDim>
{
    /// <summary>For generated code. Use the property that has the dimension's name.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public StackAlong(DimStack stack)
        : base(stack, default(TDim).Dimension, null) =>
        Axis = (Axis<TDim, TLabel>)Dimension.Adopt(stack.Axes[stack.Axes.Require(Dimension)]);

    /// <summary>The dimension's axis.</summary>
    public Axis<TDim, TLabel> Axis { get; }

    /// <summary>The labels, in the order of their positions.</summary>
    public IReadOnlyList<TLabel> Labels => Axis.Labels;

    /// <summary>The number of positions.</summary>
    public int Length => Axis.Length;

    /// <summary>Each label with the layers at its position.</summary>
    public IEnumerable<(TLabel Label, DimStack<TLayers, TRest> Slice)> Slices =>
        Labels.Select((label, position) => (label, Drop(position)));

    /// <summary>The layers at a position, without this dimension.</summary>
    public DimStack<TLayers, TRest> this[Index position] => Drop(Axis.CheckPosition(position));

    /// <summary>The layers at a range of positions, or at every <paramref name="step"/>-th of them.</summary>
    public DimStack<TLayers, TDims> this[Range positions, int step = 1] => Select(Axis.CheckRange(positions, step));

    /// <summary>The layers at a label, without this dimension.</summary>
    [OverloadResolutionPriority(1)]
    public DimStack<TLayers, TRest> At(TLabel label) => Drop(Axis.At(label));

    /// <summary>The layers at these labels, in the order given.</summary>
    public DimStack<TLayers, TDims> At(IEnumerable<TLabel> labels) => Select(Axis.At(labels));

    /// <summary>The layers at the nearest label, without this dimension.</summary>
    public DimStack<TLayers, TRest> Near(TLabel label, LabelDistance? within = null) => Drop(Axis.Near(label, within));

    /// <summary>The layers at the interval that holds a label, without this dimension.</summary>
    public DimStack<TLayers, TRest> Contains(TLabel label) => Drop(Axis.Containing(label));

    /// <summary>The layers from one label to another, both included.</summary>
    public DimStack<TLayers, TDims> Between(TLabel from, TLabel to) => Select(Axis.Between(from, to));

    /// <summary>The layers at the labels that pass a test.</summary>
    public DimStack<TLayers, TDims> Where(Func<TLabel, bool> predicate) => Select(Axis.Where(predicate));

    /// <summary>The layers at the positions where a mask along this dimension is true.</summary>
    public DimStack<TLayers, TDims> Where(DimArrayBase<bool, TDim> mask) => Select(Subsets.Where(Axis, mask));

    /// <summary>The layers without these labels.</summary>
    public DimStack<TLayers, TDims> Except(params IEnumerable<TLabel> labels) => Select(Axis.Except(labels));

    /// <summary>The layers with this dimension backwards.</summary>
    public DimStack<TLayers, TDims> Reverse() => Select(Selection.Reversed(Length));

    /// <summary>The layers in label order.</summary>
    public DimStack<TLayers, TDims> SortByLabel(bool descending = false) => Select(Axis.Search.Sorted(descending));

    /// <summary>
    /// Groups a sorted time axis into periods. Element types stay, so a layer that may get gaps must be able to hold
    /// them.
    /// </summary>
    public StackReducible<TLayers, TAveraged, TDims> Resample(Every period, TimeZoneInfo? zone = null) =>
        new(Stack, Dimension, Partition.ByPeriod(Axis, period, zone));

    /// <summary>
    /// A window of a number of positions for each position. Element types stay, so a layer that gets gaps must be able
    /// to hold them.
    /// </summary>
    public StackReducible<TLayers, TAveraged, TDims> Rolling(
        int window,
        int? minCount = null,
        bool centered = false,
        int stride = 1,
        int dilation = 1
    ) => new(Stack, Dimension, Partition.Rolling(Axis, window, minCount, centered, stride, dilation));

    /// <summary>
    /// Joins this stack and others end to end. A layer without this dimension must be the same in all.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// Such a layer differs, or labels differ along another dimension.
    /// </exception>
    public DimStack<TLayers, TDims> Concat(params IEnumerable<DimStack> others) =>
        DimStack.Concat<TLayers, TDims>(Dimension, [Stack, .. others]);

    private DimStack<TLayers, TDims> Select(Selection selection)
    {
        var shared = new SharedSelection(selection);
        return Stack.EachLayer<TLayers, TDims>(Dimension, (_, layer, number) =>
            number < 0 ? layer : layer.Select(number, shared)
        );
    }

    private DimStack<TLayers, TRest> Drop(int position) =>
        Stack.EachLayer<TLayers, TRest>(Dimension, (_, layer, number) =>
            number < 0 ? layer : layer.Drop(number, position)
        );
}
