namespace TypedDims;

/// <summary>Labels that are instants or durations.</summary>
internal abstract class TimeScale<TLabel> : LabelScale<TLabel>
{
    /// <summary>The finest difference, in ticks, that the label type holds.</summary>
    public virtual long Resolution => 1;

    public abstract long Ticks(TLabel label);

    public abstract TLabel AddTicks(TLabel label, long ticks);

    public override double Distance(TLabel from, TLabel to) => Ticks(to) - Ticks(from);

    public sealed override double ToDouble(TLabel label) => Ticks(label);

    public sealed override TLabel Add(TLabel label, double distance) =>
        AddTicks(label, (long)Math.Ceiling(distance / Resolution) * Resolution);
}

/// <summary>Labels that are dates.</summary>
internal abstract class CalendarScale<TLabel> : TimeScale<TLabel>
{
    /// <summary>The date and time that the label itself shows.</summary>
    public abstract CalendarDate Clock(TLabel label);

    /// <summary>The label that shows this date and time, with the kind or offset of another.</summary>
    public TLabel WithClock(TLabel like, CalendarDate clock) => AddTicks(like, clock.Ticks - Clock(like).Ticks);
}

internal sealed class TimeSpanScale : TimeScale<TimeSpan>
{
    public override long Ticks(TimeSpan label) => label.Ticks;

    public override TimeSpan AddTicks(TimeSpan label, long ticks) => label + new TimeSpan(ticks);
}

internal sealed class DateTimeScale : CalendarScale<DateTime>
{
    public override long Ticks(DateTime label) => label.Ticks;

    public override DateTime AddTicks(DateTime label, long ticks) => label.AddTicks(ticks);

    public override CalendarDate Clock(DateTime label) => new(label);
}

internal sealed class DateTimeOffsetScale : CalendarScale<DateTimeOffset>
{
    public override long Ticks(DateTimeOffset label) => label.UtcTicks;

    public override DateTimeOffset AddTicks(DateTimeOffset label, long ticks) => label.AddTicks(ticks);

    public override CalendarDate Clock(DateTimeOffset label) => new(label.DateTime);
}

internal sealed class DateOnlyScale : CalendarScale<DateOnly>
{
    public override long Resolution => TimeSpan.TicksPerDay;

    public override long Ticks(DateOnly label) => label.DayNumber * TimeSpan.TicksPerDay;

    public override DateOnly AddTicks(DateOnly label, long ticks) => label.AddDays((int)(ticks / TimeSpan.TicksPerDay));

    public override CalendarDate Clock(DateOnly label) => new(label.ToDateTime(TimeOnly.MinValue));
}

internal sealed class CalendarDateScale : CalendarScale<CalendarDate>
{
    public override long Ticks(CalendarDate label) => label.Ticks;

    // The subtraction refuses dates of two calendars, whose ticks count different days.
    public override double Distance(CalendarDate from, CalendarDate to) => (to - from).Ticks;

    public override CalendarDate AddTicks(CalendarDate label, long ticks) => label + new TimeSpan(ticks);

    public override CalendarDate Clock(CalendarDate label) => label;
}
