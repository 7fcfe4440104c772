using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using Microsoft.Data.Analysis;

namespace TypedDims.Tables.Tests;

[DimStack]
public sealed partial record Soundings(DimArray<double, (Run, X)> Depths, DimArray<string, Run> Crew);

public class TableTests
{
    private static readonly DimArray<double, (Run, X)> Grid = DimArray.Create(
        [1, 2, double.NaN, 4, 5, 6],
        Run.Axis("b", "a"),
        X.Axis(30, 20, 10)
    ) with
    {
        Name = "depths",
        Units = "m",
    };

    [Fact]
    public void A_long_frame_has_a_row_for_each_cell()
    {
        var frame = Grid.ToDataFrame();
        Assert.Equal(["Run", "X", "depths"], frame.Columns.Select(column => column.Name));
        Assert.Equal(
            ["b 30 1", "b 20 2", "b 10 ", "a 30 4", "a 20 5", "a 10 6"],
            frame.Rows.Select(row => string.Join(' ', row))
        );
        Assert.Equal(Grid, frame.To<DimArray<double, (Run, X)>>());
        Assert.Equal(Grid.Transpose<(X, Run)>(), frame.To<DimArray<double, (X, Run)>>());
    }

    [Fact]
    public void A_wide_frame_has_a_column_for_each_label()
    {
        var frame = Grid.ToDataFrame(new() { Wide = "run" });
        Assert.Equal(["X", "b", "a"], frame.Columns.Select(column => column.Name));
        Assert.Equal(["30 1 4", "20 2 5", "10  6"], frame.Rows.Select(row => string.Join(' ', row)));
        Assert.Equal(Grid, frame.To<DimArray<double, (Run, X)>>());
        Assert.Equal(Grid, Grid.ToDataFrame(new() { Wide = "X" }).To<DimArray<double, (Run, X)>>());
    }

    [Fact]
    public void A_stack_repeats_a_layer_along_the_dimensions_that_it_lacks()
    {
        var survey = new Soundings(Grid, DimArray.Create(["Bo", null], Grid.Run.Axis));
        Assert.Equal(["Bo", "Bo", "Bo", null, null, null], (StringDataFrameColumn)survey.ToDataFrame()["Crew"]);
        Assert.Equal(survey, survey.ToDataFrame().To<Soundings>());
        Assert.Equal(survey, ThroughFile(survey.ToRecordBatch()).To<Soundings>());
        Fails<DimensionMismatchException>(() => survey.ToDataFrame(new() { Wide = "X" }), "one array");
    }

    [Fact]
    public void Arrow_keeps_keys_and_units_without_a_declared_type()
    {
        Assert.All([null, "Run"], wide =>
        {
            var read = ThroughFile(Grid.ToRecordBatch(new() { Wide = wide })).To<DimArray<double>>();
            Assert.Equal((Grid, "m"), (read.As<(Run, X)>(), read.Units));
        });
        Assert.Equal(
            Grid,
            new[] { Grid.Run[..1].ToRecordBatch(), Grid.Run[1..].ToRecordBatch() }.To<DimArray<double, (Run, X)>>()
        );
    }

    [Fact]
    public void Every_kind_of_label_and_value_comes_back()
    {
        static void Check<T, TDims>(DimArray<T, TDims> array)
        {
            Assert.Equal(array, array.ToDataFrame().To<DimArray<T, TDims>>());
            Assert.Equal(array, ThroughFile(array.ToRecordBatch()).To<DimArray<T, TDims>>());
            Assert.Equal(
                array,
                ThroughFile(array.ToRecordBatch(new() { Wide = array.Axes[0].Name })).To<DimArray<T, TDims>>()
            );
        }

        var noon = new DateTime(2020, 2, 29, 12, 0, 0);
        Check(DimArray.Create([9007199254740993L, -1], Time.Axis(noon, noon.AddTicks(1))));
        Check(DimArray.Create(new int?[] { 1, null }, Time.Axis(DateTime.MinValue, noon)));
        Check(DimArray.Create([true, false], Day.Axis(new DateOnly(1, 1, 1), new(2020, 2, 1))));
        Check(
            DimArray.Create(
                [1.25m, 300],
                Instant.Axis(new DateTimeOffset(noon, TimeSpan.FromHours(2)), new(noon, default))
            )
        );
        Check(DimArray.Create([Half.One, Half.NaN], Lag.Axis(TimeSpan.FromDays(-2), TimeSpan.Zero)));
        Check(DimArray.Create([DayOfWeek.Friday, DayOfWeek.Monday], Weekday.Axis(DayOfWeek.Monday, DayOfWeek.Sunday)));
        Check(DimArray.Create([ulong.MaxValue, 0UL], Height.Axis(0.1f, 0.7f)));
        Check(
            DimArray.Create(
                [new CalendarDate(2001, 2, 30, CalendarKind.Day360), new(2001, 3, 1, CalendarKind.Day360)],
                Member.Axis(2)
            )
        );
        Check(DimArray.Create([new TimeOnly(1, 2), TimeOnly.MaxValue], Run.Axis("NA", "")));
        Check(DimArray.Create(new byte[] { 200, 1 }, Price.Axis(0.10m, 7)));
    }

    [Fact]
    public void Arrow_from_other_programs_is_read()
    {
        var codes = new DictionaryArray(
            new(Int8Type.Default, StringType.Default, false),
            new Int8Array.Builder().AppendRange([1, 0, 1]).Build(),
            new StringArray.Builder().AppendRange(["a", "b"]).Build()
        );
        var times = new TimestampArray.Builder(TimeUnit.Second, "+02:00")
            .AppendRange([DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.AddDays(1)])
            .Build();
        var batch = new RecordBatch.Builder()
            .Append("run", true, codes)
            .Append("stamp", true, times)
            .Append("count", true, new Int16Array.Builder().AppendRange([7, 8, 9]).Build())
            .Append("blob", true, new BinaryArray.Builder().Append(1).Append(2).Append(3).Build())
            .Build();
        TableOptions options = new() { Keys = [new("Time", "stamp")] };

        Assert.Equal(
            DimArray.Create([8, float.NaN, 7, 9], Run.Axis("a", "b"), Time.Range(DateTime.UnixEpoch, Every.Day, 2)),
            batch.To<DimArray<float, (Run, Time)>>("count", options)
        );
        Assert.Equal(
            new short?[] { 8, null, 7, 9 },
            batch
                .To<DimStack>(options: new() { Keys = ["run", "stamp"], Columns = ["count"] })
                .GetLayer<short?>("count")
                .ToArray()
        );
        Fails<InvalidDataException>(() => batch.To<DimArray<int, (Run, Time)>>("count", options), "no row", "nullable");
        Fails<NotSupportedException>(() => batch.To<DimArray<float, (Run, Time)>>("blob", options), "blob");
    }

    [Fact]
    public void Bad_tables_get_clear_errors()
    {
        var frame = new DataFrame(
            new StringDataFrameColumn("run", ["a", "a"]),
            new Int32DataFrameColumn("x", [1, 2]),
            new DoubleDataFrameColumn("v", [1, 2.5]),
            new StringDataFrameColumn("note", ["01/02/2020", null])
        );
        Fails<InvalidDataException>(() => frame.To<DimArray<double, Run>>("v"), "Rows 0 and 1", "(a)");
        Fails<InvalidDataException>(() => frame.To<DimArray<int, X>>("v"), "Row 1 of v is 2.5");
        Fails<InvalidDataException>(() => frame.To<DimArray<DateTime?, X>>("note"), "Row 0 of note");
        Fails<InvalidDataException>(
            () => frame.To<DimArray<double, Run>>("v", new() { Keys = [new("Run", "note")] }),
            "Row 1 of note has no label"
        );
        Fails<DimensionMismatchException>(
            () => frame.To<DimArray<double, Time>>("v"),
            "(run, x, v, note)",
            "Time",
            "Keys"
        );
        Fails<ArgumentException>(() => frame.To<DimArray<double, X>>(), "one of (run, v, note)");
        Fails<KeyNotFoundException>(() => frame.To<DimArray<double, X>>("w"), "no column w");
        Fails<NotSupportedException>(() => DimArray.Create([Complex.One], X.Axis(1)).ToDataFrame(), "Complex");
    }

    [FactWithData("pandas")]
    public void A_real_table_matches_pandas()
    {
        string path = Repository.Data("csv/iowa-electricity.csv");
        var expected = Python.Numbers(
            Repository.Root,
            "import pandas as pd\ngive('pivot', pd.read_csv(sys.argv[1])[3:].pivot(index='year', columns='source', values='net_generation'))",
            path
        );
        var frame = DataFrame.LoadCsv(path, cultureInfo: System.Globalization.CultureInfo.InvariantCulture);
        var table = frame
            .Tail((int)frame.Rows.Count - 3)
            .To<DimArray<double, (Day, Run)>>(options: new() { Keys = [new("Day", "year"), new("Run", "source")] });
        Close(expected["pivot"], table.ToArray());
    }

    private static RecordBatch ThroughFile(RecordBatch batch)
    {
        var stream = new MemoryStream();
        using (var writer = new ArrowStreamWriter(stream, batch.Schema, leaveOpen: true))
        {
            writer.WriteRecordBatch(batch);
            writer.WriteEnd();
        }

        using var reader = new ArrowStreamReader(stream.ToArray());
        return reader.ReadNextRecordBatch();
    }
}
