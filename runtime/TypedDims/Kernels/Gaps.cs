using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace TypedDims;

/// <summary>The loops that find and make missing values.</summary>
internal static class Gaps
{
    /// <summary>Whether no value is missing.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool AreAbsent<T>(ReadOnlySpan<T> values)
    {
        int i = 0;
        if (Arithmetic.IsFloatingVector<T>() && Vector.IsHardwareAccelerated)
        {
            for (; i <= values.Length - Vector<T>.Count; i += Vector<T>.Count)
            {
                var some = Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)i);
                if (!Vector.EqualsAll(some, some))
                {
                    return false;
                }
            }
        }

        for (; i < values.Length && Missing<T>.Exists; i++)
        {
            if (Missing<T>.Is(values[i]))
            {
                return false;
            }
        }

        return true;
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
