using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedDims;

/// <summary>
/// Loads floats, doubles or ints as vectors of doubles. Elements past the end are NaN, which folds skip.
/// </summary>
internal static class VectorLoad
{
    public const int Page = 4096;

    public static Vector<double> NaN => new(double.NaN);

    public static bool Takes<T>() => Arithmetic.IsFloatingVector<T>() || typeof(T) == typeof(int);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Widen<T>(T value) =>
        typeof(T) == typeof(float) ? Widening.ToDouble(Unsafe.BitCast<T, float>(value))
        : typeof(T) == typeof(int) ? Unsafe.BitCast<T, int>(value)
        : Unsafe.BitCast<T, double>(value);

    /// <summary>The caller makes sure that a vector's worth of values starts at the index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> At<T>(ReadOnlySpan<T> values, int index)
    {
        // This is the innermost load of every fold, whose loop has already compared the index with the length.
        Debug.Assert(Takes<T>());
        Debug.Assert(index >= 0 && index <= values.Length - Vector<double>.Count);
        ref T first = ref Unsafe.Add(ref MemoryMarshal.GetReference(values), (uint)index);
        if (typeof(T) == typeof(float))
        {
            return Vector.WidenLower(HalfAt(ref Unsafe.As<T, float>(ref first)));
        }

        return typeof(T) == typeof(int)
            ? WidenInts(HalfAt(ref Unsafe.As<T, float>(ref first)).As<float, int>())
            : Vector.LoadUnsafe(ref Unsafe.As<T, double>(ref first));
    }

    /// <summary>Stores floats or doubles. The caller makes sure that a vector's worth fits at the index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(Vector<double> values, Span<T> results, int index)
    {
        Debug.Assert(Arithmetic.IsFloatingVector<T>());
        Debug.Assert(index >= 0 && index <= results.Length - Vector<double>.Count);
        ref T first = ref Unsafe.Add(ref MemoryMarshal.GetReference(results), (uint)index);
        ref float singles = ref Unsafe.As<T, float>(ref first);
        if (typeof(T) == typeof(double))
        {
            values.StoreUnsafe(ref Unsafe.As<T, double>(ref first));
        }
        else if (Vector<double>.Count == 8)
        {
            Vector.Narrow(values, values).AsVector512().GetLower().StoreUnsafe(ref singles);
        }
        else if (Vector<double>.Count == 4 && Avx.IsSupported)
        {
            Avx.ConvertToVector128Single(values.AsVector256()).StoreUnsafe(ref singles);
        }
        else
        {
            Debug.Assert(Vector<double>.Count == 2);
            double pair = Vector.Narrow(values, values).As<float, double>()[0];
            Unsafe.WriteUnaligned(ref Unsafe.As<float, byte>(ref singles), pair);
        }
    }

    /// <summary>
    /// Asks for the memory some bytes after a value, since the processor's own guessing stops at every page. Any
    /// address is safe.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ReadOnlySpan<T> values, int index, nint bytesAhead)
    {
        // A prefetch cannot fault, but the reference that it starts from must stay in the array.
        Debug.Assert((uint)index <= (uint)values.Length);
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(
                (byte*)Unsafe.AsPointer(ref Unsafe.Add(ref MemoryMarshal.GetReference(values), (uint)index))
                    + bytesAhead
            );
        }
    }

    /// <summary>
    /// Asks for the memory a page on: nearer would arrive too late, and much farther be evicted first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchStream<T>(ReadOnlySpan<T> values, int index) => Prefetch(values, index, Page);

    /// <summary>Rounds pairs of vectors to as many floats as there are results.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Narrow(ReadOnlySpan<Vector<double>> pairs, Span<float> results)
    {
        var whole = MemoryMarshal.Cast<float, Vector<float>>(results);
        for (int i = 0; i < whole.Length; i++)
        {
            whole[i] = Vector.Narrow(pairs[2 * i], pairs[(2 * i) + 1]);
        }

        var doubles = MemoryMarshal.Cast<Vector<double>, double>(pairs);
        for (int i = whole.Length * Vector<float>.Count; i < results.Length; i++)
        {
            results[i] = (float)doubles[i];
        }
    }

    /// <summary>The values from an index on, fewer than two vectors' worth, in any places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> Low, Vector<double> High) Tail<T>(ReadOnlySpan<T> values, int index)
    {
        int start = values.Length - (2 * Vector<double>.Count);
        if (start < 0)
        {
            return Padded(values);
        }

        // Load the last full pair and blank what was already seen.
        var (low, high) = (At(values, start), At(values, start + Vector<double>.Count));
        var seen = new Vector<double>(index - start);
        return (
            Vector.ConditionalSelect(Vector.LessThan(Vector<double>.Indices, seen), NaN, low),
            Vector.ConditionalSelect(
                Vector.LessThan(Vector<double>.Indices + new Vector<double>(Vector<double>.Count), seen),
                NaN,
                high
            )
        );
    }

    /// <summary>Fewer than two vectors' worth of values, each in its own place.</summary>
    [MethodImpl(Jit.Hot)]
    public static (Vector<double> Low, Vector<double> High) Padded<T>(ReadOnlySpan<T> values)
    {
        Span<Vector<double>> pair = [NaN, NaN];
        var elements = MemoryMarshal.Cast<Vector<double>, double>(pair);
        for (int i = 0; i < values.Length; i++)
        {
            elements[i] = Widen(values[i]);
        }

        return (pair[0], pair[1]);
    }

    // Only the lower half is loaded, so that nothing past it is read and no shuffle is needed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> HalfAt(ref float first)
    {
        Debug.Assert(Vector<double>.Count is 2 or 4 or 8);
        if (Vector<double>.Count == 8)
        {
            return Vector256.LoadUnsafe(ref first).ToVector512Unsafe().AsVector();
        }

        return Vector<double>.Count == 4
            ? Vector128.LoadUnsafe(ref first).ToVector256Unsafe().AsVector()
            : Vector128
                .CreateScalarUnsafe(Unsafe.ReadUnaligned<double>(ref Unsafe.As<float, byte>(ref first)))
                .AsSingle()
                .AsVector();
    }

    // Before AVX-512, the portable form takes a dozen instructions.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> WidenInts(Vector<int> lowerHalf) =>
        Vector<double>.Count == 4 && Avx.IsSupported
            ? Avx.ConvertToVector256Double(lowerHalf.AsVector128()).AsVector()
            : Vector.ConvertToDouble(Vector.WidenLower(lowerHalf));
}
