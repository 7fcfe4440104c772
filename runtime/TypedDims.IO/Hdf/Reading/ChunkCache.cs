namespace TypedDims.IO;

/// <summary>
/// The decoded chunks of which a part was read last, of all files together. A loop over the days of a tiled file
/// then decodes each tile once, and not once a day.
/// </summary>
internal static class ChunkCache
{
    // A larger share would hold a row of larger tiles, and leave less of the budget for the work on them.
    private const int ShareOfBudget = 4;

    private static readonly Lock Gate = new();
    private static readonly Dictionary<(object Dataset, long Number), LinkedListNode<Entry>> Entries = [];
    private static readonly LinkedList<Entry> ByLastUse = [];
    private static long _bytes;

    /// <summary>The most bytes that it keeps.</summary>
    public static long Capacity => Streaming.MemoryBudget / ShareOfBudget;

    /// <summary>A chunk's place in the cache, which keeps its bytes at least until it is disposed.</summary>
    public static Entry Borrow((object Dataset, long Number) key, int size)
    {
        long capacity = Capacity;
        lock (Gate)
        {
            if (Entries.TryGetValue(key, out var node))
            {
                ByLastUse.Remove(node);
            }
            else
            {
                Entries[key] = node = new(new(key, size));
                _bytes += size;
            }

            ByLastUse.AddLast(node);
            node.Value.Holders++;
            while (_bytes > capacity)
            {
                Evict(ByLastUse.First!.Value);
            }

            return node.Value;
        }
    }

    private static void Evict(Entry oldest)
    {
        ByLastUse.RemoveFirst();
        Entries.Remove(oldest.Key);
        _bytes -= oldest.Size;
        oldest.Dispose();
    }

    internal sealed class Entry((object, long) key, int size) : IDisposable
    {
        private readonly Lock _decoding = new();
        private Pooled<byte>? _chunk;

        public (object, long) Key => key;

        public int Size => size;

        /// <summary>The cache and the borrowers. The last of them gives the memory back.</summary>
        public int Holders { get; set; } = 1;

        /// <summary>The chunk. One thread decodes it, and any others wait for that.</summary>
        public ReadOnlySpan<byte> Bytes(Func<Pooled<byte>> decode)
        {
            lock (_decoding)
            {
                return (_chunk ??= decode()).Span;
            }
        }

        public void Dispose()
        {
            lock (Gate)
            {
                if (--Holders == 0)
                {
                    _chunk?.Dispose();
                }
            }
        }
    }
}
