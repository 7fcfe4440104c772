using System.Diagnostics;
using static TypedDims.IO.DeflateCodes;

namespace TypedDims.IO;

/// <summary>Expands the literals and matches of a deflate block.</summary>
internal static class CodedBlock
{
    // What one turn of the quick loop may write: two literals, the longest match, and a vector past its end.
    private const int Margin = 2 + 258 + Matches.VectorBytes;

    /// <param name="done">The bytes of the output that are written.</param>
    /// <returns>Whether the block is valid, and fits.</returns>
    public static bool TryExpand(DeflateCodes codes, ref DeflateBits bits, Span<byte> output, ref int done)
    {
        while (true)
        {
            ExpandQuickly(codes, ref bits, output, ref done);
            if (bits.IsOverrun)
            {
                return false;
            }

            bits.Refill();
            var entry = Next(ref codes.Literals, LiteralBits, ref bits);
            if (entry.IsRare)
            {
                bits.Skip(entry.Bits);
                return entry.IsEndOfBlock;
            }

            if (!TryExpandOne(entry, codes, ref bits, output, ref done))
            {
                return false;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static HuffmanEntry Next(ref HuffmanEntry table, int mainBits, ref DeflateBits bits)
    {
        var entry = HuffmanTable.Find(ref table, mainBits, bits.Next);
        return entry.IsLink ? HuffmanTable.Follow(ref table, entry, ref bits) : entry;
    }

    private static bool TryExpandOne(
        HuffmanEntry entry,
        DeflateCodes codes,
        ref DeflateBits bits,
        Span<byte> output,
        ref int done
    )
    {
        if (done == output.Length)
        {
            return false;
        }

        if (entry.IsLiteral)
        {
            bits.Skip(entry.Bits);
            output[done++] = (byte)entry.Value;
            return true;
        }

        int length = (int)bits.TakeNumber(entry);
        var back = Next(ref DistancesAfter(ref codes.Literals), DistanceBits, ref bits);
        int distance = (int)bits.TakeNumber(back);
        if (back.IsRare || distance > done || length > output.Length - done)
        {
            return false;
        }

        for (int end = done + length; done < end; done++)
        {
            output[done] = output[done - distance];
        }

        return true;
    }

    /// <summary>
    /// Goes on while there is room to write without checks, and stops before a rare literal or length. A wrong distance
    /// ends the stream.
    /// </summary>
    /// <remarks>
    /// Each entry is looked up before the work on the last one, since the loop waits mostly for that load.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ExpandQuickly(DeflateCodes codes, ref DeflateBits shared, Span<byte> output, ref int done)
    {
        if (shared.IsOverrun || output.Length - done <= Margin)
        {
            return;
        }

        var bits = shared;
        ref var literals = ref codes.Literals;
        ref byte repeats = ref Matches.Repeats;
        ref byte first = ref output[0];
        ref byte last = ref output[^Margin];
        ref byte target = ref output[done];
        bits.Refill();
        var entry = HuffmanTable.Find(ref literals, LiteralBits, bits.Next);
        do
        {
            if (entry.IsLiteral)
            {
                entry = PutLiteral(entry, ref literals, ref bits, ref target);
                target = ref Unsafe.Add(ref target, 1);
                if (entry.IsLiteral)
                {
                    entry = PutLiteral(entry, ref literals, ref bits, ref target);
                    target = ref Unsafe.Add(ref target, 1);
                    if (entry.IsLiteral)
                    {
                        entry = PutLiteral(entry, ref literals, ref bits, ref target);
                        target = ref Unsafe.Add(ref target, 1);
                        bits.Refill();
                        continue;
                    }
                }

                bits.Refill();
            }

            if (entry.IsRare)
            {
                break;
            }

            nuint length = bits.TakeNumber(entry);
            nuint distance = bits.TakeNumber(Next(ref DistancesAfter(ref literals), DistanceBits, ref bits));

            // An invalid code gives 0, which wraps around.
            if (distance - 1 >= (nuint)Unsafe.ByteOffset(ref first, ref target))
            {
                bits.Abandon();
                break;
            }

            entry = HuffmanTable.Find(ref literals, LiteralBits, bits.Next);
            bits.Refill();
            Debug.Assert(
                Unsafe.ByteOffset(ref first, ref target) + (nint)length + Matches.VectorBytes <= output.Length
            );
            target = ref Matches.Copy(ref target, distance, length, ref repeats);
        } while (Unsafe.IsAddressLessThan(ref target, ref last) && !bits.IsOverrun);

        shared = bits;
        done = (int)Unsafe.ByteOffset(ref first, ref target);
    }

    /// <returns>The next entry.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static HuffmanEntry PutLiteral(
        HuffmanEntry entry,
        ref HuffmanEntry literals,
        ref DeflateBits bits,
        ref byte target
    )
    {
        bits.Skip(entry.Bits);
        target = (byte)entry.Value;
        return HuffmanTable.Find(ref literals, LiteralBits, bits.Next);
    }
}
