using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>How the chunks of an array become bytes: in a dimension order, then through codecs; or as a shard of smaller chunks.</summary>
/// <param name="Order">The dimensions as they lie, the slowest first.</param>
/// <param name="Codecs">In the order in which they encode.</param>
/// <param name="TextCodec">What turns text of any length into bytes.</param>
internal sealed record ChunkFormat(ZarrType Type, int[] Shape, int[] Order, Codec[] Codecs, string? TextCodec = null, Sharding? Shard = null)
{
    /// <summary>The lengths of the smallest chunks.</summary>
    public int[] InnerShape => Shard?.Inner.InnerShape ?? Shape;

    private bool IsRowMajor => Order.SequenceEqual(Order.Order());

    public static ChunkFormat OfVersion2(JsonObject metadata, ZarrType type, int[] shape)
    {
        var format = Plain(type, shape);
        format = format with
        {
            Codecs = type.IsBigEndian ? [new SwapCodec(type.Word)] : [],
            Order = metadata["order"].Text() == "F" ? [.. format.Order.Reverse()] : format.Order,
        };
        return (metadata["filters"]?.AsArray() ?? [])
            .Append(metadata["compressor"])
            .OfType<JsonNode>()
            .Aggregate(format, (each, codec) => each.With(codec.Need("id").Text()!, codec, 2))
            .Checked();
    }

    public static ChunkFormat OfVersion3(JsonNode codecs, ZarrType type, int[] shape) =>
        codecs
            .AsArray()
            .Aggregate(
                Plain(type, shape),
                (format, codec) =>
                    format.With(codec.Text() ?? codec!.Need("name").Text()!, (codec as JsonObject)?["configuration"] ?? new JsonObject(), 3)
            )
            .Checked();

    private Pooled<byte> Unpack(Pooled<byte> stored)
    {
        long expected = (long)Cells.Count(Shape) * Type.Size;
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
                : new Pooled<T>(TextCodec is null || cells <= bytes.Length ? cells : throw new InvalidDataException("It holds too few strings."));
        if (converted is Pooled<string> texts && TextCodec is not null)
        {
            ReadTexts(bytes.Span, texts.Span);
        }
        else if (converted is not null)
        {
            Type.Decode(bytes.Span, converted.Span);
        }

        Cells.Gather<T>(converted is null ? Cells.As<T>(bytes.Span) : converted.Span, Cells.Strides(Shape, 1, Order), start, count, destination);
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

    private static ChunkFormat Plain(ZarrType type, int[] shape) => new(type, shape, [.. Enumerable.Range(0, shape.Length)], []);

    private bool IsPlain<T>() => typeof(T) != typeof(string) && Unsafe.SizeOf<T>() == Type.Size;

    private ChunkFormat Checked() =>
        Shard is null && Cells.Count(Shape) * Math.Max(8 * (Type.Size == 0 ? 1 : 0), Type.Size) > Array.MaxLength
            ? throw new InvalidDataException("Its chunks are above 2 GB.")
        : Shard is null && Type.Kind == 'O' == TextCodec is null
            ? throw new InvalidDataException("Its data type and its codec for text do not go together.")
        : this;

    private ChunkFormat With(string name, JsonNode settings, int version)
    {
        ChunkFormat Then(Codec codec) => this with { Codecs = [.. Codecs, codec] };
        ZarrType Number(string key) => (settings[key] ?? settings["dtype"]) is { } given ? ZarrType.Parse(given) : Type;
        name = name.Replace("numcodecs.", "", StringComparison.Ordinal);
        return name switch
        {
            _ when Shard is not null => throw new InvalidDataException($"It has the codec {name} around its shards, which cannot be read."),
            "transpose" when Codecs.Length == 0 && settings.Need("order").Lengths(0) is var order && order.Order().SequenceEqual(Order.Order()) =>
                this with
                {
                    Order = Array.ConvertAll(order, d => Order[d]),
                },
            "sharding_indexed" when Codecs.Length == 0 && IsRowMajor => this with { Shard = Sharding.Of(settings, Type, Shape) },
            "transpose" or "sharding_indexed" => throw new InvalidDataException(
                $"It has the codec {name} with settings, or in a place, that cannot be read."
            ),
            "bytes" or "endian" => settings["endian"].Text() == "big" ? Then(new SwapCodec(Type.Word)) : this,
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
            "shuffle" => Then(new ShuffleCodec((int?)settings["elementsize"] ?? 4)),
            "crc32c" or "fletcher32" or "crc32" or "adler32" => Then(
                new ChecksumCodec(name, settings["location"].Text() is { } place ? place == "start" : name is "crc32" or "adler32")
            ),
            "bitround" => this,
            "delta" or "quantize" => Then(new NumberFilter(name, Number("dtype"), Number("astype"))),
            "astype" => Then(new NumberFilter(name, Number("decode_dtype"), Number("encode_dtype"))),
            "fixedscaleoffset" => Then(
                new NumberFilter(name, Number("dtype"), Number("astype"), (double)settings.Need("scale"), (double)settings.Need("offset"))
            ),
            _ => throw new InvalidDataException($"It needs the unknown codec \"{name}\" of Zarr version {version}."),
        };
    }

    private void ReadTexts(ReadOnlySpan<byte> bytes, Span<string> texts)
    {
        // The values, which nest by dimension, are followed by the data type and the shape.
        if (TextCodec == "json2")
        {
            static IEnumerable<string> Flat(JsonNode? node) => node is JsonArray items ? items.SelectMany(Flat) : [node?.ToString() ?? ""];
            string[] all = [.. JsonNode.Parse(bytes)!.AsArray().SkipLast(2).SelectMany(Flat)];
            (all.Length == texts.Length ? all : throw new InvalidDataException("It holds the wrong number of strings.")).CopyTo(texts);
            return;
        }

        int offset =
            BinaryPrimitives.ReadInt32LittleEndian(bytes) == texts.Length
                ? 4
                : throw new InvalidDataException("It holds the wrong number of strings.");
        foreach (ref string text in texts)
        {
            int length = BinaryPrimitives.ReadInt32LittleEndian(bytes[offset..]);
            (text, offset) = (Encoding.UTF8.GetString(bytes.Slice(offset + 4, length)), offset + 4 + length);
        }
    }

    private Pooled<byte> WriteTexts<T>(ReadOnlySpan<T> texts)
    {
        var bytes = TextCodec == "json2" ? throw new DataFileException("Chunks with the codec json2 can be read, not written.") : new Pooled<byte>(4);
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

/// <summary>Chunks that share one stored value, with an index of each one's offset and length.</summary>
internal sealed record Sharding(ChunkFormat Inner, ChunkFormat Index, bool IndexIsFirst)
{
    public int IndexLength => checked(((int)Cells.Count(Index.Shape) * sizeof(ulong)) + (4 * Index.Codecs.OfType<ChecksumCodec>().Count()));

    public static Sharding Of(JsonNode settings, ZarrType type, int[] shard)
    {
        int[] inner = settings.Need("chunk_shape").Lengths(1);
        return inner.Length == shard.Length && shard.Zip(inner, (length, part) => length % part).All(rest => rest == 0)
            ? new(
                ChunkFormat.OfVersion3(settings.Need("codecs"), type, inner),
                ChunkFormat.OfVersion3(settings.Need("index_codecs"), new('u', 8), [.. shard.Zip(inner, (length, part) => length / part), 2]),
                settings["index_location"].Text() == "start"
            )
            : throw new InvalidDataException("Its chunks do not divide its shards.");
    }
}
