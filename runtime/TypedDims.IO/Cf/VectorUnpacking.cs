namespace TypedDims.IO;

/// <summary>Unpacks integers of 16 bits, which most packed files hold, with the same results as a plain loop.</summary>
internal static class VectorUnpacking
{
    /// <returns>The number of values that it has done: none for other types.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Run<T, TOut>(ReadOnlySpan<T> values, Span<TOut> results, NumberMask<T> mask, Scaling scaling)
        where T : unmanaged, INumber<T>
    {
        if (!Vector.IsHardwareAccelerated || (typeof(T) != typeof(short) && typeof(T) != typeof(ushort)))
        {
            return 0;
        }

        var scale = new Vector<double>(scaling.Scale);
        var offset = new Vector<double>(scaling.Offset);
        int done = 0;
        for (; done <= values.Length - Vector<T>.Count; done += Vector<T>.Count)
        {
            var stored = new Vector<T>(values[done..]);
            var (front, back) = Widened(stored);
            Vector.Widen(mask.Hides(stored).As<T, short>(), out var frontGaps, out var backGaps);
            Store(front, frontGaps, scale, offset, results[done..]);
            Store(back, backGaps, scale, offset, results[(done + Vector<int>.Count)..]);
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<int> Front, Vector<int> Back) Widened<T>(Vector<T> stored)
    {
        Vector.Widen(stored.As<T, short>(), out var front, out var back);
        var ownBits = new Vector<int>(typeof(T) == typeof(ushort) ? ushort.MaxValue : -1);
        return (front & ownBits, back & ownBits);
    }

    // A float holds these integers exactly, and only AVX-512 converts 64-bit ones quickly.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<TOut>(
        Vector<int> stored,
        Vector<int> gaps,
        Vector<double> scale,
        Vector<double> offset,
        Span<TOut> results
    )
    {
        var singles = Vector.ConditionalSelect(gaps, new Vector<float>(float.NaN), Vector.ConvertToSingle(stored));
        Vector.Widen(singles, out var front, out var back);
        front = (front * scale) + offset;
        back = (back * scale) + offset;
        if (typeof(TOut) == typeof(float))
        {
            Vector.Narrow(front, back).As<float, TOut>().CopyTo(results);
            return;
        }

        front.As<double, TOut>().CopyTo(results);
        back.As<double, TOut>().CopyTo(results[Vector<double>.Count..]);
    }
}
