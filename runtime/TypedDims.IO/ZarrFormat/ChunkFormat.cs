using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>
/// How the chunks of an array become bytes: in a dimension order, then through codecs; or as a shard of smaller chunks.
/// </summary>
/// <param name="Order">The dimensions as they lie, the slowest first.</param>
/// <param name="Codecs">In the order in which they encode.</param>
/// <param name="TextCodec">What turns text of any length into bytes.</param>
internal sealed record ChunkFormat(
    ZarrType Type,
    int[] Shape,
    int[] Order,
    Codec[] Codecs,
    string? TextCodec = null,
    Sharding? Shard = null
)
{
    /// <summary>
    /// The most that a chunk may take. It is in memory at least twice: as it is stored, and as values.
    /// </summary>
    public static double MostBytes { get; } =
        Math.Min(Array.MaxLength, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);

    /// <summary>The format of the smallest chunks.</summary>
    public ChunkFormat Innermost => Shard?.Inner.Innermost ?? this;

    /// <summary>The type of the numbers after the filters so far.</summary>
    private ZarrType FilteredType => Codecs.OfType<NumberFilter>().LastOrDefault()?.Stored ?? Type;

    private int CellBytes => Math.Max(Type.Size, Type.Element.Size);

    private bool IsRowMajor => Order.SequenceEqual(Order.Order());

    public static ChunkFormat OfVersion2(JsonObject metadata, ZarrType type, int[] shape)
    {
        var format = Plain(type, shape);
        format = format with
        {
            Codecs = type.IsBigEndian ? [new SwapCodec(type.Word)] : [],
            Order = metadata.Choice("order", "C", "F") == "F" ? [.. format.Order.Reverse()] : format.Order,
        };
        return (metadata["filters"]?.AsArray() ?? [])
            .Append(metadata["compressor"])
            .OfType<JsonNode>()
            .Aggregate(format, (each, codec) =>
                each.With(codec.Need("id").ToString(), codec) ?? throw Unknown(codec["id"], 2)
            )
            .Checked();
    }

    public static ChunkFormat OfVersion3(JsonNode codecs, ZarrType type, int[] shape)
    {
        var format = Plain(type, shape);
        foreach (var codec in codecs.AsArray())
        {
            string name = ZarrJson.NameOf(codec) ?? throw new InvalidDataException("It has a codec without a name.");
            var next = format.With(name, (codec as JsonObject)?["configuration"] ?? new JsonObject());
            if (format.Shard is not null && next is not null)
            {
                throw new InvalidDataException($"It has the codec {name} around its shards, which cannot be read.");
            }

            format = next ?? (ZarrNode.IsOptional(codec) ? format : throw Unknown(name, 3));
        }

        return format.Checked();
    }

    /// <summary>The format of a block of these values as they are, for scratch files.</summary>
    public ChunkFormat Bare(int[] shape) => Plain(Type, shape) with { TextCodec = TextCodec };

    /// <summary>Whether chunks of another format are read as these are.</summary>
    public bool IsLike(ChunkFormat other) =>
        Type == other.Type
        && Shape.SequenceEqual(other.Shape)
        && Order.SequenceEqual(other.Order)
        && Codecs.Select(codec => codec.GetType()).SequenceEqual(other.Codecs.Select(codec => codec.GetType()))
        && (Shard is null ? other.Shard is null : other.Shard is not null && Shard.Inner.IsLike(other.Shard.Inner));

    /// <summary>Refuses chunks whose cells within an array of some shape cannot be in memory.</summary>
    public void RequireRoom(int[] shape)
    {
        if (Cells.Count(Innermost.Shape.Zip(shape, Math.Min)) * Type.Element.Size > MostBytes)
        {
            throw new InvalidDataException(Innermost.TooLarge());
        }
    }

    public string TooLarge()
    {
        string size = FormattableString.Invariant($"{Cells.Count(Shape) * CellBytes:F0} bytes");
        string least = TextCodec is null ? "" : "at least ";
        return $"A chunk of {string.Join(" × ", Shape)} takes {least}{size}, which is too much for memory.";
    }

    private Pooled<byte> Unpack(Pooled<byte> stored)
    {
        long expected = (long)Cells.Count(Shape) * Type.Size;
        if (expected > MostBytes)
        {
            throw new InvalidDataException(TooLarge());
        }

        int limit = (int)Math.Min(Array.MaxLength, TextCodec is null ? (8 * expected) + 1024 : 1 << 30);
        var bytes = Codecs.Reverse().Aggregate(stored, (each, codec) => codec.Decode(each, limit));
        return TextCodec is not null || bytes.Length == expected
            ? bytes
            : throw new InvalidDataException($"It holds {bytes.Length} bytes, and its shape needs {expected}.");
    }

    /// <summary>Reads a block of a chunk that is no shard, and disposes its bytes.</summary>
    public void Decode<T>(Pooled<byte> stored, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination)
    {
        if (
            IsPlain<T>()
            && Type.Kind != 'b'
            && count.SequenceEqual(Shape)
            && IsRowMajor
            && Codecs is [var only]
            && only.TryDecode(stored, Cells.Bytes(destination))
        )
        {
            return;
        }

        using var bytes = Unpack(stored);
        int cells = (int)Cells.Count(Shape);
        using var converted =
            IsPlain<T>() && Type.Kind != 'b'
                ? null
                : new Pooled<T>(
                    TextCodec is null || cells <= bytes.Length
                        ? cells
                        : throw new InvalidDataException($"Its {bytes.Length} bytes are too few for {cells} strings.")
                );
        if (converted is Pooled<string> texts && TextCodec is not null)
        {
            ReadTexts(bytes.Span, texts.Span);
        }
        else if (converted is not null)
        {
            Type.Decode(bytes.Span, converted.Span);
        }

        Cells.Gather<T>(
            converted is null ? Cells.As<T>(bytes.Span) : converted.Span,
            Cells.Strides(Shape, 1, Order),
            start,
            count,
            destination
        );
    }

    /// <summary>The stored bytes of a whole row-major chunk.</summary>
    public Pooled<byte> Encode<T>(ReadOnlySpan<T> values)
    {
        using var ordered = IsRowMajor ? null : new Pooled<T>(values.Length);
        if (ordered is not null)
        {
            Cells.Scatter(ordered.Span, Cells.Strides(Shape, 1, Order), new int[Shape.Length], Shape, values);
            values = ordered.Span;
        }

        var bytes =
            IsPlain<T>() ? Pooled<byte>.CopyOf(Cells.Bytes(values))
            : TextCodec is null ? new(values.Length * Type.Size)
            : WriteTexts(values);
        if (!IsPlain<T>() && TextCodec is null)
        {
            Type.Encode(values, bytes.Span);
        }

        return Codecs.Aggregate(bytes, (each, codec) => codec.Encode(each));
    }

    private static ChunkFormat Plain(ZarrType type, int[] shape) =>
        new(type, shape, [.. Enumerable.Range(0, shape.Length)], []);

    private bool IsPlain<T>() => typeof(T) != typeof(string) && Unsafe.SizeOf<T>() == Type.Size;

    private static InvalidDataException Unknown(object? name, int version) =>
        new($"It needs the unknown codec \"{name}\" of Zarr version {version}.");

    private ChunkFormat Checked()
    {
        if (Shard is not null)
        {
            return this;
        }

        if (Cells.Count(Shape) * (Type.Size == 0 ? CellBytes : Type.Size) > Array.MaxLength)
        {
            throw new InvalidDataException($"Its chunks are above 2 GB. {TooLarge()}");
        }

        return Type.Kind == 'O' == TextCodec is not null
            ? this
            : throw new InvalidDataException("Its data type and its codec for text do not go together.");
    }

    /// <summary>This format with one more codec; null if that is unknown.</summary>
    private ChunkFormat? With(string name, JsonNode settings)
    {
        ChunkFormat Then(Codec codec) => this with { Codecs = [.. Codecs, codec] };
        ZarrType Number(string key) =>
            (settings[key] ?? settings["dtype"]) is { } given ? ZarrType.Parse(given) : FilteredType;
        name = name.Replace("numcodecs.", "", StringComparison.Ordinal);
        return name switch
        {
            "transpose"
                when Codecs.Length == 0
                    && settings.Need("order").Lengths(0) is var order
                    && order.Order().SequenceEqual(Order.Order()) => this with
            {
                Order = Array.ConvertAll(order, d => Order[d]),
            },
            "sharding_indexed" when Codecs.Length == 0 && IsRowMajor => this with
            {
                Shard = Sharding.Of(settings, Type, Shape),
            },
            "transpose" or "sharding_indexed" => throw new InvalidDataException(
                $"It has the codec {name} with settings, or in a place, that cannot be read."
            ),
            "bytes" or "endian" => settings.Choice("endian", "little", "big") == "big"
                ? Then(new SwapCodec(FilteredType.Word))
                : this,
            "vlen-utf8" or "vlen-bytes" or "json2" => this with { TextCodec = name },
            "gzip" => Then(DeflateCodec.Gzip),
            "zlib" => Then(DeflateCodec.Zlib),
            "bz2" => Then(DeflateCodec.Bzip2),
            "zstd" => Then(new ZstdCodec()),
            "lz4" => Then(new Lz4Codec()),
            "blosc" => Then(
                new BloscCodec(
                    Type.Size,
                    settings["shuffle"]?.ToString() switch
                    {
                        "0" or "noshuffle" => 0,
                        "2" or "bitshuffle" => 2,
                        _ => 1,
                    },
                    settings["cname"].Text() == "zstd"
                )
            ),
            "shuffle" => Then(new ShuffleCodec(ShuffleWidth(settings["elementsize"]))),
            "crc32c" or "fletcher32" or "crc32" or "adler32" => Then(
                new ChecksumCodec(name, ChecksumIsFirst(name, settings))
            ),
            "bitround" => this,
            "delta" or "quantize" => Then(new NumberFilter(name, Number("dtype"), Number("astype"))),
            "astype" => Then(new NumberFilter(name, Number("decode_dtype"), Number("encode_dtype"))),
            "fixedscaleoffset" => Then(
                new NumberFilter(
                    name,
                    Number("dtype"),
                    Number("astype"),
                    (double)settings.Need("scale"),
                    (double)settings.Need("offset")
                )
            ),
            _ => null,
        };
    }

    // The NetCDF library may give the width as text, and shuffles by the size of the type whatever it says.
    private int ShuffleWidth(JsonNode? width) => width.Text() is null ? (int?)width ?? 4 : Type.Size;

    private static bool ChecksumIsFirst(string name, JsonNode settings) =>
        settings["location"] is null
            ? name is "crc32" or "adler32"
            : settings.Choice("location", "start", "end") == "start";

    private void ReadTexts(ReadOnlySpan<byte> bytes, Span<string> texts)
    {
        // The values, which nest by dimension, are followed by the data type and the shape.
        if (TextCodec == "json2")
        {
            static IEnumerable<string> Flat(JsonNode? node) =>
                node is JsonArray items ? items.SelectMany(Flat) : [node?.ToString() ?? ""];
            string[] all = [.. JsonNode.Parse(bytes)!.AsArray().SkipLast(2).SelectMany(Flat)];
            (
                all.Length == texts.Length
                    ? all
                    : throw new InvalidDataException("It holds the wrong number of strings.")
            ).CopyTo(texts);
            return;
        }

        int offset =
            BinaryPrimitives.ReadInt32LittleEndian(bytes) == texts.Length
                ? 4
                : throw new InvalidDataException("It holds the wrong number of strings.");
        foreach (ref string text in texts)
        {
            int length = BinaryPrimitives.ReadInt32LittleEndian(bytes[offset..]);
            text = ZarrType.TextOf(bytes.Slice(offset + 4, length));
            offset += 4 + length;
        }
    }

    private Pooled<byte> WriteTexts<T>(ReadOnlySpan<T> texts)
    {
        var bytes =
            TextCodec == "json2"
                ? throw new DataFileException("Chunks with the codec json2 can be read, not written.")
                : new Pooled<byte>(4);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.Span, texts.Length);
        foreach (var text in texts)
        {
            int length = Encoding.UTF8.GetByteCount(text as string ?? "");
            BinaryPrimitives.WriteInt32LittleEndian(bytes.Extend(4), length);
            Encoding.UTF8.GetBytes(text as string ?? "", bytes.Extend(length));
        }

        return bytes;
    }
}
