using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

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
        : this(stack, default(TDim).Dimension) { }

    internal StackAlong(DimStack stack, Dimension dimension)
        : base(stack, LayerPlans.Along(dimension)) =>
        OwnAxis = (Axis<TLabel>)dimension.Adopt(stack.Axes[stack.Axes.Require(dimension)]);

    /// <summary>The dimension's axis.</summary>
    public Axis<TDim, TLabel> Axis =>
        field ??=
            OwnAxis as Axis<TDim, TLabel>
            ?? (Axis<TDim, TLabel>)new Dimension<TDim, TLabel>(OwnAxis.Name).Adopt(OwnAxis);

    internal Dimension Dimension => Plans.Dimensions[0];

    /// <summary>The axis as the layers have it, also where the dimension is known by name alone.</summary>
    internal Axis<TLabel> OwnAxis { get; }

    /// <summary>The labels, in the order of their positions.</summary>
    public IReadOnlyList<TLabel> Labels => OwnAxis.Labels;

    /// <summary>The number of positions.</summary>
    public int Length => OwnAxis.Length;

    /// <summary>Each label with the layers at its position.</summary>
    public IEnumerable<(TLabel Label, DimStack<TLayers, TRest> Slice)> Slices =>
        Labels.Select((label, position) => (label, Drop(position)));

    /// <summary>The layers at a position, without this dimension.</summary>
    public DimStack<TLayers, TRest> this[Index position] => Drop(OwnAxis.CheckPosition(position));

    /// <summary>The layers at a range of positions, or at every <paramref name="step"/>-th of them.</summary>
    public DimStack<TLayers, TDims> this[Range positions, int step = 1] => Select(OwnAxis.CheckRange(positions, step));

    /// <summary>A copy of some positions, in the order given.</summary>
    [SuppressMessage("Design", "CA1043", Justification = "Brackets take positions.")]
    public DimStack<TLayers, TDims> this[IEnumerable<int> positions] =>
        Select(Selection.Of(OwnAxis.CheckPositions(positions)));

    /// <summary>The layers at a different position for each lane: <c>weather.Level[speed.Level.ArgMax()]</c>.</summary>
    [SuppressMessage("Design", "CA1043", Justification = "Brackets take positions.")]
    public DimStack<TLayers, TRest> this[IDimArray positions] =>
        Each<TLayers, TRest>(LayerResult.Same, [positions], (_, layer) => layer[positions]);

    /// <summary>The layers at a label, without this dimension.</summary>
    [OverloadResolutionPriority(1)]
    public DimStack<TLayers, TRest> At(TLabel label) => Drop(OwnAxis.At(label));

    /// <summary>The layers at these labels, in the order given.</summary>
    public DimStack<TLayers, TDims> At(IEnumerable<TLabel> labels) => Select(OwnAxis.At(labels));

    /// <summary>The layers at the nearest label, without this dimension.</summary>
    public DimStack<TLayers, TRest> Near(TLabel label, LabelDistance? within = null) =>
        Drop(OwnAxis.Near(label, within));

    /// <summary>The layers at the interval that holds a label, without this dimension.</summary>
    public DimStack<TLayers, TRest> Contains(TLabel label) => Drop(OwnAxis.Containing(label));

    /// <summary>The layers from one label to another, both included.</summary>
    public DimStack<TLayers, TDims> Between(TLabel from, TLabel to) => Select(OwnAxis.Between(from, to));

    /// <summary>The layers at the labels that pass a test.</summary>
    public DimStack<TLayers, TDims> Where(Func<TLabel, bool> predicate) => Select(OwnAxis.Where(predicate));

    /// <summary>The layers at the positions where a mask along this dimension is true.</summary>
    public DimStack<TLayers, TDims> Where(DimArrayBase<bool, TDim> mask) => Select(Subsets.Where(OwnAxis, mask));

    /// <summary>The layers without these labels.</summary>
    public DimStack<TLayers, TDims> Except(params IEnumerable<TLabel> labels) => Select(OwnAxis.Except(labels));

    /// <summary>The layers with this dimension backwards.</summary>
    public DimStack<TLayers, TDims> Reverse() => Select(Selection.Reversed(Length));

    /// <summary>The layers in label order.</summary>
    public DimStack<TLayers, TDims> SortByLabel(bool descending = false) => Select(OwnAxis.Search.Sorted(descending));

    /// <summary>
    /// Groups a sorted time axis into periods. In a record's stack element types stay, so a layer that gets gaps
    /// must be able to hold them.
    /// </summary>
    public StackReducible<TLayers, TAveraged, TDims> Resample(Every period, TimeZoneInfo? zone = null) =>
        new(Stack, LayerPlans.Along(Dimension, Partition.ByPeriod(OwnAxis, period, zone)));

    /// <inheritdoc cref="Resample(Every, TimeZoneInfo)"/>
    public StackGroups<TLayers, TAveraged, TDims, TDims> Resample(Every period) =>
        StackGroups<TLayers, TAveraged, TDims, TDims>.InParts(
            Stack,
            OwnAxis,
            Partition.ByPeriod(OwnAxis, period, null)
        );

    /// <summary>
    /// A window of a number of positions for each position. In a record's stack element types stay, so a layer that
    /// gets gaps must be able to hold them.
    /// </summary>
    public StackReducible<TLayers, TAveraged, TDims> Rolling(
        int window,
        int? minCount = null,
        bool centered = false,
        int stride = 1,
        int dilation = 1
    ) =>
        new(
            Stack,
            LayerPlans.Along(Dimension, Partition.Rolling(OwnAxis, window, minCount, centered, stride, dilation))
        );

    /// <summary>
    /// Joins this stack and others end to end. A layer without this dimension must be the same in all.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// Such a layer differs, or labels differ along another dimension.
    /// </exception>
    public DimStack<TLayers, TDims> Concat(params IEnumerable<DimStack> others) =>
        DimStack.Concat<TLayers, TDims>(Dimension, [Stack, .. others]);

    /// <summary>
    /// Your own operation on each layer that has this dimension: <c>weather.Time.MapLayers(layer =>
    /// layer.Of&lt;float&gt;().Centred())</c>. A record's <c>From</c> gives the result its type.
    /// </summary>
    public DimStack MapLayers(Func<LayerAlong<TLabel>, IDimArray> operation) =>
        Each<AnyLayers, AnyDims>(LayerResult.Unknown, [], (_, layer) => operation(layer));

    /// <summary>For generated code. Use <see cref="MapLayers"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public DimStack<TResult, TResultDims> Each<TResult, TResultDims>(
        LayerResult result,
        IDimData[] operands,
        Func<string, LayerAlong<TLabel>, IDimArray> operation
    ) =>
        new LayerLoop(Stack, result, [Dimension], operands).Run<TResult, TResultDims>(
            (name, layer) => operation(name, new(layer, Dimension))
        );

    internal DimStack<TLayers, TDims> Select(Selection selection) => Stack.Select<TLayers, TDims>(Dimension, selection);

    internal DimStack<TLayers, TRest> Drop(int position) => Stack.Drop<TLayers, TRest>(Dimension, position);
}
