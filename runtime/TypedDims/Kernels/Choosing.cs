using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// Chooses between two values by a mask. Plain values go by their bits, with no branch to mispredict.
/// </summary>
internal static class Choosing
{
    [MethodImpl(Jit.Hot)]
    public static void Run<T>(
        ReadOnlySpan<bool> mask,
        ReadOnlySpan<T> whenTrue,
        ReadOnlySpan<T> whenFalse,
        Span<T> results
    )
    {
        switch (RuntimeHelpers.IsReferenceOrContainsReferences<T>() ? 0 : Unsafe.SizeOf<T>())
        {
            case sizeof(byte):
                ByBits<T, byte>(mask, whenTrue, whenFalse, results);
                break;
            case sizeof(ushort):
                ByBits<T, ushort>(mask, whenTrue, whenFalse, results);
                break;
            case sizeof(uint):
                ByBits<T, uint>(mask, whenTrue, whenFalse, results);
                break;
            case sizeof(ulong):
                ByBits<T, ulong>(mask, whenTrue, whenFalse, results);
                break;
            default:
                for (int i = 0; i < mask.Length; i++)
                {
                    results[i] = mask[i] ? whenTrue[i] : whenFalse[i];
                }

                break;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void ByBits<T, TBits>(
        ReadOnlySpan<bool> mask,
        ReadOnlySpan<T> whenTrue,
        ReadOnlySpan<T> whenFalse,
        Span<T> results
    )
        where TBits : unmanaged, IBinaryInteger<TBits>
    {
        var tests = MemoryMarshal.AsBytes(mask);
        var yes = Spans.As<T, TBits>(whenTrue)[..tests.Length];
        var no = Spans.As<T, TBits>(whenFalse)[..tests.Length];
        var chosen = Spans.As<T, TBits>(results)[..tests.Length];
        int i = 0;
        for (; Vector.IsHardwareAccelerated && i <= tests.Length - Vector<byte>.Count; i += Vector<TBits>.Count)
        {
            // A whole vector of the mask loads, of which wider values use the start.
            Debug.Assert(i + Vector<TBits>.Count <= chosen.Length);
            VectorLoad.PrefetchStream(no, i);
            var isFalse = Vector.Equals(Widened<TBits>(Load(tests, i)), Vector<TBits>.Zero);
            Vector
                .ConditionalSelect(isFalse, Load(no, i), Load(yes, i))
                .StoreUnsafe(ref MemoryMarshal.GetReference(chosen), (nuint)i);
        }

        for (; i < tests.Length; i++)
        {
            chosen[i] = mask[i] ? yes[i] : no[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<TBits> Load<TBits>(ReadOnlySpan<TBits> values, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<TBits> Widened<TBits>(Vector<byte> bytes) =>
        Unsafe.SizeOf<TBits>() switch
        {
            sizeof(byte) => bytes.As<byte, TBits>(),
            sizeof(ushort) => Vector.WidenLower(bytes).As<ushort, TBits>(),
            sizeof(uint) => Vector.WidenLower(Vector.WidenLower(bytes)).As<uint, TBits>(),
            _ => Vector.WidenLower(Vector.WidenLower(Vector.WidenLower(bytes))).As<ulong, TBits>(),
        };
}
