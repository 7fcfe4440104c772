using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>Loads floats or doubles as two vectors of doubles. Elements past the end are NaN, which folds skip.</summary>
internal static class VectorLoad
{
    public static Vector<double> NaN => new(double.NaN);

    public static double Widen<T>(T value) => typeof(T) == typeof(float) ? Unsafe.BitCast<T, float>(value) : Unsafe.BitCast<T, double>(value);

    /// <summary>The caller makes sure that two vectors' worth of values start at the index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> Low, Vector<double> High) Pair<T>(ReadOnlySpan<T> values, int index)
    {
        ref T first = ref Unsafe.Add(ref MemoryMarshal.GetReference(values), (uint)index);
        if (typeof(T) == typeof(float))
        {
            var singles = Vector.LoadUnsafe(ref Unsafe.As<T, float>(ref first));
            return (Vector.WidenLower(singles), Vector.WidenUpper(singles));
        }

        ref double doubles = ref Unsafe.As<T, double>(ref first);
        return (Vector.LoadUnsafe(ref doubles), Vector.LoadUnsafe(ref doubles, (nuint)Vector<double>.Count));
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
        var (low, high) = Pair(values, start);
        var seen = new Vector<double>(index - start);
        return (Vector.ConditionalSelect(Vector.LessThan(Vector<double>.Indices, seen), NaN, low),
            Vector.ConditionalSelect(Vector.LessThan(Vector<double>.Indices + new Vector<double>(Vector<double>.Count), seen), NaN, high));
    }

    /// <summary>Fewer than two vectors' worth of values, each in its own place.</summary>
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
}
