using System.Data.SqlTypes;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using Microsoft.Data.Analysis;

namespace TypedDims.Tables.Tests;

public class ArrowTypeTests
{
    private static readonly DateTime Start = new(2020, 1, 1);

    [Fact]
    public void Decimals_of_any_scale_share_one_stream()
    {
        decimal?[] values = [1.5m, 1.25m, null, -1m / 3, decimal.MaxValue, decimal.MinValue, 1e-28m, 0];

        Assert.Equal(values, ThroughOneStream(values));
        Assert.Equal("1.5", ThroughOneStream(1.5m)[0].ToString(System.Globalization.CultureInfo.InvariantCulture));
        Assert.Equal(-1.25m, ((Decimal256Array)Batch(-1.25m).Column("v")).GetValue(0));
    }

    [Fact]
    public void Times_of_any_fineness_share_one_stream()
    {
        DateTime?[] times = [Start, Start.AddDays(1).AddTicks(1), null, new DateTime(1700, 1, 1).AddTicks(-1)];
        var series = DimArray.Create([1f, 2f], Time.Axis(Start, Start.AddDays(1).AddTicks(1)));

        Assert.Equal(times, ThroughOneStream(times));
        Assert.Equal(
            series,
            Stream([series.Time[..1].ToRecordBatch(), series.Time[1..].ToRecordBatch()]).To<DimArray<float, Time>>()
        );
        Assert.Equal([TimeSpan.FromDays(1), new(-1)], ThroughOneStream(TimeSpan.FromDays(1), new TimeSpan(-1)));
        Assert.Equal([new(6, 0), TimeOnly.MaxValue], ThroughOneStream(new TimeOnly(6, 0), TimeOnly.MaxValue));
        Assert.Equal(
            [DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.AddTicks(1)],
            ThroughOneStream(DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.AddTicks(1))
        );
    }

    [Fact]
    public void Dates_of_any_calendar_share_one_stream()
    {
        CalendarDate?[] dates =
        [
            new(2001, 2, 3, CalendarKind.Standard, new(1)),
            null,
            new(-5, 1, 1, CalendarKind.Standard),
            new(2001, 2, 30, CalendarKind.Day360),
        ];

        Assert.Equal(dates, ThroughOneStream(dates));
        Assert.Equal([Start], Batch(new CalendarDate(Start)).To<DimStack>().GetLayer<DateTime>("v").ToArray());
    }

    [Fact]
    public void Dates_beyond_nanoseconds_get_microseconds_or_the_unit_that_is_asked_for()
    {
        DateTime[] times = [Start.AddTicks(1), new(1500, 1, 1), new(9999, 12, 31)];
        TableOptions micro = new() { TimeUnit = TimeUnit.Microsecond };

        Assert.Equal(times, times.Select((time, i) => Batch(time, i)).To<DimArray<DateTime, X>>().ToArray());
        Assert.Equal(
            [Start, times[1]],
            Stream([Batch(Start, 0, micro), Batch(times[1], 1, micro)]).To<DimArray<DateTime, X>>().ToArray()
        );
        Fails<OverflowException>(
            () => Batch(times[0], 0, micro),
            "Row 0 of v is 2020-01-01T00:00:00.0000001",
            "TimeUnit"
        );
        Fails<OverflowException>(() => Batch(times[1], 0, new() { TimeUnit = TimeUnit.Nanosecond }), "1500-01-01");
        Fails<OverflowException>(() => Batch(DateTime.MaxValue), "round its times to microseconds");
    }

    [Fact]
    public void A_given_scale_makes_narrow_decimals_and_loses_no_digit()
    {
        TableOptions cents = new() { DecimalScale = 2 };
        var column = Assert.IsType<Decimal128Array>(Batch(-1.5m, 0, cents).Column("v"));

        Assert.Equal((38, 2, -1.5m), (column.Precision, column.Scale, column.GetValue(0)));
        Fails<OverflowException>(() => Batch(1.255m, 0, cents), "1.255", "DecimalScale");
        Fails<OverflowException>(() => Batch(1e20m, 0, new() { DecimalScale = 20 }), "decimal(38, 20)");
    }

    [Fact]
    public void Each_batch_has_its_own_unit_and_scale()
    {
        static RecordBatch Stamp(TimeUnit unit, DateTime time) =>
            Table(new TimestampArray.Builder(unit, "+02:00").Append(new DateTimeOffset(time, default)).Build());
        static RecordBatch Price(int scale, SqlDecimal value) =>
            Table(new Decimal128Array.Builder(new(38, scale)).Append(value).Build());

        Assert.Equal(
            [Start, Start.AddMilliseconds(1)],
            Values<DateTime>(Stamp(TimeUnit.Second, Start), Stamp(TimeUnit.Nanosecond, Start.AddMilliseconds(1)))
        );
        Assert.Equal(
            [1.5m, 2m / 3],
            Values<decimal>(Price(1, 1.5m), Price(37, SqlDecimal.Parse("0." + new string('6', 37))))
        );
        var withoutZone = Table(Batch(Start).Column("v"));
        Fails<InvalidDataException>(
            () => Values<DateTime>(Stamp(TimeUnit.Second, Start), withoutZone),
            "different types"
        );
    }

    [Fact]
    public void Slices_dictionaries_and_empty_columns_are_read()
    {
        var codes = new Int8Array.Builder().Append(0).Append(1).AppendNull().Append(0).Build();
        var years = new DictionaryArray(
            new(Int8Type.Default, Int32Type.Default, false),
            codes,
            new Int32Array.Builder().AppendRange([1990, 2020]).Build()
        );
        var texts = new StringArray.Builder().Append("a").Append("bb").AppendNull().Build();
        var flags = new BooleanArray.Builder().Append(false).Append(true).AppendNull().Build();

        Assert.Equal([2020, null, 1990], Values<int?>(Table(years).Slice(1, 3)));
        Assert.Equal(new[] { "bb", null }, Values<string>(Table(texts).Slice(1, 2)));
        Assert.Equal([true, null], Values<bool?>(Table(flags).Slice(1, 2)));
        Assert.Equal([-2.5m], Values<decimal>(Table(Series(1m, -2.5m).ToRecordBatch().Column("v")).Slice(1, 1)));
        Assert.Equal([double.NaN, double.NaN], Values<double>(Table(new NullArray(2))));
    }

    [Fact]
    public void A_column_out_of_range_is_an_error_only_where_it_is_used()
    {
        var counts = new Int64Array.Builder().Append(long.MaxValue).Build().Data;
        var never = new TimestampArray(
            new ArrayData(new TimestampType(TimeUnit.Second, "UTC"), 1, 0, 0, counts.Buffers)
        );
        var batch = new RecordBatch.Builder()
            .Append("v", true, new DoubleArray.Builder().Append(1.5).Build())
            .Append("until", true, never)
            .Build();

        Assert.Equal([1.5], batch.To<DimArray<double>>("v").ToArray());
        Fails<InvalidDataException>(() => batch.To<DimStack>(), "until", "beyond the range");
    }

    [Fact]
    public void A_conversion_drops_no_part_of_a_value()
    {
        var noon = Series(Start.AddHours(12)).ToDataFrame();

        Fails<InvalidDataException>(() => noon.To<DimArray<DateOnly, X>>(), "Row 0 of v");
        Fails<InvalidDataException>(() => noon.To<DimArray<TimeOnly, X>>(), "Row 0 of v");
        Fails<InvalidDataException>(
            () => Series(1.00000000000000000001m).ToDataFrame().To<DimArray<int, X>>(),
            "Row 0 of v"
        );
        Fails<InvalidDataException>(() => Series(300).ToDataFrame().To<DimArray<byte, X>>(), "Byte");
        Assert.ThrowsAny<ArgumentException>(() => Batch("a\uD800"));
        Assert.Equal([new TimeSpan(36, 30, 0)], Series("36:30:00").ToDataFrame().To<DimArray<TimeSpan, X>>().ToArray());
    }

    [Fact]
    public void Labels_find_their_cells()
    {
        var floats = new DataFrame(new SingleDataFrameColumn("x", [0.1f, 0.7f]), new Int32DataFrameColumn("v", [1, 2]));
        var swapped = new DataFrame(new Int32DataFrameColumn("1", [20]), new Int32DataFrameColumn("0", [10]));
        var stack = new DimStack(
            ("a", DimArray.Create([1, 2, 3, 4], Axis.Create("site", "p", "q"), Axis.Create("x", 1, 2))),
            ("b", DimArray.Create([5, 6], Axis.Create("SITE", "p", "q")))
        );

        Assert.Equal(2, floats.To<DimArray<int, Depth>>(options: new() { Keys = [new("Depth", "x")] }).Depth.At(0.7));
        Assert.Equal([10, 20], swapped.To<DimArray<int, Member>>().ToArray());
        Assert.Equal([5, 5, 6, 6], (Int32DataFrameColumn)stack.ToDataFrame()["b"]);
    }

    [Fact]
    public void A_grid_or_table_too_large_for_memory_is_refused_with_its_size()
    {
        var stray = new DataFrame(
            new Int32DataFrameColumn("member", [0, 2_000_000_000]),
            new StringDataFrameColumn("run", ["a", "b"]),
            new DoubleDataFrameColumn("v", [1, 2])
        );
        var apart = new DimStack(
            ("a", DimArray.Filled(1.0, Axis.Unlabelled("i", 100_000))),
            ("b", DimArray.Filled(1.0, Axis.Unlabelled("j", 100_000)))
        );

        Fails<InvalidDataException>(
            () => stray.To<DimArray<double, (Member, Run)>>(),
            "48.0 GB",
            "position in Member is 2000000000"
        );
        Fails<InvalidOperationException>(() => apart.ToRecordBatch(), "i (100000) × j (100000)", "GB");
    }

    private static DimArray<T, X> Series<T>(params T[] values) =>
        DimArray.Create(values, X.Range(0, 1, values.Length)) with
        {
            Name = "v",
        };

    private static RecordBatch Batch<T>(T value, int label = 0, TableOptions options = null) =>
        (DimArray.Create([value], X.Axis(label)) with { Name = "v" }).ToRecordBatch(options);

    private static RecordBatch Table(IArrowArray column) => new RecordBatch.Builder().Append("v", true, column).Build();

    private static T[] Values<T>(params RecordBatch[] batches) => batches.To<DimArray<T>>().ToArray();

    /// <summary>The values after each was a batch of its own.</summary>
    private static T[] ThroughOneStream<T>(params T[] values) =>
        Stream([.. values.Select((value, i) => Batch(value, i))]).To<DimArray<T, X>>().ToArray();

    // A stream has the first batch's schema, and does not check the others against it.
    private static List<RecordBatch> Stream(RecordBatch[] batches)
    {
        var stream = new MemoryStream();
        using (var writer = new ArrowStreamWriter(stream, batches[0].Schema, leaveOpen: true))
        {
            System.Array.ForEach(batches, writer.WriteRecordBatch);
            writer.WriteEnd();
        }

        using var reader = new ArrowStreamReader(stream.ToArray());
        return [.. batches.Select(_ => reader.ReadNextRecordBatch())];
    }
}
