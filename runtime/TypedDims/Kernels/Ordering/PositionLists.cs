using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TypedDims;

/// <summary>Makes lists of positions.</summary>
internal static class PositionLists
{
    extension(Selection)
    {
        /// <summary>The positions that pass a test, which is called in order.</summary>
        public static Selection Where(int length, Func<int, bool> keep)
        {
            bool[] flags = FreshMemory.Allocate<bool>(length);
            for (int position = 0; position < flags.Length; position++)
            {
                flags[position] = keep(position);
            }

            return Selection.Of(WhereTrue(flags));
        }
    }

    /// <summary>The positions of the flags that are set, rising.</summary>
    public static int[] WhereTrue(ReadOnlyMemory<bool> flags)
    {
        if (flags.Length > Bulk.PieceLength)
        {
            return WhereTrueInPieces(flags);
        }

        int[] positions = new int[CountTrue(flags.Span)];
        WriteTrue(flags.Span, 0, positions);
        return positions;
    }

    /// <summary>Some numbers, each a step from the one before.</summary>
    public static int[] Sequence(int first, int count, int step = 1)
    {
        int[] numbers = FreshMemory.Allocate<int>(count);
        Bulk.For(count, (start, end) => WriteSequence(numbers.AsSpan(start..end), first + (start * step), step));
        return numbers;
    }

    [MethodImpl(Jit.Hot)]
    public static void WriteSequence(Span<int> numbers, int first, int step = 1)
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = first + (i * step);
        }
    }

    /// <summary>
    /// For each of some positions, whether a list lacks it. The list's negative items count for none.
    /// </summary>
    public static bool[] NotIn(int[] positions, int length)
    {
        bool[] isAbsent = Bulk.Filled(length, true);
        Bulk.For(positions.Length, (start, end) => Clear(isAbsent, positions.AsSpan(start..end)));
        return isAbsent;
    }

    [MethodImpl(Jit.Hot)]
    private static void Clear(bool[] flags, ReadOnlySpan<int> positions)
    {
        foreach (int position in positions)
        {
            if (position >= 0)
            {
                flags[position] = false;
            }
        }
    }

    private static int[] WhereTrueInPieces(ReadOnlyMemory<bool> flags)
    {
        int[] starts = Bulk.OfPieces(flags.Length, (start, end) => CountTrue(flags.Span[start..end]));
        int total = 0;
        foreach (ref int start in starts.AsSpan())
        {
            (start, total) = (total, total + start);
        }

        int[] positions = FreshMemory.Allocate<int>(total);
        Bulk.ForPieces(flags.Length, (start, end) =>
            WriteTrue(flags.Span[start..end], start, positions.AsSpan(starts[start / Bulk.PieceLength]))
        );
        return positions;
    }

    private static int CountTrue(ReadOnlySpan<bool> flags) => flags.Length - flags.Count(false);

    // A branch for each flag would be mispredicted, so 64 of them become bits, and the loop runs over those that are
    // set.
    [MethodImpl(Jit.Hot)]
    private static void WriteTrue(ReadOnlySpan<bool> flags, int origin, Span<int> positions)
    {
        const int Bits = 64;
        var bytes = MemoryMarshal.AsBytes(flags);
        int found = 0;
        int next = 0;
        for (; next <= bytes.Length - Bits; next += Bits)
        {
            ulong unset = 0;
            for (int bit = 0; bit < Bits; bit += Vector128<byte>.Count)
            {
                var isUnset = Vector128.IsZero(Vector128.Create(bytes[(next + bit)..]));
                unset |= (ulong)isUnset.ExtractMostSignificantBits() << bit;
            }

            for (ulong set = ~unset; set != 0; set &= set - 1)
            {
                positions[found++] = origin + next + BitOperations.TrailingZeroCount(set);
            }
        }

        for (; next < flags.Length; next++)
        {
            if (flags[next])
            {
                positions[found++] = origin + next;
            }
        }
    }
}
