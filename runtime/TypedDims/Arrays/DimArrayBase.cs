using System.Diagnostics.CodeAnalysis;

namespace TypedDims;

/// <summary>
/// An array whose dimensions the compiler knows. Operations accept this type, and so should your generic functions.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TDims">One dimension, or a tuple of two to six.</typeparam>
public abstract record DimArrayBase<T, TDims> : DimArray<T>
{
    private protected DimArrayBase(DimArrayBase<T, TDims> source, string? name, string? units)
        : this(
            NotNull(source).Storage,
            source.Axes,
            source.Metadata with
            {
                Name = name ?? source.Name,
                Units = units ?? source.Units,
            }
        ) { }

    private protected DimArrayBase(Storage<T> storage, AxisList axes, Metadata metadata)
        : base(storage, axes, metadata) => Handles = DimensionHandle<T>.All(this);

    /// <summary>The view that <c>with</c> makes.</summary>
    protected DimArrayBase(DimArrayBase<T, TDims> original)
        : base(original) => Handles = DimensionHandle<T>.All(this);

    // C# refuses a.Time[0] = b when the property returns a struct by value, so each dimension has a handle to refer to.
    internal DimensionHandle<T>[] Handles { get; }

    /// <summary>The cell at a position, or at a tuple of them in dimension order: <c>a[(t, y)]</c>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A position is outside its axis.</exception>
    [SuppressMessage("Design", "CA1043", Justification = "Typed positions are the point.")]
    [OverloadResolutionPriority(1)]
    public ref T this[TDims position] => ref Cell(PositionTuple<TDims>.Read(in position));

    /// <summary>
    /// What selectors that keep their dimensions choose: <c>a[Lat.Between(0, 30), Time.Index(..7)]</c>.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The array lacks one of their dimensions.</exception>
    [SuppressMessage("Design", "CA1043", Justification = "Selectors are the point.")]
    public DimArray<T, TDims> this[params IRangeSelector[] ranges] =>
        ranges.Aggregate(new DimArray<T, TDims>(this), (array, range) =>
        {
            int number = Axes.Require(range.Dimension);
            return array.Select<T, TDims>(number, range.Find(array.Axes[number]));
        });

    /// <summary>Whether two arrays have the same dimensions in the same order, labels and values.</summary>
    [OverloadResolutionPriority(1)]
    public static bool operator ==(DimArrayBase<T, TDims>? left, IDimArray? right) => (DimArray<T>?)left == right;

    /// <summary>Whether two arrays differ in dimensions, labels or values.</summary>
    [OverloadResolutionPriority(1)]
    public static bool operator !=(DimArrayBase<T, TDims>? left, IDimArray? right) => !(left == right);

    /// <inheritdoc cref="DimArray{T}.Equals(DimArray{T})"/>
    public virtual bool Equals(DimArrayBase<T, TDims>? other) => base.Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();

    /// <inheritdoc cref="DimArray{T}.ConvertTo{TOut}"/>
    [ReturnsCopy]
    public new DimArray<TOut, TDims> ConvertTo<TOut>() =>
        this.Apply(Converting.Kernel<T, TOut>(nameof(ConvertTo)), keepsUnits: true, ValueChange.None);

    /// <inheritdoc cref="DimArray{T}.Per{TKept}"/>
    /// <example>
    /// <code>
    /// DimArray&lt;float, Time&gt; hottest = air.Per&lt;Time&gt;().Max(); // over Lat and Lon at once
    /// </code>
    /// </example>
    public new Per<T, TDims, TKept> Per<TKept>() => new(this);

    private static DimArrayBase<T, TDims> NotNull(DimArrayBase<T, TDims> source) =>
        source ?? throw new ArgumentNullException(nameof(source));

    private ref T Cell(scoped ReadOnlySpan<int> positions)
    {
        var cells = Storage.InMemory;
        if (positions.Length != Axes.Count)
        {
            throw new DimensionMismatchException($"A cell of {Axes} needs a position for each dimension.");
        }

        int offset = cells.Offset;
        for (int d = 0; d < positions.Length; d++)
        {
            offset += Axes[d].CheckPosition(positions[d]) * cells.Strides[d];
        }

        return ref cells.Buffer[offset];
    }
}
