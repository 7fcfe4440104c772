namespace TypedDims.IO.Tests;

/// <summary>What is written reads back, here and in other programs.</summary>
public class WritingTests : FileTest
{
    private const string CheckStack = """
        def check(data):
            air = np.add.outer(np.add.outer(100 * np.arange(4.), 10 * np.arange(3)), np.arange(2))
            air[1, 1, 1] = np.nan
            assert data.air.dims == ("time", "lat", "lon") and data.air.dtype == "f4", data
            np.testing.assert_array_equal(data.air, air)
            np.testing.assert_array_equal(data.time, pd.date_range("2020-01-01", periods=4))
            np.testing.assert_array_equal(data.LandUse, [[1, 2], [np.nan, 4], [5, 6]])
            np.testing.assert_array_equal(data[data.lat.bounds], [[25, 35], [15, 25], [5, 15]])
            assert list(data.Zone.values) == ["arid", "Tromsø", "ox"] and data.lat.units == "degrees_north"
            assert (data.air.units, data.air.long_name, list(data.air.levels), data.title) == ("K", "Lufttemperatur in °K", [1.5, 2], "A test")

        """;

    public static TheoryData<string> Formats => ["a.nc", "a.h5", "a.zarr", "v3.zarr", "a.zip", "a.csv"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_stack_reads_back(string name)
    {
        Write(Folder[name], Stack());
        var back = Read<Weather>(Folder[name]);

        Assert.Equal(Stack(), back);
        Assert.Equal([name], Directory.GetFileSystemEntries(Folder.Path).Select(Path.GetFileName));
        if (name != "a.csv")
        {
            Assert.Equal(Air().Lat.Axis.Bounds, back.Air.Lat.Axis.Bounds);
            Assert.Equivalent(Air().Attributes.ToDictionary(), back.Air.Attributes.ToDictionary(), strict: true);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_type_reads_back(string name)
    {
        int count = 0;
        void Same<T, TDims>(DimArray<T, TDims> array)
        {
            string path = Folder[$"{count++}{name}"];
            Write(path, array);
            Assert.Equal(array, Read<DimArray<T, TDims>>(path));
        }

        Same(Series(sbyte.MinValue, sbyte.MaxValue));
        Same(Series<byte?>(255, null, 1));
        Same(Series<short>(-32767, 1));
        Same(Series<int?>(-2147483647, null));
        Same(Series<long?>(9007199254740993, null));
        Same(Series(ulong.MaxValue, 0ul));
        Same(Series(0.1, NaN, double.NegativeInfinity, 9.9692099683868690e+36, 5e-324));
        Same(Series((Half)1.5, Half.NaN));
        Same(Series(true, false));
        Same(Series<bool?>(true, null, false));
        Same(Series("a,b", "\"q\"", "two\nlines", "日本語", " padded "));
        Same(Series<DateTime?>(Start, null, Start.AddYears(200).AddTicks(1)));
        Same(Series(TimeSpan.FromMinutes(-90), TimeSpan.FromMilliseconds(1)));
        Same(
            DimArray.Create(
                [1, 2],
                ModelTime.Axis(
                    new CalendarDate(0, 2, 30, CalendarKind.Day360),
                    new CalendarDate(12000, 1, 1, CalendarKind.Day360, new(6, 0, 0))
                )
            )
        );
        Same(DimArray.Create([1, 2], Date.Axis(new DateOnly(1, 1, 1), new DateOnly(2020, 2, 29))));
        Same(DimArray.Create([1, 2], Season.Axis(SeasonOfYear.JJA, SeasonOfYear.DJF)));
        Same(
            DimArray.Create<float, Time, DateTime, Lon, double>([], Time.Axis(), Lon.Axis(name == "a.csv" ? [] : [1.0]))
        );
        Same(Air().Transpose<(Lon, Lat, Time)>().Time[.., -2]);
        if (name != "a.nc")
        {
            Same(Series(new Complex(1, -2.5e-9), new Complex(-1e20, 0)));
        }
    }

    [Fact]
    public void Streams_work_as_well_as_paths()
    {
        static T Through<T>(Action<Stream> write, Func<Stream, T> read)
        {
            // A compressing stream cannot seek.
            var memory = new MemoryStream();
            using (
                var output = new System.IO.Compression.GZipStream(
                    memory,
                    System.IO.Compression.CompressionMode.Compress,
                    leaveOpen: true
                )
            )
            {
                write(output);
            }

            memory.Position = 0;
            return read(new System.IO.Compression.GZipStream(memory, System.IO.Compression.CompressionMode.Decompress));
        }

        Assert.Equal(Air(), Through(stream => NetCdf.Write(stream, Air()), stream => NetCdf.Read<Temperature>(stream)));
        Assert.Equal(Air(), Through(stream => Hdf5.Write(stream, Air()), stream => Hdf5.Read<Temperature>(stream)));
        Assert.Equal(Air(), Through(stream => Zarr.Write(stream, Air()), stream => Zarr.Read<Temperature>(stream)));
        Assert.Equal(Air(), Through(stream => Csv.Write(stream, Air()), stream => Csv.Read<Temperature>(stream)));
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void Xarray_and_ncdump_read_NetCdf()
    {
        NetCdf.Write(Folder["a.nc"], Stack(), new() { Attributes = [("title", "A test")] });
        NetCdf.Write(Folder["wide.nc"], Series(9007199254740993));
        NetCdf.Write(
            Folder["model.nc"],
            DimArray.Create([true, false], ModelTime.Range(new(2001, 1, 30, CalendarKind.Day360), Every.Month, 2))
        );
        NetCdf.Write(
            Folder["packed.nc"],
            Series(10, NaN, 400.004),
            new() { Packing = new Dictionary<string, Packing> { ["v"] = new(typeof(ushort), 0.01) } }
        );
        string Dump(params string[] arguments) => Shell.Command(Folder.Path, "ncdump", arguments).Run().Checked;

        Py(
            CheckStack
                + """
                check(xr.open_dataset("a.nc")), check(xr.open_dataset("a.nc", engine="scipy"))
                model = xr.open_dataset("model.nc")["values"]
                assert model.dtype == bool and str(model.time.values[1]) == "2001-02-30 00:00:00", model
                np.testing.assert_allclose(xr.open_dataset("packed.nc").v, [10, np.nan, 400], 1e-6)
                """
        );
        Assert.Equal(
            ("64-bit offset\n", "64-bit offset\n", "cdf5\n"),
            (Dump("-k", "a.nc"), Dump("-k", "packed.nc"), Dump("-k", "wide.nc"))
        );
        Assert.Contains("time = UNLIMITED ; // (4 currently)", Dump("a.nc"));
        Assert.Contains("v = 9007199254740993 ;", Dump("wide.nc"));
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void Xarray_reads_Zarr_2_with_every_compression()
    {
        var large = Series([.. Enumerable.Range(0, 300_001).Select(i => Math.Round(Math.Sin(i), 2))]);
        foreach (var compression in Enum.GetValues<ZarrCompression>())
        {
            ZarrOptions options = new()
            {
                Compression = compression,
                ColumnMajor = (int)compression % 2 == 0,
                Checksum = (int)compression % 3 == 0,
                Attributes = [("title", "A test")],
            };
            Zarr.Write(
                Folder[$"{compression}.zarr"],
                Stack(),
                options with
                {
                    Chunks = new Dictionary<string, int> { ["TIME"] = 3, ["lat"] = 2 },
                }
            );
            Zarr.Write(Folder[$"{compression}.large"], large, options);
            Assert.Equal(large, Zarr.Read<DimArray<double, X>>(Folder[$"{compression}.large"]));
        }

        Py(
            CheckStack
                + """
                for name in sys.argv[1:]:
                    check(xr.open_zarr(name + ".zarr", chunks=None, consolidated=True)), check(xr.open_zarr(name + ".zarr", chunks=None, consolidated=False))
                    np.testing.assert_allclose(zarr.open(name + ".large").v[:], np.sin(np.arange(300001)), atol=0.0051)
                    assert zarr.open(name + ".zarr").air.chunks == (3, 2, 2)
                """,
            Enum.GetNames<ZarrCompression>()
        );
    }

    [FactWithZarrita]
    public void Zarrita_reads_Zarr_3_with_every_compression()
    {
        foreach (var compression in Enum.GetValues<ZarrCompression>())
        {
            Zarr.Write(
                Folder[$"{compression}"],
                Stack(),
                new()
                {
                    Format = 3,
                    Compression = compression,
                    ColumnMajor = (int)compression % 2 == 0,
                    Checksum = (int)compression % 3 == 0,
                    Chunks = new Dictionary<string, int> { ["time"] = 3 },
                }
            );
        }

        const string Script = """
            import * as zarr from "zarrita";
            import { FileSystemStore } from "@zarrita/storage";
            for (const path of process.argv.slice(1)) {
              const root = zarr.root(new FileSystemStore(path)), open = name => zarr.open.v3(root.resolve(name), { kind: "array" });
              const air = await open("air"), cells = [];
              for (let t = 0; t < 4; t++) for (let y = 0; y < 3; y++) for (let x = 0; x < 2; x++) cells.push(await zarr.get(air, [t, y, x]));
              console.log([air.dimensionNames, air.attrs.units, cells, (await zarr.get(await open("Zone"))).data].join("|"));
            }
            """;
        string output = Shell
            .Command(
                Repository.File("artifacts"),
                "node",
                ["--input-type=module", "-e", Script, .. Enum.GetNames<ZarrCompression>().Select(name => Folder[name])]
            )
            .Run()
            .Checked;

        Assert.Equal(
            Enumerable.Repeat($"time,lat,lon|K|{string.Join(',', Air().ToArray())}|arid,Tromsø,ox", 7),
            output.TrimEnd().Split('\n')
        );
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void H5py_and_Hdf5_read_each_other()
    {
        Hdf5.Write(
            Folder["a.h5"],
            new DimStack(
                ("air", Air()),
                ("z", Series(new Complex(1, -2), 3)),
                ("half", Series((Half)0.5, (Half)2)),
                ("flag", Series(true, false))
            )
            {
                Attributes = [("title", "A test")],
            }
        );
        Py(
            """
            f = h5py.File("a.h5")
            assert f["air"][3, 2, 1] == 321 and f["air"].attrs["units"] == "K" and f.attrs["title"] == "A test"
            assert [d.label for d in f["air"].dims] == ["time", "lat", "lon"] and list(f["air"].dims[1][0]) == [30, 20, 10]
            assert list(f["z"]) == [1 - 2j, 3] and f["half"].dtype == "f2" and list(f["half"]) == [0.5, 2] and f["flag"].dtype == bool
            with h5py.File("b.h5", "w") as g:
                g["z"], g["half"], g["flag"], g["fixed"] = np.array([1 - 2j], ">c8"), np.array([0.5], ">f2"), [True], np.array([b"ab"])
                g["grid"] = [[1, 2, 3], [4, 5, 6]]
                g["grid"].attrs["big"] = np.array([1, 2], ">i4")
                g["inner/named"], g["scales/degrees"] = [[1.], [2.]], [10., 20.]
                g["scales/degrees"].make_scale()
                g["inner/named"].dims[0].label, g["inner/named"].dims[1].label = "lat", "x"
                g["inner/named"].dims[0].attach_scale(g["scales/degrees"])
                g["alias"], g["inner/loop"], g["inner/table"] = h5py.SoftLink("/half"), g["inner"], np.zeros(1, "i4,f8")
            """
        );
        var file = Hdf5.Read(Folder["b.h5"]);

        Assert.Equal(
            (new Complex(1, -2), (Half)0.5, true, "ab"),
            (
                file.GetLayer<Complex>("z").Value,
                file.GetLayer<Half>("half").Value,
                file.GetLayer<bool>("flag").Value,
                file.GetLayer<string>("fixed").Value
            )
        );
        Assert.Equal([1, 2], (int[])file["grid"].Attributes["big"]);
        Assert.Equal([4, 5, 6], Hdf5.Read<DimArray<int, (Y, X)>>(Folder["b.h5"], "grid").Y[1].ToArray());
        Assert.Equal(2, Hdf5.Read<DimArray<double, (X, Lat)>>(Folder["b.h5"], "inner/named").X[0].Lat.At(20));
        Assert.Contains("named", Hdf5.Read(Folder["b.h5"], "inner").LayerNames);
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void Blosc_is_read_with_every_compressor_and_shuffle()
    {
        Py(
            """
            group = zarr.open_group("a.zarr", "w")
            for name in numcodecs.blosc.list_compressors():
                for shuffle in range(3):
                    for kind in "u1", "i2", "f4", "f8":
                        group.array(f"{name}{shuffle}{kind}", (np.arange(150003) ** 2 // 7 % 9001 % 200).astype(kind), chunks=100000, compressor=numcodecs.Blosc(name, 5, shuffle))
            """
        );
        double[] expected = [.. Enumerable.Range(0, 150003).Select(i => (double)((long)i * i / 7 % 9001 % 200))];
        var names = Zarr.Open(Folder["a.zarr"]).LayerNames;

        Assert.Contains("blosclz2f8", names);
        Assert.All(names, name =>
            Assert.True(expected.SequenceEqual(Zarr.Read<DimArray<double>>(Folder["a.zarr"], name).ToArray()))
        );
    }

    [Fact]
    public void Order_F_stores_columns_first()
    {
        Zarr.Write(
            Folder["a.zarr"],
            DimArray.Create<byte, Y, NoLabel, X, NoLabel>([1, 2, 3, 4, 5, 6], Y.Axis(2), X.Axis(3)),
            new() { ColumnMajor = true, Compression = ZarrCompression.None }
        );

        Assert.Equal([1, 4, 2, 5, 3, 6], File.ReadAllBytes(Folder["a.zarr/values/0.0"]));
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void A_subset_of_a_chunked_store_is_saved_as_itself()
    {
        Py("""xr.Dataset({"v": ("x", np.arange(10))}).to_zarr("a.zarr", encoding={"v": {"chunks": 4}})""");

        Zarr.Write(Folder["b.zarr"], Zarr.Open<DimArray<long, X>>(Folder["a.zarr"]).X[2..6]);

        Assert.Equal("[2 3 4 5]\n", Py("""print(xr.open_zarr("b.zarr", chunks=None).v.values)"""));
    }

    [Fact]
    public void A_version_3_fill_value_is_no_mask_and_bare_NaN_is_read()
    {
        Folder.Write(
            "a.zarr/zarr.json",
            """
            {"zarr_format": 3, "node_type": "array", "shape": [3], "data_type": "uint8", "fill_value": 0, "dimension_names": ["x"], "attributes": {"a": NaN, "b": "a NaN", "c": {"d": [1]}},
             "chunk_grid": {"name": "regular", "configuration": {"chunk_shape": [2]}}, "chunk_key_encoding": {"name": "default"}, "codecs": [{"name": "bytes"}]}
            """
        );
        Folder.Write("a.zarr/c/0", "\0\u0003");
        var array = Zarr.Read(Folder["a.zarr"]).GetLayer<byte>("a");

        Assert.Equal([0, 3, 0], array.ToArray());
        Assert.Equal(
            (NaN, "a NaN", """{"d":[1]}"""),
            (array.Attributes["a"], array.Attributes["b"], array.Attributes["c"].ToString())
        );
    }

    [Fact]
    public void What_a_format_cannot_hold_is_an_error()
    {
        string path = Folder["a.nc"];
        Fails<ArgumentException>(
            () =>
                NetCdf.Write(
                    path,
                    Series(400.0),
                    new() { Packing = new Dictionary<string, Packing> { ["v"] = new(typeof(short), 0.01) } }
                ),
            "v cannot hold 400: it is short with a scale of 0.01"
        );
        Fails<ArgumentException>(
            () => NetCdf.Write(path, Series(3.0) with { Attributes = [("valid_max", 2.0)] }),
            "would read as missing"
        );
        Fails<ArgumentException>(
            () => NetCdf.Write(path, Series(3.0) with { Attributes = [("scale_factor", 2.0)] }),
            "Use the option Packing"
        );
        Fails<ArgumentException>(() => NetCdf.Write(path, Series(Complex.One)), "NetCDF has no type for");
        Fails<ArgumentException>(() => NetCdf.Write(path, Series(1m)), "holds decimal values");
        Fails<ArgumentException>(
            () => NetCdf.Write(path, Series(1) with { Name = "a/b" }),
            "cannot hold the name \"a/b\""
        );
        Fails<ArgumentException>(
            () => Zarr.Write(Folder["a.zarr"], Series(1) with { Name = "../out" }),
            "cannot hold the name"
        );
        Assert.Empty(Directory.GetFileSystemEntries(Folder.Path));
    }

    private sealed class FactWithZarritaAttribute : FactAttribute
    {
        public FactWithZarritaAttribute() =>
            Skip = Needs.SkipUnless(
                Directory.Exists(Repository.File("artifacts/node_modules/zarrita")),
                "Needs zarrita from npm; .ci/run installs it."
            );
    }
}
