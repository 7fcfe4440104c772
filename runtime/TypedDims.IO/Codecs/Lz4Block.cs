using System.Diagnostics;
using System.Runtime.Intrinsics;
using static TypedDims.IO.Matches;

namespace TypedDims.IO;

/// <summary>
/// Expands LZ4's block format: sequences of a token, literal bytes, and a match. Shuffled numbers give short matches
/// at every distance, so the usual sequence takes no branch that depends on its lengths or its distance.
/// </summary>
internal static class Lz4Block
{
    /// <summary>What <see cref="Expand"/> gives for a block that is damaged, or does not fit.</summary>
    public const int Damaged = -1;

    private const int ShortestMatch = 4;

    // Half a token holds a length. This one says that bytes follow which add to it, for as long as they are full.
    private const int Continued = 15;

    // What one turn of the quick loop may read: a token, a vector of literals, a distance and one more byte.
    private const int InputMargin = 1 + VectorBytes + sizeof(ushort) + 1;

    // What it may write: the literals, a match with that byte, and a vector past its end.
    private const int OutputMargin = VectorBytes + ShortestMatch + Continued + byte.MaxValue + VectorBytes;

    // The careful loop expands this many bytes in less time than the quick one takes to compile.
    private const int FewBytes = 16 << 10;

    /// <returns>The number of bytes written, or <see cref="Damaged"/>.</returns>
    public static int Expand(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        if (plain.Length > FewBytes)
        {
            return ExpandLarge(packed, plain);
        }

        int read = 0;
        int written = 0;
        while (read < packed.Length && written != Damaged)
        {
            written = ExpandOne(packed, ref read, plain, written);
        }

        return written;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ExpandLarge(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        int read = 0;
        int written = 0;
        while (read < packed.Length && written != Damaged)
        {
            ExpandQuickly(packed, ref read, plain, ref written);
            written = ExpandOne(packed, ref read, plain, written);
        }

        return written;
    }

    /// <summary>
    /// Goes on while there is room to work without checks, and stops before a long, wrong or last sequence.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ExpandQuickly(ReadOnlySpan<byte> packed, ref int read, Span<byte> plain, ref int written)
    {
        if (packed.Length - read <= InputMargin || plain.Length - written <= OutputMargin)
        {
            return;
        }

        ref byte repeats = ref Repeats;
        ref byte source = ref Unsafe.AsRef(in packed[read]);
        ref byte lastSource = ref Unsafe.AsRef(in packed[^InputMargin]);
        ref byte first = ref plain[0];
        ref byte target = ref plain[written];
        ref byte lastTarget = ref plain[^OutputMargin];
        do
        {
            Debug.Assert(Unsafe.ByteOffset(in packed[0], in source) + InputMargin < packed.Length);
            Debug.Assert(Unsafe.ByteOffset(ref first, ref target) + OutputMargin < plain.Length);
            nuint literals = (nuint)source >> 4;
            nuint length = ShortestMatch + ((nuint)source & Continued);
            ref byte afterLiterals = ref Unsafe.Add(ref source, 1 + literals);
            nuint distance = Unsafe.ReadUnaligned<ushort>(ref afterLiterals);
            ref byte match = ref Unsafe.Add(ref target, literals);

            // A distance of 0 is invalid, and wraps around.
            if (literals == Continued || distance - 1 >= (nuint)Unsafe.ByteOffset(ref first, ref match))
            {
                break;
            }

            Vector128.LoadUnsafe(ref source, 1).StoreUnsafe(ref target);
            if (length <= VectorBytes)
            {
                Start(ref match, distance, ref repeats).StoreUnsafe(ref match);
                source = ref Unsafe.Add(ref afterLiterals, sizeof(ushort));
                target = ref Unsafe.Add(ref match, length);
                continue;
            }

            bool isContinued = length == ShortestMatch + Continued;
            nuint more = isContinued ? Unsafe.Add(ref afterLiterals, sizeof(ushort)) : 0u;
            if (more == byte.MaxValue)
            {
                break;
            }

            source = ref Unsafe.Add(ref afterLiterals, isContinued ? sizeof(ushort) + 1 : sizeof(ushort));
            target = ref Copy(ref match, distance, length + more, ref repeats);
        } while (
            Unsafe.IsAddressLessThan(ref source, ref lastSource) && Unsafe.IsAddressLessThan(ref target, ref lastTarget)
        );

        read = (int)Unsafe.ByteOffset(in packed[0], in source);
        written = (int)Unsafe.ByteOffset(ref first, ref target);
    }

    /// <returns>The number of bytes written after this sequence, or <see cref="Damaged"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ExpandOne(ReadOnlySpan<byte> packed, ref int read, Span<byte> plain, int written)
    {
        int token = packed[read++];
        long literals = Length(token >> 4, packed, ref read);
        if (literals > packed.Length - read || literals > plain.Length - written)
        {
            return Damaged;
        }

        packed.Slice(read, (int)literals).CopyTo(plain[written..]);
        read += (int)literals;
        written += (int)literals;

        // Only the last sequence has no match.
        if (packed.Length - read < sizeof(ushort))
        {
            return read == packed.Length ? written : Damaged;
        }

        int distance = BinaryPrimitives.ReadUInt16LittleEndian(packed[read..]);
        read += sizeof(ushort);
        long length = ShortestMatch + Length(token & Continued, packed, ref read);
        if (distance == 0 || distance > written || length > plain.Length - written || read == packed.Length)
        {
            return Damaged;
        }

        // Each copy doubles the bytes that the next can repeat.
        int origin = written - distance;
        for (int end = written + (int)length; written < end; )
        {
            int count = Math.Min(written - origin, end - written);
            plain.Slice(origin, count).CopyTo(plain[written..]);
            written += count;
        }

        return written;
    }

    // If the input ends too soon, the caller finds that nothing follows.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Length(int inToken, ReadOnlySpan<byte> packed, ref int read)
    {
        long length = inToken;
        for (bool goesOn = inToken == Continued; goesOn && read < packed.Length; read++)
        {
            length += packed[read];
            goesOn = packed[read] == byte.MaxValue;
        }

        return length;
    }
}
