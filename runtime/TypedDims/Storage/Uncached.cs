using System.Diagnostics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedDims;

/// <summary>
/// Writes past the cache. An ordinary store first reads the line that it changes, which for a result too large to stay
/// cached is a third of all the traffic.
/// </summary>
internal static unsafe class Uncached
{
    /// <summary>A shorter row has too few whole cache lines to gain.</summary>
    public const int ShortestRowBytes = 512;

    // About a last-level cache. A smaller array is better left in it for the next operation.
    private const long LargeBytes = 24 << 20;

    private const int CacheLine = 64;

    public static bool Suits<T>(int bufferLength) =>
        Avx.IsSupported
        && !RuntimeHelpers.IsReferenceOrContainsReferences<T>()
        && (long)bufferLength * Unsafe.SizeOf<T>() >= LargeBytes;

    /// <summary>The caller has checked that every row is inside its buffer. Strides are in bytes.</summary>
    [MethodImpl(Jit.Hot)]
    public static void CopyRows(
        ref byte source,
        nint sourceStride,
        ref byte target,
        nint targetStride,
        int rows,
        nint bytes
    )
    {
        Debug.Assert(Avx.IsSupported && bytes >= ShortestRowBytes);
        fixed (
            byte* firstFrom = &source,
                firstTo = &target
        )
        {
            for (nint row = 0; row < rows; row++)
            {
                byte* from = firstFrom + (row * sourceStride);
                byte* to = firstTo + (row * targetStride);

                nint i = -(nint)to & (CacheLine - 1);
                CopyPartOfLine(from, to, i);
                for (; i <= bytes - CacheLine; i += CacheLine)
                {
                    Vector256.Load(from + i).StoreAlignedNonTemporal(to + i);
                    Vector256
                        .Load(from + i + Vector256<byte>.Count)
                        .StoreAlignedNonTemporal(to + i + Vector256<byte>.Count);
                }

                CopyPartOfLine(from + i, to + i, bytes - i);
            }
        }
    }

    /// <summary>Must follow some copies before another thread reads them.</summary>
    public static void Finish()
    {
        if (Sse.IsSupported)
        {
            Sse.StoreFence();
        }
    }

    /// <summary>
    /// Asks for a row that will soon be read. Rows may be pages apart, too far for the processor to guess.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(ref T near, nint bytesAhead, nint bytes)
    {
        // A prefetch cannot fault, so the address may be anywhere.
        for (nint i = 0; Sse.IsSupported && i < bytes; i += CacheLine)
        {
            Sse.Prefetch1((byte*)Unsafe.AsPointer(ref near) + bytesAhead + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyPartOfLine(byte* from, byte* to, nint bytes)
    {
        nint i = 0;
        for (; i <= bytes - sizeof(int); i += sizeof(int))
        {
            Sse2.StoreNonTemporal((int*)(to + i), *(int*)(from + i));
        }

        for (; i < bytes; i++)
        {
            to[i] = from[i];
        }
    }
}
