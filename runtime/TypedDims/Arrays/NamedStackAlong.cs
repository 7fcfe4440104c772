using System.Diagnostics.CodeAnalysis;

namespace TypedDims;

/// <summary>
/// One dimension of a stack, found by name. A label may be of another type than the axis's, such as an <c>int</c> for
/// floats.
/// </summary>
public sealed class NamedStackAlong : StackReducible<AnyLayers, AnyLayers, AnyDims>
{
    internal NamedStackAlong(DimStack stack, string name)
        : base(stack, LayerPlans.Along(LayerPlans.DimensionOf(stack.Axes[name]))) => Axis = stack.Axes[name];

    /// <summary>The dimension's axis.</summary>
    public Axis Axis { get; }

    internal Dimension Dimension => Plans.Dimensions[0];

    /// <summary>The layers at a position, without this dimension.</summary>
    public DimStack this[Index position] => Stack.Drop<AnyLayers, AnyDims>(Dimension, Axis.CheckPosition(position));

    /// <summary>The layers at a range of positions, or at every <paramref name="step"/>-th of them.</summary>
    public DimStack this[Range positions, int step = 1] => Select(Axis.CheckRange(positions, step));

    /// <summary>A copy of some positions, in the order given.</summary>
    [SuppressMessage("Design", "CA1043", Justification = "Brackets take positions.")]
    public DimStack this[IEnumerable<int> positions] => Select(Selection.Of(Axis.CheckPositions(positions)));

    /// <summary>The layers at a different position for each lane.</summary>
    [SuppressMessage("Design", "CA1043", Justification = "Brackets take positions.")]
    public DimStack this[IDimArray positions] =>
        new LayerLoop(Stack, LayerResult.Same, [Dimension], positions).Run<AnyLayers, AnyDims>(
            (_, layer) => new LayerAlong(layer, Dimension)[positions]
        );

    /// <summary>
    /// The dimension with its label type, which has every operation. Labels are converted if need be.
    /// </summary>
    /// <exception cref="DimensionMismatchException">A label does not fit the type.</exception>
    public StackAlong<AnyLayers, AnyLayers, NamedDimension, TLabel, AnyDims, AnyDims> As<TLabel>()
    {
        var dimension = Axis is Axis<TLabel> ? Dimension : new UndeclaredDimension<TLabel>(Axis.Name);
        return new(Stack.Adopting([dimension]), dimension);
    }

    /// <summary>The layers at a label, without this dimension.</summary>
    public DimStack At<TLabel>(TLabel label) => this[Axis.Find(LabelQuery.At, [label])[0]];

    /// <summary>The layers at the nearest label, without this dimension.</summary>
    public DimStack Near<TLabel>(TLabel label, LabelDistance? within = null) =>
        this[Axis.Find(LabelQuery.Near, [label], within)[0]];

    /// <summary>The layers from one label to another, both included.</summary>
    public DimStack Between<TLabel>(TLabel from, TLabel to) => Select(Axis.Find(LabelQuery.Between, [from, to]));

    /// <summary>The layers at the interval that holds a label, without this dimension.</summary>
    public DimStack Contains<TLabel>(TLabel label) => this[Axis.Find(LabelQuery.Contains, [label])[0]];

    /// <summary>The layers without these labels.</summary>
    public DimStack Except<TLabel>(params TLabel[] labels) => Select(Axis.Find(LabelQuery.Except, labels));

    /// <summary>The layers without this dimension, which must have length 1.</summary>
    /// <exception cref="DimensionMismatchException">It has another length.</exception>
    public DimStack Squeeze() => this[Axis.OnlyPosition()];

    /// <summary>A window for each position of all positions up to it, or backward from the end to it.</summary>
    public StackReducible<AnyLayers, AnyLayers, AnyDims> Cumulative(bool backward = false, int minCount = 1) =>
        new(Stack, LayerPlans.Along(Dimension, Partition.Cumulative(Axis, backward, minCount)));

    /// <summary>The layers with this dimension backwards.</summary>
    public DimStack Reverse() => Select(Selection.Reversed(Axis.Length));

    /// <summary>The layers in label order.</summary>
    public DimStack SortByLabel(bool descending = false) => Select(Axis.Sorted(descending));

    /// <summary>Groups a sorted time axis into periods.</summary>
    public StackGroups<AnyLayers, AnyLayers, AnyDims, AnyDims> Resample(Every period, TimeZoneInfo? zone = null) =>
        InParts(Partition.ByPeriod(Axis, period, zone));

    /// <summary>Groups the positions into blocks, each labelled by its first label.</summary>
    public StackGroups<AnyLayers, AnyLayers, AnyDims, AnyDims> Coarsen(int size, bool trim = false) =>
        InParts(Partition.InBlocks(Axis, size, trim));

    /// <summary>A window of a number of positions for each position.</summary>
    public StackReducible<AnyLayers, AnyLayers, AnyDims> Rolling(
        int window,
        int? minCount = null,
        bool centered = false,
        int stride = 1,
        int dilation = 1
    ) => new(Stack, LayerPlans.Along(Dimension, Partition.Rolling(Axis, window, minCount, centered, stride, dilation)));

    /// <summary>
    /// Joins this stack and others end to end. A layer without this dimension must be the same in all.
    /// </summary>
    public DimStack Concat(params IEnumerable<DimStack> others) =>
        DimStack.Concat<AnyLayers, AnyDims>(Dimension, [Stack, .. others]);

    private DimStack<AnyLayers, AnyDims> Select(Selection selection) =>
        Stack.Select<AnyLayers, AnyDims>(Dimension, selection);

    private StackGroups<AnyLayers, AnyLayers, AnyDims, AnyDims> InParts(Partition parts) =>
        StackGroups<AnyLayers, AnyLayers, AnyDims, AnyDims>.InParts(Stack, Axis, parts);
}
