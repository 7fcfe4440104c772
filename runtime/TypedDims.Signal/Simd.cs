using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedDims.Signal;

/// <summary>Numbers of any type as vectors of doubles, in which all the kernels compute.</summary>
internal static class Simd
{
    /// <summary>For the loops that visit cells, which would be many times slower until the JIT's second pass.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static int Width => Vector<double>.Count;

    public static int Pieces(int count, int size) => (int)(((long)count + size - 1) / size);

    public static Span<double> AsDoubles(this Span<Vector<double>> vectors) =>
        MemoryMarshal.Cast<Vector<double>, double>(vectors);

    /// <summary>A mask of the values that are not missing.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Present(Vector<double> values) => Vector.Equals<double>(values, values);

    /// <summary>x × y + z, in one instruction where there is one.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Fma(Vector<double> x, Vector<double> y, Vector<double> z) =>
        Vector.MultiplyAddEstimate(x, y, z);

    [MethodImpl(Inline)]
    public static double Widen<T>(T value)
        where T : INumberBase<T> =>
        typeof(T) == typeof(double) ? Unsafe.BitCast<T, double>(value)
        : typeof(T) == typeof(float) ? Widening.ToDouble(Unsafe.BitCast<T, float>(value))
        : double.CreateTruncating(value);

    /// <summary>Rounds to a floating type. Bytes are for flags, which are 0 or 1.</summary>
    [MethodImpl(Inline)]
    public static T Narrow<T>(double value)
        where T : INumberBase<T> =>
        typeof(T) == typeof(double) ? Unsafe.BitCast<double, T>(value)
        : typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>((float)value)
        : typeof(T) == typeof(byte) ? Unsafe.BitCast<byte, T>((byte)double.ConvertToIntegerNative<int>(value))
        : T.CreateTruncating(value);

    [MethodImpl(Inline)]
    public static Vector<double> Load<T>(ReadOnlySpan<T> values, int index)
        where T : INumberBase<T>
    {
        Debug.Assert(index >= 0 && index <= values.Length - Width);
        return Load(ref Unsafe.Add(ref MemoryMarshal.GetReference(values), (uint)index));
    }

    /// <summary>The caller makes sure that a vector's worth of values starts there.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Load<T>(ref T first)
        where T : INumberBase<T>
    {
        if (typeof(T) == typeof(double))
        {
            return Vector.LoadUnsafe(ref Unsafe.As<T, double>(ref first));
        }

        return typeof(T) == typeof(float) && Avx.IsSupported && Width == Vector128<float>.Count
            ? Avx.ConvertToVector256Double(Vector128.LoadUnsafe(ref Unsafe.As<T, float>(ref first))).AsVector()
            : LoadEach(ref first);
    }

    [MethodImpl(Inline)]
    public static void Store<T>(Vector<double> values, Span<T> results, int index)
        where T : INumberBase<T>
    {
        Debug.Assert(index >= 0 && index <= results.Length - Width);
        Store(values, ref Unsafe.Add(ref MemoryMarshal.GetReference(results), (uint)index));
    }

    /// <summary>The caller makes sure that there is room for a vector's worth of values.</summary>
    [MethodImpl(Inline)]
    public static void Store<T>(Vector<double> values, ref T first)
        where T : INumberBase<T>
    {
        if (typeof(T) == typeof(double))
        {
            values.StoreUnsafe(ref Unsafe.As<T, double>(ref first));
        }
        else if (typeof(T) == typeof(float) && Avx.IsSupported && Width == Vector128<float>.Count)
        {
            Avx.ConvertToVector128Single(values.AsVector256()).StoreUnsafe(ref Unsafe.As<T, float>(ref first));
        }
        else if (typeof(T) == typeof(byte) && Avx.IsSupported && Width == sizeof(int))
        {
            var shorts = Sse2.PackSignedSaturate(
                Avx.ConvertToVector128Int32WithTruncation(values.AsVector256()),
                default
            );
            int bytes = Sse2.PackUnsignedSaturate(shorts, default).AsInt32().ToScalar();
            Unsafe.WriteUnaligned(ref Unsafe.As<T, byte>(ref first), bytes);
        }
        else
        {
            for (int slot = 0; slot < Width; slot++)
            {
                Unsafe.Add(ref first, slot) = Narrow<T>(values[slot]);
            }
        }
    }

    /// <summary>Asks for the memory some bytes after a value. Any address is safe.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch<T>(ref T value, nint bytesAhead)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref value) + bytesAhead);
        }
    }

    [MethodImpl(Inline)]
    private static Vector<double> LoadEach<T>(ref T first)
        where T : INumberBase<T>
    {
        if (Width == Vector128<double>.Count)
        {
            return Vector128.Create(Widen(first), Widen(Unsafe.Add(ref first, 1))).AsVector();
        }

        Vector<double> values = default;
        for (int slot = 0; slot < Width; slot++)
        {
            values = values.WithElement(slot, Widen(Unsafe.Add(ref first, slot)));
        }

        return values;
    }
}
