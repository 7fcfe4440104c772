namespace TypedDims;

/// <summary>An axis whose label type is known.</summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public partial record Axis<TLabel> : Axis
{
    private LabelSearch<TLabel>? _search;

    internal Axis(string name, Dimension? dimension, Lookup<TLabel> labels)
        : base(name, dimension) => Lookup = labels;

    /// <summary>The labels, in the order of their positions.</summary>
    public IReadOnlyList<TLabel> Labels => Lookup;

    /// <summary>The bounds of each label's interval; null if the labels are points.</summary>
    public IReadOnlyList<(TLabel Lower, TLabel Upper)>? Bounds =>
        Intervals is null ? null : [.. Intervals.Lower.Zip(Intervals.Upper)];

    /// <inheritdoc/>
    public sealed override Type LabelType => typeof(TLabel);

    /// <inheritdoc/>
    public sealed override AxisOrder Order => Lookup.Order;

    /// <inheritdoc/>
    public sealed override AxisSpacing Spacing =>
        Lookup<TLabel>.IsUnlabelled ? AxisSpacing.None
        : LabelScale<TLabel>.Default is null ? AxisSpacing.Categorical
        : Length < 2 || Line.Step is not null ? AxisSpacing.Regular
        : AxisSpacing.Irregular;

    /// <inheritdoc/>
    public sealed override AxisSampling Sampling => Intervals is null ? AxisSampling.Points : AxisSampling.Intervals;

    internal Lookup<TLabel> Lookup
    {
        get;
        init
        {
            Dimension?.CheckLength(value.Count);
            (field, Length, _search) = (value, value.Count, null);
            _line = null;
        }
    }

    internal IntervalBounds<TLabel>? Intervals { get; init; }

    internal LabelSearch<TLabel> Search => _search ??= new(Lookup, Period ?? 0);

    /// <inheritdoc/>
    public sealed override object LabelAt(int position) => Lookup[CheckPosition(position)]!;

    /// <inheritdoc/>
    public sealed override TResult Accept<TResult>(IAxisVisitor<TResult> visitor) => visitor.Visit(this);

    /// <summary>The same labels as intervals with these bounds, a pair for each label. They may leave gaps.</summary>
    public virtual Axis<TLabel> WithBounds(IEnumerable<(TLabel Lower, TLabel Upper)> bounds) =>
        this with
        {
            Intervals = CheckBounds(bounds),
        };

    /// <inheritdoc cref="Axis.Equals(Axis)"/>
    public virtual bool Equals(Axis<TLabel>? other) => base.Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();

    internal override string? DifferenceFrom(Axis other)
    {
        if (other is not Axis<TLabel> typed)
        {
            return $"the labels are {Text.TypeName(LabelType)} in one and {Text.TypeName(other.LabelType)} in the other";
        }

        int position = Lookup.FirstDifference(typed.Lookup);
        string? lengths = Length == other.Length ? null : $"the lengths are {Length} and {other.Length}";
        if (position >= 0)
        {
            string labels =
                $"position {position} is {Text.Quoted(Lookup[position])} in one and {Text.Quoted(typed.Lookup[position])} in the other";
            return lengths is null ? labels : $"{lengths}, and {labels}";
        }

        return lengths is null || Lookup<TLabel>.IsUnlabelled
            ? lengths
            : $"{lengths}, and only one has {Text.Quoted((Length > other.Length ? Lookup : typed.Lookup)[Math.Min(Length, other.Length)])}";
    }

    internal bool HasLabelsOf(Axis<TLabel> other) => Length == other.Length && Lookup.FirstDifference(other.Lookup) < 0;

    internal override Axis<TLabel> Select(Selection selection) =>
        this with
        {
            Lookup = Lookup.Select(selection),
            Intervals = Intervals?.Select(selection),
        };

    /// <summary>The same dimension and metadata with other labels, as points.</summary>
    internal Axis<TLabel> WithLabels(Lookup<TLabel> labels) =>
        this with
        {
            Lookup = labels,
            Intervals = null,
            Attributes = Attributes.After(ValueChange.Adjusted),
        };

    internal Axis<TLabel> WithLabels(IEnumerable<TLabel> labels) =>
        ReferenceEquals(labels, Lookup) ? this : WithLabels(labels as Lookup<TLabel> ?? CopyLabels(Title, labels));

    internal override Axis WithLabelsOf(Axis other) =>
        other is Axis<TLabel> typed ? WithLabels(typed.Lookup) with { Intervals = typed.Intervals } : other;

    internal override Axis KnownAs(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return new Axis<TLabel>(name, null, Lookup)
        {
            Units = Units,
            Attributes = Attributes,
            Intervals = Intervals,
        };
    }

    internal override Axis AsPoints() => WithLabels(Lookup);

    internal override Selection Sorted(bool descending) => Search.Sorted(descending);

    internal override bool Takes(LabelDistance distance) => distance.Fits<TLabel>();

    internal override Axis Concat(IReadOnlyList<Axis> parts)
    {
        var typed = OfThisType(parts, "concatenate");
        if (typed.Length == 1)
        {
            return this;
        }

        long length = 0;
        foreach (var part in typed)
        {
            length += part.Length;
        }

        MemoryLimit.Require(length, Lookup<TLabel>.IsUnlabelled ? 0 : Unsafe.SizeOf<TLabel>(), () =>
            $"Concat would give {Title} {MemoryLimit.Number(length)} positions."
        );
        if (Lookup<TLabel>.IsUnlabelled)
        {
            return WithLabels(Lookup<TLabel>.Positions((int)length));
        }

        // An empty part has no cell whose bounds could be unknown.
        bool skipsEmpty = length > 0 && Array.Exists(typed, part => part.Length == 0);
        var filled = skipsEmpty ? Array.FindAll(typed, part => part.Length > 0) : typed;
        Lookup<TLabel> Joined(Converter<Axis<TLabel>, Lookup<TLabel>> labels) =>
            Lookup<TLabel>.Join(Array.ConvertAll(filled, labels));

        return this with
        {
            Lookup = Joined(part => part.Lookup),
            Intervals = Array.TrueForAll(filled, part => part.Intervals is not null)
                ? new(Joined(part => part.Intervals!.Lower), Joined(part => part.Intervals!.Upper), Period ?? 0)
                : null,
        };
    }

    internal override (Lookup<TOther> Labels, IntervalBounds<TOther>? Bounds) LabelsAs<TOther>(Dimension dimension)
    {
        Lookup<TOther> Convert(Lookup<TLabel> labels) =>
            LabelConversion.Convert<TLabel, TOther>(labels, Title, dimension);

        var converted = Convert(Lookup);
        if (Intervals is null || Lookup<TOther>.IsUnlabelled)
        {
            return (converted, null);
        }

        double period = dimension.Period ?? 0;
        return (converted, CyclicBounds.Around(converted, Convert(Intervals.Lower), Convert(Intervals.Upper), period));
    }

    internal IntervalBounds<TLabel> CheckBounds(IEnumerable<(TLabel, TLabel)> bounds)
    {
        var comparer = Ordering<TLabel>.Require($"An interval of {Title}");
        var ordered = bounds
            .Select(pair => comparer.Compare(pair.Item1, pair.Item2) <= 0 ? pair : (pair.Item2, pair.Item1))
            .ToArray();
        return ordered.Length == Length
            ? CyclicBounds.Around(
                Lookup,
                CopyLabels(Title, ordered.Select(pair => pair.Item1)),
                CopyLabels(Title, ordered.Select(pair => pair.Item2)),
                Period ?? 0
            )
            : throw new DimensionMismatchException(
                $"{Title} has {Text.Count(Length, "label")}, but the bounds are of {Text.Count(ordered.Length, "interval")}."
            );
    }

    internal override AxisJoin Join(IReadOnlyList<Axis> axes, JoinKind join, LabelDistance? within) =>
        AxisJoin.Of(OfThisType(axes, "align"), join, within);

    internal Axis<TLabel>[] OfThisType(IReadOnlyList<Axis> axes, string verb)
    {
        var typed = new Axis<TLabel>[axes.Count];
        for (int i = 0; i < typed.Length; i++)
        {
            typed[i] =
                axes[i] as Axis<TLabel>
                ?? throw new DimensionMismatchException($"Cannot {verb} along {Title}: {DifferenceFrom(axes[i])}.");
        }

        return typed;
    }

    internal LabelScale<TLabel> RequireScale(string operation) =>
        LabelScale<TLabel>.Default
        ?? throw new InvalidOperationException(
            $"{operation} needs numbers or times as labels, but those of {Title} are {Text.TypeName(LabelType)}."
        );
}
