namespace TypedDims.Generator.Tests;

/// <summary>What a dimension gets for each kind of label and each setting.</summary>
public class DimensionSnapshots
{
    [Fact]
    public Task No_labels() => Snapshot.Of("Sample", "[Dimension] partial struct Sample;");

    [Fact]
    public Task Fixed_length() => Snapshot.Of("Xyz", "[Dimension(Length = 3)] partial struct Xyz;");

    [Fact]
    public Task Fixed_length_with_labels() =>
        Snapshot.Of("Side", "[Dimension<string>(Length = 2)] partial struct Side;");

    [Fact]
    public Task Integers() => Snapshot.Of("Year", "[Dimension<int>] partial struct Year;");

    [Fact]
    public Task Doubles() => Snapshot.Of("Depth", "[Dimension<double>] partial struct Depth;");

    [Fact]
    public Task Cyclic() => Snapshot.Of("Lon", "[Dimension<float>(Period = 360)] partial struct Lon;");

    [Fact]
    public Task Name_and_units() =>
        Snapshot.Of(
            "Level",
            """
            [Dimension<int>(Name = "the \"level\"", Units = "hPa")] partial struct Level;
            """
        );

    [Fact]
    public Task Times() => Snapshot.Of("Time", "[Dimension<DateTime>] partial struct Time;");

    [Fact]
    public Task Dates() => Snapshot.Of("Day", "[Dimension<DateOnly>] partial struct Day;");

    [Fact]
    public Task Durations() => Snapshot.Of("Lead", "[Dimension<TimeSpan>] partial struct Lead;");

    [Fact]
    public Task Calendar_dates() => Snapshot.Of("ModelTime", "[Dimension<CalendarDate>] partial struct ModelTime;");

    [Fact]
    public Task Strings() => Snapshot.Of("Site", "[Dimension<string>] partial struct Site;");

    [Fact]
    public Task Characters() => Snapshot.Of("Grade", "[Dimension<char>] partial struct Grade;");

    [Fact]
    public Task Enums() => Snapshot.Of("Weekday", "[Dimension<DayOfWeek>] partial struct Weekday;");

    [Fact]
    public Task Tuples() => Snapshot.Of("Point", "[Dimension<(double, string)>] partial struct Point;");

    [Fact]
    public Task Properties_at_every_rank() => Snapshot.Of("X", "[Dimension] partial struct X;", allRanks: true);
}
