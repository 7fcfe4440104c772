using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// The usual rolling windows: of one length, a step apart, and needing all their values. They slide as any others do,
/// but in a loop with nothing to decide, which is some three times quicker.
/// </summary>
internal static class FullWindows
{
    private static int Step => 2 * Vector<double>.Count;

    /// <summary>
    /// Does what <see cref="PanelFold{T, TResult}.Slide"/> does, unless the windows or the state do not suit.
    /// </summary>
    public static bool TrySlide<TState, TLoad, TStore>(
        Rows<TLoad> values,
        ReadOnlySpan<Window> windows,
        Formula formula,
        Span<TStore> results
    )
    {
        var (first, count) = FindRun(windows);
        if (count < 2)
        {
            return false;
        }

        var (start, _, length) = windows[first];
        var rows = values.Slice(start, length + count - 1);
        var own = results[(first * values.Stride)..];
        if (!TrySlideRun<TState, TLoad, TStore>(rows, length, formula, own))
        {
            return false;
        }

        var missing = Missing<TStore>.Value;
        results[..(first * values.Stride)].Fill(missing);
        own[(count * values.Stride)..].Fill(missing);
        return true;
    }

    /// <summary>The full windows, if those before and after them are too short for a result.</summary>
    [MethodImpl(Jit.Hot)]
    private static (int First, int Count) FindRun(ReadOnlySpan<Window> windows)
    {
        static bool IsTooShort(Window window) => window.End - window.Start < window.Required;

        int first = 0;
        int end = windows.Length;
        while (first < end && IsTooShort(windows[first]))
        {
            first++;
        }

        while (first < end && IsTooShort(windows[end - 1]))
        {
            end--;
        }

        for (int i = first; i < end; i++)
        {
            var (start, _, length) = windows[first];
            if (length == 0 || windows[i] != new Window(start + i - first, start + i - first + length, length))
            {
                return default;
            }
        }

        return (first, end - first);
    }

    private static bool TrySlideRun<TState, TLoad, TStore>(
        Rows<TLoad> rows,
        int length,
        Formula formula,
        Span<TStore> results
    )
    {
        double divisor = formula.Statistic == Statistic.Mean ? length : 1;
        if (typeof(TState) == typeof(SumState) && formula.Statistic != Statistic.Count)
        {
            Slide<FullSum, TLoad, TStore>(rows, length, new(divisor, false), results);
        }
        else if (typeof(TState) == typeof(CompensatedSumState))
        {
            Slide<FullCompensatedSum, TLoad, TStore>(rows, length, new(divisor, false), results);
        }
        else if (typeof(TState) == typeof(ExtremeState<GreaterOperator<double>>))
        {
            Slide<FullExtreme<GreaterOperator<double>>, TLoad, TStore>(rows, length, new(1, false), results);
        }
        else if (typeof(TState) == typeof(ExtremeState<LessOperator<double>>))
        {
            Slide<FullExtreme<LessOperator<double>>, TLoad, TStore>(rows, length, new(1, false), results);
        }
        else if (
            typeof(TState) == typeof(VarianceState)
            && length <= FullVariance.LongestWindow
            && length > formula.Ddof
        )
        {
            divisor = (double)length * (length - formula.Ddof) * (formula.Statistic == Statistic.StdError ? length : 1);
            Slide<FullVariance, TLoad, TStore>(rows, length, new(divisor, formula.Statistic != Statistic.Var), results);
        }
        else
        {
            return false;
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private static void Slide<TFull, TLoad, TStore>(Rows<TLoad> rows, int length, Ending ending, Span<TStore> results)
        where TFull : unmanaged, IFullState<TFull>
    {
        int width = rows.Stride;
        Debug.Assert(rows.Hold(width) && results.Length >= Rows.Room(rows.Count - length + 1, width));
        using var suffixes = new Scratch<(TFull Low, TFull High)>(length);

        // The last lanes may not fill their vectors, whose rest then lands on the next row. So they go first.
        for (int lane = (width - 1) / Step * Step; lane >= 0; lane -= Step)
        {
            SlideLanes(suffixes.Span, rows[0][lane..], width, rows.Count - length + 1, ending, results[lane..]);
        }
    }

    // The windows that start in one block of steps all hold its last step, the pivot. Each is a suffix of that block
    // and a prefix of the next.
    [MethodImpl(Jit.Hot)]
    private static void SlideLanes<TFull, TLoad, TStore>(
        Span<(TFull Low, TFull High)> suffixes,
        ReadOnlySpan<TLoad> values,
        int width,
        int windows,
        Ending ending,
        Span<TStore> results
    )
        where TFull : unmanaged, IFullState<TFull>
    {
        int half = Vector<double>.Count;
        var length = new Vector<double>(suffixes.Length);
        var divisor = new Vector<double>(ending.Divisor);
        var factor = Vector<double>.One / divisor;
        for (int block = 0; block < windows; block += suffixes.Length)
        {
            int pivot = (block + suffixes.Length - 1) * width;
            var lowPivot = VectorLoad.At(values, pivot);
            var highPivot = VectorLoad.At(values, pivot + half);
            var low = TFull.Empty(lowPivot);
            var high = TFull.Empty(highPivot);
            for (int step = suffixes.Length - 1, index = pivot; step >= 0; step--, index -= width)
            {
                Add(ref low, lowPivot, values, index);
                Add(ref high, highPivot, values, index + half);
                suffixes[step].Low = low;
                suffixes[step].High = high;
            }

            low = TFull.Empty(lowPivot);
            high = TFull.Empty(highPivot);
            ref var suffix = ref MemoryMarshal.GetReference(suffixes);
            for (
                int left = Math.Min(suffixes.Length, windows - block), index = pivot, output = block * width;
                ;
                output += width
            )
            {
                // A product is quicker than a quotient, and its second rounding is far below a float's last digit.
                var lowResult = low.With(suffix.Low, length);
                var highResult = high.With(suffix.High, length);
                lowResult = typeof(TStore) == typeof(float) ? lowResult * factor : lowResult / divisor;
                highResult = typeof(TStore) == typeof(float) ? highResult * factor : highResult / divisor;
                if (ending.TakesRoot)
                {
                    lowResult = Vector.SquareRoot(lowResult);
                    highResult = Vector.SquareRoot(highResult);
                }

                VectorLoad.Store(lowResult, results, output);
                VectorLoad.Store(highResult, results, output + half);
                if (--left == 0)
                {
                    break;
                }

                index += width;
                suffix = ref Unsafe.Add(ref suffix, 1);
                Add(ref low, lowPivot, values, index);
                Add(ref high, highPivot, values, index + half);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TFull, TLoad>(ref TFull state, Vector<double> pivot, ReadOnlySpan<TLoad> values, int index)
        where TFull : unmanaged, IFullState<TFull>
    {
        var value = VectorLoad.At(values, index);
        state.Add(value, pivot);
    }

    private readonly record struct Ending(double Divisor, bool TakesRoot);
}
