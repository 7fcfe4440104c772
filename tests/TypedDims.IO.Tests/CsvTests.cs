using System.Text;
using static TypedDims.IO.Tests.TableText;

namespace TypedDims.IO.Tests;

public class CsvTests : FileTest
{
    private const string Clean =
        "date,site,rain\n2020-01-02,Köln,1.5\n2020-01-02,Oslo,-2.25\n2020-01-13,Köln,1234.5\n2020-01-13,Oslo,\n";

    private static readonly DimArray<double, (Date, Site)> Rain = DimArray.Create(
        [1.5, -2.25, 1234.5, NaN],
        Date.Axis(new DateOnly(2020, 1, 2), new DateOnly(2020, 1, 13)),
        Site.Axis("Köln", "Oslo")
    );

    public static TheoryData<string> Spellings =>
        [
            Clean.Replace("\n", "\r\n"),
            Clean.Replace('\n', '\r'),
            Clean.TrimEnd(),
            Clean.Replace(',', ';'),
            Clean.Replace(',', ';').Replace('.', ','),
            Clean.Replace(',', '\t').Replace('.', ','),
            Clean.Replace(',', '|'),
            Clean.Replace(",", " , "),
            Clean.Replace(",\n", ",NA\n").Replace(",", "   "),
            "sep=;\n" + Clean.Replace(',', ';'),
            Clean.Replace(',', ';').Replace('.', ',').Replace("1234", "1.234"),
            Clean.Replace("1234.5", "\"1,234.5\"").Replace("-2.25", "(2.25)"),
            Clean.Replace("1234", "1\u202F234").Replace("-2.25", "−2.25").Replace("1.5", "+15E-1"),
            Clean.Replace("1.5", "\"1,5\"").Replace("-2.25", "\"-2,25\"").Replace("1234.5", "\"1234,5\""),
            Clean.Replace("date,site,rain", "\" DATE \",Site,Rain (mm)"),
            Clean.Replace("rain\n", "rain\n,,mm\n"),
            Clean.Replace("rain", "rain_mm").Replace("5\n", "5 mm\n"),
            "Where and when,,Values\n" + Clean,
            "\"TOA5\",\"1\",\"CR3000\",\"2\"\n"
                + Clean.Replace("rain\n", "rain\n\"TS\",\"\",\"mm\"\n\"\",\"\",\"Tot\"\n"),
            "Rain, as measured with a 5\" gauge\nStation: X,,\n\n" + Clean,
            "# a \"note, with, commas\n#\n" + Clean.Replace("1.5\n", "1.5\n# it's \"wet\n"),
            Clean.Replace("\n", "\n\n,,\n") + "Source: our own gauges\n",
            Clean.Replace("\n", ",\n"),
            Clean + "Total,,1233.75\n",
            Clean.Replace("ö", "o\u0308"),
            Clean.Replace("-2.25\n", "-2.25\ndate,site,rain\n"),
            Clean.Replace(",\n", "\n"),
            Clean["date,site,rain\n".Length..],
            .. new[] { "NaN", "n/a", "#N/A", "-", "null", "\"NAN\"" }.Select(marker =>
                Clean.Replace(",\n", $",{marker}\n")
            ),
            .. new[]
            {
                "d/M/yyyy",
                "MM/dd/yy",
                "dd.MM.yyyy",
                "yyyy/M/d",
                "yyyyMMdd",
                "d-MMM-yy",
                "d MMMM yyyy",
                "'\"'dddd, MMM d, yyyy'\"'",
                "yyyy-MM-ddTHH:mm:ssZ",
                "M/d/yyyy h:mm tt",
            }.Select(format =>
                Clean
                    .Replace("2020-01-02", new DateTime(2020, 1, 2).ToString(format, CultureInfo.InvariantCulture))
                    .Replace("2020-01-13", new DateTime(2020, 1, 13).ToString(format, CultureInfo.InvariantCulture))
            ),
        ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void A_table_saved_another_way_reads_the_same(string text)
    {
        Assert.Equal(Rain, Parse<DimArray<double, (Date, Site)>>(text));
        Assert.Equal(Rain.ToArray(), ((DimArray<double>)Parse<DimStack>(text).Layers[2].Layer).ToArray());
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Common_encodings_are_detected(int page, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);

        Assert.Equal(
            Rain,
            Csv.Read<DimArray<double, (Date, Site)>>(
                new MemoryStream([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)])
            )
        );
    }

    [Fact]
    public void What_is_ambiguous_names_the_option_that_settles_it()
    {
        const string Dates = "date,v\n01/02/2020,1\n03/02/2020,2\n",
            Numbers = "site;v\na;1.234\nb;999\n";
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251);
        byte[] moscow = cyrillic.GetBytes("site,v\nМосква,1\n");

        Fails<DataFileException>(
            () => Parse<DimArray<int, Date>>(Dates),
            "line 2, column 1 (date): \"01/02/2020\" may have the day or the month first",
            "DayFirst"
        );
        Fails<DataFileException>(
            () => Parse<DimArray<double, Site>>(Numbers),
            "line 2, column 2 (v): \"1.234\"",
            "DecimalMark"
        );
        Fails<DataFileException>(() => Csv.Read(new MemoryStream(moscow)), "line 2", "Encoding");
        Fails<DataFileException>(() => Parse<DimArray<int, Date>>("date,v\n13/02/62,1\n"), "DateFormat");
        Assert.Equal(new(2020, 2, 3), Parse<DimArray<int, Date>>(Dates, new() { DayFirst = true }).Date.Labels[1]);
        Assert.Equal(
            new(2020, 3, 2),
            Parse<DimArray<int, Date>>(Dates, new() { DateFormat = "MM/dd/yyyy" }).Date.Labels[1]
        );
        Assert.Equal(
            new(2020, 1, 1),
            Parse<DimArray<int, Date>>("date,v\n43831,1\n", new() { DateFormat = "excel" }).Date.Labels[0]
        );
        Assert.Equal([1234, 999], Parse<DimArray<double, Site>>(Numbers, new() { DecimalMark = ',' }).ToArray());
        Assert.Equal(
            ["Москва"],
            Csv.Read<DimArray<int, Site>>(new MemoryStream(moscow), options: new() { Encoding = cyrillic }).Site.Labels
        );
    }

    [Theory]
    [InlineData("", "has no rows")]
    [InlineData(Clean + "2020-01-14,Oslo,wet\n", "line 6, column 3 (rain): \"wet\" is not a number")]
    [InlineData(
        "date,site,rain\n2020-01-14,Oslo,wet\n2020-01-15,Oslo,1\n",
        "line 2, column 3 (rain): \"wet\" is not a number"
    )]
    [InlineData(Clean + "2020-02-30,Oslo,1\n", "line 6, column 1 (date): \"2020-02-30\" is not a date")]
    [InlineData(Clean + "2020-01-14 06:00,Oslo,1\n", "has a time of day")]
    [InlineData(Clean + "2020-01-14,,1\n", "line 6, column 2 (site): the label is missing")]
    [InlineData(Clean + "2020-01-14,Oslo,1,5\n", "line 6, column 4: the row has 4 fields, and the table has 3 columns")]
    [InlineData(Clean + "2020-01-14,Os", "line 6, column 3: the row has 2 fields")]
    [InlineData(Clean + "2020-01-14,\"Oslo,1\n", "line 6: a quotation mark is not closed")]
    [InlineData(Clean + "2020-01-14,Oslo,\"1,5\"\n", "line 6, column 3 (rain): \"1,5\" is not a number")]
    [InlineData(Clean + "\n2020-01-02,Oslo,1\n", "lines 3 and 7: both are for (2020-01-02, Oslo)")]
    public void An_error_gives_its_line_and_column(string text, string message) =>
        Fails<DataFileException>(() => Parse<DimArray<double, (Date, Site)>>(text), message);

    [Fact]
    public void Lines_are_counted_across_a_large_file_with_quoted_line_ends()
    {
        string text = "site,v\n" + string.Concat(Enumerable.Range(0, 200_000).Select(i => $"\"site\n{i}\",{i}.5\n"));

        Assert.Equal(Enumerable.Range(0, 200_000).Select(i => i + 0.5), Parse<DimArray<double, Site>>(text).ToArray());
        Fails<DataFileException>(() => Parse<DimArray<double, Site>>(text + "last,1.2.3\n"), "line 400002, column 2");
    }

    [Fact]
    public void Every_row_counts_in_the_choice_of_a_type()
    {
        var table = Parse<DimStack>(
            "a,b,c,d,code\n" + string.Concat(Enumerable.Repeat("1.5,1,1,1,12\n", 600)) + "2E-07,0.5,,x,007\n"
        );

        Assert.Equal(
            (0.0000002, 0.5, null, "x", "007"),
            (
                table.GetLayer<double>("a").ToArray()[^1],
                table.GetLayer<double>("b").ToArray()[^1],
                table.GetLayer<long?>("c").ToArray()[^1],
                table.GetLayer<string>("d").ToArray()[^1],
                table.GetLayer<string>("code").ToArray()[^1]
            )
        );
    }

    [Fact]
    public void A_unit_in_each_cell_counts_only_where_the_header_names_it()
    {
        var table = Parse<DimStack>("n,share_pct,pipe\n1,5%,5 mm\n2,7.5 %,7 mm\n");

        Assert.Equal([5, 7.5], table.GetLayer<double>("share_pct").ToArray());
        Assert.Equal("%", table["share_pct"].Units);
        Assert.Equal(["5 mm", "7 mm"], table.GetLayer<string>("pipe").ToArray());
    }

    [Fact]
    public void A_narrow_table_above_the_header_is_passed_over() =>
        Assert.Equal(
            ["a", "b", "c", "d", "e"],
            Parse<DimStack>(
                "month,year\n1,2018\n" + "a,b,c,d,e\n" + string.Concat(Enumerable.Repeat("1,2,3,4,5\n", 4))
            ).LayerNames
        );

    [Fact]
    public void Units_with_gaps_are_no_names_of_groups() =>
        Assert.Equal(
            ["name", "u", "v"],
            Parse<DimStack>("name,u,v\nUnits,,W\nid,a,b\nx,1,2\ny,3,4\nz,5,6\n").LayerNames
        );

    [Fact]
    public void A_label_pasted_with_a_no_break_space_is_the_same_label()
    {
        var twins = DimArray.Create([1, 2], Month.Axis(1), Site.Axis("a b", "a\u00A0b"));

        Assert.Equal(["a b"], Parse<DimArray<int, (Month, Site)>>("month,site,v\n1,a\u00A0b,1\n2,a b,2\n").Site.Labels);
        Assert.Equal(twins, Parse<DimArray<int, (Month, Site)>>(Text(twins)));
    }

    [Fact]
    public void A_label_that_looks_missing_is_a_label() =>
        Assert.Equal(2, Parse<DimArray<int, Site>>("site,v\nEU,1\nNA,2\nSA,3\n").Site.At("NA"));

    [Fact]
    public void A_mismatch_lists_the_columns()
    {
        Fails<DimensionMismatchException>(
            () => Csv.Read<DimArray<double, (Time, Site)>>(Folder.Write("a.csv", Clean), "rain"),
            "has the columns (date, site, rain), and the type wants one for time",
            "Keys"
        );
        Fails<KeyNotFoundException>(
            () => Csv.Read<DimArray<double, (Date, Site)>>(Folder["a.csv"], "snow"),
            "no column \"snow\""
        );
        Assert.Equal(
            Rain.ToArray(),
            Csv.Read<DimArray<double, (Time, Site)>>(Folder["a.csv"], "rain", new() { Keys = [new("time", "date")] })
                .ToArray()
        );
    }

    [Fact]
    public void Wide_tables_and_tables_without_a_header_go_both_ways()
    {
        const string Wide = "Date,Köln,Oslo\n2020-01-02,1.5,-2.25\n2020-01-13,1234.5,\n";
        var matrix = DimArray.Create([1, 2, 3, 4, 5, 6], Y.Axis(2), X.Axis(3));

        Assert.Equal("\uFEFF" + Wide, Text(Rain, new() { Wide = "site" }));
        Assert.Equal(Rain, Parse<DimArray<double, (Date, Site)>>(Wide));
        Assert.Equal(Rain, Parse<DimArray<double, (Date, Site)>>(Wide["Date".Length..]));
        Assert.Equal(
            Rain,
            Parse<DimArray<double, (Date, Site)>>(Text(Rain, new() { Wide = "date", DecimalMark = ',' }))
        );
        Assert.Equal(Air(), Parse<Temperature>(Text(Air(), new() { Wide = "lat" })));
        Assert.Equal(Air(), Parse<Temperature>(Text(Air(), new() { HasHeader = false })));
        Assert.Equal(Air().Time[0], Parse<DimArray<float, (Lat, Lon)>>("lat\\lon,0,180\n30,0,1\n20,10,11\n10,20,21\n"));
        Assert.Equal("1,2,3\n4,5,6\n", Text(matrix, new() { Wide = "x", HasHeader = false }));
        Assert.Equal(matrix, Parse<DimArray<int, (Y, X)>>("1,2,3\n4,5,6\n"));
        Assert.Equal(matrix, Parse<DimArray<int, (Y, X)>>(Text(matrix, new())));
    }

    [Fact]
    public void Absent_rows_are_gaps()
    {
        string text = Clean.Replace("2020-01-13,Oslo,\n", "");

        Assert.Equal(Rain, Parse<DimArray<double, (Date, Site)>>(text));
        Assert.Equal(
            [1, 2, 3, null],
            Parse<DimStack>("a,b,v\nx,p,1\nx,q,2\ny,p,3\n", new() { Keys = ["a", "b"] }).GetLayer<long?>("v").ToArray()
        );
        Fails<DataFileException>(
            () => Parse<DimArray<int, (Month, Site)>>("month,site,v\n1,p,1\n2,q,2\n"),
            "Read it as int?"
        );
    }

    [Fact]
    public void Text_stays_text_in_a_spreadsheet_and_reads_back()
    {
        string[] risky =

            [
                "=1+1",
                "+SUM(A1)",
                "-x",
                "@cmd",
                "\tTab",
                "007",
                "1e5",
                "1-2",
                "MARCH1",
                "2020-01-01",
                "12:30",
                "TRUE",
                "'=1",
                "# no comment",
                "",
            ],
            plain = ["NA", "Oslo", "'s-Hertogenbosch", "5th Avenue", "May"];
        var array = DimArray.Create([.. risky, .. plain], Site.Axis([.. risky, .. plain]));
        string text = Text(array, new());

        Assert.Equal(array, Parse<DimArray<string, Site>>(text));
        Assert.All(text.Split('\n')[1..(1 + risky.Length)], line => Assert.Matches("^\"?'.*,\"?'", line));
        Assert.EndsWith("NA,'NA\nOslo,Oslo\n's-Hertogenbosch,'s-Hertogenbosch\n5th Avenue,5th Avenue\nMay,May\n", text);
        Assert.Equal(
            array.Site.Labels,
            Parse<DimArray<int, (Month, Site)>>(
                Text(DimArray.Filled(1, Month.Axis(1, 2), array.Site.Axis), new() { Wide = "site" })
            ).Site.Labels
        );
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void Pandas_reads_a_long_table()
    {
        Csv.Write(Folder["a.csv"], Stack());

        Assert.Equal(
            "321.0 Tromsø 1\n",
            Py(
                """t = pd.read_csv("a.csv", parse_dates=["time"]).set_index(["time", "lat", "lon"]).to_xarray(); print(t.air.sel(time="2020-01-04", lat=10, lon=180).item(), t.Zone.sel(lat=20)[0, 0].item(), t.air.isnull().sum().item())"""
            )
        );
    }
}
