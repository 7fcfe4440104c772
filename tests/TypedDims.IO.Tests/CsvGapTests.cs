using static TypedDims.IO.Tests.TableText;

namespace TypedDims.IO.Tests;

public class CsvGapTests
{
    private const double NaN = double.NaN;

    [FactWithData]
    public void Stars_and_MM_among_numbers_are_gaps()
    {
        Assert.Equal(
            [1, 1.01, NaN],
            Csv.Read(Repository.Fault("csv-year-by-month.csv")).GetLayer<double>("Oct").ToArray()
        );
        Assert.Equal(
            [1.5, NaN, 2.5],
            Csv.Read(Repository.Fault("csv-gap-letters.csv")).GetLayer<double>("WVHT").ToArray()
        );
    }

    [FactWithData]
    public void Rows_of_mixed_separators_are_blank()
    {
        string path = Repository.Fault("csv-separator-rows.csv");

        Assert.Equal(
            [1.5, 2.5, 3.5],
            Csv.Read<DimArray<double, Time>>(path, "level", new() { Keys = [new("time", "day")] }).ToArray()
        );
        Assert.Equal([1.5, 2.5, 3.5], Csv.Read(path).GetLayer<double>("level").ToArray());
    }

    [Theory]
    [InlineData("site;v\n,,,\na;1,5\n;,,\n\t;|\nb;2\n;,,,\n")]
    [InlineData("site,v\na,1.5\n;;;\nb,2\n,;;\n,;;\n,;;\n,;;\n,;;\n")]
    public void Separators_alone_are_blank_anywhere(string text) =>
        Assert.Equal(DimArray.Create([1.5, 2], Site.Axis("a", "b")), Parse<DimArray<double, Site>>(text));

    [Theory]
    [InlineData("*****")]
    [InlineData("////")]
    [InlineData("-.-")]
    [InlineData("#####")]
    [InlineData("..")]
    [InlineData("NoData")]
    [InlineData("M")]
    [InlineData("*")]
    public void A_known_mark_is_a_gap_from_the_first_row_on(string mark)
    {
        string text = $"site,u,v\na,{mark},{mark}\nb,1.5,7\nc,2.5,{mark}\n";

        Assert.Equal([NaN, 1.5, 2.5], Column<double>(text, "u"));
        Assert.Equal([null, 7, null], Column<long?>(text, "v"));
        Assert.Equal([null, 7, null], Parse<DimArray<int?, Site>>(text, valueColumn: "v").ToArray());
        Assert.Equal([mark, "7", mark], Parse<DimArray<string, Site>>(text, valueColumn: "v").ToArray());
    }

    [Fact]
    public void A_column_of_marks_alone_is_gaps_where_others_use_that_mark()
    {
        const string Text = "site,u,v\na,MM,MM\nb,1.5,MM\n";

        Assert.Equal([NaN, NaN], Column<double>(Text, "v"));
        Assert.Equal(["MM", "MM"], Column<string>(Text, "v", new() { TextColumns = ["v"] }));
    }

    [Theory]
    [InlineData("T")]
    [InlineData("n.v.")]
    [InlineData("ERROR")]
    public void An_unknown_mark_among_measurements_is_an_error_with_two_ways_out(string mark)
    {
        string text = $"site,v\na,1.5\nb,{mark}\nc,2.5\n";

        Fails<DataFileException>(
            () => Parse<DimStack>(text),
            $"line 3, column 2 (v): \"{mark}\"",
            "MissingMarkers",
            "TextColumns"
        );
        Fails<DataFileException>(() => Parse<DimArray<double, Site>>(text), "is not a number", "MissingMarkers");
        Assert.Equal([1.5, NaN, 2.5], Column<double>(text, "v", new() { MissingMarkers = [mark] }));
        Assert.Equal(["1.5", mark, "2.5"], Column<string>(text, "v", new() { TextColumns = ["v"] }));
    }

    [Theory]
    [InlineData("38", "M", "40")]
    [InlineData("1", "X", "2")]
    [InlineData("5", "*", "10")]
    [InlineData("***", "**", "***")]
    [InlineData("MM", "MM", "MM")]
    [InlineData("DE", "MM", "1.5")]
    [InlineData("1.0", "2.0", "beta")]
    [InlineData("1.1", "1.2", "1.2a")]
    [InlineData("007", "MM", "012")]
    public void Codes_and_text_stay_text(params string[] cells)
    {
        string text = "n,v\n" + string.Concat(cells.Select((cell, i) => $"{i}.5,{cell}\n"));

        Assert.Equal(cells, Column<string>(text, "v"));
    }

    [Fact]
    public void A_last_row_of_gaps_is_no_note() =>
        Assert.Equal(
            ["Oslo", "Isle of Man"],
            Parse<DimArray<double, Site>>("site,v\nOslo,1\nIsle of Man,\nData from our gauges,\n").Site.Labels
        );
}
