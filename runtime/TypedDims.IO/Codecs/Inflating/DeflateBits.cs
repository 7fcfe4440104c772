using System.Diagnostics;
using System.Runtime.Intrinsics.X86;

namespace TypedDims.IO;

/// <summary>
/// The bits of a deflate stream, lowest first. A local copy lives in registers, as long as every member is inlined.
/// </summary>
internal ref struct DeflateBits
{
    /// <summary>The bytes of any value that must follow the stream, so that a refill needs no check.</summary>
    public const int Padding = 48;

    // Refills run up to a word ahead of the bits that are taken. This is a word past the stream's end.
    private readonly ref byte _limit;
    private ref byte _unread;

    // Only its low six bits count, as in a shift. So a whole entry can be subtracted.
    private int _count;

    /// <param name="padded">The stream and its padding.</param>
    /// <param name="start">The byte to start at.</param>
    public DeflateBits(ReadOnlySpan<byte> padded, int start)
    {
        _limit = ref Unsafe.AsRef(in padded[^(Padding - sizeof(ulong))]);
        _unread = ref Unsafe.AsRef(in padded[start]);
    }

    /// <summary>The next bits. After a refill all 64 are right, and 56 of them may be skipped.</summary>
    public ulong Next { readonly get; private set; }

    /// <summary>Whether the stream has certainly ended. If not, there is room for four refills.</summary>
    public readonly bool IsOverrun => Unsafe.IsAddressGreaterThan(ref _unread, ref _limit);

    /// <summary>The whole bytes that are left; negative if some of the padding was taken.</summary>
    public readonly int BytesLeft =>
        (int)Unsafe.ByteOffset(ref _unread, ref _limit) - sizeof(ulong) + ((_count >> 3) & 7);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Refill()
    {
        Debug.Assert(Unsafe.ByteOffset(ref _limit, ref _unread) + (2 * sizeof(ulong)) <= Padding);
        Next |= Unsafe.ReadUnaligned<ulong>(ref _unread) << _count;
        _unread = ref Unsafe.Add(ref _unread, (~(uint)_count >> 3) & 7);
        _count |= 56;
    }

    /// <summary>Ends a stream that is damaged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Abandon() => _unread = ref Unsafe.Add(ref _limit, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Skip(int count)
    {
        Debug.Assert((count & 63) <= (_count & 63));
        Next >>= count;
        _count -= count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take(int count)
    {
        int value = (int)Next & ((1 << count) - 1);
        Skip(count);
        return value;
    }

    /// <summary>Takes a length or a distance: its code, and the extra bits that are added to the code's value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nuint TakeNumber(HuffmanEntry entry)
    {
        ulong own = Bmi2.X64.IsSupported
            ? Bmi2.X64.ZeroHighBits(Next, (uint)entry.Bits)
            : Next & ~(ulong.MaxValue << entry.Bits);
        nuint number = (nuint)(own >> entry.CodeBits) + entry.Value;
        Skip(entry.Bits);
        return number;
    }
}
