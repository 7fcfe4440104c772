using static TypedDims.IO.Tests.TableText;

namespace TypedDims.IO.Tests;

public class CsvDateTests
{
    private const string English = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
    private const string TwoYears = "2001,1,2,3,4,5,6,7,8,9,10,11,12\n2002,13,14,15,16,17,18,19,20,21,22,23,24\n";

    private static readonly DimArray<double, Time> Monthly = DimArray.Create(
        [.. Enumerable.Range(1, 24).Select(i => (double)i)],
        Time.Range(new(2001, 1, 1), Every.Month, 24)
    );

    [FactWithData]
    public void Stamps_of_digits_are_dates_as_columns_and_as_keys()
    {
        string path = Repository.Fault("csv-digit-stamps.csv");
        CsvOptions options = new() { DateFormat = "yyyyMMddHHmm" };
        DateTime[] starts = [new(2010, 1, 1), new(2010, 1, 1, 0, 30, 0), new(2010, 1, 1, 1, 0, 0)];
        var keyed = Csv.Read(path, options with { Keys = ["TIMESTAMP_START"] });

        Assert.Equal(starts, Csv.Read(path, options).GetLayer<DateTime>("TIMESTAMP_START").ToArray());
        Assert.Equal(starts, ((Axis<DateTime>)keyed.Axes[0]).Labels);
        Assert.Equal(starts.Select(time => time.AddMinutes(30)), keyed.GetLayer<DateTime>("TIMESTAMP_END").ToArray());
    }

    [Theory]
    [InlineData("yyyyMMdd", "20100203", "2010-02-03")]
    [InlineData("ddMMyyyy", "03022010", "2010-02-03")]
    [InlineData("ddMMyyyy", "3022010", "2010-02-03")]
    [InlineData("yyyyMMdd", "20100203.0", "2010-02-03")]
    [InlineData("yyMMdd", "100203", "2010-02-03")]
    [InlineData("yyyyMM", "201002", "2010-02-01")]
    [InlineData("yyyy.MM", "2010.10", "2010-10-01")]
    [InlineData("yyyy", "2010", "2010-01-01")]
    [InlineData("yyyyMMddHHmm", "201002032400", "2010-02-04")]
    [InlineData("excel", "43831.5", "2020-01-01 12:00")]
    [InlineData("unix", "1577836800", "2020-01-01")]
    public void A_format_of_digits_takes_the_dates_and_leaves_the_measurements(string format, string cell, string date)
    {
        var expected = DateTime.Parse(date, CultureInfo.InvariantCulture);
        CsvOptions options = new() { DateFormat = format };
        var named = Parse<DimStack>($"pressure,date\n1013,{cell}\n", options);
        var keyed = Parse<DimStack>($"pressure,at\n1013,{cell}\n", options with { Keys = ["at"] });

        Assert.Equal([expected], named.GetLayer<DateTime>("date").ToArray());
        Assert.Equal(expected, keyed.Axes[0].LabelAt(0));
        Assert.All([named, keyed], table => Assert.Equal([1013], table.GetLayer<long>("pressure").ToArray()));
    }

    [Fact]
    public void One_wrong_stamp_does_not_turn_the_others_into_numbers() =>
        Fails<DataFileException>(
            () => Parse<DimStack>("d,v\n20200101,1\n20200102,2\n20201301,3\n", new() { DateFormat = "yyyyMMdd" }),
            "line 4, column 1 (d): \"20201301\" is not a date"
        );

    [Theory]
    [InlineData("#YY  MM DD hh mm v\n#yr  mo dy hr mn m\n2020 02 03 04 30 1.5\n")]
    [InlineData("yy mm dd HH MM v\n20 02 03 04 30 1.5\n")]
    [InlineData("v,minute,hour,day,month,year\n1.5,30,4,3,Feb,2020\n")]
    [InlineData("Year,DoY,Hour,v\n2020,34,4.5,1.5\n")]
    [InlineData("Year,DOY,HHMM,v\n2020,34,430,1.5\n")]
    public void A_date_over_several_columns_is_found_by_their_names(string text)
    {
        var expected = DimArray.Create([1.5], Time.Axis(new DateTime(2020, 2, 3, 4, 30, 0)));

        Assert.Equal(expected, Parse<DimArray<double, Time>>(text));
        Assert.Equal(expected, Parse<DimArray<double, Time>>(text, valueColumn: "v"));
    }

    [Theory]
    [InlineData("a,b,c,d", "2020,2,3,4", "2020-02-03 04:00")]
    [InlineData("YY,MM,DD,hh,mm", "2020,02,03,04,05", "2020-02-03 04:05")]
    [InlineData("year,month,day,hour", "2020,2,3,24", "2020-02-04")]
    [InlineData("day,month,year", "3,2,2020", "2020-02-03")]
    [InlineData("year,doy", "2020,3", "2020-01-03")]
    [InlineData("date,hour", "2020-02-03,4", "2020-02-03 04:00")]
    [InlineData("date,hour", "2020-02-03,04:30", "2020-02-03 04:30")]
    [InlineData("year,month,day,time", "2020,2,3,04:30", "2020-02-03 04:30")]
    public void A_key_joins_the_parts_of_a_date(string header, string cells, string date)
    {
        string text = $"{header},v\n{cells},1.5\n";
        CsvOptions options = new() { Keys = [new("time", header.Split(','))] };
        var expected = DateTime.Parse(date, CultureInfo.InvariantCulture);

        Assert.Equal([expected], Parse<DimArray<double, Time>>(text, options).Time.Labels);
        Assert.Equal(expected, Parse<DimStack>(text, options).Axes[0].LabelAt(0));
    }

    [Fact]
    public void Parts_that_make_no_date_are_an_error() =>
        Fails<DataFileException>(
            () => Parse<DimArray<int, Time>>("year,doy,v\n2021,366,1\n"),
            "\"2021 366\" is not a date"
        );

    [FactWithData]
    public void Years_down_and_months_across_make_one_axis()
    {
        var series = Csv.Read<DimArray<double, Time>>(Repository.Fault("csv-year-by-month.csv"));

        Assert.Equal(Time.Range(new(2001, 1, 1), Every.Month, 36).Labels, series.Time.Labels);
        Assert.Equal(33, series.Count());
        Assert.Equal(20.4, series.Sum(), 1e-12);
    }

    [Theory]
    [InlineData("Year," + English + ",Annual\n")]
    [InlineData("," + English + "\n")]
    [InlineData("YR,JANUARY,February,March,April,May,June,July,August,Sept.,October,November,December\n")]
    [InlineData("Jahr,Jan,Feb,Mär,Apr,Mai,Jun,Jul,Aug,Sep,Okt,Nov,Dez\n")]
    [InlineData("Année,janv.,févr.,mars,avr.,mai,juin,juil.,août,sept.,oct.,nov.,déc.\n")]
    [InlineData("Año,Ene,Feb,Mar,Abr,May,Jun,Jul,Ago,Sep,Oct,Nov,Dic\n")]
    [InlineData("Year,1,2,3,4,5,6,7,8,9,10,11,12\n")]
    [InlineData("Year,M01,M02,M03,M04,M05,M06,M07,M08,M09,M10,M11,M12\n")]
    [InlineData("Year,J,F,M,A,M,J,J,A,S,O,N,D\n")]
    [InlineData("")]
    public void Months_have_many_spellings(string header) =>
        Assert.Equal(Monthly, Parse<DimArray<double, Time>>(header + TwoYears));

    [Fact]
    public void Months_come_in_order_and_go_with_other_dimensions()
    {
        const string Text = "site,Feb,Jan,Total,year\na,4,3,7,2002\na,2,1,3,2001\nb,6,5,11,2001\n";
        var bySite = Parse<DimArray<int?, (Date, Site)>>(Text, new() { Keys = [new("Date", "year")] });

        Assert.Equal([new(2001, 1, 1), new(2001, 2, 1), new(2002, 1, 1), new DateOnly(2002, 2, 1)], bySite.Date.Labels);
        Assert.Equal([1, 5, 2, 6, 3, null, 4, null], bySite.ToArray());
        Assert.Equal([1, 2, 3, 4, 5, 6, null, null], Parse<DimArray<int?, (Site, Time)>>(Text).ToArray());
        Assert.Equal([1, 2], Parse<DimArray<int, (Site, Month)>>("site,Jan,Feb,Total\na,5,6,11\n").Month.Labels);
    }

    [Fact]
    public void A_row_that_spans_two_years_is_refused() =>
        Fails<DataFileException>(() => Parse<DimArray<int, Time>>("Year,Nov,Dec,Jan\n2001,1,2,3\n"), "Jan after Dec");

    [Fact]
    public void Hours_beyond_a_day_are_hours() =>
        Assert.Equal(
            [new(36, 30, 0), new(-25, -1, 0), new TimeSpan(1, 2, 0, 0)],
            Parse<DimArray<TimeSpan, Site>>("site,v\na,36:30:00\nb,-25:01\nc,1.02:00:00\n").ToArray()
        );
}
