using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>A function of one value, in a scalar and a vector form that give the same result.</summary>
internal interface IUnaryOperator<T>
{
    static abstract bool IsVectorised { get; }

    T Invoke(T x);

    Vector<T> Invoke(Vector<T> x);
}

/// <summary>
/// The loop that runs every <see cref="IUnaryOperator{T}"/>. <c>TensorPrimitives</c> has the same ones, but they are
/// unoptimised for a program's first few tenths of a second.
/// </summary>
internal static class Unary
{
    public static UnaryKernel<T, T> Kernel<T, TOperator>(TOperator function = default)
        where TOperator : struct, IUnaryOperator<T> => (values, results) => Run(function, values, results);

    [MethodImpl(Jit.Hot)]
    private static void Run<T, TOperator>(TOperator function, ReadOnlySpan<T> values, Span<T> results)
        where TOperator : struct, IUnaryOperator<T>
    {
        int i = 0;
        if (Vector.IsHardwareAccelerated && Vector<T>.IsSupported && TOperator.IsVectorised)
        {
            ref T x = ref MemoryMarshal.GetReference(values[..results.Length]);
            ref T result = ref MemoryMarshal.GetReference(results);
            for (; i <= results.Length - Vector<T>.Count; i += Vector<T>.Count)
            {
                Debug.Assert(i + Vector<T>.Count <= Math.Min(results.Length, values.Length));
                VectorLoad.PrefetchStream(values, i);
                function.Invoke(Vector.LoadUnsafe(ref x, (nuint)i)).StoreUnsafe(ref result, (nuint)i);
            }
        }

        for (; i < results.Length; i++)
        {
            results[i] = function.Invoke(values[i]);
        }
    }
}
