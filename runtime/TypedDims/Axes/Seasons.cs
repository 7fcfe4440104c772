namespace TypedDims;

/// <summary>A meteorological season, named by its months, so that it means the same in both hemispheres.</summary>
public enum SeasonOfYear
{
    /// <summary>December, January and February.</summary>
    DJF,

    /// <summary>March, April and May.</summary>
    MAM,

    /// <summary>June, July and August.</summary>
    JJA,

    /// <summary>September, October and November.</summary>
    SON,
}

/// <summary>Seasons as keys: <c>air.Time.GroupBy(Season.Dim, Seasons.Of)</c>.</summary>
public static class Seasons
{
    /// <summary>The season of a date.</summary>
    public static SeasonOfYear Of(DateTime date) => OfMonth(date.Month);

    /// <inheritdoc cref="Of(DateTime)"/>
    public static SeasonOfYear Of(DateOnly date) => OfMonth(date.Month);

    /// <inheritdoc cref="Of(DateTime)"/>
    public static SeasonOfYear Of(DateTimeOffset date) => OfMonth(date.Month);

    /// <inheritdoc cref="Of(DateTime)"/>
    public static SeasonOfYear Of(CalendarDate date) => OfMonth(date.Month);

    private static SeasonOfYear OfMonth(int month) => (SeasonOfYear)(month % 12 / 3);
}
