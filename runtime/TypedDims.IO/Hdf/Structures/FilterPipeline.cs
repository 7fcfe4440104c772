namespace TypedDims.IO;

/// <summary>One step that a chunk takes on its way into a file.</summary>
internal sealed record HdfFilter(int Id, uint[] Parameters, string Name = "")
{
    public const int Deflate = 1;
    public const int Shuffle = 2;
    public const int Fletcher32 = 3;

    /// <summary>Null for a filter that is not known.</summary>
    public Codec? Codec { get; } =
        Id switch
        {
            Deflate => DeflateCodec.ZlibAt((int)Math.Min(9, Parameters.FirstOrDefault(1u))),
            Shuffle => new ShuffleCodec(Math.Max(1, int.CreateSaturating(Parameters.FirstOrDefault()))),
            Fletcher32 => new ChecksumCodec("fletcher32", atStart: false),
            4 => new SzipCodec(Parameters),
            5 => new NbitCodec(Parameters),
            6 => new ScaleOffsetCodec(Parameters),
            307 => DeflateCodec.Bzip2,
            32000 => new LzfCodec(),
            32001 => new BloscCodec(1, 0, false),
            32004 => new FramedLz4Codec(),
            32008 => new BitshuffleCodec(Parameters),
            32015 => new ZstdCodec(),
            _ => null,
        };

    /// <summary>The most that it can shrink a chunk by.</summary>
    public double BestRatio =>
        Id switch
        {
            Deflate => HdfFile.BestDeflateRatio,
            Shuffle or Fletcher32 => 1,
            _ => double.PositiveInfinity,
        };
}

/// <summary>
/// The filters of a dataset or a heap, in the order of writing. A chunk's mask has a bit for each that it skipped.
/// </summary>
internal sealed class FilterPipeline(HdfFilter[] filters)
{
    private const int MostFilters = 32;
    private const int FirstNamedId = 256;
    private const int OptionalFlag = 1;

    // A step may grow a chunk that it cannot shrink, by a header or a checksum and a small share of its size.
    private const int Slack = 1024;

    public static FilterPipeline None { get; } = new([]);

    /// <summary>The first filter that cannot be undone here.</summary>
    public HdfFilter? Unknown => Array.Find(filters, filter => filter.Codec is null);

    public bool IsEmpty => filters.Length == 0;

    public static FilterPipeline Parse(HdfCursor message)
    {
        bool isOld = message.Version("filter pipeline", 1, 2) == 1;
        int count = message.Byte();
        message.Skip(isOld ? 6 : 0);
        return count <= MostFilters
            ? new([.. Enumerable.Range(0, count).Select(_ => ParseFilter(message, isOld))])
            : throw new InvalidDataException($"It claims {count} filters.");
    }

    /// <summary>The message for filters that HDF5 itself has, which need no names.</summary>
    public HeaderMessage ToMessage()
    {
        var body = new HdfBuilder().Byte(2).Byte(filters.Length);
        foreach (var filter in filters)
        {
            body.Word(filter.Id).Word(OptionalFlag).Word(filter.Parameters.Length);
            Array.ForEach(filter.Parameters, parameter => body.DoubleWord(parameter));
        }

        return new(MessageType.FilterPipeline, body.ToArray());
    }

    /// <summary>Whether a chunk lies in the file as it is.</summary>
    public bool SkipsAll(uint mask) => (~(ulong)mask & ((1UL << filters.Length) - 1)) == 0;

    /// <summary>The most bytes that a stored chunk could decode to.</summary>
    public double MostFrom(long size, uint mask)
    {
        double most = size;
        for (int i = 0; i < filters.Length; i++)
        {
            most *= IsSkipped(i, mask) ? 1 : filters[i].BestRatio;
        }

        return most;
    }

    /// <summary>Takes over the stored bytes, and fills the output exactly.</summary>
    public void Decode(Pooled<byte> stored, uint mask, Span<byte> output)
    {
        var data = stored;
        int limit = (int)Math.Min(Array.MaxLength, (2L * output.Length) + Slack);
        for (int i = filters.Length - 1; i >= 0; i--)
        {
            if (IsSkipped(i, mask))
            {
                continue;
            }

            var codec = filters[i].Codec ?? throw new NotSupportedException($"It needs the filter {filters[i].Id}.");
            if (i == 0 && codec.TryDecode(data, output))
            {
                return;
            }

            bool onlyShuffleIsLeft = i == 1 && filters[0].Id == HdfFilter.Shuffle;
            data = (onlyShuffleIsLeft ? DecodeExactly(codec, data, output.Length) : null) ?? codec.Decode(data, limit);
        }

        using (data)
        {
            if (data.Length != output.Length)
            {
                throw new InvalidDataException($"A chunk holds {data.Length} bytes, and needs {output.Length}.");
            }

            data.Span.CopyTo(output);
        }
    }

    /// <summary>Takes over a chunk, and gives it as stored. It skips the filters that can only be read.</summary>
    public Pooled<byte> Encode(Pooled<byte> chunk, out uint mask)
    {
        mask = 0;
        for (int i = 0; i < filters.Length; i++)
        {
            if (filters[i].Codec is { CanEncode: true } codec)
            {
                chunk = codec.Encode(chunk);
            }
            else
            {
                mask |= 1u << i;
            }
        }

        return chunk;
    }

    private static bool IsSkipped(int filter, uint mask) => (mask & (1u << filter)) != 0;

    // A codec that is told the length need not grow its output. Null if it cannot make use of that.
    private static Pooled<byte>? DecodeExactly(Codec codec, Pooled<byte> input, int length)
    {
        var output = new Pooled<byte>(length);
        if (codec.TryDecode(input, output.Span))
        {
            return output;
        }

        output.Dispose();
        return null;
    }

    private static HdfFilter ParseFilter(HdfCursor message, bool isOld)
    {
        int id = message.Word();
        int nameLength = isOld || id >= FirstNamedId ? message.Word() : 0;
        int count = message.Skip(2).Word();
        string name = Spelling.Decode(message.Take(nameLength).Span);
        uint[] parameters = MemoryMarshal.Cast<byte, uint>(message.Take(count * sizeof(uint)).Span).ToArray();
        message.Skip(isOld && count % 2 == 1 ? sizeof(uint) : 0);
        return new(id, parameters, name);
    }
}
