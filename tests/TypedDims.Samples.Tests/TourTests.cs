namespace TypedDims.Samples.Tests;

public sealed class TourTests() : SampleTest("Tour")
{
    private const string Own = "Date; Location ;wind;temp_max\n2020/1/1;\"Oslo\";3;-1,5\n2020-01-02;Oslo;NA;2,5\n";

    [Fact]
    public void The_figures_are_those_of_pandas()
    {
        string output = Run().Checked;
        Assert.Contains("New York: mean 17.10, hottest day 2013-07-18, July 2014 mean 28.11", output);
        Assert.Contains("Seattle: mean 16.44, hottest day 2014-08-11, July 2014 mean 26.90", output);
    }

    [Fact]
    public void It_takes_a_path() =>
        Assert.Contains(
            "Oslo: mean 0.50, hottest day 2020-01-02, July 2014 mean NaN",
            Run(Folder.Write("own.csv", Own)).Checked
        );

    [Fact]
    public void A_bad_file_is_explained() =>
        Assert.Contains(
            "line 4, column 4 (temp_max): \"warm\" is not a number",
            Run(Folder.Write("bad.csv", Own + "2020-01-03;Oslo;1;warm\n")).Errors
        );
}
