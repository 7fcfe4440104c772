using static TypedDims.Cyclic;

namespace TypedDims;

/// <summary>The starts of the periods that cover a range of times, and the end of the last.</summary>
internal static class PeriodEdges
{
    private const int MostPeriods = 100_000_000;

    /// <summary>The edges for the times, from the first to the last, of the cells of an axis.</summary>
    public static TLabel[] Cover<TLabel>(Axis axis, TLabel first, TLabel last, Every period, TimeZoneInfo? zone)
    {
        string dimension = axis.Title;
        var scale = period.ScaleFor<TLabel>(dimension);
        if (period.Ticks < 0 || period.MonthCount < 0)
        {
            throw new ArgumentException($"The period {period} for {dimension} is negative.");
        }

        double count = Math.Floor(scale.Distance(first, last) / period.TypicalTicks) + 1;
        string Request() =>
            $"Resample would cut {dimension} into about {MemoryLimit.Number(count)} periods of {period}, "
            + $"from {Text.Of(first)} to {Text.Of(last)}.{axis.DescribeStrayLabel()}";
        if (count - 1 > MostPeriods)
        {
            throw new ArgumentException($"{Request()} The period is too short: {MostPeriods} of them is the most.");
        }

        if (zone is not null && first is not (DateTime or DateTimeOffset))
        {
            throw new ArgumentException(
                $"A time zone applies to instants, and the labels of {dimension} are {Text.TypeName(typeof(TLabel))}."
            );
        }

        try
        {
            // A period has an edge, in a list and in the axis, the start of its cells, and at least one result.
            int bytesEach = (2 * Unsafe.SizeOf<TLabel>()) + sizeof(int) + sizeof(float);
            return MemoryLimit.Guard(count, bytesEach, Request, () => Walk(scale, first, last, period, zone).ToArray());
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new ArgumentException(
                $"Periods of {period} over {dimension} from {Text.Of(first)} to {Text.Of(last)} leave the range of {Text.TypeName(typeof(TLabel))}.",
                error
            );
        }
    }

    private static List<TLabel> Walk<TLabel>(
        TimeScale<TLabel> scale,
        TLabel first,
        TLabel last,
        Every period,
        TimeZoneInfo? zone
    )
    {
        var edge = scale is CalendarScale<TLabel> calendar
            ? OnCalendar(calendar, first, period, zone)
            : index =>
                scale.AddTicks(
                    first,
                    (index * period.Ticks) - Modulo(scale.Ticks(first) - period.Offset.Ticks, period.Ticks)
                );
        List<TLabel> edges = [];

        // A time on an edge that belongs to the period before it counts as just before that edge.
        long early = period.IncludesEnd ? 1 : 0;
        var (from, to) = (scale.Ticks(first) - early, scale.Ticks(last) - early);
        int index = 0;
        while (scale.Ticks(edge(index)) > from)
        {
            index--;
        }

        long reached = long.MinValue;
        for (; reached <= to; index++)
        {
            // A zone's clocks may go back across midnight, or skip a whole day.
            var next = edge(index);
            long ticks = scale.Ticks(next);
            if (edges.Count > 0 && (ticks <= from || ticks == reached))
            {
                edges.RemoveAt(edges.Count - 1);
            }

            edges.Add(next);
            reached = ticks;
        }

        return edges;
    }

    private static Func<int, TLabel> OnCalendar<TLabel>(
        CalendarScale<TLabel> scale,
        TLabel first,
        Every period,
        TimeZoneInfo? zone
    )
    {
        TLabel AtInstant(long utcTicks) =>
            first is DateTimeOffset
                ? (TLabel)(object)TimeZoneInfo.ConvertTime(new DateTimeOffset(utcTicks, TimeSpan.Zero), zone!)
                : scale.AddTicks(first, utcTicks - scale.Ticks(first));
        TLabel AtClock(CalendarDate usual) =>
            usual + period.Offset is var clock && zone is null
                ? scale.WithClock(first, clock)
                : AtInstant(FirstInstant(new(clock.Ticks), zone!));

        var day = (zone is null ? scale.Clock(first) : new(new DateTime(LocalTicks(scale.Ticks(first), zone)))).Date;
        if (period.MonthCount > 0)
        {
            var start = new CalendarDate(day.Year, day.Month, 1, day.Calendar).AddMonths(
                -(int)Modulo((12 * day.Year) + day.Month - 1 - period.FirstMonth, period.MonthCount)
            );
            return index => AtClock(start.AddMonths(index * period.MonthCount));
        }

        if (period.FollowsCalendar)
        {
            var start = day - TimeSpan.FromDays(Modulo(day.DayOfWeek - (period.FirstDay ?? day.DayOfWeek), 7));
            return index => AtClock(start + new TimeSpan(index * period.Ticks));
        }

        long sinceEdge = Modulo(scale.Ticks(first) - scale.Ticks(AtClock(day)), period.Ticks);
        return index =>
            (index * period.Ticks) - sinceEdge is var offset && zone is null
                ? scale.AddTicks(first, offset)
                : AtInstant(scale.Ticks(first) + offset);
    }

    // The first instant at which the zone's clocks show a time or a later one: a time can be skipped, or shown twice.
    private static long FirstInstant(DateTime clock, TimeZoneInfo zone)
    {
        long OffsetNear(int days) => LocalTicks(clock.AddDays(days).Ticks, zone) - clock.AddDays(days).Ticks;

        long early = clock.Ticks - Math.Max(OffsetNear(-1), OffsetNear(1)),
            late = clock.Ticks - Math.Min(OffsetNear(-1), OffsetNear(1));
        if (LocalTicks(early, zone) >= clock.Ticks)
        {
            return early;
        }

        while (late - early > 1)
        {
            long middle = early + ((late - early) / 2);
            (early, late) = LocalTicks(middle, zone) >= clock.Ticks ? (early, middle) : (middle, late);
        }

        return late;
    }

    private static long LocalTicks(long utcTicks, TimeZoneInfo zone) =>
        utcTicks + zone.GetUtcOffset(new DateTimeOffset(utcTicks, TimeSpan.Zero)).Ticks;
}
