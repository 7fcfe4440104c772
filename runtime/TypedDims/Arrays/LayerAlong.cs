using System.Diagnostics.CodeAnalysis;

namespace TypedDims;

/// <summary>
/// One dimension of an array whose element type is known only at run time, as <c>stack["air"].Along("time")</c> gives
/// it. A label may be of another type than the axis's, such as an <c>int</c> for floats.
/// </summary>
public class LayerAlong : LayerReducible
{
    internal LayerAlong(IDimArray array, Dimension dimension)
        : base(array.Adopting([dimension]), LayerPlans.Along(dimension)) => Number = array.Axes.Require(dimension);

    /// <summary>The dimension's axis.</summary>
    public Axis Axis => Array.Axes[Number];

    internal int Number { get; }

    internal Dimension Dimension => Plans.Dimensions[0];

    /// <summary>The view at a position, without this dimension.</summary>
    public IDimArray this[Index position] => Array.Drop(Number, Axis.CheckPosition(position));

    /// <summary>The view of a range of positions, or of every <paramref name="step"/>-th of them.</summary>
    public IDimArray this[Range positions, int step = 1] => Select(Axis.CheckRange(positions, step));

    /// <summary>A copy of some positions, in the order given.</summary>
    [SuppressMessage("Design", "CA1043", Justification = "Brackets take positions.")]
    public IDimArray this[IEnumerable<int> positions] => Select(Selection.Of(Axis.CheckPositions(positions)));

    /// <summary>A different position for each lane, from an array of whole numbers over other dimensions.</summary>
    [SuppressMessage("Design", "CA1043", Justification = "Brackets take positions.")]
    public IDimArray this[IDimArray positions] => RowPicking.OfLayer(Array, Number, positions);

    /// <summary>
    /// The dimension with its label type, which has every operation. Labels are converted if need be.
    /// </summary>
    /// <exception cref="DimensionMismatchException">A label does not fit the type.</exception>
    public LayerAlong<TLabel> As<TLabel>() =>
        new(Array, Axis is Axis<TLabel> ? Dimension : new UndeclaredDimension<TLabel>(Axis.Name));

    /// <summary>The view at a label, without this dimension.</summary>
    public IDimArray At<TLabel>(TLabel label) => this[Axis.Find(LabelQuery.At, [label])[0]];

    /// <summary>The view at the nearest label, without this dimension.</summary>
    public IDimArray Near<TLabel>(TLabel label, LabelDistance? within = null) =>
        this[Axis.Find(LabelQuery.Near, [label], within)[0]];

    /// <summary>The labels from one to another, both included.</summary>
    public IDimArray Between<TLabel>(TLabel from, TLabel to) => Select(Axis.Find(LabelQuery.Between, [from, to]));

    /// <summary>A view with this dimension backwards.</summary>
    public IDimArray Reverse() => Select(Selection.Reversed(Axis.Length));

    /// <summary>The array in label order.</summary>
    public IDimArray SortByLabel(bool descending = false) => Select(Axis.Sorted(descending));

    /// <summary>A view in which this dimension has another name.</summary>
    /// <exception cref="DimensionMismatchException">The array already has a dimension of that name.</exception>
    public IDimArray Rename(string name) => Array.OnAxes(Rearranging.Replacing(Array.Axes, Number, Axis.KnownAs(name)));

    /// <summary>Groups a sorted time axis into periods.</summary>
    public LayerReducible Resample(Every period, TimeZoneInfo? zone = null) =>
        InParts(Partition.ByPeriod(Axis, period, zone));

    /// <summary>Groups the positions into blocks, each labelled by its first label.</summary>
    public LayerReducible Coarsen(int size, bool trim = false) => InParts(Partition.InBlocks(Axis, size, trim));

    /// <summary>A window of a number of positions for each position.</summary>
    public LayerReducible Rolling(
        int window,
        int? minCount = null,
        bool centered = false,
        int stride = 1,
        int dilation = 1
    ) => InParts(Partition.Rolling(Axis, window, minCount, centered, stride, dilation));

    /// <summary>A window for each position of all positions up to it, or backward from the end to it.</summary>
    public LayerReducible Cumulative(bool backward = false, int minCount = 1) =>
        InParts(Partition.Cumulative(Axis, backward, minCount));

    private protected IDimArray Select(Selection selection) => Array.Select(Number, new(selection));

    private protected LayerReducible InParts(Partition parts) => new(Array, LayerPlans.Along(Dimension, parts));
}

/// <summary>One dimension, with its label type, of an array whose element type is known only at run time.</summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public sealed class LayerAlong<TLabel> : LayerAlong
{
    internal LayerAlong(IDimArray array, Dimension dimension)
        : base(array, dimension) { }

    /// <summary>The dimension's axis.</summary>
    public new Axis<TLabel> Axis => (Axis<TLabel>)base.Axis;

    /// <summary>
    /// The same for values of a type, to which other numbers are converted, for any operation of yours.
    /// </summary>
    /// <exception cref="InvalidOperationException">The values are of another type, and are not numbers.</exception>
    public new IAlong<T, TLabel, AnyDims, AnyDims> Of<T>() =>
        new PlainAlong<T, TLabel, AnyDims, AnyDims>(LayerTypes.As<T>(Array), Number);

    /// <summary>A copy of the labels that pass a test.</summary>
    public IDimArray Where(Func<TLabel, bool> predicate) => Select(Axis.Where(predicate));

    /// <summary>A copy without these labels.</summary>
    public IDimArray Except(params IEnumerable<TLabel> labels) => Select(Axis.Except(labels));

    /// <summary>Groups the positions by a function of their labels. A reduction puts the new dimension first.</summary>
    public LayerReducible GroupBy<TNew, TKey>(IKeys<TNew, TKey> groups, Func<TLabel, TKey> key)
    {
        var keys = groups.Classify(Axis.Lookup.Map(key, Axis.Title));
        return new(Array, LayerPlans.InGroups(new(Axis), KeyGroups.Of(keys), keys.Axis));
    }

    /// <summary>A window for each position of the labels within a span of it.</summary>
    public LayerReducible RollingSpan(LabelDistance span, int minCount = 1, bool centered = false) =>
        InParts(Partition.RollingSpan(Axis, span, minCount, centered));

    internal new LayerAlong<TLabel> With(IDimArray values) => new(values, Dimension);
}
