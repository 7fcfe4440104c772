namespace TypedDims;

/// <summary>Loops and arrays with an item for each label. Long ones use every thread.</summary>
internal static class Bulk
{
    /// <summary>
    /// The length of the pieces whose results are combined: long enough to outweigh a task, and short enough that a
    /// million labels keep several threads busy.
    /// </summary>
    public const int PieceLength = 1 << 16;

    /// <summary>Calls a function with ranges that together cover some positions, wherever they are cut.</summary>
    public static void For(int count, Action<int, int> run) => Work.Split(count, count, Caller.Library, run);

    /// <summary>Calls a function with the range of each piece.</summary>
    public static void ForPieces(int count, Action<int, int> run)
    {
        if (count <= PieceLength)
        {
            run(0, count);
            return;
        }

        Work.Split(Work.Pieces(count, PieceLength), count, Caller.Library, (first, end) =>
        {
            for (int piece = first; piece < end; piece++)
            {
                run(piece * PieceLength, (int)Math.Min(count, (piece + 1L) * PieceLength));
            }
        });
    }

    /// <summary>The result of a function for the range of each piece, of which there is one at least.</summary>
    public static TResult[] OfPieces<TResult>(int count, Func<int, int, TResult> measure)
    {
        var results = new TResult[Math.Max(1, Work.Pieces(count, PieceLength))];
        ForPieces(count, (start, end) => results[start / PieceLength] = measure(start, end));
        return results;
    }

    /// <summary>
    /// Turns the number of items that each piece has for each bucket into the place of the first of them, where buckets
    /// follow each other and keep the order of the pieces.
    /// </summary>
    /// <returns>The start of each bucket from the first that is asked for, and the end of the last.</returns>
    public static int[] PlacesInBuckets(int[][] counts, int firstBucket = 0)
    {
        int[] starts = new int[counts[0].Length - firstBucket + 1];
        int next = 0;
        for (int bucket = firstBucket; bucket < counts[0].Length; bucket++)
        {
            foreach (int[] piece in counts)
            {
                (piece[bucket], next) = (next, next + piece[bucket]);
            }

            starts[bucket - firstBucket + 1] = next;
        }

        return starts;
    }

    /// <summary>An array for the labels of a dimension, whose items hold anything.</summary>
    /// <exception cref="InvalidOperationException">It is too large for memory.</exception>
    public static T[] Allocate<T>(int count, string dimension) =>
        (long)count * Unsafe.SizeOf<T>() <= MemoryLimit.SmallBytes
            ? FreshMemory.Allocate<T>(count)
            : AllocateLarge<T>(count, dimension);

    public static T[] Filled<T>(int count, T value)
    {
        var items = FreshMemory.Allocate<T>(count);
        Fill(items, value);
        return items;
    }

    public static void Fill<T>(Memory<T> items, T value) =>
        For(items.Length, (start, end) => items.Span[start..end].Fill(value));

    /// <summary>The item at each position, or another where that is -1 or past the end.</summary>
    public static T[] Gather<T>(ReadOnlyMemory<T> items, int[] positions, T otherwise)
    {
        var results = FreshMemory.Allocate<T>(positions.Length);
        For(positions.Length, (start, end) =>
            Gather(items.Span, positions.AsSpan(start..end), results.AsSpan(start..end), otherwise)
        );
        return results;
    }

    /// <summary>A user's function of each item, called in order.</summary>
    public static TOut[] Map<T, TOut>(ReadOnlySpan<T> items, Func<T, TOut> function)
    {
        var results = FreshMemory.Allocate<TOut>(items.Length);
        Map(items, function, results);
        return results;
    }

    /// <inheritdoc cref="Map{T, TOut}(ReadOnlySpan{T}, Func{T, TOut})"/>
    public static void Map<T, TOut>(ReadOnlySpan<T> items, Func<T, TOut> function, Span<TOut> results)
    {
        // Not a hot method: only a profile lets the JIT inline the function.
        ArgumentNullException.ThrowIfNull(function);
        for (int i = 0; i < items.Length; i++)
        {
            results[i] = function(items[i]);
        }
    }

    /// <summary>The same on one thread. The results may take the place of the positions.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Gather<T>(ReadOnlySpan<T> items, ReadOnlySpan<int> positions, Span<T> results, T otherwise)
    {
        for (int i = 0; i < positions.Length; i++)
        {
            results[i] = (uint)positions[i] < (uint)items.Length ? items[positions[i]] : otherwise;
        }
    }

    private static T[] AllocateLarge<T>(int count, string dimension) =>
        MemoryLimit.Guard(
            count,
            Unsafe.SizeOf<T>(),
            () => $"{dimension} would store {MemoryLimit.Labels(count)}.",
            () => FreshMemory.Allocate<T>(count)
        );
}
