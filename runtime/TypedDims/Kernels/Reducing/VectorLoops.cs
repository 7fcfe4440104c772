using System.Diagnostics;

namespace TypedDims;

/// <summary>
/// The innermost loops of a <see cref="VectorFold{T, TState, TResult}"/>, over what <see cref="VectorLoad"/> takes.
/// </summary>
internal static class VectorLoops<TState>
    where TState : unmanaged, IVectorState<TState>
{
    // More rows load and store the states less often, but a processor follows only so many streams of memory.
    private const int RowsPerSweep = 8;

    // Values load two vectors at a time: one vector of floats, and two chains of additions that overlap.
    public static int Step => 2 * Vector<double>.Count;

    /// <summary>A state's result; NaN where too few values were present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Result(TState state, Formula formula, int required)
    {
        var result = state.Result(formula);
        var hasEnough = Vector.GreaterThanOrEqual(state.Count, new Vector<double>(required));
        return Vector.ConditionalSelect(hasEnough, result, VectorLoad.NaN);
    }

    /// <summary>Adds rows to the states of their lanes. The slack fills the last states, and nobody reads it.</summary>
    [MethodImpl(Jit.Hot)]
    public static void AddRows<TLoad>(Span<TState> states, int width, Rows<TLoad> values, Rows<double> partners)
    {
        Debug.Assert(values.Hold(width) && (!TState.IsPaired || partners.Hold(width)));
        Debug.Assert(states.Length * Vector<double>.Count <= width + Rows.Slack);
        var cells = values.Buffer;
        var pairs = partners.Buffer;
        var (stride, pairStride) = (values.Stride, partners.Stride);

        // The next sweep is most likely as far on again; short rows are too near to arrive in time.
        nint ahead = (nint)RowsPerSweep * stride * Unsafe.SizeOf<TLoad>();
        ahead = ahead is > 0 and < VectorLoad.Page ? VectorLoad.Page : ahead;
        int sweep = states.Length == 2 ? values.Count : RowsPerSweep;
        for (int first = 0; first < values.Count; first += sweep)
        {
            int rows = Math.Min(sweep, values.Count - first);
            for (int lane = 0, state = 0; state < states.Length; lane += Step, state += 2)
            {
                TState low = states[state];
                TState high = states[state + 1];
                int index = values.Origin + (first * stride) + lane;
                int pair = partners.Origin + (first * pairStride) + lane;
                for (int left = rows; left > 0; left--, index += stride, pair += pairStride)
                {
                    VectorLoad.Prefetch(cells, index, ahead);
                    Add(ref low, ref high, cells, index, pairs, pair);
                }

                states[state] = low;
                states[state + 1] = high;
            }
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
            VectorLoad.PrefetchStream(values, i);
            Add(ref low, ref high, values, i, partners, i);
        }

        if (whole < values.Length)
        {
            low.Add(tail.Low, tailPartners.Low);
            high.Add(tail.High, tailPartners.High);
        }

        lowParts = low;
        highParts = high;
    }

    /// <summary>Adds each row of a panel to the states of its group. Those of group -1 come first.</summary>
    [MethodImpl(Jit.Hot)]
    public static void AddToGroups<TLoad>(
        Span<TState> states,
        int statesPerGroup,
        Rows<TLoad> values,
        Rows<double> partners,
        ReadOnlySpan<int> groupOf
    )
    {
        int width = values.Stride;
        Debug.Assert(values.Hold(width) && values.Origin == 0 && values.Count == groupOf.Length);
        Debug.Assert(!TState.IsPaired || (partners.Hold(width) && partners.Origin == 0 && partners.Stride == width));
        var cells = values.Buffer;
        var pairs = partners.Buffer;
        for (int own = 0; own < statesPerGroup; own++)
        {
            int index = own * Vector<double>.Count;
            foreach (int group in groupOf)
            {
                Vector<double> partner = default;
                if (TState.IsPaired)
                {
                    partner = VectorLoad.At(pairs, index);
                }

                var value = VectorLoad.At(cells, index);
                states[((group + 1) * statesPerGroup) + own].Add(value, partner);
                index += width;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TLoad>(
        ref TState low,
        ref TState high,
        ReadOnlySpan<TLoad> values,
        int index,
        ReadOnlySpan<double> partners,
        int pair
    )
    {
        // A condition among the arguments would make the JIT keep the states in memory.
        Vector<double> lowPartners = default;
        Vector<double> highPartners = default;
        if (TState.IsPaired)
        {
            lowPartners = VectorLoad.At(partners, pair);
            highPartners = VectorLoad.At(partners, pair + Vector<double>.Count);
        }

        var (x, y) = (VectorLoad.At(values, index), VectorLoad.At(values, index + Vector<double>.Count));
        low.Add(x, lowPartners);
        high.Add(y, highPartners);
    }
}
