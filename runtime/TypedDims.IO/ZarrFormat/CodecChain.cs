using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>Reads the codecs that an array's metadata lists into a <see cref="ChunkFormat"/>.</summary>
internal static class CodecChain
{
    public static ChunkFormat OfVersion2(JsonObject metadata, ZarrType type, int[] shape)
    {
        var format = ChunkFormat.Plain(type, shape);
        format = format with
        {
            Codecs = type.IsBigEndian ? [new SwapCodec(type.Word)] : [],
            Order = metadata.Choice("order", "C", "F") == "F" ? [.. format.Order.Reverse()] : format.Order,
        };
        var filters = metadata["filters"]?.AsArray() ?? [];
        foreach (var codec in filters.Append(metadata["compressor"]).OfType<JsonNode>())
        {
            format = With(format, codec.Need("id").ToString(), codec) ?? throw Unknown(codec["id"], 2);
        }

        return Checked(format);
    }

    public static ChunkFormat OfVersion3(JsonNode codecs, ZarrType type, int[] shape)
    {
        var format = ChunkFormat.Plain(type, shape);
        foreach (var codec in codecs.AsArray())
        {
            string name = ZarrJson.NameOf(codec) ?? throw new InvalidDataException("It has a codec without a name.");
            var next = With(format, name, (codec as JsonObject)?["configuration"] ?? new JsonObject());
            if (format.Shard is not null && next is not null)
            {
                throw new NotSupportedException($"It has the codec {name} around its shards, which cannot be read.");
            }

            format = next ?? (ZarrNode.IsOptional(codec) ? format : throw Unknown(name, 3));
        }

        return Checked(format);
    }

    /// <summary>A format with one more codec; null if that is unknown.</summary>
    private static ChunkFormat? With(ChunkFormat format, string fullName, JsonNode settings)
    {
        string name = fullName.Replace("numcodecs.", "", StringComparison.Ordinal);
        ChunkFormat? Then(Codec? codec) => codec is null ? null : format with { Codecs = [.. format.Codecs, codec] };

        return name switch
        {
            "transpose" => Transposed(format, settings) ?? throw Misplaced(name),
            "sharding_indexed" => Sharded(format, settings) ?? throw Misplaced(name),
            "bytes" or "endian" when settings.Choice("endian", "little", "big") == "big" => Then(
                new SwapCodec(TypeAfter(format).Word)
            ),

            // Rounding leaves nothing to undo.
            "bytes" or "endian" or "bitround" => format,
            _ when TextCodecs.Knows(name) => format with { TextCodec = name },
            _ => Then(ByteCodec(name, settings, format.Type) ?? Filter(name, settings, TypeAfter(format))),
        };
    }

    private static ChunkFormat? Transposed(ChunkFormat format, JsonNode settings)
    {
        if (format.Codecs.Length > 0)
        {
            return null;
        }

        int[] order = settings.Need("order").Lengths(0);
        bool isPermutation = order.Order().SequenceEqual(format.Order.Order());
        return isPermutation ? format with { Order = Array.ConvertAll(order, d => format.Order[d]) } : null;
    }

    private static ChunkFormat? Sharded(ChunkFormat format, JsonNode settings) =>
        format is { Codecs: [], IsRowMajor: true }
            ? format with
            {
                Shard = Sharding.Of(settings, format.Type, format.Shape),
            }
            : null;

    private static Codec? ByteCodec(string name, JsonNode settings, ZarrType type) =>
        name switch
        {
            "gzip" => DeflateCodec.Gzip,
            "zlib" => DeflateCodec.Zlib,
            "bz2" => DeflateCodec.Bzip2,
            "zstd" => new ZstdCodec(),
            "lz4" => new Lz4Codec(),
            "blosc" => new BloscCodec(type.Size, BloscShuffle(settings["shuffle"]), settings["cname"].Text() == "zstd"),
            "shuffle" => new ShuffleCodec(ShuffleWidth(settings["elementsize"], type)),
            "crc32c" or "fletcher32" or "crc32" or "adler32" => new ChecksumCodec(
                name,
                ChecksumIsFirst(name, settings)
            ),
            _ => null,
        };

    private static NumberFilter? Filter(string name, JsonNode settings, ZarrType before)
    {
        ZarrType TypeIn(string key) =>
            (settings[key] ?? settings["dtype"]) is { } given ? ZarrType.Parse(given) : before;
        double Number(string key) => (double)settings.Need(key);

        return name switch
        {
            "delta" or "quantize" => new(name, TypeIn("dtype"), TypeIn("astype")),
            "astype" => new(name, TypeIn("decode_dtype"), TypeIn("encode_dtype")),
            "fixedscaleoffset" => new(name, TypeIn("dtype"), TypeIn("astype"), Number("scale"), Number("offset")),
            _ => null,
        };
    }

    /// <summary>The type of the numbers after the filters so far.</summary>
    private static ZarrType TypeAfter(ChunkFormat format) =>
        format.Codecs.OfType<NumberFilter>().LastOrDefault()?.Stored ?? format.Type;

    private static int BloscShuffle(JsonNode? shuffle) =>
        shuffle?.ToString() switch
        {
            "0" or "noshuffle" => 0,
            "2" or "bitshuffle" => 2,
            _ => 1,
        };

    // The NetCDF library may give the width as text, and shuffles by the size of the type whatever it says.
    private static int ShuffleWidth(JsonNode? width, ZarrType type) =>
        width.Text() is null ? (int?)width ?? 4 : type.Size;

    private static bool ChecksumIsFirst(string name, JsonNode settings) =>
        settings["location"] is null
            ? name is "crc32" or "adler32"
            : settings.Choice("location", "start", "end") == "start";

    private static ChunkFormat Checked(ChunkFormat format)
    {
        if (format.Shard is not null)
        {
            return format;
        }

        int cellBytes = format.Type.Size == 0 ? format.CellBytes : format.Type.Size;
        if (Cells.Count(format.Shape) * cellBytes > Array.MaxLength)
        {
            throw new InvalidDataException($"Its chunks are above 2 GB. {format.TooLarge()}");
        }

        bool needsTextCodec = format.Type.Kind == 'O';
        return needsTextCodec == format.TextCodec is not null
            ? format
            : throw new InvalidDataException("Its data type and its codec for text do not go together.");
    }

    private static NotSupportedException Unknown(object? name, int version) =>
        new($"It needs the unknown codec \"{name}\" of Zarr version {version}.");

    private static InvalidDataException Misplaced(string name) =>
        new($"It has the codec {name} with settings, or in a place, that cannot be read.");
}
