using System.Diagnostics;
using System.Text.Json.Serialization;

namespace TypedDims;

/// <summary>
/// A labelled array whose dimensions are known only at run time, and the root of every typed one.
/// <c>array with { Units = "K" }</c> gives a view with other metadata.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
[DebuggerDisplay("{ToString(),nq}")]
[JsonConverter(typeof(DimJsonConverterFactory))]
[TypeFormatterSource(typeof(NotebookFormatter))]
public abstract partial record DimArray<T> : IDimArray, IDimData<DimArray<T>>, IReducible<T, NoDims>
{
    private readonly Metadata _metadata;

    private protected DimArray(Storage<T> storage, AxisList axes, Metadata metadata)
    {
        (Storage, Axes) = (storage, axes);
        _metadata = metadata.Coordinates.IsEmpty ? metadata : metadata.With(metadata.Coordinates.Fitting(axes));
    }

    /// <inheritdoc/>
    public AxisList Axes { get; }

    /// <inheritdoc/>
    public string? Name
    {
        get => _metadata.Name;
        init => _metadata = _metadata with { Name = value };
    }

    /// <inheritdoc/>
    public string? Units
    {
        get => _metadata.Units;
        init => _metadata = _metadata with { Units = value };
    }

    /// <inheritdoc/>
    public AttributeSet Attributes
    {
        get => _metadata.Attributes;
        init => _metadata = _metadata with { Attributes = value };
    }

    Type IDimArray.ElementType => typeof(T);

    Metadata IDimArray.Metadata => _metadata;

    ReductionPlan<T> IReducible<T, NoDims>.Plan => ReductionPlan.Keeping(this, []);

    internal Storage<T> Storage { get; }

    internal Metadata Metadata
    {
        get => _metadata;
        private init => _metadata = value;
    }

    /// <summary>
    /// Whether two arrays have the same dimensions in the same order, labels and values. Missing equals missing;
    /// metadata does not count.
    /// </summary>
    // A record's own == also compares the record types, so each type in the family overrules it.
    [OverloadResolutionPriority(1)]
    public static bool operator ==(DimArray<T>? left, IDimArray? right) =>
        left is null || right is null
            ? left is null && right is null
            : right is DimArray<T> other && left.HasContentsOf(other);

    /// <summary>Whether two arrays differ in dimensions, labels or values.</summary>
    [OverloadResolutionPriority(1)]
    public static bool operator !=(DimArray<T>? left, IDimArray? right) => !(left == right);

    /// <summary>
    /// Whether the other array has the same dimensions, labels and values. Unlike <c>==</c>, it must also be of the
    /// same record type.
    /// </summary>
    public virtual bool Equals(DimArray<T>? other) => other is not null && HasContentsOf(other);

    /// <summary>A hash of the axis lengths alone, since values can change.</summary>
    public override int GetHashCode() => Axes.Aggregate(0, (hash, axis) => HashCode.Combine(hash, axis.Length));

    /// <summary>
    /// The type, the dimensions with their traits, the attributes, and a labelled table of the outer values.
    /// </summary>
    public sealed override string ToString() => Summary.Of(Outlines.Of(this));

    TResult IDimArray.Accept<TResult>(IDimArrayVisitor<TResult> visitor) => visitor.Visit(this);

    private bool HasContentsOf(DimArray<T> other) =>
        Axes.SequenceEqual(other.Axes) && (Storage == other.Storage || Elementwise.AreEqual(Storage, other.Storage));
}
