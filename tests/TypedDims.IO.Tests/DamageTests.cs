namespace TypedDims.IO.Tests;

/// <summary>
/// Damaged and hostile files get a clear error, and no large allocation. These run alone, because they count the memory
/// of the whole process.
/// </summary>
[Collection(nameof(DamageTests))]
[CollectionDefinition(nameof(DamageTests), DisableParallelization = true)]
public class DamageTests : FileTest
{
    private const long MostBytes = 64 << 20;

    [Theory]
    [InlineData("a.nc")]
    [InlineData("a.nc4")]
    [InlineData("a.h5")]
    [InlineData("a.zip")]
    public void A_file_that_is_cut_short_anywhere_is_an_error(string name)
    {
        Write(Folder[name], Stack());
        byte[] whole = File.ReadAllBytes(Folder[name]);
        for (int length = 0; length < whole.Length; length += 1 + (whole.Length / 400))
        {
            File.WriteAllBytes(Folder[name], whole[..length]);
            Assert.Throws<DataFileException>(() => Read<DimStack>(Folder[name]));
        }
    }

    [Theory]
    [InlineData("a.nc")]
    [InlineData("wide.nc")]
    [InlineData("a.csv")]
    [InlineData("a.zip")]
    public void A_changed_file_reads_or_ends_in_our_exception(string name)
    {
        Write(Folder[name], name == "wide.nc" ? ((IDimData)Stack()).ToStack().WithLayer("wide", Series(1L)) : Stack());

        Assert.InRange(Mutations([Folder[name]], 1500, () => Read<DimStack>(Folder[name])), 10, 1499);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_changed_store_reads_or_ends_in_our_exception(int format)
    {
        foreach (var compression in Enum.GetValues<ZarrCompression>())
        {
            string path = Folder[$"{compression}"];
            Zarr.Write(path, Stack(0, 40), new() { Format = format, Compression = compression });
            string[] files =
            [
                .. Directory
                    .GetFiles(path, "*", SearchOption.AllDirectories)
                    .Where(file => Path.GetFileName(file)[0] == '0')
                    .Order(),
                .. Enumerable.Repeat(Path.Combine(path, format == 2 ? ".zmetadata" : "zarr.json"), 4),
            ];

            Assert.InRange(Mutations(files, 200, () => Zarr.Read(path)), 10, 199);
        }
    }

    [FactWithData]
    public void Changed_shards_read_or_end_in_our_exception()
    {
        string source = Repository.Data("zarr/zarrs_sharded.zarr/group/array");
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            File.WriteAllBytes(Folder.Write(Path.GetRelativePath(source, file), ""), File.ReadAllBytes(file));
        }

        Assert.InRange(
            Mutations([.. Directory.GetFiles(Folder.Path, "*", SearchOption.AllDirectories).Order()], 600, () =>
                Zarr.Read(Folder.Path)
            ),
            300,
            600
        );
    }

    [Fact]
    public void A_header_that_claims_too_much_allocates_nothing()
    {
        NetCdf.Write(Folder["a.nc"], Air());
        byte[] bytes = File.ReadAllBytes(Folder["a.nc"]);
        bytes[4] = 0x7F;
        Zarr.Write(Folder["a.zarr"], Series(1.0));
        string metadata = File.ReadAllText(Folder["a.zarr/v/.zarray"]);
        byte[] chunk = File.ReadAllBytes(Folder["a.zarr/v/0"]);
        chunk[7] = 0x7F;
        File.WriteAllBytes(Folder["a.zarr/v/0"], chunk);
        Folder.Write(
            "huge/.zarray",
            """{"zarr_format": 2, "shape": [2000000000, 2000000000], "chunks": [1, 1], "dtype": "<f8", "fill_value": 0, "order": "C"}"""
        );
        Folder.Write("odd/.zarray", metadata.Replace("blosc", "pcodec"));

        Fails<DataFileException>(
            () => NetCdf.Read(new MemoryStream(bytes)),
            "damaged or cut short",
            $"the file has {bytes.Length}"
        );
        Fails<DataFileException>(() => Zarr.Read(Folder["a.zarr"]), "chunk v/0", "claims more bytes than there are");
        Fails<DataFileException>(() => Zarr.Read(Folder["huge"]), "too much for memory. Use Open");
        Fails<DataFileException>(() => Zarr.Read(Folder["odd"]), "unknown codec \"pcodec\"");
        Fails<DataFileException>(() => NetCdf.Read(Folder["odd/.zarray"]), "is not a NetCDF file");
    }

    [Theory]
    [InlineData(2, "a.zarr/v/0", "crc32 checksum")]
    [InlineData(3, "a.zarr/v/c/0", "crc32c checksum")]
    public void A_bad_checksum_is_an_error(int format, string chunk, string message)
    {
        Zarr.Write(
            Folder["a.zarr"],
            Series(1.0, 2),
            new()
            {
                Format = format,
                Checksum = true,
                Compression = ZarrCompression.None,
            }
        );
        byte[] bytes = File.ReadAllBytes(Folder[chunk]);
        bytes[8] ^= 1;
        File.WriteAllBytes(Folder[chunk], bytes);

        Fails<DataFileException>(() => Zarr.Read(Folder["a.zarr"]), message);
    }

    [Fact]
    public void A_name_in_a_store_never_leads_outside_it()
    {
        Zarr.Write(Folder["secret.zarr"], Series(1.0));
        Folder.Write(
            "a.zarr/.zmetadata",
            File.ReadAllText(Folder["secret.zarr/.zmetadata"]).Replace("\"v/", "\"../secret.zarr/v/")
        );

        Fails<DataFileException>(
            () => Zarr.Read<DimArray<double>>(Folder["a.zarr"], "../secret.zarr/v"),
            "could lead outside the store"
        );
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void Hdf5_links_and_external_storage_are_not_followed()
    {
        Py(
            """
            import os
            with h5py.File("secret.h5", "w") as f: f["v"] = [1]
            with h5py.File("a.h5", "w", libver="latest") as f:
                f["own"], f["link"] = [2], h5py.ExternalLink(os.path.abspath("secret.h5"), "v")
                f["detour"] = h5py.SoftLink("/link")
                f.create_dataset("raw", (4,), "u1", external=[(os.path.abspath("secret.h5"), 0, 4)])
                layout = h5py.VirtualLayout((1,), "i8")
                layout[:] = h5py.VirtualSource(os.path.abspath("secret.h5"), "v", (1,))
                f.create_virtual_dataset("virtual", layout)
                f.create_dataset("checked", data=np.arange(77770, 77780), fletcher32=True)
            data = bytearray(open("a.h5", "rb").read())
            data[data.index(np.int64(77775).tobytes())] ^= 1
            open("a.h5", "wb").write(data)
            """
        );

        Assert.Equal(2, Hdf5.Read<DimArray<int>>(Folder["a.h5"], "own").Value);
        Assert.All(["link", "detour", "raw", "virtual"], name =>
            Fails<DataFileException>(() => Hdf5.Read<DimArray<int>>(Folder["a.h5"], name), "not followed")
        );
        Fails<DataFileException>(() => Hdf5.Read<DimArray<int>>(Folder["a.h5"], "checked"), "checksum");
    }

    [Fact]
    public void A_file_that_changes_after_it_was_opened_is_not_misread()
    {
        NetCdf.Write(Folder["a.nc"], Air());
        var air = NetCdf.Open<Temperature>(Folder["a.nc"]);

        NetCdf.Write(Folder["a.nc"], air.Time[1..], new() { Overwrite = true });

        Assert.Equal(Air(1, 3), NetCdf.Read<Temperature>(Folder["a.nc"]));
        Fails<DataFileException>(() => air.Load(), "has changed since it was opened");
    }

    /// <summary>Reads after each of some seeded changes, and counts the refusals.</summary>
    private static int Mutations(string[] files, int count, Action read)
    {
        var (random, refused) = (new Random(1), 0);
        for (int i = 0; i < count; i++)
        {
            string file = files[random.Next(files.Length)];
            byte[] whole = File.ReadAllBytes(file),
                changed = random.Next(6) == 0 ? whole[..random.Next(whole.Length)] : [.. whole];
            for (int edits = changed.Length < whole.Length ? 0 : random.Next(1, 4); edits > 0; edits--)
            {
                changed[random.Next(changed.Length)] = random.Next(3) switch
                {
                    0 => (byte)random.Next(256),
                    1 => "09-\",\n e"u8[random.Next(8)],
                    _ => new byte[] { 0, 1, 0x7F, 0xFF }[random.Next(4)],
                };
            }

            File.WriteAllBytes(file, changed);
            long before = GC.GetTotalAllocatedBytes();
            var task = Task.Run(() => Record.Exception(read));
            Assert.True(task.Wait(TimeSpan.FromSeconds(60)), $"Change {i} of {file} hangs.");
            Assert.True(task.Result is null or DataFileException, $"Change {i} of {file}: {task.Result}");
            Assert.InRange(GC.GetTotalAllocatedBytes() - before, 0, MostBytes);
            refused += task.Result is null ? 0 : 1;
            File.WriteAllBytes(file, whole);
        }

        return refused;
    }
}
