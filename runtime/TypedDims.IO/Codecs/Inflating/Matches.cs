using System.Diagnostics;
using System.Runtime.Intrinsics;

namespace TypedDims.IO;

/// <summary>Repeats earlier bytes of an output, as deflate and LZ4 ask for, a vector at a time.</summary>
internal static class Matches
{
    /// <summary>A copy may write up to this many bytes past its end. What follows overwrites them.</summary>
    public const int VectorBytes = 16;

    // For each distance up to a vector's length, the shuffle that repeats so many bytes.
    private static readonly byte[] Shuffles = MakeShuffles();

    /// <summary>What the copies need. A loop keeps it in a register.</summary>
    public static ref byte Repeats => ref Shuffles[0];

    // For each distance below a vector's length, its greatest multiple that a vector holds.
    private static ReadOnlySpan<byte> Steps => [0, 16, 16, 15, 16, 15, 12, 14, 16, 9, 10, 11, 12, 13, 14, 15];

    /// <summary>The first vector of a match, found without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Start(ref byte target, nuint distance, ref byte repeats)
    {
        Debug.Assert(distance > 0);
        var bytes = Vector128.LoadUnsafe(ref Unsafe.Subtract(ref target, distance));

        // The JIT would compile Math.Min in a loop to a jump, which the processor cannot predict here.
        nint excess = (nint)distance - VectorBytes;
        nint period = VectorBytes + (excess & (excess >> ((8 * nint.Size) - 1)));
        return Vector128.ShuffleNative(bytes, Vector128.LoadUnsafe(ref repeats, (nuint)period * VectorBytes));
    }

    /// <returns>The end of the match.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref byte Copy(ref byte target, nuint distance, nuint length, ref byte repeats)
    {
        Debug.Assert(distance > 0);
        ref byte end = ref Unsafe.Add(ref target, length);
        if (distance >= VectorBytes)
        {
            do
            {
                Vector128.LoadUnsafe(ref Unsafe.Subtract(ref target, distance)).StoreUnsafe(ref target);
                target = ref Unsafe.Add(ref target, VectorBytes);
            } while (Unsafe.IsAddressLessThan(ref target, ref end));

            return ref end;
        }

        var bytes = Vector128.LoadUnsafe(ref Unsafe.Subtract(ref target, distance));
        bytes = Vector128.ShuffleNative(bytes, Vector128.LoadUnsafe(ref repeats, distance * VectorBytes));
        nuint step = Steps[(int)distance];
        do
        {
            bytes.StoreUnsafe(ref target);
            target = ref Unsafe.Add(ref target, step);
        } while (Unsafe.IsAddressLessThan(ref target, ref end));

        return ref end;
    }

    private static byte[] MakeShuffles()
    {
        byte[] shuffles = new byte[(VectorBytes + 1) * VectorBytes];
        for (int at = VectorBytes; at < shuffles.Length; at++)
        {
            var (distance, place) = Math.DivRem(at, VectorBytes);
            shuffles[at] = (byte)(place % distance);
        }

        return shuffles;
    }
}
