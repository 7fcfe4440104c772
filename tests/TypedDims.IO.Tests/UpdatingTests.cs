namespace TypedDims.IO.Tests;

/// <summary>Appending, regions and overwriting lose nothing.</summary>
public class UpdatingTests : FileTest
{
    public static TheoryData<string> Appendable => ["a.nc", "a.zarr", "v3.zarr"];

    [Theory]
    [MemberData(nameof(Appendable))]
    public void Appending_extends_every_variable_along_the_dimension(string name)
    {
        Write(Folder[name], Stack(0, 2));

        Append(name, Stack(2, 3));
        Append(name, Air(5, 1).Transpose<(Lon, Time, Lat)>());

        Assert.Equal(Stack(0, 6), Read<Weather>(Folder[name]));
    }

    [Theory]
    [MemberData(nameof(Appendable))]
    public void A_failed_append_leaves_the_old_data(string name)
    {
        Write(Folder[name], Stack(0, 2));
        var breaking = DimArray.FromSource(new BreakingSource(), Air(2, 3).Axes) with { Name = "air" };

        Fails<DimensionMismatchException>(() => Append(name, Air(2, 1).Lat.Reverse()), "30, 20, 10", "10, 20, 30");
        Fails<DimensionMismatchException>(() => Append(name, Air(1, 2)), "both have time 2020-01-02");
        Fails<DimensionMismatchException>(
            () => Append(name, Air(2, 1) with { Units = "degC" }),
            "in K, and the data has it in degC"
        );
        Fails<DimensionMismatchException>(
            () => Append(name, Stack(2, 1) with { Zone = Stack().Zone.Map(zone => zone + "!") }),
            "other values for Zone"
        );
        Assert.Throws<TimeoutException>(() => Append(name, breaking));
        Assert.Equal(Stack(0, 2), Read<Weather>(Folder[name]));

        Append(name, Air(2, 3));
        Assert.Equal(Stack(0, 5), Read<Weather>(Folder[name]));
    }

    [Theory]
    [InlineData("a.nc", "a.nc")]
    [InlineData("a.zarr", "a.zarr/.zmetadata")]
    [InlineData("v3.zarr", "v3.zarr/zarr.json")]
    public void An_append_that_is_killed_before_its_last_step_leaves_the_old_data(string name, string lastWritten)
    {
        Write(Folder[name], Stack(0, 2));
        byte[] before = File.ReadAllBytes(Folder[lastWritten]);
        Append(name, Air(2, 3));

        File.WriteAllBytes(
            Folder[lastWritten],
            name == "a.nc" ? [.. before[..8], .. File.ReadAllBytes(Folder[name])[8..^30]] : before
        );

        Assert.Equal(Stack(0, 2), Read<Weather>(Folder[name]));
        Append(name, Air(2, 1));
        Assert.Equal(Stack(0, 3), Read<Weather>(Folder[name]));
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void Appending_keeps_another_programs_packing_and_time_units()
    {
        Py(
            """
            data = xr.Dataset({"v": ("time", [1.5])}, {"time": pd.date_range("2020-01-01", periods=1)})
            coding = {"v": {"dtype": "i2", "scale_factor": 0.5, "_FillValue": -1}, "time": {"dtype": "i4", "units": "days since 2020-01-01"}}
            data.to_zarr("a.zarr", encoding=coding, consolidated=False)
            data.to_netcdf("a.nc", format="NETCDF3_CLASSIC", encoding=coding, unlimited_dims=["time"])
            """
        );
        static IDimData One(double hours, double value) =>
            DimArray.Create([value], Time.Axis(Start.AddHours(hours))) with
            {
                Name = "v",
            };
        foreach (string name in new[] { "a.nc", "a.zarr" })
        {
            Fails<ArgumentException>(
                () => Append(name, One(27, 1)),
                "cannot hold 2020-01-02 03:00:00 exactly: it is int in days since"
            );
            Fails<ArgumentException>(() => Append(name, One(24, 1e6)), "cannot hold 1000000");
            Append(name, One(24, NaN));
            Append(name, One(48, 7));
        }

        Py(
            """
            for data in xr.open_dataset("a.nc"), xr.open_zarr("a.zarr", chunks=None), xr.open_zarr("a.zarr", chunks=None, consolidated=False):
                np.testing.assert_array_equal(data.v, [1.5, np.nan, 7])
                np.testing.assert_array_equal(data.time, pd.date_range("2020-01-01", periods=3))
            """
        );
    }

    [Theory]
    [MemberData(nameof(Appendable))]
    public void Our_own_time_units_take_a_finer_time(string name)
    {
        Write(Folder[name], DimArray.Create(["ox"], Time.Axis(Start)));

        Append(name, DimArray.Create(["by"], Time.Axis(Start.AddHours(3))));

        Assert.Equal(
            DimArray.Create(["ox", "by"], Time.Axis(Start, Start.AddHours(3))),
            Read<DimArray<string, Time>>(Folder[name])
        );
    }

    [Fact]
    public void A_string_that_is_too_long_for_the_file_is_not_cut()
    {
        NetCdf.Write(Folder["a.nc"], DimArray.Create(["ox"], Time.Axis(Start)));

        Fails<ArgumentException>(
            () => Append("a.nc", DimArray.Create(["oxen"], Time.Axis(Start.AddDays(1)))),
            "cannot hold \"oxen\""
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_region_changes_only_its_own_cells(int format)
    {
        string path = Folder["a.zarr"];
        Zarr.Write(
            path,
            Stack(),
            new()
            {
                Format = format,
                ColumnMajor = true,
                Chunks = new Dictionary<string, int> { ["time"] = 3, ["lat"] = 2 },
            }
        );
        var expected = Air();
        expected.Time[2..].Lat[1..].Assign(-1f);

        Zarr.WriteRegion(path, expected.Time[2..].Lat[1..].Transpose<(Lon, Lat, Time)>());

        Assert.Equal(expected, Zarr.Read<Temperature>(path));
        Fails<DimensionMismatchException>(() => Zarr.WriteRegion(path, expected.Time[.., 2]), "no unbroken run");
    }

    [Theory]
    [InlineData("a.nc")]
    [InlineData("a.h5")]
    [InlineData("a.zarr")]
    [InlineData("a.csv")]
    public void Nothing_is_replaced_unless_asked_or_by_a_write_that_fails(string name)
    {
        string path = Folder[name];
        void Replace(IDimData data)
        {
            Action write = name switch
            {
                "a.nc" => () => NetCdf.Write(path, data, new() { Overwrite = true }),
                "a.h5" => () => Hdf5.Write(path, data, new() { Overwrite = true }),
                "a.csv" => () => Csv.Write(path, data, new() { Overwrite = true }),
                _ => () => Zarr.Write(path, data, new() { Overwrite = true }),
            };
            write();
        }

        Write(path, Air());
        Fails<IOException>(() => Write(path, Air(2, 3)), "exists", "Overwrite");
        Assert.Throws<TimeoutException>(() => Replace(DimArray.FromSource(new BreakingSource(), Air(2, 3).Axes)));
        Assert.Equal(Air(), Read<Temperature>(path));

        Replace(Air(2, 3));
        Assert.Equal(Air(2, 3), Read<Temperature>(path));
        Assert.Equal([path], Directory.GetFileSystemEntries(Folder.Path));
    }

    [Fact]
    public void A_folder_that_is_no_store_is_never_replaced()
    {
        Folder.Write("photos/me.jpg", "x");

        Fails<IOException>(
            () => Zarr.Write(Folder["photos"], Air(), new() { Overwrite = true }),
            "is not a Zarr store"
        );
    }

    [Theory]
    [InlineData("a.nc")]
    [InlineData("a.nc4")]
    public void A_log_that_starts_on_a_whole_second_takes_any_reading_of_a_clock(string name)
    {
        var random = new Random(1);
        var ticks = Enumerable
            .Range(0, 200)
            .Select(_ => (long)Math.Pow(1000 * TimeSpan.TicksPerDay, random.NextDouble()));
        DateTime[] times = [.. ticks.Distinct().Order().Select(Start.AddTicks)];
        DimArray<double, Time> Log(params DateTime[] at) =>
            DimArray.Create(new double[at.Length], Time.Axis(at)) with
            {
                Name = "v",
            };
        Write(Folder[name], Log(Start));

        NetCdf.Append(Folder[name], Log(times));

        Assert.Equal([Start, .. times], Read<DimArray<double, Time>>(Folder[name]).Time.Labels);
    }

    private void Append(string name, IDimData data)
    {
        if (name.EndsWith(".nc", StringComparison.Ordinal))
        {
            NetCdf.Append(Folder[name], data);
        }
        else
        {
            Zarr.Append(Folder[name], data, "time");
        }
    }

    private sealed class BreakingSource() : ChunkedSource<float>([3, 3, 2], [1, 3, 2])
    {
        public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<float> destination) =>
            destination.Fill(start[0] < 2 ? -5 : throw new TimeoutException());
    }
}
