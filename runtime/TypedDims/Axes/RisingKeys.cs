namespace TypedDims;

/// <summary>The keys of sorted labels, stored or in a range, in which many others are looked up.</summary>
internal readonly ref struct RisingKeys<TLabel>
{
    private readonly ReadOnlySpan<TLabel> _stored;
    private readonly long _first;

    // 0 for stored labels.
    private readonly long _step;

    /// <param name="labels">Not none.</param>
    /// <param name="stored">Those labels, unless they are an exact range.</param>
    public RisingKeys(Lookup<TLabel> labels, ReadOnlySpan<TLabel> stored)
    {
        _stored = stored;
        _first = OrderKey<TLabel>.Of(labels[0]);
        _step = Math.Abs(labels.KeyStep);
        Count = labels.Count;
    }

    public int Count { get; }

    public long this[int rank]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _step != 0 ? _first + (rank * _step) : OrderKey<TLabel>.Of(_stored[rank]);
    }

    /// <summary>The number of keys below one.</summary>
    /// <param name="atLeast">A number that is known not to be too high and is likely close, or -1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountBelow(long key, int atLeast)
    {
        if (_step != 0)
        {
            return key <= _first ? 0 : (int)Math.Min((ulong)Count, ((ulong)(key - _first - 1) / (ulong)_step) + 1);
        }

        if (atLeast < 0)
        {
            return Bisect(_stored, key);
        }

        // Two steps without a branch settle most keys of a sequence that is about as dense as this one.
        if (atLeast + 2 < _stored.Length && OrderKey<TLabel>.Of(_stored[atLeast + 2]) >= key)
        {
            return atLeast + IsBelow(_stored[atLeast], key) + IsBelow(_stored[atLeast + 1], key);
        }

        return atLeast + Gallop(_stored[atLeast..], key);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IsBelow(TLabel label, long key) => OrderKey<TLabel>.Of(label) < key ? 1 : 0;

    [MethodImpl(Jit.Hot)]
    private static int Gallop(ReadOnlySpan<TLabel> labels, long key)
    {
        long reach = 2;
        while (reach < labels.Length && OrderKey<TLabel>.Of(labels[(int)reach]) < key)
        {
            reach *= 2;
        }

        return Bisect(labels[..(int)Math.Min(reach, labels.Length)], key);
    }

    /// <summary>The number of some sorted labels that are below a key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Bisect(ReadOnlySpan<TLabel> labels, long key)
    {
        int low = 0;
        for (int length = labels.Length; length > 0; length /= 2)
        {
            low += (length - (length / 2)) & -IsBelow(labels[low + (length / 2)], key);
        }

        return low;
    }
}
