using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>One array of a store: its metadata, and its chunks both ways.</summary>
internal sealed class ZarrArray : IElementVisitor<IDimArray>
{
    private const int MostIndexes = 64;

    private readonly ConcurrentDictionary<(string Key, long Offset), ulong[]?> _indexes = [];
    private readonly Store _store;
    private readonly ZarrNode _node;
    private readonly string _separator;
    private readonly bool _hasPrefix;

    public ZarrArray(Store store, ZarrNode node)
    {
        var (metadata, isVersion2) = (node.Metadata, node.Version == 2);
        (_store, _node, Shape) = (store, node, metadata.Need("shape").Lengths(0));
        var type = ZarrType.Parse(metadata.Need(isVersion2 ? "dtype" : "data_type"));
        if (!isVersion2 && (metadata.Need("chunk_grid")["name"].Text() != "regular" || metadata["storage_transformers"] is JsonArray { Count: > 0 }))
        {
            throw new InvalidDataException("It has an irregular chunk grid or a storage transformer, which cannot be read.");
        }

        int[] chunks = (isVersion2 ? metadata.Need("chunks") : metadata.Need("chunk_grid").Need("configuration").Need("chunk_shape")).Lengths(1);
        Format =
            chunks.Length != Shape.Length ? throw new InvalidDataException("Its shape and its chunks differ in rank.")
            : isVersion2 ? ChunkFormat.OfVersion2(metadata, type, chunks)
            : ChunkFormat.OfVersion3(metadata.Need("codecs"), type, chunks);
        Fill = type.FillValue(metadata["fill_value"]);
        var keys = isVersion2 ? null : metadata.Need("chunk_key_encoding");
        _hasPrefix = (keys.Text() ?? keys?["name"].Text() ?? "v2") switch
        {
            "default" => true,
            "v2" => false,
            var other => throw new InvalidDataException($"It has the unknown chunk key encoding \"{other}\"."),
        };
        _separator = ((keys as JsonObject)?["configuration"]?["separator"] ?? metadata["dimension_separator"]).Text() ?? (_hasPrefix ? "/" : ".");
        _ = _separator is "/" or "." ? 0 : throw new InvalidDataException($"It has the separator \"{_separator}\".");
    }

    public int[] Shape { get; }

    public ChunkFormat Format { get; }

    public object? Fill { get; }

    public IDimArray Visit<T>() => StoredVariable.Lazy(new Source<T>(this));

    public StoredVariable Variable(string name)
    {
        var attributes = Format.Type.Attributes.Aggregate(
            ZarrJson.Attributes(_node.Attributes, quoted: _node.Version == 3),
            (set, item) => set.With(item.Name, item.Value)
        );
        string?[]? named = (_node.Version == 2 ? _node.Attributes["_ARRAY_DIMENSIONS"] : _node.Metadata["dimension_names"])
            ?.AsArray()
            .Select(ZarrJson.Text)
            .ToArray();
        _ = (named?.Length ?? Shape.Length) == Shape.Length ? 0 : throw new InvalidDataException("Its dimension names and its shape differ in rank.");

        // xarray keeps the mark of a gap as the fill value in version 2, and in version 3 as an attribute, a floating one in Base64.
        if (_node.Version == 2 && named is not null && Fill is not null && Format.Type.Element is INumberElement && !attributes.Has("_FillValue"))
        {
            attributes = attributes.With("_FillValue", Fill);
        }
        else if (Format.Type.Element.IsFloating && attributes.Text("_FillValue") is { Length: 12 } bits)
        {
            attributes = attributes.With("_FillValue", BitConverter.ToDouble(Convert.FromBase64String(bits)));
        }

        string[] dimensions = [.. StoredVariable.MadeUpNames(Shape).Select((madeUp, d) => named?[d] is { Length: > 0 } given ? given : madeUp)];
        return new(name, dimensions, Format.Type.Element.Accept(this), attributes.Without("_ARRAY_DIMENSIONS"))
        {
            IsAnonymous = dimensions.SequenceEqual(StoredVariable.MadeUpNames(Shape)),
        };
    }

    /// <summary>Writes values from a position on. A chunk that they cover only in part keeps its other cells.</summary>
    /// <param name="isNew">Whether nothing has been stored, so that no chunk is the only copy of some data.</param>
    public void Write(IDimArray values, int[] origin, bool isNew) =>
        _ = Format.Shard is null
            ? values.Accept(new Writer(this, origin, isNew))
            : throw new DataFileException($"{_store.Name}: {_node.Path} has shards, which can be read, not written.");

    private string KeyOf(int[] position) =>
        _node.Prefix
        + (
            position.Length == 0 && !_hasPrefix
                ? "0"
                : string.Join(
                    _separator,
                    [.. _hasPrefix ? ["c"] : Array.Empty<string>(), .. position.Zip(Format.Shape, (each, length) => Spelling.Of(each / length))]
                )
        );

    private void Read<T>(int[] start, ReadOnlySpan<int> count, Span<T> destination)
    {
        var (key, format, range) = (KeyOf(start), Format, ((long Offset, int Length)?)null);
        try
        {
            bool exists = true;
            for (; exists && format.Shard is { } shard; format = shard.Inner)
            {
                long entry = start
                    .Zip(format.Shape, shard.Inner.Shape)
                    .Select(each => each.First % each.Second / each.Third)
                    .Zip(Cells.Strides(shard.Index.Shape), (i, stride) => i * stride)
                    .Sum();
                var index = IndexOf(key, shard, range);
                exists = index is not null && index[entry] != ulong.MaxValue;
                range = exists ? (checked((range?.Offset ?? 0) + (long)index![entry]), checked((int)index![entry + 1])) : null;
            }

            if (exists && _store.Read(key, range) is { } stored)
            {
                format.Decode(stored, [.. start.Zip(format.Shape, (each, length) => each % length)], count, destination);
                return;
            }

            destination.Fill(FillOf<T>());
        }
        catch (Exception error) when (DataFileException.IsDamage(error))
        {
            throw DataFileException.At($"{_store.Name}, chunk {key}", error);
        }
    }

    private T FillOf<T>() =>
        Fill is T fill ? fill
        : "" is T empty ? empty
        : default!;

    private ulong[]? IndexOf(string key, Sharding shard, (long Offset, int Length)? within)
    {
        if (_indexes.Count > MostIndexes)
        {
            _indexes.Clear();
        }

        long offset = shard.IndexIsFirst ? within?.Offset ?? 0 : (within?.Offset + within?.Length ?? 0) - shard.IndexLength;
        return _indexes.GetOrAdd(
            (key, offset),
            _ =>
            {
                if (_store.Read(key, (offset, shard.IndexLength)) is not { } stored)
                {
                    return null;
                }

                ulong[] index = new ulong[(int)Cells.Count(shard.Index.Shape)];
                shard.Index.Decode<ulong>(stored, new int[shard.Index.Shape.Length], shard.Index.Shape, index);
                return index;
            }
        );
    }

    private sealed class Source<T>(ZarrArray array) : ChunkedSource<T>(array.Shape, array.Format.InnerShape)
    {
        public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination) =>
            array.Read([.. start], count, destination);
    }

    private sealed class Writer(ZarrArray array, int[] origin, bool isNew) : IDimArrayVisitor<bool>
    {
        public bool Visit<T>(DimArray<T> values)
        {
            int[] shape = array.Format.Shape;
            values.ForEachChunk(
                shape,
                (start, count, block) =>
                {
                    int[] position = [.. start.ToArray().Zip(origin, (each, offset) => each + offset)];
                    using var whole = count.SequenceEqual(shape) ? null : new Pooled<T>((int)Cells.Count(shape));
                    if (whole is not null)
                    {
                        int[] within = [.. position.Zip(shape, (each, length) => each % length)];
                        whole.Span.Fill(array.FillOf<T>());
                        if (!isNew)
                        {
                            array.Read([.. position.Zip(within, (each, rest) => each - rest)], shape, whole.Span);
                        }

                        Cells.Scatter(whole.Span, Cells.Strides(shape), within, count, block);
                    }

                    using var bytes = array.Format.Encode(whole is null ? block : whole.Span);
                    ((FolderStore)array._store).Write(array.KeyOf(position), bytes.Span, durably: !isNew);
                },
                origin
            );
            return true;
        }
    }
}
