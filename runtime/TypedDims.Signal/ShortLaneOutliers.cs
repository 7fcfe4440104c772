using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims.Signal;

/// <summary>Gives 1 for each value that is far from the centre of its whole lane, and 0 for the others.</summary>
internal sealed class ShortLaneOutliers(OutlierMethod method, double threshold) : ILocalKernel
{
    /// <summary>Sorting longer lanes side by side takes longer than selecting in each.</summary>
    public const int Longest = 2048;

    public int Reach => int.MaxValue;

    public int Padding => 0;

    public long WorkFor(int length) => length;

    [MethodImpl(Simd.Hot)]
    public void Run(Span<Vector<double>> bundle, Span<Vector<double>> work)
    {
        var (centre, spread) = method == OutlierMethod.Mean ? ByMean(bundle) : ByMedian(bundle, work[..bundle.Length]);
        var limit = spread * threshold;
        foreach (ref var value in bundle)
        {
            value = Vector<double>.One & Vector.GreaterThan<double>(Vector.Abs(value - centre), limit);
        }
    }

    /// <summary>The second pass corrects the first one's mean, and so equal values are exactly at theirs.</summary>
    [MethodImpl(Simd.Inline)]
    private static (Vector<double> Centre, Vector<double> Spread) ByMean(ReadOnlySpan<Vector<double>> values)
    {
        Vector<double> count = default,
            total = default,
            sum = default,
            squares = default;
        foreach (var value in values)
        {
            count += Vector<double>.One & Simd.Present(value);
            total += value & Simd.Present(value);
        }

        var mean = total / count;
        foreach (var value in values)
        {
            var distance = (value - mean) & Simd.Present(value);
            sum += distance;
            squares += distance * distance;
        }

        var error = sum / count;
        return (mean + error, Vector.SquareRoot((squares - (sum * error)) / (count - Vector<double>.One)));
    }

    [MethodImpl(Simd.Hot)]
    private static (Vector<double> Centre, Vector<double> Spread) ByMedian(
        ReadOnlySpan<Vector<double>> values,
        Span<Vector<double>> sorted
    )
    {
        // A mask is -1.
        Vector<long> counts = default;
        for (int i = 0; i < sorted.Length; i++)
        {
            counts -= Vector.AsVectorInt64(Simd.Present(values[i]));
            sorted[i] = SortedSlot.OrInfinity(values[i]);
        }

        Sort(sorted);
        Span<Vector<double>> found = [default, default];
        for (int slot = 0; slot < Simd.Width; slot++)
        {
            var present = new SortedSlot(sorted, slot, Math.Max(1, (int)counts[slot]));
            found.AsDoubles()[slot] = present.Median;
            found.AsDoubles()[Simd.Width + slot] = Outliers.DeviationsPerMad * present.Deviation();
        }

        return (found[0], found[1]);
    }

    /// <summary>Batcher's merge exchange, whose comparisons do not depend on the values.</summary>
    [MethodImpl(Simd.Hot)]
    private static void Sort(Span<Vector<double>> values)
    {
        int top = (int)BitOperations.RoundUpToPowerOf2((uint)values.Length) / 2;
        for (int run = top; run > 0; run /= 2)
        {
            Exchange(values, 0, run, run);
            for (int reach = top; reach > run; reach /= 2)
            {
                Exchange(values, run, run, reach - run);
            }
        }
    }

    /// <summary>Orders each value of every other run, from a start on, with the one at a distance.</summary>
    [MethodImpl(Simd.Inline)]
    private static void Exchange(Span<Vector<double>> values, nint start, nint run, nint distance)
    {
        Debug.Assert(distance > 0 && (start == 0 || start == run) && BitOperations.IsPow2(run));
        ref var early = ref MemoryMarshal.GetReference(values);
        nint end = values.Length - distance;

        // Where a step leaves its run, the bit of the run's length has changed, and the next run is skipped.
        for (nint i = start; i < end; i += 1 + (((i + 1) ^ start) & run))
        {
            var low = Unsafe.Add(ref early, i);
            var high = Unsafe.Add(ref early, i + distance);
            Unsafe.Add(ref early, i) = Vector.MinNative(low, high);
            Unsafe.Add(ref early, i + distance) = Vector.MaxNative(low, high);
        }
    }
}
