using System.Text;

namespace TypedDims.IO.Tests.NetCdf4;

/// <summary>Damaged and forged HDF5 files. These run alone, because they count the memory of the whole process.</summary>
[Collection(nameof(DamageTests))]
public class ForgeryTests : FileTest
{
    private const long Budget = 4 << 20;

    // Some twenty variables may each claim what the file's size could justify.
    private const long MostBytes = 256 << 20;

    private static readonly string[] SealedSignatures =
    [
        "\u0089HDF",
        .. "OHDR OCHK BTHD BTIN BTLF FRHP FHIB FAHD FADB EAHD EAIB EASB EADB".Split(' '),
    ];

    [Fact]
    public void A_changed_byte_under_any_checksum_is_an_error()
    {
        byte[] whole = OwnFiles()[0];
        int[] covered = [.. SealedRanges(whole).SelectMany(range => Enumerable.Range(range.Start, range.Length))];

        foreach (int position in covered.Where((_, i) => i % 3 == 0))
        {
            byte[] changed = [.. whole];
            changed[position] ^= 0x10;
            Assert.True(Outcome(changed) is DataFileException, $"The change at {position} goes unnoticed.");
        }

        Assert.InRange(covered.Length, 2000, int.MaxValue);
    }

    [Fact]
    public void Forgeries_of_our_files_read_or_end_in_our_exception() => Forge(OwnFiles(), Cases.Count(2000));

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void Forgeries_of_h5py_files_read_or_end_in_our_exception()
    {
        Py(
            """
            for version in "earliest", "latest":
                with h5py.File(version, "w", libver=version) as f:
                    values = np.arange(60, dtype="i2").reshape(6, 10)
                    for i, most in enumerate([(6, 10), (None, 10), (None, None)]):
                        f.create_dataset(f"g/plain{i}", data=values, chunks=(2, 4), maxshape=most)
                        f.create_dataset(f"g/packed{i}", data=values, chunks=(3, 5), maxshape=most, compression="gzip")
                    f["t"] = np.dtype([("a", "f4", (2,)), ("b", "S3")])
                    f.create_dataset("g/table", (2,), f["t"])[0] = ([1, 2], b"ab")
                    f["g/words"], f["g/link"] = ["ash", "elm"], h5py.SoftLink("/g/words")
                    f["g"].attrs.update({f"a{i}": i for i in range(10)})
            """
        );

        Forge([File.ReadAllBytes(Folder["earliest"]), File.ReadAllBytes(Folder["latest"])], Cases.Count(1000));
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void A_small_file_cannot_claim_much_memory()
    {
        Py(
            """
            with h5py.File("hollow.h5", "w") as f:
                f.create_dataset("v", (2**30,), "f8", chunks=(100,), fillvalue=3)[0] = 1
                f["own"] = [2]
            with h5py.File("axis.h5", "w") as f:
                f.create_dataset("x", (10**8,), "f8").make_scale()
            with h5py.File("doubling.h5", "w") as f:
                for i in range(40): f.create_group(f"g{i}")
                for i in range(39): f[f"g{i}/a"] = f[f"g{i}/b"] = f[f"g{i + 1}"]
            """
        );

        Fails<DataFileException>(() => Hdf5.Read<DimArray<double>>(Folder["hollow.h5"], "v"), "8.6 GB", "Use Open");
        Assert.Equal(["own"], Hdf5.Read(Folder["hollow.h5"]).LayerNames);
        Assert.Equal([1, 3], Hdf5.Open<DimArray<double, X>>(Folder["hollow.h5"], "v").X[..2].ToArray());
        Assert.Contains("little was ever written", Hdf5.Open(Folder["axis.h5"]).LeftOut["x"]);
        Fails<DataFileException>(() => Hdf5.OpenTree(Folder["doubling.h5"]), "more groups and variables");
    }

    private static byte[][] OwnFiles()
    {
        var more = new DimStack([("z", Series(Complex.One, 2)), ("flag", Series(true, false))]);
        var tree = new DimTree(Stack()).With("inner/most", more);
        var chunks = new Dictionary<string, int> { ["time"] = 3, ["lat"] = 2 };
        AttributeSet large = [("history", new string('h', 66_000)), ("number", 1)];
        Action<Stream>[] writers =
        [
            stream => NetCdf.Write(stream, tree, new() { Chunks = chunks, Deflate = 1 }),
            stream => NetCdf.Write(stream, tree, new() { Attributes = large }),
            stream => Hdf5.Write(stream, tree),
        ];
        return Array.ConvertAll(writers, write =>
        {
            using var stream = new MemoryStream();
            write(stream);
            return stream.ToArray();
        });
    }

    /// <summary>The structures that end with a checksum, found by trying each length after a signature.</summary>
    private static List<(int Start, int Length)> SealedRanges(byte[] file)
    {
        const int Longest = 2000;
        bool IsSealed(int start, int length) =>
            Lookup3.Hash(file.AsSpan(start, length - 4)) == BitConverter.ToUInt32(file, start + length - 4);

        return
        [
            .. from start in Enumerable.Range(0, file.Length - 8)
            where SealedSignatures.Contains(Encoding.Latin1.GetString(file, start, 4))
            from length in Enumerable.Range(8, Math.Min(Longest, file.Length - start - 7))
            where IsSealed(start, length)
            select (start, length),
        ];
    }

    private static Exception Outcome(byte[] file)
    {
        using var budget = Streaming.Use(memoryBudget: Budget);
        return Record.Exception(() => Hdf5.ReadTree(new MemoryStream(file)));
    }

    // A forger mends the checksums, so that the changes reach the parser.
    private static void Forge(byte[][] files, int count)
    {
        var random = new Random(1);
        var ranges = Array.ConvertAll(files, SealedRanges);
        var targets = Array.ConvertAll(files, Interesting);
        int refused = 0;
        for (int i = 0; i < count; i++)
        {
            byte[] changed = [.. files[i % files.Length]];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                Change(changed, targets[i % files.Length], random);
            }

            ranges[i % files.Length].ForEach(range => Lookup3.Seal(changed.AsSpan(range.Start, range.Length)));
            long before = GC.GetTotalAllocatedBytes();
            var task = Task.Run(() => Outcome(changed));
            Assert.True(task.Wait(TimeSpan.FromSeconds(60)), $"Forgery {i} hangs.");
            Assert.True(task.Result is null or DataFileException, $"Forgery {i}: {task.Result}");
            Assert.True(GC.GetTotalAllocatedBytes() - before < MostBytes, $"Forgery {i} takes too much memory.");
            refused += task.Result is null ? 0 : 1;
        }

        Assert.InRange(refused, count / 10, count - (count / 10));
    }

    // Long runs of one byte are padding.
    private static int[] Interesting(byte[] file) =>
        [
            .. Enumerable
                .Range(0, file.Length - 16)
                .Where(i => i < 8 || file.AsSpan(i - 8, 16).ContainsAnyExcept(file[i])),
        ];

    private static void Change(byte[] file, int[] targets, Random random)
    {
        int Target() => targets[random.Next(targets.Length)];
        var field = file.AsSpan(Target(), 8);
        switch (random.Next(5))
        {
            case 0:
                field[0] = (byte)random.Next(256);
                break;
            case 1:
                field[0] ^= (byte)(1 << random.Next(8));
                break;
            case 2:
                field[..(1 << random.Next(4))].Fill(random.Next(2) == 0 ? byte.MinValue : byte.MaxValue);
                break;
            case 3:
                // An address within the file, which may close a loop.
                BitConverter.TryWriteBytes(field, (long)Target());
                break;
            default:
                file.AsSpan(Target(), 8).CopyTo(field);
                break;
        }
    }
}
