using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

// Reading many labels at once, without a call for each.
internal sealed partial class Lookup<TLabel>
{
    // A block of this many labels stays in the first-level cache.
    private const int BlockLength = 1024;

    /// <summary>The labels in a row: those that are stored if they lie so, and else a copy.</summary>
    public ReadOnlyMemory<TLabel> AsMemory(string dimension) =>
        IsStoredInARow ? new(_stored, _first, Count) : new(ToArray(dimension));

    public TLabel[] ToArray(string dimension)
    {
        var labels = Bulk.Allocate<TLabel>(Count, dimension);
        CopyTo(labels);
        return labels;
    }

    /// <summary>A user's function of each label, called in order.</summary>
    public TOut[] Map<TOut>(Func<TLabel, TOut> function, string dimension)
    {
        var results = Bulk.Allocate<TOut>(Count, dimension);
        TLabel[]? buffer = null;
        for (int start = 0; start < Count; start += Math.Min(BlockLength, Count - start))
        {
            Bulk.Map(Block(start, Count, ref buffer), function, results.AsSpan(start));
        }

        return results;
    }

    /// <summary>The labels from a position to at most an end. Those not stored in a row go to the buffer.</summary>
    public ReadOnlySpan<TLabel> Block(int start, int end, ref TLabel[]? buffer)
    {
        int length = Math.Min(BlockLength, end - start);
        if (IsStoredInARow)
        {
            return new(_stored, _first + start, length);
        }

        buffer ??= new TLabel[Math.Min(BlockLength, Count)];
        Read(start, buffer.AsSpan(0, length));
        return buffer.AsSpan(0, length);
    }

    private void CopyTo(Memory<TLabel> destination) =>
        Bulk.For(Count, (start, end) => Read(start, destination.Span[start..end]));

    [MethodImpl(Jit.Hot)]
    private void Read(int start, Span<TLabel> labels)
    {
        if (IsStoredInARow)
        {
            new ReadOnlySpan<TLabel>(_stored, _first + start, labels.Length).CopyTo(labels);
        }
        else if (OrderKey<TLabel>.IsExact && KeyStep != 0 && !labels.IsEmpty)
        {
            var first = this[start];
            long step = KeyStep;
            for (int i = ReadByVectors(first, step, labels); i < labels.Length; i++)
            {
                labels[i] = OrderKey<TLabel>.Add(first, i * step);
            }
        }
        else
        {
            for (int i = 0; i < labels.Length; i++)
            {
                labels[i] = this[start + i];
            }
        }
    }

    /// <returns>How many labels of a range were written.</returns>
    [MethodImpl(Jit.Hot)]
    private static int ReadByVectors(TLabel first, long step, Span<TLabel> labels)
    {
        if (Unsafe.SizeOf<TLabel>() != sizeof(long))
        {
            return 0;
        }

        // Each exact type of this size has its key in its low bits: DateTime keeps its kind above its ticks.
        var vectors = MemoryMarshal.Cast<long, Vector<long>>(Spans.As<TLabel, long>(labels));
        var next = Vector.CreateSequence(Unsafe.BitCast<TLabel, long>(first), step);
        var stride = new Vector<long>(step * Vector<long>.Count);
        for (int i = 0; i < vectors.Length; i++, next += stride)
        {
            vectors[i] = next;
        }

        int written = vectors.Length * Vector<long>.Count;
        Debug.Assert(written == 0 || labels[written - 1]!.Equals(OrderKey<TLabel>.Add(first, (written - 1) * step)));
        return written;
    }

    public TLabel[] Gather(int[] positions)
    {
        var labels = FreshMemory.Allocate<TLabel>(positions.Length);
        if (positions.Length <= BlockLength)
        {
            Gather(positions, labels.AsSpan());
        }
        else
        {
            GatherInParallel(positions, labels);
        }

        return labels;
    }

    private void GatherInParallel(int[] positions, TLabel[] labels) =>
        Bulk.For(positions.Length, (start, end) => Gather(positions.AsSpan(start..end), labels.AsSpan(start..end)));

    [MethodImpl(Jit.Hot)]
    private void Gather(ReadOnlySpan<int> positions, Span<TLabel> labels)
    {
        if (IsStoredInARow)
        {
            var stored = new ReadOnlySpan<TLabel>(_stored, _first, Count);
            for (int i = 0; i < positions.Length; i++)
            {
                labels[i] = stored[positions[i]];
            }
        }
        else if (OrderKey<TLabel>.IsExact && KeyStep != 0)
        {
            var first = this[0];
            long step = KeyStep;
            for (int i = 0; i < positions.Length; i++)
            {
                labels[i] = OrderKey<TLabel>.Add(first, positions[i] * step);
            }
        }
        else
        {
            for (int i = 0; i < positions.Length; i++)
            {
                labels[i] = this[positions[i]];
            }
        }
    }
}
