using System.ComponentModel;

namespace TypedDims;

/// <summary>
/// What a <c>[Dimension]</c> declaration says, at run time. Each declared struct has one, as <c>Dim</c>.
/// </summary>
public abstract class Dimension
{
    private protected Dimension(string typeName, string? name, string? units, double period, int length)
    {
        (TypeName, Name, Units) = (typeName, name ?? typeName, units);
        HasDeclaredName = name is not null;
        Period = period == 0 ? null : period;
        FixedLength = length == 0 ? null : length;
    }

    /// <summary>The name of the struct.</summary>
    public string TypeName { get; }

    /// <summary>The declared name, or else the name of the struct.</summary>
    public string Name { get; }

    /// <summary>The declared units of the labels.</summary>
    public string? Units { get; }

    /// <summary>The distance after which labels repeat, if the dimension is cyclic.</summary>
    public double? Period { get; }

    /// <summary>The length of every axis of this dimension, if one is declared.</summary>
    public int? FixedLength { get; }

    /// <summary>The type of the labels; <see cref="NoLabel"/> if there are none.</summary>
    public abstract Type LabelType { get; }

    private protected bool HasDeclaredName { get; }

    /// <summary>Whether this is its name or its struct's name, ignoring case.</summary>
    public bool IsNamed(string name) =>
        string.Equals(name, Name, StringComparison.OrdinalIgnoreCase)
        || string.Equals(name, TypeName, StringComparison.OrdinalIgnoreCase);

    /// <inheritdoc/>
    public override string ToString() => TypeName;

    /// <summary>
    /// An empty axis of the label type, known by name alone, whose <c>Accept</c> leads to generic code for that type.
    /// </summary>
    public abstract Axis Prototype { get; }

    /// <summary>The same labels as an axis of this dimension.</summary>
    internal abstract Axis Adopt(Axis axis);

    internal void CheckLength(int length)
    {
        if (length != (FixedLength ?? length))
        {
            throw new DimensionMismatchException(
                $"{this} has a fixed length of {FixedLength}, so it cannot have {Text.Count(length, "position")}."
            );
        }
    }
}

/// <summary>
/// A dimension with its struct and label types. It names the dimension in calls such as <c>GroupBy(Month.Dim, …)</c>.
/// </summary>
/// <typeparam name="TDim">The struct.</typeparam>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public sealed class Dimension<TDim, TLabel> : Dimension, IKeys<TDim, TLabel>
    where TDim : struct, IDimension<TDim>
{
    /// <summary>For generated code. Use the struct's <c>Dim</c> property.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Dimension(string typeName, string? name = null, string? units = null, double period = 0, int length = 0)
        : base(typeName, name, units, period, length) { }

    /// <inheritdoc/>
    public override Type LabelType => typeof(TLabel);

    /// <inheritdoc/>
    public override Axis Prototype => TypedDims.Axis.Create<TLabel>(Name);

    /// <summary>An axis with a copy of these labels.</summary>
    /// <exception cref="ArgumentException">A label is null or NaN, or their number is not the fixed length.</exception>
    public Axis<TDim, TLabel> Axis(IEnumerable<TLabel> labels) => Axis(TypedDims.Axis.CopyLabels(TypeName, labels));

    /// <summary>
    /// An axis of touching intervals between edges, each labelled by its lower edge. The last includes its upper edge
    /// too.
    /// </summary>
    /// <exception cref="ArgumentException">There are fewer than two edges, or they do not rise.</exception>
    public Axis<TDim, TLabel> Bins(params IReadOnlyList<TLabel> edges) =>
        edges.Count > 1
        && Ordering<TLabel>.Require(nameof(Bins)) is var comparer
        && edges.Zip(edges.Skip(1), comparer.Compare).All(order => order < 0)
            ? Axis(edges.SkipLast(1)).WithBounds(edges)
            : throw new ArgumentException(
                $"Bins of {this} need two or more rising edges, not {Text.Some(edges.Select(edge => Text.Of(edge)), edges.Count)}."
            );

    KeyColumn IKeys<TDim, TLabel>.Classify(ReadOnlyMemory<TLabel> keys) => KeyColumn.Of(this, keys);

    internal Axis<TDim, TLabel> Axis(Lookup<TLabel> labels) => new(this, labels);

    internal override Axis Adopt(Axis axis)
    {
        if (axis is Axis<TDim, TLabel>)
        {
            return axis;
        }

        var (labels, bounds) = axis.LabelsAs<TLabel>(this);
        bool keepsSpelling = !HasDeclaredName && axis.Dimension is null && IsNamed(axis.Name);
        return Axis(labels) with
        {
            Name = keepsSpelling ? axis.Name : Name,
            Units = Units ?? axis.Units,
            Attributes = axis.Attributes,
            Intervals = bounds is null ? null : new(bounds.Lower, bounds.Upper, Period ?? 0),
        };
    }
}
