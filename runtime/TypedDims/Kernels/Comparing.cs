using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>A test of two values. The vector form sets every bit of a lane where it holds.</summary>
internal interface IComparison<T>
{
    static abstract bool Invoke(T x, T y);

    static abstract Vector<T> Invoke(Vector<T> x, Vector<T> y);
}

/// <summary>The loops that run every <see cref="IComparison{T}"/>. No comparison with a missing value holds.</summary>
internal static class Comparing
{
    [MethodImpl(Jit.Hot)]
    public static void Run<T, TComparison>(ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<bool> results)
        where TComparison : IComparison<T>
    {
        int i = 0;
        if (Vector.IsHardwareAccelerated && Vector<T>.IsSupported)
        {
            var bytes = MemoryMarshal.AsBytes(results);
            for (; i <= results.Length - Vector<byte>.Count; i += Vector<byte>.Count)
            {
                var x = left.Slice(i, Vector<byte>.Count);
                var y = right.Slice(i, Vector<byte>.Count);
                (ByteMask<T, TComparison>(x, y) & Vector<byte>.One).CopyTo(bytes[i..]);
            }
        }

        for (; i < results.Length; i++)
        {
            results[i] = TComparison.Invoke(left[i], right[i]);
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void RunLifted<T, TComparison>(ReadOnlySpan<T?> left, ReadOnlySpan<T?> right, Span<bool> results)
        where T : struct
        where TComparison : IComparison<T>
    {
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = left[i] is { } x && right[i] is { } y && TComparison.Invoke(x, y);
        }
    }

    /// <summary>Whether the values are equal, a missing one being equal to another.</summary>
    public static bool AreSame<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right)
    {
        // Equal bits settle it at once. Zeros and NaNs may be equal in other ways.
        bool haveSameBits = Unsafe.SizeOf<T>() switch
        {
            _ when !Arithmetic.IsFloatingVector<T>() => false,
            sizeof(int) => Spans.As<T, int>(left).SequenceEqual(Spans.As<T, int>(right)),
            _ => Spans.As<T, long>(left).SequenceEqual(Spans.As<T, long>(right)),
        };
        return haveSameBits || left.SequenceEqual(right, EqualityComparer<T>.Default);
    }

    // Each step narrows two masks of wider lanes into one, until a lane is a byte.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> ByteMask<T, TComparison>(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
        where TComparison : IComparison<T> =>
        Unsafe.SizeOf<T>() == 1
            ? Mask<T, TComparison>(x, y, 0).As<T, byte>()
            : Vector.Narrow(ShortMask<T, TComparison>(x, y, 0), ShortMask<T, TComparison>(x, y, Vector<ushort>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ushort> ShortMask<T, TComparison>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, int i)
        where TComparison : IComparison<T> =>
        Unsafe.SizeOf<T>() == 2
            ? Mask<T, TComparison>(x, y, i).As<T, ushort>()
            : Vector.Narrow(IntMask<T, TComparison>(x, y, i), IntMask<T, TComparison>(x, y, i + Vector<uint>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> IntMask<T, TComparison>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, int i)
        where TComparison : IComparison<T> =>
        Unsafe.SizeOf<T>() == 4
            ? Mask<T, TComparison>(x, y, i).As<T, uint>()
            : Vector.Narrow(
                Mask<T, TComparison>(x, y, i).As<T, ulong>(),
                Mask<T, TComparison>(x, y, i + Vector<ulong>.Count).As<T, ulong>()
            );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Mask<T, TComparison>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, int i)
        where TComparison : IComparison<T>
    {
        Debug.Assert(i + Vector<T>.Count <= Math.Min(x.Length, y.Length));
        VectorLoad.PrefetchStream(x, i);
        VectorLoad.PrefetchStream(y, i);
        var left = Vector.LoadUnsafe(ref MemoryMarshal.GetReference(x), (nuint)i);
        return TComparison.Invoke(left, Vector.LoadUnsafe(ref MemoryMarshal.GetReference(y), (nuint)i));
    }
}

internal readonly struct LessOperator<T> : IComparison<T>
    where T : IComparisonOperators<T, T, bool>
{
    public static bool Invoke(T x, T y) => x < y;

    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) => Vector.LessThan(x, y);
}

internal readonly struct LessOrEqualOperator<T> : IComparison<T>
    where T : IComparisonOperators<T, T, bool>
{
    public static bool Invoke(T x, T y) => x <= y;

    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) => Vector.LessThanOrEqual(x, y);
}

internal readonly struct GreaterOperator<T> : IComparison<T>
    where T : IComparisonOperators<T, T, bool>
{
    public static bool Invoke(T x, T y) => x > y;

    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) => Vector.GreaterThan(x, y);
}

internal readonly struct GreaterOrEqualOperator<T> : IComparison<T>
    where T : IComparisonOperators<T, T, bool>
{
    public static bool Invoke(T x, T y) => x >= y;

    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) => Vector.GreaterThanOrEqual(x, y);
}

internal readonly struct EqualOperator<T> : IComparison<T>
{
    public static bool Invoke(T x, T y) => !Missing<T>.Is(x) && EqualityComparer<T>.Default.Equals(x, y);

    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) => Vector.Equals(x, y);
}
