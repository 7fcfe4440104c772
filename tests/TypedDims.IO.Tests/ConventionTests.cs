namespace TypedDims.IO.Tests;

/// <summary>The CF conventions and the variants of NetCDF, on files that Unidata's tools make.</summary>
public class ConventionTests : FileTest
{
    [FactWith("ncgen")]
    public void Times_follow_their_calendar_and_zone()
    {
        object Label(string units, string calendar, string value) =>
            NetCdf
                .Read(
                    Ncgen(
                        $"dimensions: time = 1; variables: double time(time); time:units = \"{units}\"; time:calendar = \"{calendar}\"; data: time = {value};"
                    )
                )
                .Axes["time"]
                .LabelAt(0);

        Assert.Equal(new CalendarDate(1, 1, 1, CalendarKind.NoLeap), Label("days since 0000-01-01", "365_day", "365"));
        Assert.Equal(
            new CalendarDate(2001, 2, 30, CalendarKind.Day360),
            Label("days since 2001-01-01", "360_day", "59")
        );
        Assert.Equal(
            new CalendarDate(2001, 2, 29, CalendarKind.AllLeap),
            Label("days since 2001-01-01", "all_leap", "59")
        );
        Assert.Equal(
            new CalendarDate(1900, 2, 29, CalendarKind.Julian),
            Label("days since 1900-01-01", "julian", "59")
        );
        Assert.Equal(
            new CalendarDate(2002, 3, 1, CalendarKind.Day360),
            Label("months since 2001-01-01", "360_day", "14")
        );
        Assert.Equal(new DateTime(1582, 10, 15), Label("days since 1582-10-04", "standard", "1"));
        Assert.Equal(new DateTime(2021, 6, 1, 0, 30, 0), Label("hours since 2021-06-01 00:00 +05:30", "standard", "6"));
        Assert.Equal(
            new DateTime(1992, 10, 8, 21, 15, 42, 500),
            Label("seconds since 1992-10-8 15:15:42.5 -6:00", "gregorian", "0")
        );
        Assert.Equal(
            new DateTime(2000, 1, 1, 1, 0, 0),
            Label("days since 2000-01-01T00:00:00Z", "standard", "0.041666666666666664")
        );
        Assert.Equal(new DateTime(2017, 1, 1), Label("seconds since 2016-12-31 23:59:58", "utc", "3"));
        Assert.Equal(new DateTime(2017, 1, 1, 0, 0, 1), Label("seconds since 2016-12-31 23:59:58", "tai", "3"));
        Assert.Equal(14.0, Label("months since 2001-01-01", "standard", "14"));
        Assert.Equal(2.0, Label("days since 1-7-15", "none", "2"));
    }

    [FactWithPython("cftime")]
    public void Every_calendar_counts_days_as_cftime_does()
    {
        string[] names = ["proleptic_gregorian", "standard", "julian", "noleap", "all_leap", "360_day"];
        var expected = Python.Numbers(
            Folder.Path,
            """
            import cftime
            for name in sys.argv[1:]:
                days = cftime.num2date(np.r_[-1500000:1500000:997, -400:400], "days since 1582-10-01", name, has_year_zero=True)
                give(name, [(d.year, d.month, d.day) for d in days])
            """,
            names
        );
        foreach (var (name, calendar) in names.Zip(Enum.GetValues<CalendarKind>()))
        {
            var dates = Enumerable
                .Sequence(-1500000, 1499999, 997)
                .Concat(Enumerable.Range(-400, 800))
                .Select(days => new CalendarDate(1582, 10, 1, calendar) + TimeSpan.FromDays(days));
            Assert.Equal(expected[name], dates.SelectMany(date => new double[] { date.Year, date.Month, date.Day }));
            Assert.All(dates, date => Assert.Equal(date, new(date.Year, date.Month, date.Day, calendar)));
        }
    }

    [FactWith("ncgen")]
    public void Unsigned_applies_to_the_fill_value_too()
    {
        double[] Values(string unsigned) =>
            NetCdf
                .Read<DimArray<double, X>>(
                    Ncgen(
                        $"dimensions: x = 3; variables: byte v(x); v:_FillValue = -1b; v:scale_factor = 0.5; v:_Unsigned = \"{unsigned}\"; data: v = -56, -1, 4;"
                    )
                )
                .ToArray();

        Assert.Equal([100, NaN, 2], Values("true"));
        Assert.Equal([-28, NaN, 2], Values("false"));
    }

    [FactWith("ncgen")]
    public void Unpacking_is_as_wide_as_its_attributes()
    {
        var file = NetCdf.Read(
            Ncgen(
                "dimensions: x = 1; variables: short v(x); v:scale_factor = 1.; v:add_offset = 20000000.; short w(x); w:scale_factor = 0.5f; data: v = 1; w = 3;"
            )
        );

        Assert.Equal((20000001, 1.5f), (file.GetLayer<double>("v").Value, file.GetLayer<float>("w").Value));
    }

    [FactWith("ncgen")]
    public void Old_packing_and_string_widths_do_not_carry_over()
    {
        string path = Ncgen(
            "dimensions: x = 1; n = 2; variables: short v(x); v:scale_factor = 0.01; v:valid_max = 2000s; char s(x, n); data: v = 1000; s = \"ox\";"
        );

        NetCdf.Write(Folder["v.nc"], NetCdf.Read<DimArray<double, X>>(path, "v").X.Concat(Series(400.0)));
        NetCdf.Write(Folder["s.nc"], NetCdf.Read<DimArray<string, X>>(path, "s").X.Concat(Series("oxen")));

        Assert.Equal([10, 400], NetCdf.Read<DimArray<double, X>>(Folder["v.nc"]).ToArray());
        Assert.Equal(["ox", "oxen"], NetCdf.Read<DimArray<string, X>>(Folder["s.nc"]).ToArray());
    }

    [FactWith("ncgen")]
    public void Gaps_come_from_fills_missing_values_and_ranges()
    {
        foreach (string kind in new[] { "classic", "netCDF-4" })
        {
            string path = Ncgen(
                """
                dimensions: x = 3; variables: float unwritten(x); int several(x); several:missing_value = 1, 3; float ranged(x); ranged:valid_range = 0.f, 2.f;
                short packed(x); packed:scale_factor = 0.1f; packed:valid_range = 0.5f, 2.5f; int plain(x);
                data: unwritten = 1, 2; several = 1, 2, 3; ranged = -1, 2, 3; packed = 4, 25, 26; plain = 7;
                """,
                kind
            );
            var file = NetCdf.Read(path);

            Assert.Equal([1, 2, float.NaN], file.GetLayer<float>("unwritten").ToArray());
            Assert.Equal([null, 2, null], file.GetLayer<int?>("several").ToArray());
            Assert.Equal([float.NaN, 2, float.NaN], file.GetLayer<float>("ranged").ToArray());
            Assert.Equal([float.NaN, 2.5f, float.NaN], file.GetLayer<float>("packed").ToArray());
            Assert.Equal([7, null, null], NetCdf.Read<DimArray<int?, X>>(path, "plain").ToArray());
            Fails<DataFileException>(
                () => NetCdf.Read<DimArray<int, X>>(path, "several"),
                "variable several has a missing value",
                "Read it as int?"
            );
            Fails<DataFileException>(
                () => NetCdf.Read<DimArray<int?, X>>(path, "packed"),
                "has the value 2.5, which int? cannot hold"
            );
        }
    }

    [FactWithPython("netCDF4", "xarray", "zarr", "h5py")]
    public void NetCdf4_has_short_variables_groups_filters_and_either_byte_order()
    {
        Py(
            """
            f = nc.Dataset("a.nc", "w")
            f.createDimension("x", None), f.createDimension("y", 2)
            f.createVariable("a", "i4", "x")[:] = [1, 2, 3]
            f.createVariable("b", "i4", "x")[0] = 7
            f.createVariable("c", "f4", ("x", "y"))[0] = [7, 8]
            f.createVariable("y", "f8", "y")[:] = [0.5, 1.5]
            inner = f.createGroup("outer").createGroup("inner")
            inner.createVariable("big", ">f8", "y", endian="big", fill_value=-1., zlib=True, fletcher32=True)[:] = [1e100, -1]
            inner.createVariable("words", str, "y")[:] = np.array(["ø", ""], object)
            f.close()
            """
        );
        var (root, inner) = (NetCdf.Read(Folder["a.nc"]), NetCdf.Read(Folder["a.nc"], "outer/inner"));

        Assert.Equal([7, null, null], root.GetLayer<int?>("b").ToArray());
        Assert.Equal([7, 8, float.NaN, float.NaN, float.NaN, float.NaN], root.GetLayer<float>("c").ToArray());
        Assert.Equal([1e100, NaN], inner.GetLayer<double>("big").ToArray());
        Assert.Equal(["ø", ""], inner.GetLayer<string>("words").ToArray());
        Assert.Equal(1.5, inner.Axes["y"].LabelAt(1));
    }

    [FactWith("ncgen")]
    public void Cdf5_has_unsigned_and_64_bit_types()
    {
        var file = NetCdf.Read(
            Ncgen(
                "dimensions: x = 1; variables: ubyte a(x); ushort b(x); uint c(x); uint64 e(x); e:big = 9007199254740993ULL; data: a = 200; b = 60000; c = 4000000000; e = 9007199254740993;",
                "cdf5"
            )
        );

        Assert.Equal(
            ((byte)200, (ushort)60000, 4000000000, 9007199254740993UL),
            (
                file.GetLayer<byte>("a").Value,
                file.GetLayer<ushort>("b").Value,
                file.GetLayer<uint>("c").Value,
                file.GetLayer<ulong>("e").Value
            )
        );
        Assert.Equal(9007199254740993UL, file["e"].Attributes["big"]);
    }

    [FactWithPython("netCDF4", "xarray", "zarr", "h5py")]
    public void Auxiliary_and_scalar_coordinates_go_both_ways()
    {
        Py(
            """xr.Dataset({"t": ("n", [1., 2.])}, {"site": ("n", ["Oslo", "Bern"]), "height": ((), 2., {"units": "m"}), "issued": pd.Timestamp("2020-01-01")}).to_netcdf("in.nc")"""
        );
        var bySite = NetCdf.Read<DimArray<double, Site>>(Folder["in.nc"], "t");

        NetCdf.Write(Folder["all.nc"], NetCdf.Read(Folder["in.nc"]));
        Zarr.Write(Folder["one.zarr"], bySite);

        Assert.Equal(
            (2, "m", Start),
            (
                bySite.Site.At("Bern"),
                ((IDimArray)bySite.Attributes["height"]).Units,
                ((DimArray<DateTime>)bySite.Attributes["issued"]).Value
            )
        );
        Py(
            """
            xr.testing.assert_identical(xr.open_dataset("in.nc"), xr.open_dataset("all.nc"))
            xr.testing.assert_identical(xr.open_dataset("in.nc").swap_dims(n="site"), xr.open_zarr("one.zarr", chunks=None))
            """
        );
    }

    [Fact]
    public void A_mismatch_says_what_the_file_has_and_what_the_type_wants()
    {
        string path = Folder["a.nc"];
        NetCdf.Write(path, Stack());

        Assert.Equal(Air().Transpose<(Lon, Time, Lat)>(), NetCdf.Read<DimArray<float, (Lon, Time, Lat)>>(path, "AIR"));
        Fails<DimensionMismatchException>(
            () => NetCdf.Read<DimArray<float, (Time, Site)>>(path, "air"),
            "variable air has (time: 4, lat: 3, lon: 2), and the type wants (time, site)"
        );
        Fails<KeyNotFoundException>(
            () => NetCdf.Read<Temperature>(path, "wind"),
            "no variable \"wind\"",
            "air, LandUse, Zone"
        );
        Fails<KeyNotFoundException>(() => NetCdf.Read<DimArray<float>>(path), "name one");
        Fails<DataFileException>(
            () => NetCdf.Read<DimArray<float, Lat>>(path),
            "holds string values, and the type wants float"
        );
    }
}
