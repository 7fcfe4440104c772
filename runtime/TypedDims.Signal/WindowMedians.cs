using System.Runtime.InteropServices;

namespace TypedDims.Signal;

/// <summary>
/// Gives 1 for each value that is far from the median of the window around it, and 0 for the others. The window is kept
/// sorted, with its missing values last as infinities.
/// </summary>
internal sealed class WindowMedians(int window, double threshold) : WindowKernel(window)
{
    // One infinity more ends the window when a value leaves.
    protected override long State => Window + 1L;

    [MethodImpl(Simd.Hot)]
    protected override void Slide(
        ReadOnlySpan<Vector<double>> values,
        Span<Vector<double>> results,
        Span<Vector<double>> state
    )
    {
        int length = Window;
        var sorted = state[..(length + 1)];
        sorted.Fill(new Vector<double>(double.PositiveInfinity));
        results.Clear();
        Vector<long> counts = default;
        ReadOnlySpan<double> cells = MemoryMarshal.Cast<Vector<double>, double>(values[Padding..]);
        for (int i = Padding - length + 1; i < results.Length; i++)
        {
            var leaving = i > 0 ? values[i - 1] : new Vector<double>(double.NaN);
            var entering = values[i + length - 1];
            Exchange(sorted, SortedSlot.OrInfinity(leaving), SortedSlot.OrInfinity(entering));

            // A mask is -1.
            counts += Vector.AsVectorInt64(Simd.Present(leaving)) - Vector.AsVectorInt64(Simd.Present(entering));
            for (int slot = 0; i >= 0 && slot < Simd.Width; slot++)
            {
                double value = cells[(i * Simd.Width) + slot];
                if (!double.IsNaN(value) && IsFar(value, new(sorted, slot, (int)counts[slot])))
                {
                    results.AsDoubles()[(i * Simd.Width) + slot] = 1;
                }
            }
        }
    }

    /// <summary>Closes up over one value and opens up for another, in one pass without branches.</summary>
    [MethodImpl(Simd.Inline)]
    private static void Exchange(Span<Vector<double>> sorted, Vector<double> leaving, Vector<double> entering)
    {
        var previous = new Vector<double>(double.NegativeInfinity);
        var own = sorted[0];
        for (int rank = 1; rank < sorted.Length; rank++)
        {
            var next = sorted[rank];
            var kept = Vector.ConditionalSelect(Vector.LessThan<double>(own, leaving), own, next);
            sorted[rank - 1] = Vector.MaxNative(previous, Vector.MinNative(kept, entering));
            previous = kept;
            own = next;
        }
    }

    [MethodImpl(Simd.Inline)]
    private bool IsFar(double value, SortedSlot window)
    {
        // For most values the quick bound settles it.
        double distance = Math.Abs(value - window.Median);
        return !(distance <= threshold * (Outliers.DeviationsPerMad * window.LeastDeviation))
            && distance > threshold * (Outliers.DeviationsPerMad * window.Deviation());
    }
}
