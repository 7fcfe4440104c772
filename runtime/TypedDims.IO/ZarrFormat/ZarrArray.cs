using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>One array of a store: its metadata, and its chunks both ways.</summary>
internal sealed class ZarrArray
{
    private readonly Shards? _shards;
    private readonly (bool HasPrefix, string Separator) _keys;

    /// <param name="isFromNetCdf">Whether the NetCDF library made the store.</param>
    public ZarrArray(Store store, ZarrNode node, bool isFromNetCdf = false)
    {
        node.RequireUnderstood();
        Store = store;
        Node = node;
        IsFromNetCdf = isFromNetCdf;
        HoldsCharacters = NcZarr.HoldsCharacters(node, isFromNetCdf);
        Dimensions = ZarrConventions.DimensionsOf(node);

        // In version 2 the only chunk of the shape [1] has the same key as that of a scalar.
        int[] chunks = ChunksOf(node);
        bool isScalar = NcZarr.IsScalar(node) && chunks is [1];
        Shape = isScalar ? [] : node.Metadata.Need("shape").Lengths(0);
        Format = FormatOf(isScalar ? [] : chunks);
        if (Dimensions is not null && Dimensions.Length != Shape.Length)
        {
            throw new InvalidDataException("Its dimension names and its shape differ in rank.");
        }

        Fill = HoldsCharacters ? (byte)0 : NcZarr.Unrounded(Format.Type.FillValue(node.Metadata["fill_value"]));
        _keys = KeysOf(node);
        _shards = Format.Shard is null ? null : new(store, Format);
        Format.RequireRoom(Shape);
    }

    public Store Store { get; }

    public ZarrNode Node { get; }

    public bool IsFromNetCdf { get; }

    /// <summary>Whether its values are the bytes of strings.</summary>
    public bool HoldsCharacters { get; }

    /// <inheritdoc cref="ZarrConventions.DimensionsOf"/>
    public string?[]? Dimensions { get; }

    public int[] Shape { get; }

    public ChunkFormat Format { get; }

    public object? Fill { get; }

    public override string ToString() => Node.Path.Length == 0 ? Store.Name : $"{Store.Name}, variable {Node.Path}";

    /// <summary>Whether another array keeps its chunks under the same keys and in the same way.</summary>
    public bool IsStoredLike(ZarrArray other) =>
        _keys == other._keys && Equals(Fill, other.Fill) && Format.IsLike(other.Format);

    /// <summary>The key of the chunk or shard that holds a position.</summary>
    public string KeyOf(int[] position)
    {
        string[] indices = [.. position.Zip(Format.Shape, (each, length) => Spelling.Of(each / length))];
        string[] parts = _keys.HasPrefix ? ["c", .. indices] : indices;
        return Node.Prefix + (parts.Length == 0 ? "0" : string.Join(_keys.Separator, parts));
    }

    /// <summary>Reads a block that lies within one chunk.</summary>
    /// <returns>The version of what it was read from; null if that is absent or tells none.</returns>
    public Stamp? Read<T>(int[] start, ReadOnlySpan<int> count, Span<T> destination)
    {
        string key = KeyOf(start);
        var format = Format.Innermost;
        try
        {
            Stamp? stamp = null;
            var stored = _shards is null ? Store.Read(key) : _shards.Read(key, start, out stamp);
            if (stored is null)
            {
                destination.Fill(FillOf<T>());
                return stamp;
            }

            format.Decode(stored.Bytes, Within(start, format.Shape), count, destination);
            return stored.Stamp;
        }
        catch (OutOfMemoryException error)
        {
            throw new DataFileException($"{Store.Name}, chunk {key}: {format.TooLarge()}", error);
        }
        catch (Exception error) when (DataFileException.IsDamage(error))
        {
            throw DataFileException.At($"{Store.Name}, chunk {key}", error);
        }
    }

    /// <summary>The values to store for those of a variable that was read from this array.</summary>
    /// <exception cref="DataFileException">This array cannot be written.</exception>
    public IDimArray Storable(IDimArray values)
    {
        if (Format.Shard is not null || HoldsCharacters)
        {
            string kind = HoldsCharacters ? "NetCDF's characters" : "shards";
            throw new DataFileException($"{Store.Name}: {Node.Path} has {kind}, which can be read, not written.");
        }

        return Format.Type.Time?.ToCounts(values, $"{this}") ?? values;
    }

    /// <summary>Writes values from a position on. A chunk that they cover only in part keeps its other cells.</summary>
    /// <param name="isNew">Whether nothing has been stored, so that no chunk is the only copy of some data.</param>
    public void Write(IDimArray values, int[] origin, bool isNew) => values.Accept(new Writer(this, origin, isNew));

    /// <summary>The stored bytes of the chunk that a block lies in.</summary>
    /// <param name="keepsOthers">Whether the chunk's other cells are those in the store, or fill.</param>
    public Pooled<byte> Encode<T>(int[] position, ReadOnlySpan<int> count, ReadOnlySpan<T> block, bool keepsOthers)
    {
        int[] shape = Format.Shape;
        if (count.SequenceEqual(shape))
        {
            return Format.Encode(block);
        }

        Format.RequireRoom(shape);
        using var whole = new Pooled<T>((int)Cells.Count(shape));
        int[] within = Within(position, shape);
        if (keepsOthers)
        {
            Read([.. position.Zip(within, (each, rest) => each - rest)], shape, whole.Span);
        }
        else
        {
            whole.Span.Fill(FillOf<T>());
        }

        Cells.Scatter(whole.Span, Cells.Strides(shape), within, count, block);
        return Format.Encode<T>(whole.Span);
    }

    private static int[] Within(int[] position, int[] chunk) =>
        [.. position.Zip(chunk, (each, length) => each % length)];

    private static int[] ChunksOf(ZarrNode node)
    {
        if (node.Version == 2)
        {
            return node.Metadata.Need("chunks").Lengths(1);
        }

        var transformers = node.Metadata["storage_transformers"]?.AsArray() ?? [];
        var grid = node.Metadata.Need("chunk_grid");
        return ZarrJson.NameOf(grid) == "regular" && transformers.All(ZarrNode.IsOptional)
            ? grid.Need("configuration").Need("chunk_shape").Lengths(1)
            : throw new NotSupportedException(
                "It has an irregular chunk grid or a storage transformer, which cannot be read."
            );
    }

    private static (bool HasPrefix, string Separator) KeysOf(ZarrNode node)
    {
        var encoding = node.Version == 2 ? null : node.Metadata.Need("chunk_key_encoding");
        bool hasPrefix = (encoding is null ? "v2" : ZarrJson.NameOf(encoding)) switch
        {
            "default" => true,
            "v2" => false,
            var other => throw new NotSupportedException($"It has the unknown chunk key encoding \"{other}\"."),
        };
        var given = (encoding as JsonObject)?["configuration"]?["separator"] ?? node.Metadata["dimension_separator"];
        string separator = given?.ToString() ?? (hasPrefix ? "/" : ".");
        return separator is "/" or "."
            ? (hasPrefix, separator)
            : throw new InvalidDataException($"It has the separator \"{separator}\".");
    }

    private ChunkFormat FormatOf(int[] chunks)
    {
        if (chunks.Length != Shape.Length)
        {
            throw new InvalidDataException("Its shape and its chunks differ in rank.");
        }

        var metadata = Node.Metadata;
        return Node.Version == 2
            ? CodecChain.OfVersion2(
                metadata,
                HoldsCharacters ? new('u', 1) : ZarrType.Parse(metadata.Need("dtype")),
                chunks
            )
            : CodecChain.OfVersion3(metadata.Need("codecs"), ZarrType.Parse(metadata.Need("data_type")), chunks);
    }

    private T FillOf<T>() => (Fill ?? "") is T fill ? fill : default!;

    private sealed class Writer(ZarrArray array, int[] origin, bool isNew) : IDimArrayVisitor<bool>
    {
        public bool Visit<T>(DimArray<T> values)
        {
            values.ForEachChunk(
                array.Format.Shape,
                (start, count, block) =>
                {
                    int[] position = [.. start.ToArray().Zip(origin, (each, offset) => each + offset)];
                    using var bytes = array.Encode(position, count, block, keepsOthers: !isNew);
                    ((FolderStore)array.Store).Write(array.KeyOf(position), bytes.Span, durably: !isNew);
                },
                origin
            );
            return true;
        }
    }
}
