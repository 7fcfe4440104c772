using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>An operation on two values, in a scalar and a vector form that give the same result.</summary>
internal interface IBinaryOperator<T>
{
    static abstract bool IsVectorised { get; }

    static abstract T Invoke(T x, T y);

    static virtual Vector<T> Invoke(Vector<T> x, Vector<T> y) => throw new NotSupportedException();
}

/// <summary>The loops that run every <see cref="IBinaryOperator{T}"/>.</summary>
internal static class Arithmetic
{
    public static bool IsFloatingVector<T>() => typeof(T) == typeof(float) || typeof(T) == typeof(double);

    [MethodImpl(Jit.Hot)]
    public static void Run<T, TOperator>(ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> results)
        where TOperator : IBinaryOperator<T>
    {
        int i = 0;
        if (Vector.IsHardwareAccelerated && Vector<T>.IsSupported && TOperator.IsVectorised)
        {
            // The operands are cut to length once, with a check, so that the loop needs none.
            ref T x = ref MemoryMarshal.GetReference(left[..results.Length]);
            ref T y = ref MemoryMarshal.GetReference(right[..results.Length]);
            ref T result = ref MemoryMarshal.GetReference(results);
            for (; i <= results.Length - Vector<T>.Count; i += Vector<T>.Count)
            {
                Debug.Assert(i + Vector<T>.Count <= Math.Min(results.Length, Math.Min(left.Length, right.Length)));
                VectorLoad.PrefetchStream(left, i);
                VectorLoad.PrefetchStream(right, i);
                TOperator
                    .Invoke(Vector.LoadUnsafe(ref x, (nuint)i), Vector.LoadUnsafe(ref y, (nuint)i))
                    .StoreUnsafe(ref result, (nuint)i);
            }
        }

        for (; i < results.Length; i++)
        {
            results[i] = TOperator.Invoke(left[i], right[i]);
        }
    }

    /// <summary>The operator on nullable values: null if either is.</summary>
    [MethodImpl(Jit.Hot)]
    public static void RunLifted<T, TOperator>(ReadOnlySpan<T?> left, ReadOnlySpan<T?> right, Span<T?> results)
        where T : struct
        where TOperator : IBinaryOperator<T>
    {
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = left[i] is { } x && right[i] is { } y ? TOperator.Invoke(x, y) : null;
        }
    }

    /// <summary>A bitwise operator on Booleans, which are bytes of 0 or 1.</summary>
    public static void RunLogical<TOperator>(ReadOnlySpan<bool> left, ReadOnlySpan<bool> right, Span<bool> results)
        where TOperator : IBinaryOperator<byte> =>
        Run<byte, TOperator>(MemoryMarshal.AsBytes(left), MemoryMarshal.AsBytes(right), MemoryMarshal.AsBytes(results));
}
