namespace TypedDims.IO.Tests;

/// <summary>What is usual takes a shorter way, so that programs start sooner. Both ways must give the same.</summary>
public class ShortcutTests : FileTest
{
    [Theory]
    [InlineData("days", "", "days", null)]
    [InlineData("  3 hours   SINCE  2000-1-1 ", "3", "hours", "2000-1-1")]
    [InlineData("1.5e-3s@1970", "1.5e-3", "s", "1970")]
    [InlineData("10.µs ref 0", "10.", "µs", "0")]
    [InlineData("days since ", "", "days", "")]
    public void Time_units_split_into_their_parts(string units, string count, string unit, string reference) =>
        Assert.Equal(new(count, unit, reference), TimeUnitsText.Parse(units));

    [Theory]
    [InlineData("")]
    [InlineData("3")]
    [InlineData("m s-1")]
    [InlineData("days since")]
    [InlineData("days since2000")]
    [InlineData("1234567890123 days")]
    [InlineData("1e10 s")]
    [InlineData("days since 2000-01-01\n12:00")]
    public void Other_text_is_no_time_unit(string units) => Assert.Null(TimeUnitsText.Parse(units));

    [Theory]
    [InlineData("1900-2-3", "1900-02-03")]
    [InlineData("1900-02-03 04:05:06", "1900-02-03 04:05:06")]
    [InlineData("1900-02-03T4:5:6.0", "1900-02-03 04:05:06")]
    [InlineData("1900-02-03 04:05:06.5", "1900-02-03 04:05:06.5")]
    [InlineData("1900-02-03 04:05-06", "1900-02-03 10:05")]
    [InlineData("1900-02-03-04:05", "1900-02-03 04:05")]
    [InlineData("1900-02 03", "1900-02-01 03:00")]
    [InlineData("1900:02:03", null)]
    [InlineData("1900-02-30", null)]
    [InlineData("1900-02-03 04:60:00", null)]
    public void A_reference_time_reads_the_same_in_and_near_the_usual_form(string text, string expected) =>
        Assert.Equal(
            expected is null ? (CalendarDate?)null : new(DateTime.Parse(expected, CultureInfo.InvariantCulture)),
            ReferenceTime.Parse(text, CalendarKind.ProlepticGregorian)
        );

    [Theory]
    [InlineData(3)]
    [InlineData(70_000)]
    public void Few_and_many_times_keep_their_gaps_and_their_finest_digit(int count)
    {
        DateTime?[] times = [null, .. Enumerable.Range(0, count).Select(step => Start.AddHours(step))];
        times[^1] += TimeSpan.FromMilliseconds(1);

        NetCdf.Write(Folder["a.nc"], Series(times));
        NetCdf.Write(Folder["b.nc"], NetCdf.Open<DimArray<DateTime?, X>>(Folder["a.nc"]));

        Assert.Equal(times, NetCdf.Read(Folder["b.nc"]).GetLayer<DateTime?>("v").ToArray());
        Assert.Equal(((count - 1) * 3_600_000.0) + 1, NetCdf.Read<DimArray<double, X>>(Folder["b.nc"]).ToArray()[^1]);
    }

    [Fact]
    public void Numbers_reach_a_rare_type_exactly()
    {
        Hdf5.Write(Folder["long.h5"], Series(long.MaxValue - 1, -5));
        Hdf5.Write(Folder["ulong.h5"], Series(ulong.MaxValue - 9));
        Hdf5.Write(Folder["byte.h5"], Series<byte>(0, 200));
        Hdf5.Write(Folder["float.h5"], Series(0.5f, float.NaN));
        T[] As<T>(string name) => Hdf5.Read<DimArray<T, X>>(Folder[name]).ToArray();

        Assert.Equal([long.MaxValue - 1, -5], As<long?>("long.h5"));
        Assert.Equal([ulong.MaxValue - 9], As<ulong?>("ulong.h5"));
        Assert.Equal([0, 200], As<short?>("byte.h5"));
        Assert.Equal([0, new Complex(200, 0)], As<Complex>("byte.h5"));
        Assert.Equal([(Half)0.5, Half.NaN], As<Half>("float.h5"));
        Assert.Equal([0.5, null], As<double?>("float.h5"));
    }

    [Fact]
    public void Bare_words_count_only_outside_strings()
    {
        Folder.Write("a.zarr/.zgroup", """{"zarr_format": 2}""");
        Folder.Write("a.zarr/.zattrs", """{"NaN": "\"NaN\" \\", "low": -Infinity, "both": [-1, NaN, Infinity]}""");

        var attributes = Zarr.Read(Folder["a.zarr"]).Attributes;

        Assert.Equal("\"NaN\" \\", attributes["NaN"]);
        Assert.Equal(double.NegativeInfinity, attributes["low"]);
        Assert.Equal(new[] { -1, NaN, double.PositiveInfinity }, attributes["both"]);
    }

    [Fact]
    public void Parts_of_one_chunk_beyond_the_budget_are_read_before_and_after_a_collection()
    {
        var chunks = new Dictionary<string, int> { ["x"] = 10_000 };
        Hdf5.Write(
            Folder["a.h5"],
            Series([.. Enumerable.Range(0, 10_000)]),
            new Hdf5Options { Chunks = chunks, Deflate = 1 }
        );
        var values = Hdf5.Open<DimArray<int, X>>(Folder["a.h5"]);
        using var scope = Streaming.Use(memoryBudget: 100_000);

        Assert.Equal([5, 6], values.X[5..7].ToArray());
        Assert.Equal([9_999], values.X[^1..].ToArray());
        GC.Collect();
        Assert.Equal([0, 1], values.X[..2].ToArray());
    }

    [Theory]
    [InlineData(NetCdfFormat.Classic, null)]
    [InlineData(NetCdfFormat.NetCdf4, null)]
    [InlineData(NetCdfFormat.NetCdf4, 100_000)]
    public void A_file_whose_parts_go_to_the_disk_early_is_whole(NetCdfFormat format, int? chunk)
    {
        int[] values = [.. Enumerable.Range(0, 1_250_000)];
        var chunks = chunk is { } length ? new Dictionary<string, int> { ["x"] = length } : [];

        NetCdf.Write(Folder["a.nc"], Series(values), new() { Format = format, Chunks = chunks });

        Assert.True(values.SequenceEqual(NetCdf.Read<DimArray<int, X>>(Folder["a.nc"]).ToArray()));
    }
}
