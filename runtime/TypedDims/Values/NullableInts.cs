using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedDims;

/// <summary>
/// Conversions of <c>int?</c>, which every window and period of ints goes through. A vector holds four as words, each
/// with its flag in the lowest byte and its value in the upper half.
/// </summary>
internal static class NullableInts
{
    private const ulong Flag = 1;
    private const int ValueShift = 32;

    // The runtime does not promise that layout.
    private static readonly bool AreWords =
        Unsafe.SizeOf<int?>() == sizeof(ulong) && (WordOf(7) & 0xFFFF_FFFF_0000_00FF) == (7UL << ValueShift) + Flag;

    private static int Width => Vector256<ulong>.Count;

    [MethodImpl(Jit.Hot)]
    public static void From(ReadOnlySpan<int> values, Span<int?> results)
    {
        var words = Vectors(results[..values.Length]);
        var ints = MemoryMarshal.Cast<int, Vector128<int>>(values);
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = Present(ints[i]);
        }

        for (int i = words.Length * Width; i < values.Length; i++)
        {
            results[i] = values[i];
        }
    }

    /// <summary>NaN becomes null.</summary>
    /// <exception cref="OverflowException">A value does not fit.</exception>
    [MethodImpl(Jit.Hot)]
    public static void From(ReadOnlySpan<double> values, Span<int?> results)
    {
        var words = Vectors(results[..values.Length]);
        var doubles = MemoryMarshal.Cast<double, Vector256<double>>(values);
        int done = 0;

        // The loop below decides about the ends of the range.
        for (
            ;
            done < words.Length
                && !Vector256.GreaterThanAny(Vector256.Abs(doubles[done]), Vector256.Create((double)int.MaxValue));
            done++
        )
        {
            var some = doubles[done];
            words[done] =
                Present(Avx.ConvertToVector128Int32WithTruncation(some)) & Vector256.Equals(some, some).AsUInt64();
        }

        for (int i = done * Width; i < values.Length; i++)
        {
            results[i] = double.IsNaN(values[i]) ? null : checked((int)values[i]);
        }
    }

    /// <summary>Null becomes NaN.</summary>
    [MethodImpl(Jit.Hot)]
    public static void To(ReadOnlySpan<int?> values, Span<double> results)
    {
        var words = Vectors(MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(values), values.Length));
        var doubles = MemoryMarshal.Cast<double, Vector256<double>>(results);
        for (int i = 0; i < words.Length; i++)
        {
            var ints = Avx2.PermuteVar8x32(words[i].AsInt32(), Vector256.Create(1, 3, 5, 7, 0, 0, 0, 0)).GetLower();
            var isNull = Vector256.IsZero(words[i] & Vector256.Create(Flag)).AsDouble();
            doubles[i] = Vector256.ConditionalSelect(
                isNull,
                Vector256.Create(double.NaN),
                Avx.ConvertToVector256Double(ints)
            );
        }

        for (int i = words.Length * Width; i < values.Length; i++)
        {
            results[i] = values[i] ?? double.NaN;
        }
    }

    private static ulong WordOf(int? value) => Unsafe.As<int?, ulong>(ref value);

    /// <summary>The whole vectors of some cells; none where the processor or the layout does not suit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<ulong>> Vectors(Span<int?> cells) =>
        Avx2.IsSupported && AreWords ? MemoryMarshal.Cast<ulong, Vector256<ulong>>(Spans.As<int?, ulong>(cells)) : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Present(Vector128<int> values) =>
        (Avx2.ConvertToVector256Int64(values).AsUInt64() << ValueShift) | Vector256.Create(Flag);
}
