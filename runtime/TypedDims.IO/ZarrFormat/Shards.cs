using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>Chunks that share one stored value, with an index of each one's offset and length.</summary>
internal sealed record Sharding(ChunkFormat Inner, ChunkFormat Index, bool IndexIsFirst)
{
    public int IndexLength =>
        checked(((int)Cells.Count(Index.Shape) * sizeof(ulong)) + (4 * Index.Codecs.OfType<ChecksumCodec>().Count()));

    public static Sharding Of(JsonNode settings, ZarrType type, int[] shard)
    {
        int[] inner = settings.Need("chunk_shape").Lengths(1);
        if (inner.Length != shard.Length || shard.Zip(inner).Any(each => each.First % each.Second != 0))
        {
            throw new InvalidDataException("Its chunks do not divide its shards.");
        }

        int[] entries = [.. shard.Zip(inner, (length, part) => length / part), 2];
        double bytes = Cells.Count(entries) * sizeof(ulong);
        if (bytes > ChunkFormat.MostBytes)
        {
            throw new InvalidDataException(
                $"The index of each shard takes {bytes:F0} bytes, which is too much for memory."
            );
        }

        var index = CodecChain.OfVersion3(settings.Need("index_codecs"), new('u', 8), entries);
        if (index.Shard is not null || !index.Codecs.All(codec => codec is ChecksumCodec or SwapCodec or ShuffleCodec))
        {
            throw new InvalidDataException("The index of its shards has a codec that gives it no fixed length.");
        }

        bool isFirst = settings.Choice("index_location", "end", "start") == "start";
        return new(CodecChain.OfVersion3(settings.Need("codecs"), type, inner), index, isFirst);
    }
}

/// <summary>Finds the chunks in the shards of one array, and remembers the indexes that it has read.</summary>
internal sealed class Shards(Store store, ChunkFormat outermost)
{
    // Enough for the shards that all threads have under way, and little beside the memory budget.
    private const int MostIndexes = 64;
    private const long MostRememberedBytes = 64 << 20;
    private const int Attempts = 3;

    private readonly ConcurrentDictionary<(string Key, long Offset), ShardIndex> _indexes = [];

    /// <summary>The bytes of the chunk that holds a position; null if it is absent.</summary>
    /// <param name="stamp">The version of the shard, which says so.</param>
    public StoredValue? Read(string key, int[] position, out Stamp? stamp)
    {
        // Another program may have written the shard anew since its index was read.
        for (int attempt = 1; attempt <= Attempts; attempt++)
        {
            try
            {
                if (Locate(key, position, out stamp) is not var (range, index))
                {
                    return null;
                }

                var value = store.Read(key, range);
                bool isStale = attempt == 1 ? value?.Stamp?.Tag != index?.Tag : Supersedes(value?.Stamp, index);
                if (value is not null && !isStale)
                {
                    return value;
                }
            }
            catch (DataFileException) when (attempt == 1)
            {
                // An old index may point beyond the end.
            }

            _indexes.Clear();
        }

        throw ByteSource.Changed(store.Name);
    }

    private static bool Supersedes(Stamp? chunk, Stamp? index) => index is not null && chunk?.Supersedes(index) == true;

    /// <summary>Where a chunk lies in its shard, and the version of the shard that this is true of.</summary>
    private ((long Offset, int Length) Range, Stamp? Version)? Locate(string key, int[] position, out Stamp? news)
    {
        (long Offset, int Length)? range = null;
        Stamp? version = null;
        news = Stamp.Remembered;
        for (var format = outermost; format.Shard is { } shard; format = shard.Inner)
        {
            long end = range?.Offset + range?.Length ?? 0;
            long offset = shard.IndexIsFirst ? range?.Offset ?? 0 : end - shard.IndexLength;
            if (!_indexes.TryGetValue((key, offset), out var index))
            {
                index = ReadIndex(key, shard, offset);
                news = index.Stamp;
            }

            long entry = EntryOf(position, format.Shape, shard);
            if (index.Entries is not { } entries || entries[entry] == ulong.MaxValue)
            {
                return null;
            }

            version = range is null ? index.Stamp : version;
            range = (checked((range?.Offset ?? 0) + (long)entries[entry]), checked((int)entries[entry + 1]));
        }

        return (range!.Value, version);
    }

    private static long EntryOf(int[] position, int[] shape, Sharding shard)
    {
        long[] strides = Cells.Strides(shard.Index.Shape);
        return position.Select((each, d) => each % shape[d] / shard.Inner.Shape[d] * strides[d]).Sum();
    }

    private ShardIndex ReadIndex(string key, Sharding shard, long offset)
    {
        if (_indexes.Count > Math.Min(MostIndexes, MostRememberedBytes / shard.IndexLength))
        {
            _indexes.Clear();
        }

        if (store.Read(key, (offset, shard.IndexLength)) is not { } stored)
        {
            return _indexes[(key, offset)] = new(null, null);
        }

        int[] shape = shard.Index.Shape;
        ulong[] entries = new ulong[(int)Cells.Count(shape)];
        shard.Index.Decode<ulong>(stored.Bytes, new int[shape.Length], shape, entries);
        return _indexes[(key, offset)] = new(entries, stored.Stamp);
    }

    /// <param name="Entries">Null for a shard that is absent.</param>
    private sealed record ShardIndex(ulong[]? Entries, Stamp? Stamp);
}
