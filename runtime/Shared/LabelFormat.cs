using static System.Globalization.CultureInfo;

namespace TypedDims;

/// <summary>The .NET formats for a date with a time. The shorter ones may be left out.</summary>
internal sealed record TimeFormats(string Full)
{
    public string? WholeMinute { get; init; }

    public string? Midnight { get; init; }

    public string For(TimeSpan timeOfDay)
    {
        if (Midnight is not null && timeOfDay == TimeSpan.Zero)
        {
            return Midnight;
        }

        return WholeMinute is not null && timeOfDay.Ticks % TimeSpan.TicksPerMinute == 0 ? WholeMinute : Full;
    }
}

/// <summary>
/// Labels and values as text that is the same in every culture. The options are where messages, files, tables and plots
/// differ. A format that is left out is the type's own.
/// </summary>
internal sealed class LabelFormat
{
    public const string Date = "yyyy-MM-dd";

    public required TimeFormats DateTimes { get; init; }

    public required TimeFormats DateTimeOffsets { get; init; }

    public string? TimesOfDay { get; init; }

    public string? Doubles { get; init; }

    public string? Floats { get; init; }

    public string Null { get; init; } = "";

    public bool BracketsTuples { get; init; } = true;

    /// <summary>Whether a type's <see cref="IConvertible"/> text comes before its other ones.</summary>
    public bool PrefersConvertible { get; init; }

    /// <summary>Is asked first, also for the parts of a tuple. Gives null for a value that it does not know.</summary>
    public Func<object, string?>? Special { get; init; }

    public string Of(object? value) => value is null ? Null : Special?.Invoke(value) ?? Ordinary(value);

    private string Ordinary(object value) =>
        value switch
        {
            string text => text,
            double number => number.ToString(Doubles, InvariantCulture),
            float number => number.ToString(Floats, InvariantCulture),
            DateTime time => time.ToString(DateTimes.For(time.TimeOfDay), InvariantCulture),
            DateTimeOffset time => time.ToString(DateTimeOffsets.For(time.TimeOfDay), InvariantCulture),
            DateOnly date => date.ToString(Date, InvariantCulture),
            TimeOnly time => time.ToString(TimesOfDay, InvariantCulture),
            System.Runtime.CompilerServices.ITuple tuple => Tuple(tuple),
            IConvertible convertible when PrefersConvertible => convertible.ToString(InvariantCulture) ?? "",
            IFormattable formattable => formattable.ToString(null, InvariantCulture) ?? "",
            _ => value.ToString() ?? "",
        };

    private string Tuple(System.Runtime.CompilerServices.ITuple tuple)
    {
        string parts = string.Join(", ", Enumerable.Range(0, tuple.Length).Select(i => Of(tuple[i])));
        return BracketsTuples ? $"({parts})" : parts;
    }
}
