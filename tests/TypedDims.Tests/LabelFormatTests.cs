namespace TypedDims.Tests;

public sealed class LabelFormatTests
{
    [Theory]
    [InlineData(0, "minute", "midnight", "midnight")]
    [InlineData(0, "minute", null, "minute")]
    [InlineData(0, null, null, "full")]
    [InlineData(120, "minute", "midnight", "minute")]
    [InlineData(120, null, "midnight", "full")]
    [InlineData(121, "minute", "midnight", "full")]
    public void A_time_takes_the_shortest_format_that_loses_nothing(
        int seconds,
        string wholeMinute,
        string midnight,
        string expected
    )
    {
        var formats = new TimeFormats("full") { WholeMinute = wholeMinute, Midnight = midnight };

        Assert.Equal(expected, formats.For(TimeSpan.FromSeconds(seconds)));
    }

    [Fact]
    public void The_options_reach_the_parts_of_a_tuple()
    {
        var format = new LabelFormat
        {
            DateTimes = new("yyyy"),
            DateTimeOffsets = new("HH zzz"),
            Doubles = "F1",
            Null = "none",
            BracketsTuples = false,
            Special = value => value is true ? "yes" : null,
        };
        var zoned = new DateTimeOffset(2020, 1, 2, 3, 0, 0, TimeSpan.FromHours(2));

        string text = format.Of((new DateTime(2021, 5, 6), zoned, (1.26, 1.26f), (string)null, true, false));

        Assert.Equal("2021, 03 +02:00, 1.3, 1.26, none, yes, False", text);
    }
}
