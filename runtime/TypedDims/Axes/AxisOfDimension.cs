namespace TypedDims;

/// <summary>An axis of a declared dimension.</summary>
/// <typeparam name="TDim">The dimension.</typeparam>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
/// <example>
/// <code>
/// Axis&lt;Site, string&gt; sites = Site.Axis("Oslo", "Bern");
/// var lat = Lat.Range(start: 90, step: -2.5, count: 73);
/// var days = Time.Range(new DateTime(2020, 1, 1), Every.Day, count: 366);
/// </code>
/// </example>
public sealed record Axis<TDim, TLabel> : Axis<TLabel>, IKeys<TDim, TLabel>
    where TDim : struct, IDimension<TDim>
{
    internal Axis(Dimension<TDim, TLabel> dimension, Lookup<TLabel> labels)
        : base(dimension.Name, dimension, labels) { }

    /// <summary>The label at a position.</summary>
    public TLabel this[TDim position] => Lookup[CheckPosition(position.Position)];

    /// <summary>The same labels as touching intervals, whose bounds follow from the neighbouring labels.</summary>
    /// <param name="place">Where each label lies in its interval.</param>
    /// <exception cref="InvalidOperationException">
    /// The labels are not sorted numbers or times, or one stored label gives no width.
    /// </exception>
    /// <example>
    /// <code>
    /// var bands = Lat.Axis(45, 55, 65).AsIntervals(); // 40 to 50, 50 to 60 and 60 to 70
    /// </code>
    /// </example>
    public Axis<TDim, TLabel> AsIntervals(LabelPlace place = LabelPlace.Center) => WithBounds(TouchingBounds(place));

    /// <summary>
    /// The same labels as touching intervals between these edges, of which there is one more than labels.
    /// </summary>
    public Axis<TDim, TLabel> WithBounds(params IReadOnlyList<TLabel> edges) => WithBounds(edges.Zip(edges.Skip(1)));

    /// <inheritdoc/>
    public override Axis<TDim, TLabel> WithBounds(IEnumerable<(TLabel Lower, TLabel Upper)> bounds) =>
        this with
        {
            Intervals = CheckBounds(bounds),
        };

    KeyColumn IKeys<TDim, TLabel>.Classify(ReadOnlyMemory<TLabel> keys) => new(this, IndexOfAllContaining(keys));
}
