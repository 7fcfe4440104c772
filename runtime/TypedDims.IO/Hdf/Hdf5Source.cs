using PureHDF;
using PureHDF.Filters;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace TypedDims.IO;

/// <summary>Where a dataset is, and how it is stored.</summary>
/// <param name="Stored">Its own lengths, which along an unlimited dimension may be less than the variable's.</param>
/// <param name="Chunks">The lengths of its chunks, if it has any.</param>
/// <param name="Fill">The value beyond its lengths.</param>
internal sealed record Hdf5Dataset(
    ByteSource File,
    string Path,
    Hdf5Type Type,
    int[] Stored,
    int[] Shape,
    int[]? Chunks,
    object? Fill
) : IElementVisitor<IDimArray>
{
    public IDimArray Visit<T>() => StoredVariable.Lazy(new Hdf5Source<T>(this));
}

/// <summary>Reads any block of a dataset. Each call opens the file for itself, so calls run in parallel.</summary>
internal sealed class Hdf5Source<T>(Hdf5Dataset dataset)
    : ChunkedSource<T>(dataset.Shape, Cells.Grow(dataset.Shape, dataset.Chunks, Cells.ChunkBytes / Unsafe.SizeOf<T>()))
{
    public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination)
    {
        int[] origin = [.. start],
            present = [.. count.ToArray().Select((length, d) => Math.Clamp(dataset.Stored[d] - origin[d], 0, length))];
        if (count.SequenceEqual(present))
        {
            ReadStored(origin, present, destination);
            return;
        }

        destination.Fill(dataset.Fill is T fill ? fill : default!);
        if (!present.Contains(0))
        {
            using var block = new Pooled<T>((int)Cells.Count(present));
            ReadStored(origin, present, block.Span);
            Cells.Scatter<T>(destination, Cells.Strides(count.ToArray()), new int[present.Length], present, block.Span);
        }
    }

    private void ReadStored(int[] start, int[] count, Span<T> destination)
    {
        try
        {
            using var stream = new Hdf5Stream(dataset.File);
            using var file = H5File.Open(stream, leaveOpen: true);
            var selection =
                start.Length == 0
                    ? null
                    : new HyperslabSelection(
                        start.Length,
                        [.. start.Select(each => (ulong)each)],
                        [.. count.Select(each => (ulong)each)]
                    );
            Decode((NativeDataset)file.Dataset(dataset.Path), selection, destination);
        }
        catch (Exception error) when (DataFileException.IsDamage(error))
        {
            throw DataFileException.At($"{dataset.File.Name}, variable {dataset.Path}", error);
        }
    }

    private void Decode(NativeDataset stored, Selection? selection, Span<T> destination)
    {
        int size = stored.Type.Size;
        if (typeof(T) == typeof(string) && stored.Type.Class != H5DataTypeClass.String)
        {
            ((T[])(object)Array.ConvertAll(stored.Read<string?[]>(selection), text => text ?? "")).CopyTo(destination);
            return;
        }

        using var narrow =
            typeof(T) == typeof(string) || dataset.Type.IsNarrowComplex
                ? new Pooled<byte>(checked(destination.Length * size))
                : null;
        var bytes = narrow is null ? Cells.Bytes(destination) : narrow.Span;
        bytes.Clear();
        stored.Read(bytes, selection);
        Cells.Swap(bytes, dataset.Type.Word);
        for (int i = 0; narrow is not null && i < destination.Length; i++)
        {
            var value = bytes.Slice(i * size, size);
            destination[i] =
                typeof(T) == typeof(string)
                    ? (T)(object)Spelling.Decode(value)
                    : (T)(object)new Complex(Cells.As<float>(value)[0], Cells.As<float>(value)[1]);
        }
    }
}

/// <summary>A codec as an HDF5 filter: those that recent NetCDF libraries offer, and the checksum.</summary>
internal sealed class Hdf5Filter(ushort id, string name, Codec codec) : IH5Filter
{
    // Room for a checksum that an earlier filter added.
    private const int Slack = 64;

    private static readonly Lazy<bool> Registration = new(() =>
    {
        H5Filter.Register(new Hdf5Filter(32015, "zstd", new ZstdCodec()));
        H5Filter.Register(new Hdf5Filter(32001, "blosc", new BloscCodec(1, 0, false)));
        H5Filter.Register(new Hdf5Filter(307, "bzip2", DeflateCodec.Bzip2));

        // PureHDF's own returns a slice of a pooled buffer, which the next chunk overwrites.
        H5Filter.Register(new Hdf5Filter(3, "fletcher32", new ChecksumCodec("fletcher32", atStart: false)));
        return true;
    });

    public ushort FilterId => id;

    public string Name => name;

    public static void Register() => _ = Registration.Value;

    public Memory<byte> Filter(FilterInfo info)
    {
        using var output = info.Flags.HasFlag(H5FilterFlags.Decompress)
            ? codec.Decode(Pooled<byte>.CopyOf(info.Buffer.Span), info.ChunkSize + Slack)
            : codec.Encode(Pooled<byte>.CopyOf(info.Buffer.Span));
        return output.Span.ToArray();
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) => [];
}
