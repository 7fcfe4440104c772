namespace TypedDims;

/// <summary>
/// Axes for some kinds of label only. A dimension's generated <c>Range</c> and <c>Axis</c> methods call these.
/// </summary>
public static class AxisFactory
{
    /// <summary>An axis whose label at position i is <c>start + i × step</c>.</summary>
    /// <exception cref="ArgumentException">
    /// The step is 0, or the labels leave the range or precision of their type.
    /// </exception>
    public static Axis<TDim, TLabel> Range<TDim, TLabel>(
        this Dimension<TDim, TLabel> dimension,
        TLabel start,
        TLabel step,
        int count
    )
        where TDim : struct, IDimension<TDim>
        where TLabel : INumber<TLabel>
    {
        double first = double.CreateSaturating(start),
            distance = double.CreateSaturating(step);
        if (distance == 0 || !double.IsFinite(distance) || !double.IsFinite(first))
        {
            throw new ArgumentException(
                $"A range of {dimension} needs a finite start and a step other than 0, not {Text.Of(start)} and {Text.Of(step)}."
            );
        }

        // An integer product may wrap on the way to a label that fits; the last label is checked below.
        Func<int, TLabel> label = Lookup<TLabel>.IsFloating
            ? i => TLabel.CreateChecked(first + (i * distance))
            : i => unchecked(start + (TLabel.CreateTruncating(i) * step));
        return Checked(dimension, label, count, distance);
    }

    /// <summary>
    /// An axis of dates or times that are a period apart. Months count from the start, so the 31st stays the month's
    /// last day.
    /// </summary>
    /// <exception cref="ArgumentException">The period is empty or does not fit the label type.</exception>
    public static Axis<TDim, TLabel> Range<TDim, TLabel>(
        this Dimension<TDim, TLabel> dimension,
        TLabel start,
        Every step,
        int count
    )
        where TDim : struct, IDimension<TDim>
    {
        var scale = step.ScaleFor<TLabel>(dimension.TypeName);
        return step.MonthCount != 0 && scale is CalendarScale<TLabel> calendar
            ? dimension.Axis(
                Enumerable
                    .Range(0, count)
                    .Select(i => calendar.WithClock(start, calendar.Clock(start).AddMonths(i * step.MonthCount)))
            )
            : Checked(dimension, i => scale.AddTicks(start, checked(i * step.Ticks)), count, step.Ticks);
    }

    /// <summary>An axis with labels that were stored as floats, and match within that precision.</summary>
    public static Axis<TDim, double> Axis<TDim>(this Dimension<TDim, double> dimension, IEnumerable<float> labels)
        where TDim : struct, IDimension<TDim> => dimension.Axis(labels.Select(label => (double)label));

    /// <summary>An axis of positions only.</summary>
    public static Axis<TDim, NoLabel> Axis<TDim>(this Dimension<TDim, NoLabel> dimension, int length)
        where TDim : struct, IDimension<TDim>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return dimension.Axis(Lookup<NoLabel>.Positions(length));
    }

    private static Axis<TDim, TLabel> Checked<TDim, TLabel>(
        Dimension<TDim, TLabel> dimension,
        Func<int, TLabel> label,
        int count,
        double step
    )
        where TDim : struct, IDimension<TDim>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return count < 2 || Fits(label, count - 1, step)
            ? dimension.Axis(new Lookup<TLabel>(label, count, step))
            : throw new ArgumentException(
                $"A range of {count} labels of {dimension} from {Text.Of(label(0))} leaves the range or precision of {Text.TypeName(typeof(TLabel))}."
            );
    }

    private static bool Fits<TLabel>(Func<int, TLabel> label, int last, double step)
    {
        if (LabelScale<TLabel>.Default is not { } scale)
        {
            return true;
        }

        try
        {
            double largest = Math.Max(Math.Abs(scale.ToDouble(label(0))), Math.Abs(scale.ToDouble(label(last))));
            return Math.Abs(scale.Distance(label(0), label(last)) - (last * step)) <= Math.Abs(step) / 2
                && largest * scale.Epsilon <= Math.Abs(step);
        }
        catch (Exception error) when (error is OverflowException or ArgumentOutOfRangeException)
        {
            return false;
        }
    }
}
