using System.IO.Compression;
using System.Text.Json.Nodes;

namespace TypedDims.IO.Tests;

/// <summary>What a Zarr store says is obeyed or refused.</summary>
public class ZarrFormatTests : StoreTest
{
    [FactWithData("xarray", "netCDF4", "zarr", "h5py")]
    public void An_append_to_an_inner_group_is_seen_from_the_root()
    {
        Py(
            "import shutil; shutil.copytree(sys.argv[1], 'a.zarr', copy_function=shutil.copyfile)",
            Repository.Fault("subgroup.zarr")
        );

        Zarr.Append(Folder["a.zarr/inner"], Days(2, 3, 4));

        Assert.Equal(Days(0, 1, 2, 3, 4), Zarr.Read<DimArray<double, Time>>(Folder["a.zarr"], "inner/v"));
        Py("assert list(xr.open_zarr('a.zarr', 'inner', consolidated=True, chunks=None).v) == [1, 2, 3, 4]");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_group_around_a_changed_one_follows(int format)
    {
        double[] Seen(string store, string name) => Zarr.Read<DimArray<double, Time>>(Folder[store], name).ToArray();
        foreach (string group in new[] { "a", "a/b", "a/b2", "a/b/c" })
        {
            Zarr.Write(Folder[group], Days(0, 1), InChunks(2, format));
        }

        Zarr.Append(Folder["a/b/c/"], Days(1, 2, 3));
        Assert.Equal(
            [
                [1, 2, 3],
                [1, 2, 3],
                [1],
            ],
            new[] { Seen("a", "b/c/v"), Seen("a/b", "c/v"), Seen("a", "v") }
        );

        Zarr.Write(Folder["a/b"], Days(0, 7, 8), InChunks(1, format));
        Assert.Equal(
            [
                [7, 8],
                [1],
            ],
            new[] { Seen("a", "b/v"), Seen("a", "b2/v") }
        );
        Assert.Throws<KeyNotFoundException>(() => Seen("a", "b/c/v"));
    }

    [FactWithData]
    public void Stores_that_other_readers_take_are_read()
    {
        DimStack Store(string name) => Zarr.Read(Repository.Fault(name + ".zarr"));
        static T[] Values<T>(IDimArray layer) => ((DimArray<T>)layer).ToArray();
        DateTime[] months = [Start, Start.AddMonths(1), Start.AddMonths(2)];

        Assert.Equal(months, ((Axis<DateTime>)Store("month-dates").Axes["time"]).Labels);
        Assert.Equal(months, Zarr.Read<DimArray<double, Time>>(Repository.Fault("month-dates.zarr")).Time.Labels);
        Assert.Equal(2, ((DimArray<double>)Store("nczarr-scalar")["height"]).Value);
        Assert.Equal([1, 2], Values<double>(Store("nczarr-scalar")["v"]));
        Assert.Equal(["ash", "elm"], Values<string>(Store("nczarr-chars")["name"]));
        Assert.Equal([1, 2, 3], Values<int>(Store("optional-extension")["v"]));
        Assert.Equal([1, 2, 3, 4], Values<int>(Store("gzip-two-members")["v"]));
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void Every_unit_of_NumPy_gives_its_dates_and_spans()
    {
        string[] lines = Py(
                """
                steps = {"ns": 10**3, "100ns": 10, "ps": 10**6, "10ps": 10**5, "fs": 10**9, "as": 10**12}
                for unit in "Y 10Y M 3M W 2W D 5D h 6h m 15m s 10s ms 250ms us ns 100ns ps 10ps fs as".split():
                    step = steps.get(unit, 1)
                    for kind in "Mm" if unit[-1] not in "YM" else "M":
                        counts = np.array([-47 * step, 0, 51 * step, -2**63])
                        values = counts.view(f"{kind}8[{unit}]")
                        zarr.array(counts, chunks=3, fill_value=None, store=kind + unit + str(step))
                        metadata = json.load(open(f"{kind}{unit}{step}/.zarray"))
                        json.dump(metadata | {"dtype": values.dtype.str}, open(f"{kind}{unit}{step}/.zarray", "w"))
                        print(f"{kind}{unit}{step}", *values[:3].astype(kind + "8[us]").view("i8"))
                """
            )
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(42, lines.Length);
        foreach (string[] words in lines.Select(line => line.Split(' ')))
        {
            TimeSpan?[] spans =
            [
                .. words[1..].Select(word => new TimeSpan(10 * long.Parse(word, CultureInfo.InvariantCulture))),
                null,
            ];
            var layer = Zarr.Read(Folder[words[0]]).Layers[0].Layer;
            var actual = layer is DimArray<DateTime?> dates ? dates.Map(date => date - DateTime.UnixEpoch) : layer;
            Assert.Equal(spans, ((DimArray<TimeSpan?>)actual).ToArray());
        }
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void Dates_are_appended_in_the_stores_own_steps()
    {
        Py(
            """
            group = zarr.open_group("a.zarr")
            group.array("time", np.array(["2020-01"], "M8[3M]"), fill_value=None).attrs["_ARRAY_DIMENSIONS"] = ["time"]
            group.array("v", [1.0], fill_value=None).attrs["_ARRAY_DIMENSIONS"] = ["time"]
            """
        );

        Fails<ArgumentException>(() => AppendTo(Folder["a.zarr"], Days(31, 2)), "cannot hold", "steps of 3M");
        AppendTo(Folder["a.zarr"], Days(91, 2));

        Py("assert list(zarr.open('a.zarr/time')[:].astype('M8[D]').astype(str)) == ['2020-01-01', '2020-04-01']");
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void A_chunk_may_be_several_compressed_parts()
    {
        Py(
            """
            values = np.arange(50000, dtype="<i4")
            for codec in numcodecs.GZip(), numcodecs.BZ2(), numcodecs.Zstd():
                parts = [bytes(codec.encode(part)) for part in np.split(values, [1, 30000])]
                whole = b"".join(parts)
                for name, chunk in ("whole", whole), ("cut", whole[:-5]), ("short", b"".join(parts[:2])):
                    zarr.array(values, chunks=50000, compressor=codec, store=name + codec.codec_id)
                    open(f"{name}{codec.codec_id}/0", "wb").write(chunk)
            """
        );

        foreach (string codec in new[] { "gzip", "bz2", "zstd" })
        {
            Assert.Equal(Enumerable.Range(0, 50000), Zarr.Read<DimArray<int>>(Folder["whole" + codec]).ToArray());
            Assert.Throws<DataFileException>(() => Zarr.Read(Folder["cut" + codec]));
            Assert.Throws<DataFileException>(() => Zarr.Read(Folder["short" + codec]));
        }
    }

    [FactWith("ncgen")]
    public void NetCdfs_own_stores_read_as_their_text_says()
    {
        const string Text = """
            netcdf a {
            dimensions: x = 2; letters = 3;
            variables:
                short packed(x); packed:scale_factor = 0.5f;
                double partial(x);
                char name(x, letters); name:_ChunkSizes = 1, 2;
                char initial;
            data: packed = 2, 5; partial = 1, _; name = "ash", "ox"; initial = "q";
            group: inner {
                dimensions: y = 2;
                variables: double w(y); int y(y);
                data: w = 1, 2; y = 5, 6;
            } }
            """;
        _ = Shell
            .Command(
                Folder.Path,
                "ncgen",
                "-4",
                "-o",
                $"file://{Folder["a.zarr"]}#mode=nczarr,file",
                Folder.Write("a.cdl", Text)
            )
            .Run()
            .Checked;

        var root = Zarr.Read(Folder["a.zarr"]);

        Assert.Equal([1, 2.5f], ((DimArray<float>)root["packed"]).ToArray());
        Assert.Equal([1, NaN], ((DimArray<double>)root["partial"]).ToArray());
        Assert.Equal(["ash", "ox"], ((DimArray<string>)root["name"]).ToArray());
        Assert.Equal("q", ((DimArray<string>)root["initial"]).Value);
        Assert.Empty(root["partial"].Attributes);
        Assert.Equal([5, 6], ((Axis<int>)Zarr.Read(Folder["a.zarr"], "inner")["w"].Axes["y"]).Labels);
    }

    [Fact]
    public void The_notes_of_later_NetCdf_releases_are_obeyed()
    {
        Folder.Write(
            "v/.zarray",
            """
            {"zarr_format": 2, "shape": [2], "chunks": [2], "dtype": "<i2", "order": "C",
             "filters": [{"id": "shuffle", "elementsize": "0"}]}
            """
        );
        Folder.Write(
            "v/.zattrs",
            """
            {"units": 1, "_nczarr_array": {"dimension_references": ["/g/x"], "storage": "chunked"},
             "_nczarr_attr": {"types": {"units": "|J0", "_nczarr_array": "|J0"}}}
            """
        );
        File.WriteAllBytes(Folder["v/0"], [1, 2, 0, 0]);

        var values = Zarr.Read<DimArray<short>>(Folder["v"]);

        Assert.Equal([1, 2], values.ToArray());
        Assert.Equal(("x", "1", 0), (values.Axes[0].Name, values.Units, values.Attributes.Count));
    }

    [Fact]
    public void An_append_keeps_NetCdfs_list_of_dimensions_true()
    {
        Zarr.Write(Folder["a.zarr"], Days(0, 1));
        File.Delete(Folder["a.zarr/.zmetadata"]);
        Folder.Write("a.zarr/.zgroup", """{"zarr_format": 2, "_NCZARR_GROUP": {"dims": {"time": 1}}}""");

        Zarr.Append(Folder["a.zarr"], Days(1, 2, 3));

        Assert.Equal(
            3,
            (int)JsonNode.Parse(File.ReadAllText(Folder["a.zarr/.zgroup"]))["_NCZARR_GROUP"]["dims"]["time"]
        );
    }

    [Fact]
    public void An_append_does_not_leave_behind_an_array_that_cannot_be_read()
    {
        Zarr.Write(Folder["a.zarr"], Days(0, 1));
        File.Delete(Folder["a.zarr/.zmetadata"]);
        Folder.Write("a.zarr/w/.zarray", File.ReadAllText(Folder["a.zarr/v/.zarray"]).Replace("blosc", "pcodec"));
        File.Copy(Folder["a.zarr/v/.zattrs"], Folder["a.zarr/w/.zattrs"]);

        Fails<DataFileException>(() => Zarr.Append(Folder["a.zarr"], Days(1, 2)), "variable w", "pcodec");
    }

    [Theory]
    [InlineData("""{"offset": {"name": "example.offset"}}""", "unknown extension \"offset\"")]
    [InlineData("""{"offset": 5}""", "unknown extension \"offset\"")]
    [InlineData("""{"zarr_format": 4}""", "\"zarr_format\" is 4")]
    [InlineData("""{"node_type": "table"}""", "\"node_type\"")]
    [InlineData("""{"storage_transformers": [{"name": "example"}]}""", "storage transformer")]
    [InlineData("""{"codecs": [{"name": "bytes", "configuration": {"endian": "BIG"}}]}""", "\"endian\" is \"BIG\"")]
    [InlineData("""{"codecs": ["bytes", {"name": "example", "must_understand": true}]}""", "unknown codec")]
    [InlineData("""{"chunk_key_encoding": {"name": "example", "must_understand": false}}""", "chunk key encoding")]
    [InlineData("""{"chunk_key_encoding": {"name": "default", "configuration": {"separator": 1}}}""", "separator")]
    [InlineData("""{"data_type": "bool", "fill_value": "yes"}""", "fill value")]
    [InlineData("""{"data_type": {"name": "numpy.datetime64", "configuration": {"unit": "generic"}}}""", "data type")]
    public void Metadata_that_is_not_understood_is_refused(string change, string message) =>
        Fails<DataFileException>(() => Zarr.Read(Version3(change)), message);

    [Theory]
    [InlineData("""{"note": {"name": "example", "must_understand": false}}""")]
    [InlineData("""{"storage_transformers": [{"name": "example", "must_understand": false}]}""")]
    [InlineData(
        """{"chunk_key_encoding": "default", "codecs": [{"name": "example", "must_understand": false}, "bytes"]}"""
    )]
    public void Optional_extensions_are_ignored(string change) =>
        Assert.Equal([1, 2], Zarr.Read<DimArray<long>>(Version3(change)).ToArray());

    [Fact]
    public void Rarer_forms_of_version_3_are_obeyed()
    {
        const string Tens =
            """{"data_type": {"name": "numpy.timedelta64", "configuration": {"unit": "s", "scale_factor": 10}}}""";
        const string Bytes = """
            {"data_type": {"name": "null_terminated_bytes", "configuration": {"length_bytes": 4}},
             "fill_value": "YQBi", "shape": [3]}
            """;
        const string Hexadecimal =
            """{"data_type": "complex64", "fill_value": ["0x3fc00000", "-Infinity"], "shape": [3]}""";

        Assert.Equal(
            [TimeSpan.FromSeconds(10), TimeSpan.FromSeconds(20)],
            Zarr.Read<DimArray<TimeSpan>>(Version3(Tens)).ToArray()
        );
        Assert.Equal(
            new Complex(1.5, double.NegativeInfinity),
            Zarr.Read<DimArray<Complex>>(Version3(Hexadecimal)).ToArray()[2]
        );
        Assert.Equal("a\0b", Zarr.Open<DimArray<string, X>>(Version3(Bytes)).X[2..].ToArray()[0]);
    }

    [Fact]
    public void An_unknown_order_or_an_extension_of_a_group_is_refused()
    {
        Folder.Write("a/.zarray", """{"zarr_format": 2, "shape": [1], "chunks": [1], "dtype": "<f8", "order": "f"}""");
        Folder.Write("zarr.json", """{"zarr_format": 3, "node_type": "group", "layout": {"name": "example"}}""");

        Fails<DataFileException>(() => Zarr.Read(Folder["a"]), "\"order\" is \"f\"");
        Fails<DataFileException>(() => Zarr.Read(Folder.Path), "unknown extension \"layout\"");
    }

    [Fact]
    public void A_shard_that_was_written_anew_is_not_read_by_its_old_index()
    {
        string path = Version3(
            """
            {"codecs": [{"name": "sharding_indexed",
                         "configuration": {"chunk_shape": [1], "codecs": ["bytes"], "index_codecs": ["bytes"]}}]}
            """
        );
        WriteChunk(1, 2, 0, 8, 8, 8);
        var open = Zarr.Open<DimArray<long>>(path);
        Assert.Equal([1, 2], open.ToArray());

        WriteChunk(-1, 4, 3, 16, 8, 8, 8);

        Assert.Equal([3, 4], open.ToArray());
    }

    [Theory]
    [InlineData(
        """{"chunk_grid": {"name": "regular", "configuration": {"chunk_shape": [2000000000]}}}""",
        "16000000000 bytes"
    )]
    [InlineData(
        """{"data_type": {"name": "fixed_length_utf32", "configuration": {"length_bytes": 2000000000}}}""",
        "4000000000 bytes"
    )]
    [InlineData(
        """
            {"data_type": "string", "codecs": ["vlen-utf8"],
             "chunk_grid": {"name": "regular", "configuration": {"chunk_shape": [200000000]}}}
            """,
        "200000000 strings"
    )]
    [InlineData(
        """
            {"chunk_grid": {"name": "regular", "configuration": {"chunk_shape": [2000000000]}},
             "codecs": [{"name": "sharding_indexed",
                         "configuration": {"chunk_shape": [1], "codecs": ["bytes"], "index_codecs": ["bytes"]}}]}
            """,
        "index of each shard takes 32000000000 bytes"
    )]
    public void A_huge_claim_is_refused_with_its_size(string change, string size) =>
        Fails<DataFileException>(() => Zarr.Read(Version3(change)), "v", size);

    [Fact]
    public void Opening_a_zip_file_costs_in_step_with_its_groups()
    {
        static long Allocated(int groups)
        {
            using var file = new MemoryStream();
            using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
            {
                foreach (string prefix in Enumerable.Range(0, groups).Select(i => $"g{i}/").Append(""))
                {
                    using var entry = zip.CreateEntry(prefix + ".zgroup").Open();
                    entry.Write("""{"zarr_format": 2}"""u8);
                }
            }

            file.Position = 0;
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Empty(Zarr.Read(file, $"g{groups - 1}").Layers);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(2000), 0, 15 * Allocated(200));
    }

    /// <summary>An array of the 64-bit integers 1 and 2, with some of its metadata replaced.</summary>
    private string Version3(string change)
    {
        var metadata = JsonNode.Parse(
            """
            {"zarr_format": 3, "node_type": "array", "shape": [2], "data_type": "int64", "fill_value": 0,
             "chunk_grid": {"name": "regular", "configuration": {"chunk_shape": [2]}},
             "chunk_key_encoding": {"name": "default"},
             "codecs": [{"name": "bytes", "configuration": {"endian": "little"}}]}
            """
        );
        foreach (var (name, value) in JsonNode.Parse(change).AsObject())
        {
            metadata[name] = value.DeepClone();
        }

        Folder.Write("v/zarr.json", metadata.ToJsonString());
        WriteChunk(1, 2);
        return Folder["v"];
    }

    private void WriteChunk(params long[] words) =>
        File.WriteAllBytes(Folder.Write("v/c/0", ""), [.. words.SelectMany(word => BitConverter.GetBytes(word))]);
}
