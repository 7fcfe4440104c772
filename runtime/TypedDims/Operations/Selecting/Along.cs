using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace TypedDims;

/// <summary>
/// One dimension of one array, as <c>air.Time</c> gives it. Brackets take positions and methods take labels.
/// A selection that is a stride is a view and writes through; any other is a copy. Every indexer but that by an array
/// can be assigned to.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TDim">The dimension.</typeparam>
/// <typeparam name="TLabel">The type of its labels.</typeparam>
/// <typeparam name="TDims">The array's dimensions.</typeparam>
/// <typeparam name="TRest">The array's dimensions without this one.</typeparam>
/// <typeparam name="TSlice">
/// What one position holds: an array of <typeparamref name="TRest"/>, or at rank 1 a plain value.
/// </typeparam>
[SuppressMessage("Design", "CA1043", Justification = "Typed positions and selectors are the point.")]
public readonly partial struct Along<T, TDim, TLabel, TDims, TRest, TSlice> : IAlong<T, TLabel, TDims, TRest>
    where TDim : struct, IDimension<TDim>
{
    // The only field: Of relies on it.
    private readonly DimensionHandle<T> _handle;

    internal Along(DimArrayBase<T, TDims> array, int number) => _handle = array.Handles[number];

    /// <inheritdoc/>
    public DimArrayBase<T, TDims> Array
    {
        get
        {
            // A checked cast would cost each indexer a call. Both ways to make this struct take an array of the type.
            Debug.Assert(_handle.Array is null or DimArrayBase<T, TDims>);
            return Unsafe.As<DimArrayBase<T, TDims>>(_handle.Array)!;
        }
    }

    /// <inheritdoc/>
    public int Number => _handle.Number;

    /// <inheritdoc cref="IAlong{T, TLabel, TDims, TRest}.Axis"/>
    public Axis<TDim, TLabel> Axis => (Axis<TDim, TLabel>)Array.Axes[Number];

    /// <summary>The labels, in the order of their positions.</summary>
    public IReadOnlyList<TLabel> Labels => Axis.Labels;

    /// <summary>The number of positions.</summary>
    public int Length => _handle.Length;

    /// <summary>Every position, as a value of the dimension's struct.</summary>
    public PositionRange<TDim> Positions => new(Length);

    /// <summary>Each label with the view at its position.</summary>
    public IEnumerable<(TLabel Label, TSlice Slice)> Slices
    {
        get
        {
            var self = this;
            return Labels.Select((label, position) => (label, self.Slice(position)));
        }
    }

    Axis<TLabel> IAlong<T, TLabel, TDims, TRest>.Axis => Axis;

    ReductionPlan<T> IReducible<T, TRest>.Plan => ReductionPlan.Along(Array, Number);

    /// <summary>The view at a position, from 0, without this dimension.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The axis has no such position.</exception>
    public TSlice this[int position]
    {
        get => Slice(Axis.CheckPosition(position));
        set => Write(Axis.CheckPosition(position), value);
    }

    /// <summary>The view at a position, which may count from the end, without this dimension.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The axis has no such position.</exception>
    public TSlice this[Index position]
    {
        get => Slice(Axis.CheckPosition(position));
        set => Write(Axis.CheckPosition(position), value);
    }

    /// <summary>The view at a typed position or a point selector, without this dimension.</summary>
    public TSlice this[PointSelector<TDim, TLabel> point]
    {
        get => Slice(point.Find(Axis));
        set => Write(point.Find(Axis), value);
    }

    /// <summary>
    /// The view of a range of positions, or of every <paramref name="step"/>-th of them. A negative step runs
    /// backwards.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The range leaves the axis, or the step is 0.</exception>
    public DimArray<T, TDims> this[Range positions, int step = 1]
    {
        get => Select(Axis.CheckRange(positions, step));
        set => Write(Axis.CheckRange(positions, step), value);
    }

    /// <summary>A copy of some positions, in the order given: <c>a.Time[[2, 0, 1]]</c>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The axis lacks one of them.</exception>
    [ReturnsCopy]
    public DimArray<T, TDims> this[IEnumerable<int> positions]
    {
        get => Select(Checked(positions));
        set => Write(Checked(positions), value);
    }

    /// <summary>A different position for each lane: <c>wind.Level[speed.Level.ArgMax()]</c>.</summary>
    /// <param name="positions">Over some of the other dimensions.</param>
    /// <exception cref="ArgumentOutOfRangeException">The axis lacks one of them.</exception>
    /// <exception cref="DimensionMismatchException">They have another dimension, or other labels.</exception>
    [ReturnsCopy]
    public TSlice this[DimArray<int> positions] => this[positions.ConvertTo<int?>()];

    /// <summary>A different position for each lane. Null gives a missing value.</summary>
    /// <inheritdoc cref="this[DimArray{int}]"/>
    [ReturnsCopy]
    public TSlice this[DimArray<int?> positions] => AsSlice(RowPicking.Of<T, TRest>(Array, Number, positions));

    /// <summary>What a selector such as <c>Lat.Where(…)</c> chooses.</summary>
    public DimArray<T, TDims> this[RangeSelector<TDim, TLabel> selector]
    {
        get => Select(((ISelector)selector).Find(Axis));
        set => Write(((ISelector)selector).Find(Axis), value);
    }

    /// <summary>For generated code. Use the property that has the dimension's name.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static ref readonly Along<T, TDim, TLabel, TDims, TRest, TSlice> Of(DimArrayBase<T, TDims> array, int number)
    {
        // The struct is nothing but a handle, so the array's own can pose as one.
        Debug.Assert(
            Unsafe.SizeOf<Along<T, TDim, TLabel, TDims, TRest, TSlice>>() == Unsafe.SizeOf<DimensionHandle<T>>()
        );
        return ref Unsafe.As<DimensionHandle<T>, Along<T, TDim, TLabel, TDims, TRest, TSlice>>(
            ref array.Handles[number]
        );
    }

    /// <summary>
    /// The view at a label, without this dimension. Floating labels match within their stored precision.
    /// </summary>
    /// <exception cref="LabelNotFoundException">The axis lacks the label.</exception>
    /// <example>
    /// <code>
    /// DimArray&lt;float, (Lat, Lon)&gt; newYear = air.Time.At(new DateTime(2020, 1, 1));
    /// </code>
    /// </example>
    [OverloadResolutionPriority(1)]
    public TSlice At(TLabel label) => Slice(Axis.At(label));

    /// <summary>A copy of these labels, in the order given.</summary>
    /// <exception cref="LabelNotFoundException">The axis lacks one of them.</exception>
    [ReturnsCopy]
    public DimArray<T, TDims> At(IEnumerable<TLabel> labels) => Select(Axis.At(labels));

    /// <summary>The view at the nearest label, without this dimension. Of two equally near, the greater wins.</summary>
    /// <exception cref="LabelNotFoundException">
    /// No label is <paramref name="within"/> that distance, or the axis is empty.
    /// </exception>
    /// <example>
    /// <code>
    /// DimArray&lt;float, Time&gt; london = air.Lat.Near(51.5, within: 2).Lon.Near(-0.1);
    /// </code>
    /// </example>
    public TSlice Near(TLabel label, LabelDistance? within = null) => Slice(Axis.Near(label, within));

    /// <summary>
    /// The view at the interval that holds a label, without this dimension. A shared bound belongs to the upper
    /// interval.
    /// </summary>
    /// <exception cref="LabelNotFoundException">No interval holds it.</exception>
    public TSlice Contains(TLabel label) => Slice(Axis.Containing(label));

    /// <summary>
    /// The labels from one to another, both included, in the axis's own direction. A cyclic axis goes upwards from
    /// <paramref name="from"/> and wraps. The result is a view, unless the axis is unordered or the range crosses its
    /// seam.
    /// </summary>
    /// <example>
    /// <code>
    /// Temperature tropics = air.Lat.Between(-23.5, 23.5);
    /// Temperature europe = air.Lon.Between(-10, 40); // across the seam of a cyclic axis
    /// </code>
    /// </example>
    public DimArray<T, TDims> Between(TLabel from, TLabel to) => Select(Axis.Between(from, to));

    /// <summary>A copy of the labels that pass a test.</summary>
    /// <example>
    /// <code>
    /// Temperature julys = air.Time.Where(time => time.Month == 7);
    /// </code>
    /// </example>
    [ReturnsCopy]
    public DimArray<T, TDims> Where(Func<TLabel, bool> predicate) => Select(Axis.Where(predicate));

    /// <summary>A copy of the positions at which a mask along this dimension is true.</summary>
    /// <exception cref="DimensionMismatchException">The mask has other labels.</exception>
    [ReturnsCopy]
    public DimArray<T, TDims> Where(DimArrayBase<bool, TDim> mask) => Select(Subsets.Where(Axis, mask));

    /// <summary>A copy without these labels.</summary>
    /// <exception cref="LabelNotFoundException">The axis lacks one of them.</exception>
    [ReturnsCopy]
    public DimArray<T, TDims> Except(params IEnumerable<TLabel> labels) => Select(Axis.Except(labels));

    /// <summary>A view with this dimension backwards.</summary>
    public DimArray<T, TDims> Reverse() => Select(Selection.Reversed(Length));

    /// <summary>
    /// The array in label order; strings sort by code unit. It is a view if the axis is already sorted either way.
    /// </summary>
    public DimArray<T, TDims> SortByLabel(bool descending = false) => Select(Axis.Search.Sorted(descending));

    /// <summary>The view without this dimension, which must have length 1.</summary>
    /// <exception cref="DimensionMismatchException">It has another length.</exception>
    public TSlice Squeeze() => Slice(Axis.OnlyPosition());

    /// <summary>A view with another axis of this dimension.</summary>
    /// <exception cref="DimensionMismatchException">Its length differs.</exception>
    public DimArray<T, TDims> Relabel(Axis<TDim, TLabel> axis) => Rearranging.WithAxis<T, TDims>(Array, Number, axis);

    /// <summary>The axis in a line of text.</summary>
    public override string ToString() => Axis.ToString();

    private static bool IsPlainValue => typeof(TRest) == typeof(NoDims);

    private Selection Checked(IEnumerable<int> positions) => Selection.Of(Axis.CheckPositions(positions));

    private DimArray<T, TDims> Select(Selection selection) => Array.Select<T, TDims>(Number, selection);

    private TSlice Slice(int position)
    {
        // With no dimension left a slice is an element, which a checked cast would box.
        Debug.Assert(!IsPlainValue || typeof(TSlice) == typeof(T));
        return IsPlainValue && Array.Storage is Strided<T> cells
            ? Unsafe.As<T, TSlice>(ref cells.Buffer[cells.Offset + (position * cells.Strides[0])])
            : AsSlice(Array.Drop<T, TRest>(Number, position));
    }

    private static TSlice AsSlice(DimArray<T, TRest> rest) =>
        IsPlainValue ? (TSlice)(object)rest.Value! : (TSlice)(object)rest;

    private void Write(int position, TSlice value)
    {
        Pick[] picks = [new(Number, Selection.Stride(position, 1), IsPoint: true)];
        if (IsPlainValue)
        {
            Debug.Assert(typeof(TSlice) == typeof(T));
            Assignment.Write(Array, picks, Unsafe.As<TSlice, T>(ref value));
        }
        else
        {
            Assignment.Write(Array, picks, (DimArray<T>)(object)value!);
        }
    }

    private void Write(Selection selection, DimArray<T> values) =>
        Assignment.Write(Array, [new(Number, selection, IsPoint: false)], values);
}
