using ScottPlot;

namespace TypedDims.Plot;

/// <summary>Where an axis's labels lie along an edge of a plot, and how that edge is marked.</summary>
internal sealed class Ruler
{
    private readonly Axis _axis;
    private readonly (double Lower, double Upper)[]? _bounds;
    private readonly Func<ITickGenerator> _ticks;
    private readonly string? _units;

    private Ruler(Axis axis, double[] places, (double, double)[]? bounds, Func<ITickGenerator> ticks, string? units)
    {
        (_axis, _ticks, _units) = (axis, ticks, units);
        Order = [.. Enumerable.Range(0, places.Length).Where(i => double.IsFinite(places[i])).OrderBy(i => places[i])];
        Places = Array.ConvertAll(Order, i => places[i]);
        _bounds = bounds is null ? null : Array.ConvertAll(Order, i => bounds[i]);
    }

    /// <summary>The positions, by rising place.</summary>
    public int[] Order { get; }

    /// <summary>The place of each of those.</summary>
    public double[] Places { get; }

    public bool IsTime { get; private init; }

    public bool IsCategorical { get; private init; }

    public static Ruler Of(Axis axis) => axis.Accept(new Maker());

    /// <summary>The stretch that each place stands for: its bounds, or halfway to its neighbours.</summary>
    public (double Lower, double Upper)[] Cells()
    {
        double Beside(int i, int side) =>
            Places.Length == 1 ? Places[0] + side
            : (uint)(i + side) < Places.Length ? Places[i + side]
            : (2 * Places[i]) - Places[i - side];
        return _bounds is not null && _bounds.All(cell => double.IsFinite(cell.Upper - cell.Lower))
            ? _bounds
            : [.. Places.Select((place, i) => ((place + Beside(i, -1)) / 2, (place + Beside(i, 1)) / 2))];
    }

    public void Mark(IAxis edge) =>
        (edge.Label.Text, edge.TickGenerator) = (Quantity.Caption(_axis.Name, _units), _ticks());

    private sealed class Maker : IAxisVisitor<Ruler>
    {
        public Ruler Visit<TLabel>(Axis<TLabel> axis)
        {
            object? first = axis.Length == 0 ? null : axis.LabelAt(0);
            Ruler Placed(Func<TLabel, double> place, Func<ITickGenerator> ticks, string? units, bool isTime = false)
            {
                // A label of a cyclic axis lies whole periods from its own number, and its bounds go with it.
                double[] own = [.. axis.Labels.Select(place)];
                double[] places = axis.Period is null
                    ? own
                    : [.. axis.Labels.Select(label => axis.Place(label, origin: default!))];
                double Shift(int i) => axis.Period is null ? 0 : places[i] - own[i];
                var bounds = axis.Bounds?.Select(
                    (cell, i) => (place(cell.Lower) + Shift(i), place(cell.Upper) + Shift(i))
                );
                return new(axis, places, bounds?.ToArray(), ticks, units) { IsTime = isTime };
            }

            // Times with offsets are shown on the clock of the first.
            CalendarDate Date(object label) =>
                label switch
                {
                    DateTime time => new(time),
                    DateOnly date => new(date.ToDateTime(default)),
                    DateTimeOffset time => new(time.ToOffset(((DateTimeOffset)first!).Offset).DateTime),
                    _ => (CalendarDate)label,
                };

            // It has no period, so it measures labels and bounds as they are written.
            var straight = Axis.Create<TLabel>(axis.Name);
            return first switch
            {
                DateTime or DateOnly or DateTimeOffset or CalendarDate => Placed(
                    label => DateTicks.Place(Date(label!)),
                    () => new DateTicks(Date(first).Calendar),
                    first is DateTimeOffset zoned ? zoned.ToString("'UTC'zzz", CultureInfo.InvariantCulture) : null,
                    isTime: true
                ),
                TimeSpan => Placed(
                    label => axis.Distance(default!, label),
                    () => Figures.NumberTicks(),
                    "s",
                    isTime: true
                ),
                _ when axis.Spacing != AxisSpacing.Categorical => Placed(
                    label => straight.Distance(default!, label),
                    () => Figures.NumberTicks(first is int or long or short or NoLabel),
                    axis.Units
                ),
                _ => new(
                    axis,
                    [.. Enumerable.Range(0, axis.Length).Select(i => (double)i)],
                    null,
                    () => new CategoryTicks([.. axis.Labels.Select(label => Quantity.Text(label!))]),
                    axis.Units
                )
                {
                    IsCategorical = true,
                },
            };
        }
    }
}
