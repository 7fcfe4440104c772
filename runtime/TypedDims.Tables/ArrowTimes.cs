using Apache.Arrow;
using Apache.Arrow.Types;

namespace TypedDims.Tables;

/// <summary>Ticks as Arrow's counts of a unit of time, and back.</summary>
internal static class ArrowTimes
{
    private const long FarthestTicksInNanoseconds = long.MaxValue / TimeSpan.NanosecondsPerTick;

    /// <summary>
    /// Without a given unit it is the nanosecond, which holds every tick. That reaches only 292 years either way, so a
    /// column that goes farther has microseconds.
    /// </summary>
    public static IArrowArray Write(Column column, long?[] ticks, TimeUnit? given, Func<TimeUnit, IArrowType> type)
    {
        bool isFar = System.Array.Exists(ticks, each =>
            each is < -FarthestTicksInNanoseconds or > FarthestTicksInNanoseconds
        );
        var unit = given ?? (isFar ? TimeUnit.Microsecond : TimeUnit.Nanosecond);
        var builder = new Int64Array.Builder().Reserve(ticks.Length);
        for (int row = 0; row < ticks.Length; row++)
        {
            builder.Append(
                ticks[row] is { } present ? Count(present, unit) ?? throw Misfit(column, row, unit, given) : null
            );
        }

        var counts = builder.Build().Data;
        return ArrowArrayFactory.BuildArray(new(type(unit), counts.Length, counts.NullCount, 0, counts.Buffers));
    }

    /// <summary>A count as a time span. Nanoseconds round down to a tick, so that order is kept.</summary>
    /// <exception cref="OverflowException">It is too long.</exception>
    public static TimeSpan? Span(long? count, TimeUnit unit)
    {
        if (count is not { } present)
        {
            return null;
        }

        if (unit != TimeUnit.Nanosecond)
        {
            return new(checked(present * TicksIn(unit)));
        }

        var (ticks, rest) = Math.DivRem(present, TimeSpan.NanosecondsPerTick);
        return new(rest < 0 ? ticks - 1 : ticks);
    }

    // Null if the unit cannot hold the time exactly.
    private static long? Count(long ticks, TimeUnit unit)
    {
        if (unit == TimeUnit.Nanosecond)
        {
            bool fits = ticks is >= -FarthestTicksInNanoseconds and <= FarthestTicksInNanoseconds;
            return fits ? ticks * TimeSpan.NanosecondsPerTick : null;
        }

        return ticks % TicksIn(unit) == 0 ? ticks / TicksIn(unit) : null;
    }

    private static long TicksIn(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Second => TimeSpan.TicksPerSecond,
            TimeUnit.Millisecond => TimeSpan.TicksPerMillisecond,
            _ => TimeSpan.TicksPerMicrosecond,
        };

    private static OverflowException Misfit(Column column, int row, TimeUnit unit, TimeUnit? given)
    {
        string advice = given is null
            ? "The column is beyond the range of nanoseconds, so round its times to microseconds."
            : "Choose another TimeUnit.";
        return new($"{column.Describe(row)}, which Arrow cannot hold in the unit {unit}. {advice}");
    }
}
