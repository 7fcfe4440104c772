using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>The loop of <see cref="PanelFold{T, TResult}.Slide"/> for a vector's worth of lanes at a time.</summary>
internal static class VectorWindows<TState>
    where TState : unmanaged, IVectorState<TState>
{
    [MethodImpl(Jit.Hot)]
    public static void Slide<TLoad, TStore>(
        Span<TState> states,
        Rows<TLoad> values,
        Rows<double> partners,
        ReadOnlySpan<Window> windows,
        Formula formula,
        Span<TStore> results
    )
    {
        int width = values.Stride;
        Debug.Assert(values.Hold(width) && windows[^1].End <= values.Count);
        Debug.Assert(!TState.IsPaired || (partners.Hold(width) && partners.Stride == width));
        Debug.Assert(results.Length >= (windows.Length * width) + Rows.Slack);

        if (FullWindows.TrySlide<TState, TLoad, TStore>(values, windows, formula, results))
        {
            return;
        }

        if (windows is [var only])
        {
            FoldWhole(states, values, partners, only, formula, results);
            return;
        }

        // Only a window that starts within the one before it needs suffixes.
        using var suffixes = new Scratch<TState>(windows[^1].Start > 0 ? values.Count + 1 : 1);

        // The last lanes may not fill a vector, whose rest then lands on the next row. So they go first.
        for (int state = (width - 1) / Vector<double>.Count; state >= 0; state--)
        {
            int lane = state * Vector<double>.Count;
            var pairs = TState.IsPaired ? partners[0][lane..] : [];
            SlideLanes(
                ref states[state],
                suffixes.Span,
                values[0][lane..],
                pairs,
                width,
                windows,
                formula,
                results[lane..]
            );
        }
    }

    // The one segment of short lanes, which has too few steps to repay a call for each vector of them.
    [MethodImpl(Jit.Hot)]
    private static void FoldWhole<TLoad, TStore>(
        Span<TState> states,
        Rows<TLoad> values,
        Rows<double> partners,
        Window window,
        Formula formula,
        Span<TStore> results
    )
    {
        int steps = window.End - window.Start;
        VectorLoops<TState>.AddRows(
            states,
            values.Stride,
            values.Slice(window.Start, steps),
            partners.Slice(window.Start, steps)
        );
        for (int state = 0; state < states.Length; state++)
        {
            var result = VectorLoops<TState>.Result(states[state], formula, window.Required);
            VectorLoad.Store(result, results, state * Vector<double>.Count);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void SlideLanes<TLoad, TStore>(
        ref TState carried,
        Span<TState> suffixes,
        ReadOnlySpan<TLoad> values,
        ReadOnlySpan<double> partners,
        int width,
        ReadOnlySpan<Window> windows,
        Formula formula,
        Span<TStore> results
    )
    {
        // Suffix k is the state of the k steps before the split.
        ref TState suffix = ref MemoryMarshal.GetReference(suffixes);
        var newer = carried;
        int split = 0;
        int reached = 0;
        int output = 0;
        foreach (ref readonly var window in windows)
        {
            int start = window.Start;
            if (start > split)
            {
                reached = split = Math.Max(start, reached);
                Debug.Assert(split - start < suffixes.Length);
                newer = TState.Empty;
                for (int step = split - 1; step >= start; step--)
                {
                    Add(ref newer, values, partners, step * width);
                    Unsafe.Add(ref suffix, split - step) = newer;
                }

                newer = TState.Empty;
            }

            for (; reached < window.End; reached++)
            {
                Add(ref newer, values, partners, reached * width);
            }

            var state = newer;
            if (start < split)
            {
                state.Merge(Unsafe.Add(ref suffix, split - start));
            }

            VectorLoad.Store(VectorLoops<TState>.Result(state, formula, window.Required), results, output);
            output += width;
        }

        carried = newer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TLoad>(
        ref TState state,
        ReadOnlySpan<TLoad> values,
        ReadOnlySpan<double> partners,
        int index
    )
    {
        // A condition among the arguments would make the JIT keep the state in memory.
        Vector<double> partner = default;
        if (TState.IsPaired)
        {
            partner = VectorLoad.At(partners, index);
        }

        var value = VectorLoad.At(values, index);
        state.Add(value, partner);
    }
}
