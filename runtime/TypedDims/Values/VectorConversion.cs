using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedDims;

/// <summary>
/// The commonest checked conversions, by way of doubles, which hold every value of these types. <c>TensorPrimitives</c>
/// checks one value at a time, and is unoptimised for a program's first few tenths of a second.
/// </summary>
internal static class VectorConversion
{
    /// <summary>Converts the values, if it can do their types.</summary>
    /// <exception cref="OverflowException">A value does not fit.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryConvert<TIn, TOut>(ReadOnlySpan<TIn> values, Span<TOut> results)
        where TIn : INumberBase<TIn>
        where TOut : INumberBase<TOut>
    {
        bool loads = IsWide<TIn>() || typeof(TIn) == typeof(byte) || typeof(TIn) == typeof(short);
        if (!Avx2.IsSupported || !loads || !IsWide<TOut>())
        {
            return false;
        }

        Convert(values, results[..values.Length]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWide<T>() =>
        typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(int);

    [MethodImpl(Jit.Hot)]
    private static void Convert<TIn, TOut>(ReadOnlySpan<TIn> values, Span<TOut> results)
        where TIn : INumberBase<TIn>
        where TOut : INumberBase<TOut>
    {
        Debug.Assert(results.Length == values.Length);
        ref TIn from = ref MemoryMarshal.GetReference(values);
        ref TOut to = ref MemoryMarshal.GetReference(results);
        int i = 0;
        for (; i <= values.Length - Vector256<double>.Count; i += Vector256<double>.Count)
        {
            var doubles = Load(ref Unsafe.Add(ref from, (uint)i));

            // The loop below decides about NaN and the ends of the range.
            if (
                typeof(TOut) == typeof(int)
                && !Vector256.LessThanOrEqualAll(Vector256.Abs(doubles), Vector256.Create((double)int.MaxValue))
            )
            {
                break;
            }

            Store(doubles, ref Unsafe.Add(ref to, (uint)i));
        }

        for (; i < values.Length; i++)
        {
            results[i] = TOut.CreateChecked(values[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load<T>(ref T first)
    {
        if (typeof(T) == typeof(double))
        {
            return Vector256.LoadUnsafe(ref first).AsDouble();
        }

        if (typeof(T) == typeof(float))
        {
            return Avx.ConvertToVector256Double(Vector128.LoadUnsafe(ref first).AsSingle());
        }

        ref byte bytes = ref Unsafe.As<T, byte>(ref first);
        var integers =
            typeof(T) == typeof(int) ? Vector128.LoadUnsafe(ref first).AsInt32()
            : typeof(T) == typeof(short)
                ? Sse41.ConvertToVector128Int32(
                    Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<long>(ref bytes)).AsInt16()
                )
            : Sse41.ConvertToVector128Int32(
                Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<int>(ref bytes)).AsByte()
            );
        return Avx.ConvertToVector256Double(integers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(Vector256<double> values, ref T first)
    {
        if (typeof(T) == typeof(double))
        {
            values.As<double, T>().StoreUnsafe(ref first);
        }
        else if (typeof(T) == typeof(float))
        {
            Avx.ConvertToVector128Single(values).As<float, T>().StoreUnsafe(ref first);
        }
        else
        {
            Avx.ConvertToVector128Int32WithTruncation(values).As<int, T>().StoreUnsafe(ref first);
        }
    }
}
