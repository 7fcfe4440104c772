namespace TypedDims.IO.Tests.NetCdf4;

/// <summary>Other programs read the NetCDF-4 and HDF5 files that we write, and change them.</summary>
public class PeerTests : FileTest
{
    private const string ExpectedAir = """
        air = np.fromfunction(lambda t, y, x: 100 * t + 10 * y + x, (4, 3, 2))
        air[1, 1, 1] = np.nan
        same = np.testing.assert_array_equal

        """;

    private static readonly NetCdfOptions Compressed = new()
    {
        Format = NetCdfFormat.NetCdf4,
        Deflate = 4,
        Chunks = new Dictionary<string, int>
        {
            ["time"] = 3,
            ["LAT"] = 2,
            ["lon"] = 99,
        },
    };

    [FactWithPython("xarray", "netCDF4", "h5netcdf", "h5py", "zarr")]
    public void Xarray_reads_them_through_either_engine()
    {
        NetCdf.Write(Folder["plain.nc"], Stack(), new() { Format = NetCdfFormat.NetCdf4, RecordDimension = "" });
        NetCdf.Write(Folder["compressed.nc"], Stack(), Compressed);
        Hdf5.Write(Folder["plain.h5"], Stack());
        Hdf5.Write(Folder["compressed.h5"], Stack(), new Hdf5Options { Deflate = 9, Shuffle = false });

        string checks = Py(
            ExpectedAir
                + """
                for name in "plain.nc", "compressed.nc", "plain.h5", "compressed.h5":
                    for engine in "netcdf4", "h5netcdf":
                        with xr.open_dataset(name, engine=engine) as d:
                            same(d.air, air), same(d.lat, [30, 20, 10]), same(d.lat_bnds[0], [25, 35])
                            same(d.time, pd.date_range("2020-01-01", periods=4))
                            same(d.LandUse, [[1, 2], [np.nan, 4], [5, 6]]), same(d.Zone, ["arid", "Tromsø", "ox"])
                            assert d.air.dims == ("time", "lat", "lon") and d.lat_bnds.dims == ("lat", "bnds")
                            assert d.air.long_name == "Lufttemperatur in °K" and list(d.air.levels) == [1.5, 2]
                            print(name, engine)
                """
        );

        Assert.Equal(8, checks.Count('\n'));
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void The_options_shape_the_file()
    {
        NetCdf.Write(Folder["plain.nc"], Stack(), new() { Format = NetCdfFormat.NetCdf4, RecordDimension = "" });
        NetCdf.Write(Folder["a.nc"], Stack(), Compressed);
        Hdf5.Write(Folder["a.h5"], Stack(), new Hdf5Options { Deflate = 9, Shuffle = false });

        string found = Py(
            """
            for name in "plain.nc", "a.nc":
                f = nc.Dataset(name)
                v = f["air"]
                print(f.data_model, f.dimensions["time"].isunlimited(), v.chunking(), v.filters()["complevel"], v.filters()["shuffle"])
            v = h5py.File("a.h5")["air"]
            print(v.compression, v.compression_opts, v.shuffle, v.dims[1].label, v.dims[1].keys(), h5py.h5ds.is_scale(v.dims[1][0].id))
            """
        );

        Assert.Equal(
            "NETCDF4 False contiguous 0 False\nNETCDF4 True [3, 2, 2] 4 True\ngzip 9 False lat ['lat'] True\n",
            found
        );
    }

    [FactWith("cdo")]
    public void The_command_line_tools_read_them()
    {
        NetCdf.Write(Folder["a.nc"], Air(), Compressed);
        Hdf5.Write(Folder["a.h5"], Stack());

        foreach (string name in new[] { "a.nc", "a.h5" })
        {
            Assert.Matches(@"(?s)float air\(time, lat, lon\).*110, _,.*320, 321 ;", Run("ncdump", name));
            Assert.Matches(@"\(3,2,0\): 320, 321", Run("h5dump", name));
        }

        // The largest value of each day.
        Assert.Equal(["21", "121", "221", "321"], Run("cdo", "-s", "outputf,%g", "-fldmax", "a.nc").Split('\n')[..^1]);
        Assert.Contains("2020-01-04", Run("cdo", "-s", "showdate", "a.nc"));
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void NetCdf_adds_records_variables_groups_and_attributes()
    {
        NetCdf.Write(Folder["a.nc"], Stack(), Compressed);

        Py(
            """
            with nc.Dataset("a.nc", "a") as f:
                f["time"][4:6] = f["time"][3] + np.arange(1, 3) * (f["time"][1] - f["time"][0])
                f["air"][5] = 7
                f["Zone"][0] = "wet"
                f["air"].delncattr("levels")
                f.createGroup("more").createVariable("inner", "i2", "lat")[:] = [1, 2, 3]
                for i in range(20):
                    f.createVariable(f"v{i}", "f8", ("time", "lon"))[:] = i
                    f["air"].setncattr(f"note{i}", "text")
            """
        );

        var stack = NetCdf.Read(Folder["a.nc"]);
        var air = NetCdf.Read<Temperature>(Folder["a.nc"]);
        Assert.Equal(Air().ToArray(), air.Time[..4].ToArray());
        Assert.Equal([.. Enumerable.Repeat(float.NaN, 6), .. Enumerable.Repeat(7f, 6)], air.Time[4..].ToArray());
        Assert.Equal(Start.AddDays(5), air.Time.Labels[^1]);
        Assert.Equal(["wet", "Tromsø", "ox"], stack.GetLayer<string>("Zone").ToArray());
        Assert.Equal(19 * 12, stack.GetLayer<double>("v19").Sum());
        Assert.Equal("text", air.Attributes["note19"]);
        Assert.Equal([1, 2, 3], NetCdf.Read<DimArray<int, Lat>>(Folder["a.nc"], "more/inner").ToArray());
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void Attributes_keep_their_kind_their_order_and_any_size()
    {
        AttributeSet attributes =
        [
            ("zeta", "text"),
            ("empty", ""),
            ("names", new[] { "a", "ø" }),
            ("wide", ulong.MaxValue),
            ("history", new string('h', 70_000)),
            .. Enumerable.Range(0, 100).Select(i => ($"n{i}", (object)(short)i)),
        ];
        var data = Series(1.0) with { Attributes = attributes };
        NetCdf.Write(Folder["a.nc"], data, new() { Format = NetCdfFormat.NetCdf4, Attributes = attributes });

        Py(
            """
            with nc.Dataset("a.nc", "a") as f:
                for each in f, f["v"]:
                    assert [name for name in each.ncattrs() if name[0] != "_"][:6] == ["zeta", "empty", "names", "wide", "history", "n0"]
                    assert (each.zeta, each.empty, each.names, each.wide) == ("text", "", ["a", "ø"], 2**64 - 1)
                    assert each.history == "h" * 70000 and each.n99 == 99 and each.n99.dtype == "i2"
                    each.history = "x" + each.history
                    each.later = 5
                    each.delncattr("n50")
            assert h5py.File("a.nc").attrs.get_id("zeta").dtype == "S4"
            """
        );

        var read = NetCdf.Read<DimArray<double>>(Folder["a.nc"], "v").Attributes;
        Assert.Equal(70_001, ((string)read["history"]).Length);
        Assert.Equal([5L, "", (short)99], [read["later"], read["empty"], read["n99"]]);
        Assert.DoesNotContain(read, item => item.Name == "n50");
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void Every_type_and_odd_shape_is_read()
    {
        var x = X.Axis(2);
        var y = Y.Axis(0);
        var stack = new DimStack([
            ("u8", Series<byte>(0, 200)),
            ("i64", Series(long.MinValue + 5, 1L << 60)),
            ("half", Series((Half)1.5, Half.NaN)),
            ("flag", Series(true, false)),
            ("z", Series(new Complex(1, 2), new Complex(3, -4))),
            ("text", Series("", "ø")),
            ("scalar", DimArray.Create([2.5], Array.Empty<Axis>())),
            ("word", DimArray.Create(["one"], Array.Empty<Axis>())),
            ("none", DimArray.Create(Array.Empty<float>(), y, x)),
            ("x", DimArray.Create([7, 8, 9], Month.Axis(1, 2, 3))),
        ]);
        NetCdf.Write(Folder["a.nc"], stack, new() { Format = NetCdfFormat.NetCdf4, Deflate = 1 });
        Hdf5.Write(Folder["a.h5"], stack, new Hdf5Options { Deflate = 1 });

        Py(
            """
            f, h = nc.Dataset("a.nc"), h5py.File("a.h5")
            for each in f, h:
                assert list(each["u8"][:]) == [0, 200] and list(each["i64"][:]) == [5 - 2**63, 2**60]
                assert each["half"][0] == 1.5 and list(each["flag"][:]) == [True, False]
                assert each["scalar"][()] == 2.5 and each["none"].shape == (0, 2)
            assert f["z"][:].tolist() == [(1, 2), (3, -4)] and list(h["z"]) == [1 + 2j, 3 - 4j]
            assert list(f["text"][:]) == list(h["text"].asstr()) == ["", "ø"] and f["word"][()] == "one"
            assert f["x"].dimensions == ("Month",) and list(f["x"][:]) == [7, 8, 9] and len(f.dimensions["x"]) == 2
            assert h["half"].dtype == "f2" and h["flag"].dtype == bool
            """
        );

        foreach (var read in new[] { Hdf5.Read(Folder["a.h5"]), NetCdf.Read(Folder["a.nc"]) })
        {
            Assert.Equal(stack.Layers.Select(ValuesOf), read.Layers.Select(ValuesOf));
        }
    }

    // The scale's list of its users outgrows a header, the chunks' tree has three levels, and the strings many heaps.
    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void Large_structures_are_read()
    {
        const int Many = 4200;
        var counts = Series([.. Enumerable.Range(0, Many)]);
        var layers = Enumerable.Range(0, Many).Select(i => ($"v{i}", (IDimArray)DimArray.Create([i], Month.Axis(1))));
        Hdf5.Write(Folder["wide.h5"], new DimStack(layers));
        NetCdf.Write(
            Folder["long.nc"],
            new DimStack([("v", counts), ("text", counts.Map(i => new string('a', i)))]),
            Compressed with
            {
                Chunks = new Dictionary<string, int> { ["x"] = 1 },
            }
        );

        Py(
            """
            h = h5py.File("wide.h5")
            assert len(h["Month"].attrs["REFERENCE_LIST"]) == 4200 and h["v4199"].dims[0][0] == h["Month"]
            f = nc.Dataset("long.nc")
            assert list(f["v"][:]) == [len(each) for each in f["text"][:]] == list(range(4200))
            """
        );

        Assert.Equal(Many, Hdf5.Open(Folder["wide.h5"]).LayerNames.Count);
        Assert.Equal(counts.ToArray(), NetCdf.Read<DimArray<int>>(Folder["long.nc"], "v").ToArray());
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void A_full_byte_is_masked_only_where_its_source_masked_it()
    {
        Py(
            """
            with nc.Dataset("source.nc", "w") as f:
                f.createDimension("x", 2)
                f.createVariable("data", "u1", "x", fill_value=False)[:] = [0, 255]
                f.createVariable("gap", "u1", "x")[0] = 0
            """
        );

        DataFile.Convert(Folder["source.nc"], Folder["copy.nc4"]);
        Write(Folder["own.nc4"], Series<byte>(0, 255));

        Assert.Equal(
            "[0 255] [0 --] [0 255]\n",
            Py(
                "f = nc.Dataset('copy.nc4'); print(*(f\"[{x[0]} {x[1]}]\" for x in (f['data'], f['gap'], nc.Dataset('own.nc4')['v'])))"
            )
        );
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void A_conversion_keeps_characters()
    {
        Py(
            """
            for format in "NETCDF3_CLASSIC", "NETCDF4":
                with nc.Dataset(format + ".nc", "w", format=format) as f:
                    f.createDimension("site", None), f.createDimension("letters", 5)
                    f.createVariable("site", "S1", ("site", "letters"))[:] = nc.stringtochar(np.array(["ash", "birch"], "S5"))
                    f.createVariable("mode", "S1", "letters", fill_value=b" ")[:2] = [b"o", b"n"]
                    f.createVariable("flag", "S1")[:] = b"y"
                    f.createVariable("v", "f4", "site")[:] = [1, 2]
                    f["site"]._Encoding = "utf-8"
            """
        );

        foreach (string format in new[] { "NETCDF3_CLASSIC", "NETCDF4" })
        {
            DataFile.Convert(Folder[$"{format}.nc"], Folder[$"{format}.nc4"], new NetCdfOptions { Deflate = 1 });

            const string Script = """
                f = nc.Dataset(sys.argv[1])
                print(sorted(f.dimensions), [(v.name, v.dtype, v.dimensions, v[:].tolist(), v.__dict__) for v in f.variables.values()])
                """;
            Assert.Equal(Py(Script, $"{format}.nc"), Py(Script, $"{format}.nc4"));
            Assert.True(NetCdf.ReadTree(Folder[$"{format}.nc"]) == NetCdf.ReadTree(Folder[$"{format}.nc4"]));
        }
    }

    private static string ValuesOf((string Name, IDimArray Layer) each) =>
        $"{each.Name} {Spelling.Of(Element.Of(each.Layer).ToArray(each.Layer))}";

    private string Run(string program, params string[] arguments) =>
        Shell.Command(Folder.Path, program, arguments).Run().Checked;
}
