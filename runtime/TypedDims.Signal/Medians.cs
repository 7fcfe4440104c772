using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims.Signal;

/// <summary>Medians by partitions that do not branch on the values.</summary>
internal static class Medians
{
    /// <inheritdoc cref="Middle"/>
    public static double Of(Span<double> values, Span<double> spare)
    {
        if (values.IsEmpty)
        {
            return double.NaN;
        }

        var (lower, upper) = Middle(values, spare);
        return values.Length % 2 == 1 ? lower : (lower + upper) / 2;
    }

    /// <summary>The value at the middle rank, or just below it, and the next. It overwrites both spans.</summary>
    /// <param name="values">One or more, none of them missing.</param>
    /// <param name="spare">At least as long.</param>
    [MethodImpl(Simd.Hot)]
    public static (double Lower, double Upper) Middle(Span<double> values, Span<double> spare)
    {
        int rank = (values.Length - 1) / 2;
        double next = double.PositiveInfinity;
        for (uint round = 1; ; round++)
        {
            double pivot = Pivot(values, round);
            var parted = spare[..values.Length];
            var (low, high) = Partition(values, pivot, parted);
            spare = values;
            if (rank < low)
            {
                next = pivot;
                values = parted[..low];
            }
            else if (rank >= high)
            {
                rank -= high;
                values = parted[high..];
            }
            else
            {
                return (pivot, rank + 1 < high ? pivot : Least(parted[high..], next));
            }
        }
    }

    /// <summary>
    /// Puts the lesser values first and the greater last. Those between the two bounds equal the pivot.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private static (int Low, int High) Partition(ReadOnlySpan<double> values, double pivot, Span<double> parted)
    {
        // Each value goes to both ends, and stays at the one that moves on. The ends meet only after the last value.
        Debug.Assert(parted.Length == values.Length);
        ref double first = ref MemoryMarshal.GetReference(parted);
        nint low = 0;
        nint high = values.Length - 1;
        foreach (double value in values)
        {
            Unsafe.Add(ref first, low) = value;
            Unsafe.Add(ref first, high) = value;
            low += pivot > value ? 1 : 0;
            high -= value > pivot ? 1 : 0;
        }

        return ((int)low, (int)high + 1);
    }

    /// <summary>The middle of three values, from places that no ordinary pattern in the data follows.</summary>
    [MethodImpl(Simd.Inline)]
    private static double Pivot(ReadOnlySpan<double> values, uint round)
    {
        // 2³² over the golden ratio, whose multiples spread evenly.
        const uint Golden = 0x9E3779B9;
        ulong count = (ulong)values.Length;
        double a = values[(int)((unchecked(3 * round * Golden) * count) >> 32)];
        double b = values[(int)((unchecked(((3 * round) + 1) * Golden) * count) >> 32)];
        double c = values[(int)((unchecked(((3 * round) + 2) * Golden) * count) >> 32)];
        return double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));
    }

    [MethodImpl(Simd.Inline)]
    private static double Least(ReadOnlySpan<double> values, double least)
    {
        foreach (double value in values)
        {
            least = double.MinNative(least, value);
        }

        return least;
    }
}
