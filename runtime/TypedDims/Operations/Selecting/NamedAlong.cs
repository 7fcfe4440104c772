using System.Diagnostics.CodeAnalysis;

namespace TypedDims;

/// <summary>
/// One dimension of an array, found by name. A label may be of another type than the axis's, such as an <c>int</c> for
/// floats.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class NamedAlong<T> : IReducible<T, AnyDims>
{
    internal NamedAlong(DimArray<T> array, int number) => (Array, Number) = (array, number);

    /// <summary>The dimension's axis.</summary>
    public Axis Axis => Array.Axes[Number];

    internal DimArray<T> Array { get; }

    internal int Number { get; }

    ReductionPlan<T> IReducible<T, AnyDims>.Plan => ReductionPlan.Along(Array, Number);

    /// <summary>The view at a position, without this dimension.</summary>
    public DimArray<T> this[Index position] => Array.Drop<T, AnyDims>(Number, Axis.CheckPosition(position));

    /// <summary>The view of a range of positions, or of every <paramref name="step"/>-th of them.</summary>
    public DimArray<T> this[Range positions, int step = 1] =>
        Array.Select<T, AnyDims>(Number, Axis.CheckRange(positions, step));

    /// <summary>A copy of some positions, in the order given.</summary>
    [SuppressMessage("Design", "CA1043", Justification = "Brackets take positions.")]
    public DimArray<T> this[IEnumerable<int> positions] =>
        Array.Select<T, AnyDims>(Number, Selection.Of(Axis.CheckPositions(positions)));

    /// <summary>A different position for each lane, from an array of whole numbers over other dimensions.</summary>
    [ReturnsCopy, SuppressMessage("Design", "CA1043", Justification = "Brackets take positions.")]
    public DimArray<T> this[IDimArray positions] =>
        RowPicking.Of<T, AnyDims>(Array, Number, RowPicking.Positions(positions, Array));

    /// <summary>
    /// The dimension with its label type, which has every operation. Labels are converted if need be.
    /// </summary>
    /// <exception cref="DimensionMismatchException">A label does not fit the type.</exception>
    public IAlong<T, TLabel, AnyDims, AnyDims> As<TLabel>() =>
        new PlainAlong<T, TLabel, AnyDims, AnyDims>(
            Array.OnAxes<T, AnyDims>(Array.Axes.With(Number, GivenLabels<TLabel>.Adopt(Axis))),
            Number
        );

    /// <summary>The view at a label, without this dimension.</summary>
    public DimArray<T> At<TLabel>(TLabel label) => this[Axis.Find(LabelQuery.At, [label])[0]];

    /// <summary>The view at the nearest label, without this dimension.</summary>
    public DimArray<T> Near<TLabel>(TLabel label, LabelDistance? within = null) =>
        this[Axis.Find(LabelQuery.Near, [label], within)[0]];

    /// <summary>The labels from one to another, both included.</summary>
    public DimArray<T> Between<TLabel>(TLabel from, TLabel to) =>
        Array.Select<T, AnyDims>(Number, Axis.Find(LabelQuery.Between, [from, to]));

    /// <summary>A view in which this dimension has another name.</summary>
    /// <exception cref="DimensionMismatchException">The array already has a dimension of that name.</exception>
    public DimArray<T> Rename(string name) => Rearranging.WithAxis<T, AnyDims>(Array, Number, Axis.KnownAs(name));

    /// <summary>Groups a sorted time axis into periods.</summary>
    public IReducible<T, AnyDims> Resample(Every period, TimeZoneInfo? zone = null) =>
        InParts(Partition.ByPeriod(Axis, period, zone));

    /// <summary>Groups the positions into blocks, each labelled by its first label.</summary>
    public IReducible<T, AnyDims> Coarsen(int size, bool trim = false) => InParts(Partition.InBlocks(Axis, size, trim));

    /// <summary>A window of a number of positions for each position.</summary>
    public IReducible<T, AnyDims> Rolling(
        int window,
        int? minCount = null,
        bool centered = false,
        int stride = 1,
        int dilation = 1
    ) => InParts(Partition.Rolling(Axis, window, minCount, centered, stride, dilation));

    /// <summary>
    /// Joins this array and others end to end along this dimension. Labels along it may repeat; all others must agree.
    /// </summary>
    /// <exception cref="DimensionMismatchException">They differ in another dimension.</exception>
    [ReturnsCopy]
    public DimArray<T> Concat(params IEnumerable<DimArray<T>> others) =>
        Concatenation.Join<T, AnyDims>([Array, .. others], Number);

    private Planned<T, AnyDims> InParts(Partition parts) => new(ReductionPlan.InParts(Array, Number, parts));
}
