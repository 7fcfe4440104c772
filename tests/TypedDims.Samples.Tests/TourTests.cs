using Tour;

namespace TypedDims.Samples.Tests;

public sealed class TourTests : IDisposable
{
    private const string Clean = "location,date,temp_max,wind\nOslo,2020-01-01,-1.5,3\nOslo,2020-01-02,2.5,\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_figures_are_those_of_pandas()
    {
        string output = Run().Checked;
        Assert.Contains("New York: mean 17.10, hottest day 2013-07-18, July 2014 mean 28.11", output);
        Assert.Contains("Seattle: mean 16.44, hottest day 2014-08-11, July 2014 mean 26.90", output);
    }

    [Fact]
    public void It_takes_a_path() =>
        Assert.Contains("Oslo: mean 0.50, hottest day 2020-01-02, July 2014 mean NaN", Run(_folder.Write("own.csv", Clean)).Checked);

    [Fact]
    public void A_missing_file_gets_a_message_and_an_exit_code()
    {
        var outcome = Run("absent.csv");
        Assert.Equal(1, outcome.ExitCode);
        Assert.StartsWith("absent.csv: Could not find", outcome.Errors);
    }

    [Theory]
    [InlineData("\uFEFFMy station\r\n\r\nDate; Location ;WIND;Temp_Max\r\n2020/1/1;\"Oslo\";3;-1,5\r\n;;;\r\n2020-01-02;Oslo;NA;2,5")]
    [InlineData("location\tdate\ttemp_max\twind\n# a note\nOslo\t2 Jan 2020\t2.5\t\nOSLO.\t20200101\t-1.5\t3\n")]
    public void A_file_saved_another_way_reads_the_same(string text) =>
        Assert.Equal([-1.5, 3, 2.5, double.NaN], WeatherFile.Read(_folder.Write("other.csv", text)).ToArray());

    [Theory]
    [InlineData("", "No line names the columns location, date, temp_max.")]
    [InlineData("location,date,temp_max\n", "There are no rows below the header.")]
    [InlineData(Clean + "Oslo,01/02/2020,1,1", "Line 4: \"01/02/2020\" is not a date with the year first, such as 2014-07-31.")]
    [InlineData(Clean + "Oslo,2020-01-03,warm,1", "Line 4: temp_max is \"warm\", which is not a number.")]
    [InlineData(Clean + "Oslo,2020-01-03,1,5,1", "Line 4 has 5 fields, and the header has 4.")]
    [InlineData(Clean + "Oslo,2020-01-01,1,1", "Lines 2 and 4 are for the same city and day.")]
    public void A_bad_file_is_explained(string text, string message) =>
        Assert.Equal(message, Assert.Throws<InvalidDataException>(() => WeatherFile.Read(_folder.Write("bad.csv", text))).Message);

    private Outcome Run(params string[] arguments) =>
        Shell.Command(_folder.Path, "dotnet", [typeof(WeatherFile).Assembly.Location, .. arguments]).Run();
}
