using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace TypedDims;

/// <summary>The loops that find and make missing values.</summary>
internal static class Gaps
{
    /// <summary>Whether no value is missing.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool AreAbsent<T>(ReadOnlySpan<T> values) => Next(values, 0) == values.Length;

    /// <summary>
    /// Copies values, and fills each gap from the value before or after it, for at most some positions.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void Carry<T>(ReadOnlySpan<T> values, Span<T> results, int most, bool backward)
    {
        values.CopyTo(results);
        for (int start = Next(values, 0), end; start < values.Length; start = Next(values, end))
        {
            for (end = start + 1; end < values.Length && Missing<T>.Is(values[end]); )
            {
                end++;
            }

            int source = backward ? end : start - 1;
            int count = (uint)source < (uint)values.Length ? Math.Min(most, end - start) : 0;
            foreach (ref T cell in results.Slice(backward ? end - count : start, count))
            {
                cell = values[source];
            }
        }
    }

    /// <summary>Moves the present values to the front, in order, and gives them.</summary>
    [MethodImpl(Jit.Hot)]
    public static Span<T> Remove<T>(Span<T> values)
    {
        if (AreAbsent<T>(values))
        {
            return values;
        }

        int count = 0;
        foreach (var value in values)
        {
            values[count] = value;
            count += Missing<T>.Is(value) ? 0 : 1;
        }

        return values[..count];
    }

    public static void Find<T>(ReadOnlySpan<T> values, Span<bool> results) =>
        Comparing.Run<T, IsMissingOperator<T>>(values, values, results);

    [MethodImpl(Jit.Hot)]
    public static void Lift<T>(ReadOnlySpan<T> values, Span<T?> results)
        where T : struct
    {
        if (typeof(T) == typeof(int))
        {
            NullableInts.From(Spans.As<T, int>(values), Spans.As<T?, int?>(results));
            return;
        }

        results = results[..values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            results[i] = Missing<T>.Is(values[i]) ? null : values[i];
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void Fill<T>(ReadOnlySpan<T?> values, T fill, Span<T> results)
        where T : struct
    {
        results = results[..values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            results[i] = Missing<T?>.Is(values[i]) ? fill : values[i].GetValueOrDefault();
        }
    }

    /// <summary>The greater or the lesser of each pair; the best so far where a value is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Better<T>(Vector<T> values, Vector<T> best, bool greatest)
    {
        // One instruction on x86, which returns its second operand when the first is NaN. Other processors do not.
        if (Sse2.IsSupported)
        {
            return greatest ? Vector.MaxNative(values, best) : Vector.MinNative(values, best);
        }

        var beats = greatest ? Vector.GreaterThan(values, best) : Vector.LessThan(values, best);
        return Vector.ConditionalSelect(beats, values, best);
    }

    /// <summary>The first missing value from a position on; the length if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Next<T>(ReadOnlySpan<T> values, int i)
    {
        if (Arithmetic.IsFloatingVector<T>() && Vector.IsHardwareAccelerated)
        {
            for (; i <= values.Length - Vector<T>.Count; i += Vector<T>.Count)
            {
                var missing = Vector.IsNaN(Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)i));
                if (Vector.IndexOfWhereAllBitsSet(missing) is >= 0 and var element)
                {
                    return i + element;
                }
            }
        }

        for (i = Missing<T>.Exists ? i : values.Length; i < values.Length && !Missing<T>.Is(values[i]); )
        {
            i++;
        }

        return i;
    }
}

internal readonly struct IsMissingOperator<T> : IComparison<T>
{
    public static bool Invoke(T x, T y) => Missing<T>.Is(x);

    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) => ~Vector.Equals(x, x);
}

internal readonly struct FirstPresentOperator<T> : IBinaryOperator<T>
{
    public static bool IsVectorised => true;

    public static T Invoke(T x, T y) => Missing<T>.Is(x) ? y : x;

    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) => Vector.ConditionalSelect(Vector.Equals(x, x), x, y);
}
