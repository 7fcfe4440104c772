namespace TypedDims;

/// <summary>
/// Where labels lie on a line, for everything that measures between them. Mostly a label is its own place, but on a
/// cyclic axis 340, 350, 0, 10 lie at -20, -10, 0, 10. Distances are those of <see cref="LabelScale{TLabel}"/>.
/// </summary>
internal sealed class AxisLine<TLabel>
{
    // Exact labels pass through doubles here, in which decimal fractions round.
    private const double ExactRounding = 1e-12;

    private static readonly LabelScale<TLabel> Scale = LabelScale<TLabel>.Default!;

    private readonly Lookup<TLabel> _labels;
    private readonly double _period;

    // The places of the two ends of a cyclic axis.
    private readonly double _low;
    private readonly double _high;

    // Known only for a line that crosses the seam. The labels themselves tell for any other.
    private readonly AxisOrder _order;
    private readonly double? _step;

    // Where new labels jump back by a period, on a line that crosses the seam.
    private readonly double _seam;

    /// <param name="labels">The labels, which must be numbers if there is a period.</param>
    /// <param name="period">The distance after which labels repeat, or 0.</param>
    public AxisLine(Lookup<TLabel> labels, double period)
    {
        _labels = labels;
        if (period == 0 || labels.Count == 0 || LabelScale<TLabel>.Default is null)
        {
            return;
        }

        _period = period;
        var cut = Cut(labels, period);
        GoesRound = cut.GoesRound;
        CrossesSeam = cut.Last < cut.First;
        _low = cut.First;
        _high = cut.Last;
        if (!CrossesSeam)
        {
            return;
        }

        // Labels run from 0 or are centred on it. So 350 to 10 becomes -10 to 10, and 170 to -170 becomes 170 to 190.
        double least = labels.Min(Scale.ToDouble);
        bool startsBelowZero = least >= 0 && cut.First >= period / 2;
        _low -= startsBelowZero ? period : 0;
        _high += startsBelowZero ? 0 : period;
        double usualSeam = least < 0 ? period / 2 : period;
        double greatest = labels.Max(Scale.ToDouble);
        _seam = greatest >= usualSeam ? greatest + (2 * Slack) : Math.Min(usualSeam, least + period);
        _order = FindOrder();
        _step = FindStep();
    }

    /// <summary>Whether the labels jump by a period on the way from one end of the line to the other.</summary>
    public bool CrossesSeam { get; }

    /// <summary>Whether the two ends are neighbours, as on a whole cyclic axis.</summary>
    public bool GoesRound { get; }

    /// <summary>Which way the positions run along the line.</summary>
    public AxisOrder Order => CrossesSeam ? _order : _labels.Order;

    /// <summary>The distance from each position to the next, if it is the same throughout and not 0.</summary>
    public double? Step => CrossesSeam ? _step : _labels.Step;

    /// <summary>The distance from the high end on to the low one, on a cyclic axis.</summary>
    public double ClosingGap => _period - (_high - _low);

    /// <summary>The whole periods that take a label to its place: on the line, or beyond the nearer end.</summary>
    public double Shift(TLabel label)
    {
        double value = _period == 0 ? double.NaN : Scale.ToDouble(label);
        if (!double.IsFinite(value) || (value >= _low && value <= _high))
        {
            return 0;
        }

        double turns =
            ClosingGap > 0
                ? Math.Ceiling(((value - ((_low + _high) / 2)) / _period) - 0.5)
                : Math.Floor((value - _low) / _period);
        return double.IsFinite(turns) ? -turns * _period : 0;
    }

    /// <summary>The signed distance from the place of one label to that of another.</summary>
    public double Distance(TLabel from, TLabel to) => Scale.Distance(from, to) + (Shift(to) - Shift(from));

    /// <summary>
    /// The label at a signed distance from another. It jumps at the seam if the line's own labels do.
    /// </summary>
    public TLabel Move(TLabel label, double distance)
    {
        if (!CrossesSeam)
        {
            return Scale.Add(label, distance);
        }

        double turns = Math.Floor((Scale.ToDouble(label) + distance - _seam + Slack) / _period) + 1;
        return Scale.Add(label, distance - (turns * _period));
    }

    /// <summary>Every position, by rising or falling place.</summary>
    public Selection Sorted(bool descending)
    {
        if (Order != AxisOrder.Unordered)
        {
            bool isKept = descending == (Order == AxisOrder.Descending);
            return isKept ? Selection.Stride(0, _labels.Count) : Selection.Reversed(_labels.Count);
        }

        double[] places = [.. _labels.Select(label => Distance(_labels[0], label))];
        return Selection.Of(Sorting.Positions<double>(places, "Sorting labels", descending));
    }

    // Labels on both sides of the seam carry the rounding of the large ones.
    private double Slack => Math.Max(_labels.Tolerance.At(_period), _period * ExactRounding);

    private static CycleCut Cut(Lookup<TLabel> labels, double period)
    {
        if (labels.ComputedStep == 0)
        {
            return CycleCut.Of([.. labels.Select(Scale.ToDouble)], labels.Order, period);
        }

        double first = Scale.ToDouble(labels[0]);
        double last = Scale.ToDouble(labels[labels.Count - 1]);
        return CycleCut.OfRange(Math.Min(first, last), Math.Max(first, last), Math.Abs(labels.ComputedStep), period);
    }

    private IEnumerable<double> Gaps() => _labels.Zip(_labels.Skip(1), Distance);

    private AxisOrder FindOrder()
    {
        if (Gaps().All(gap => gap >= 0))
        {
            return AxisOrder.Ascending;
        }

        return Gaps().All(gap => gap <= 0) ? AxisOrder.Descending : AxisOrder.Unordered;
    }

    private double? FindStep()
    {
        double step = Distance(_labels[0], _labels[_labels.Count - 1]) / (_labels.Count - 1);
        double slack = Slack;
        return step != 0 && Gaps().All(gap => Math.Abs(gap - step) <= slack) ? step : null;
    }
}
