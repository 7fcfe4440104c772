namespace TypedDims;

/// <summary>
/// The positions of one dimension of an array, with their labels. Axes are immutable and shared;
/// <c>axis with { Units = "m" }</c> gives one with other metadata. Two are equal when their dimension and labels are.
/// </summary>
public abstract record Axis
{
    private protected Axis(string name, Dimension? dimension) =>
        (Name, Dimension, Units) = (name, dimension, dimension?.Units);

    /// <summary>The declared dimension; null for an axis that is known by name alone.</summary>
    public Dimension? Dimension { get; }

    /// <summary>The name, by default the dimension's.</summary>
    public string Name { get; init; }

    /// <summary>The units of the labels.</summary>
    public string? Units { get; init; }

    /// <summary>Other metadata.</summary>
    public AttributeSet Attributes { get; init; } = AttributeSet.Empty;

    /// <summary>The number of positions.</summary>
    public int Length { get; private protected init; }

    /// <summary>The distance after which labels repeat, if the axis is cyclic.</summary>
    public double? Period => Dimension?.Period;

    /// <summary>The type of the labels; <see cref="NoLabel"/> if there are none.</summary>
    public abstract Type LabelType { get; }

    /// <summary>Which way the labels run.</summary>
    public abstract AxisOrder Order { get; }

    /// <summary>Whether the labels are evenly spaced.</summary>
    public abstract AxisSpacing Spacing { get; }

    /// <summary>Whether labels are points or intervals.</summary>
    public abstract AxisSampling Sampling { get; }

    /// <summary>The name that messages use: the one in the user's code.</summary>
    internal string Title => Dimension?.TypeName ?? Name;

    /// <summary>An axis known by name alone, with a copy of these labels, for a <see cref="DimArray{T}"/>.</summary>
    /// <exception cref="ArgumentException">A label is null or NaN.</exception>
    public static Axis<TLabel> Create<TLabel>(string name, params IEnumerable<TLabel> labels)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return new(name, null, CopyLabels(name, labels));
    }

    /// <summary>An axis of texts known by name alone. One text is one label, not a list of characters.</summary>
    /// <exception cref="ArgumentException">A label is null.</exception>
    public static Axis<string> Create(string name, params IEnumerable<string> labels) => Create<string>(name, labels);

    /// <summary>An axis known by name alone that has positions only.</summary>
    public static Axis<NoLabel> Unlabelled(string name, int length)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return new(name, null, Lookup<NoLabel>.Positions(length));
    }

    /// <summary>The label at a position, boxed.</summary>
    public abstract object LabelAt(int position);

    /// <summary>Calls a visitor with this axis under its label type.</summary>
    public abstract TResult Accept<TResult>(IAxisVisitor<TResult> visitor);

    /// <summary>Whether the other axis has the same dimension and labels.</summary>
    public virtual bool Equals(Axis? other) =>
        other is not null && SharesDimension(other) && DifferenceFrom(other) is null;

    /// <inheritdoc/>
    public override int GetHashCode() => Length;

    /// <summary>The dimension, its labels in short, and its traits.</summary>
    public sealed override string ToString() => $"{Title} ({Length}): {LabelSummary()}; {TraitSummary()}";

    internal static Lookup<TLabel> CopyLabels<TLabel>(string title, IEnumerable<TLabel> labels)
    {
        ArgumentNullException.ThrowIfNull(labels);
        return KeepLabels(title, LabelArrays.Copy(labels, title));
    }

    /// <summary>Labels in an array that nothing else will change.</summary>
    internal static Lookup<TLabel> KeepLabels<TLabel>(string title, TLabel[] labels)
    {
        for (int position = 0; Missing<TLabel>.Exists && position < labels.Length; position++)
        {
            if (Missing<TLabel>.Is(labels[position]))
            {
                throw new ArgumentException(
                    $"Labels cannot be missing, but that of {title} at position {position} is {Text.Of(labels[position])}."
                );
            }
        }

        return Lookup<TLabel>.IsUnlabelled ? Lookup<TLabel>.Positions(labels.Length) : new(labels);
    }

    internal bool IsNamed(string name) =>
        string.Equals(name, Name, StringComparison.OrdinalIgnoreCase) || Dimension?.IsNamed(name) == true;

    /// <summary>Declared dimensions match by identity; an axis known by name alone matches by name.</summary>
    internal bool IsOf(Dimension dimension) => Dimension is null ? dimension.IsNamed(Name) : Dimension == dimension;

    /// <summary>A copy of some positions, all of which the axis must have.</summary>
    internal int[] CheckPositions(IEnumerable<int> positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        int[] copy = LabelArrays.Copy(positions, Title);
        int outside = Length == 0 ? 0 : copy.AsSpan().IndexOfAnyExceptInRange(0, Length - 1);
        return (uint)outside < (uint)copy.Length ? throw OutOfRange(Text.Of(copy[outside]), "position") : copy;
    }

    internal bool SharesDimension(Axis other) =>
        (Dimension, other.Dimension) switch
        {
            (_, null) => IsNamed(other.Name),
            (null, _) => other.IsNamed(Name),
            _ => Dimension == other.Dimension,
        };

    internal int CheckPosition(int position) =>
        (uint)position < (uint)Length ? position : throw OutOfRange(Text.Of(position), nameof(position));

    internal int CheckPosition(Index position) =>
        position.GetOffset(Length) is var offset && (uint)offset < (uint)Length
            ? offset
            : throw OutOfRange(position.ToString(), nameof(position));

    internal int OnlyPosition() =>
        Length == 1
            ? 0
            : throw new DimensionMismatchException(
                $"Squeeze drops a dimension of length 1, and {Title} has {Length}. Select a position instead."
            );

    internal Selection CheckRange(Range range, int step = 1)
    {
        ArgumentOutOfRangeException.ThrowIfZero(step);
        var (start, end) = (range.Start.GetOffset(Length), range.End.GetOffset(Length));
        return start >= 0 && start <= end && end <= Length
            ? Selection.Stride(
                step > 0 ? start : end - 1,
                (int)((end - start + Math.Abs((long)step) - 1) / Math.Abs((long)step)),
                step
            )
            : throw OutOfRange(range.ToString(), nameof(range));
    }

    /// <summary>
    /// Does work that keeps something for each position, of which an axis in a file may have too many.
    /// </summary>
    internal T ForEachPosition<T>(string operation, int bytesEach, Func<T> work) =>
        MemoryLimit.Guard(Length, bytesEach, () => $"{operation} keeps a list of the positions of {this}.", work);

    /// <summary>Throws unless the other axis, of the same dimension, has the same labels.</summary>
    internal void RequireSameLabels(Axis other)
    {
        if (!ReferenceEquals(this, other) && DifferenceFrom(other) is { } difference)
        {
            throw new DimensionMismatchException(
                $"The arrays differ along {Title}: {difference}. Use DimArray.Align to join them by label."
            );
        }
    }

    /// <summary>The first way in which the labels differ, in words; null if they are the same.</summary>
    internal abstract string? DifferenceFrom(Axis other);

    internal abstract Axis Select(Selection selection);

    internal abstract Axis WithLabelsOf(Axis other);

    internal abstract Axis AsPoints();

    /// <summary>The same labels as an axis that is known by a name alone.</summary>
    internal abstract Axis KnownAs(string name);

    internal abstract Selection Sorted(bool descending);

    /// <summary>
    /// The first label of each of some blocks of positions, with bounds around the block if there are any.
    /// </summary>
    internal abstract Axis InBlocks(int size, int count);

    /// <summary>
    /// A sentence, after a space, that names a label which lies far from the rest; empty if none does.
    /// </summary>
    internal abstract string DescribeStrayLabel();

    internal abstract bool Takes(LabelDistance distance);

    /// <summary>An axis like this one with the labels of all the parts.</summary>
    internal abstract Axis Concat(IReadOnlyList<Axis> parts);

    /// <summary>Joins the labels of this axis and others of its dimension.</summary>
    internal abstract AxisJoin Join(IReadOnlyList<Axis> axes, JoinKind join, LabelDistance? within);

    internal abstract (Lookup<TOther> Labels, IntervalBounds<TOther>? Bounds) LabelsAs<TOther>(Dimension dimension);

    internal abstract string LabelSummary();

    internal abstract string TraitSummary();

    internal ArgumentOutOfRangeException OutOfRange(string asked, string parameter) =>
        new(
            parameter,
            $"{Title} has no position {asked}. "
                + (Length == 0 ? "It is empty." : $"Its positions are 0 to {Length - 1}.")
        );
}
