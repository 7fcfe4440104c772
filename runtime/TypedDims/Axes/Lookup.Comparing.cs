using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

// Comparing labels with others.
internal sealed partial class Lookup<TLabel>
{
    /// <summary>Whether a label is the one at a position, within the precision of these labels.</summary>
    public bool Matches(int position, TLabel label) =>
        EqualityComparer<TLabel>.Default.Equals(this[position], label)
        || (IsFloating && Math.Abs(Scale!.Distance(this[position], label)) <= Tolerance.At(Scale.ToDouble(label)));

    /// <summary>The first position, of those that both have, at which the labels differ; -1 if there is none.</summary>
    public int FirstDifference(Lookup<TLabel> other)
    {
        bool shared = _root == other._root && _first == other._first && _stride == other._stride;
        if (shared || IsUnlabelled)
        {
            return -1;
        }

        // Two ranges that agree in their first two labels agree in all.
        int count = Math.Min(Count, other.Count);
        count = KeyStep != 0 && other.KeyStep != 0 ? Math.Min(count, 2) : count;

        // So do floating ones with one step and the same ends.
        bool haveOneStep =
            IsFloating
            && count > 0
            && _computed is not null
            && other._computed is not null
            && ComputedStep == other.ComputedStep;
        if (haveOneStep && this[0]!.Equals(other[0]) && this[count - 1]!.Equals(other[count - 1]))
        {
            return -1;
        }

        TLabel[]? ownBuffer = null;
        TLabel[]? otherBuffer = null;
        for (int start = 0; start < count; start += Math.Min(BlockLength, count - start))
        {
            var own = Block(start, count, ref ownBuffer);
            if (AreIdentical(own, other.Block(start, count, ref otherBuffer)))
            {
                continue;
            }

            for (int position = start; position < start + own.Length; position++)
            {
                if (!Matches(position, other[position]) && !other.Matches(position, this[position]))
                {
                    return position;
                }
            }
        }

        return -1;
    }

    private static bool AreIdentical(ReadOnlySpan<TLabel> left, ReadOnlySpan<TLabel> right) =>
        OrderKey<TLabel>.Exists ? BytesOf(left).SequenceEqual(BytesOf(right)) : left.SequenceEqual(right, null);

    private static ReadOnlySpan<byte> BytesOf(ReadOnlySpan<TLabel> block)
    {
        Debug.Assert(!RuntimeHelpers.IsReferenceOrContainsReferences<TLabel>() && block.Length <= BlockLength);
        ref byte first = ref Unsafe.As<TLabel, byte>(ref MemoryMarshal.GetReference(block));
        return MemoryMarshal.CreateReadOnlySpan(ref first, block.Length * Unsafe.SizeOf<TLabel>());
    }
}
