namespace TypedDims;

/// <summary>The innermost loops of a <see cref="VectorFold{T, TState, TResult}"/>, over floats or doubles.</summary>
internal static class VectorLoops<TState>
    where TState : unmanaged, IVectorState<TState>
{
    // A page ahead: nearer would arrive too late, and much farther would be evicted before its use.
    private const int PrefetchBytes = 4096;

    // Values load two vectors at a time: one vector of floats, and two chains of additions that overlap.
    public static int Step => 2 * Vector<double>.Count;

    /// <summary>Adds a value to each lane of one slot, and stores the result in another slot or the same.</summary>
    [MethodImpl(Jit.Hot)]
    public static void AddRow<TLoad>(
        Span<TState> from,
        Span<TState> to,
        ReadOnlySpan<TLoad> values,
        ReadOnlySpan<double> partners
    )
    {
        int i = 0;
        int state = 0;
        for (; i <= values.Length - Step; i += Step, state += 2)
        {
            TState low = from[state];
            TState high = from[state + 1];
            Add(ref low, ref high, values, partners, i);
            to[state] = low;
            to[state + 1] = high;
        }

        if (i < values.Length)
        {
            var last = VectorLoad.Padded(values[i..]);
            var lastPartners = TState.IsPaired ? VectorLoad.Padded(partners[i..values.Length]) : default;
            to[state] = from[state];
            to[state + 1] = from[state + 1];
            to[state].Add(last.Low, lastPartners.Low);
            to[state + 1].Add(last.High, lastPartners.High);
        }
    }

    /// <summary>Adds four rows without partners, each long enough to fill every state.</summary>
    [MethodImpl(Jit.Hot)]
    public static void AddRows<T>(
        Span<TState> states,
        ReadOnlySpan<T> first,
        ReadOnlySpan<T> second,
        ReadOnlySpan<T> third,
        ReadOnlySpan<T> fourth
    )
    {
        // The next four rows are most likely as far on again; short ones are too near to arrive in time.
        nint ahead = 4 * Unsafe.ByteOffset(in first[0], in second[0]);
        ahead = ahead is > 0 and < PrefetchBytes ? PrefetchBytes : ahead;
        for (int i = 0, state = 0; state < states.Length; i += Step, state += 2)
        {
            VectorLoad.Prefetch(first, i, ahead);
            VectorLoad.Prefetch(second, i, ahead);
            VectorLoad.Prefetch(third, i, ahead);
            VectorLoad.Prefetch(fourth, i, ahead);
            TState low = states[state];
            TState high = states[state + 1];
            Add(ref low, ref high, first, [], i);
            Add(ref low, ref high, second, [], i);
            Add(ref low, ref high, third, [], i);
            Add(ref low, ref high, fourth, [], i);
            states[state] = low;
            states[state + 1] = high;
        }
    }

    /// <summary>Adds values of one lane to a pair of states, each element of which holds a part of that lane.</summary>
    [MethodImpl(Jit.Hot)]
    public static void AddLane<TLoad>(
        ref TState lowParts,
        ref TState highParts,
        ReadOnlySpan<TLoad> values,
        ReadOnlySpan<double> partners
    )
    {
        // The tail loads first: it may need a call, across which the states could not stay in registers.
        int whole = values.Length & -Step;
        (Vector<double> Low, Vector<double> High) tail = default;
        (Vector<double> Low, Vector<double> High) tailPartners = default;
        if (whole < values.Length)
        {
            tail = VectorLoad.Tail(values, whole);
            tailPartners = TState.IsPaired ? VectorLoad.Tail(partners, whole) : default;
        }

        TState low = lowParts;
        TState high = highParts;
        for (int i = 0; i < whole; i += Step)
        {
            VectorLoad.Prefetch(values, i, PrefetchBytes);
            Add(ref low, ref high, values, partners, i);
        }

        if (whole < values.Length)
        {
            low.Add(tail.Low, tailPartners.Low);
            high.Add(tail.High, tailPartners.High);
        }

        lowParts = low;
        highParts = high;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TLoad>(
        ref TState low,
        ref TState high,
        ReadOnlySpan<TLoad> values,
        ReadOnlySpan<double> partners,
        int index
    )
    {
        // A condition among the arguments would make the JIT keep the states in memory.
        Vector<double> lowPartners = default;
        Vector<double> highPartners = default;
        if (TState.IsPaired)
        {
            lowPartners = VectorLoad.At(partners, index);
            highPartners = VectorLoad.At(partners, index + Vector<double>.Count);
        }

        var (x, y) = (VectorLoad.At(values, index), VectorLoad.At(values, index + Vector<double>.Count));
        low.Add(x, lowPartners);
        high.Add(y, highPartners);
    }
}
