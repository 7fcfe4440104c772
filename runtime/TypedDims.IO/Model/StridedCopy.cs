using System.Diagnostics;

namespace TypedDims.IO;

/// <summary>Copies a block of values between two layouts, quickly also where its rows are short.</summary>
internal static class StridedCopy
{
    /// <param name="sourceStrides">In bytes, and not negative. With zeros, one value fills the block.</param>
    /// <param name="size">The bytes of a value.</param>
    public static void Run(
        ReadOnlySpan<byte> source,
        ReadOnlySpan<long> sourceStrides,
        Span<byte> target,
        ReadOnlySpan<long> targetStrides,
        ReadOnlySpan<int> count,
        int size
    )
    {
        // The last dimensions join one run for as long as it is unbroken on both sides.
        int rank = count.Length;
        int run = size;
        while (rank > 0 && (count[rank - 1] == 1 || (sourceStrides[rank - 1] == run && targetStrides[rank - 1] == run)))
        {
            run *= count[--rank];
        }

        if (rank == 0)
        {
            source[..run].CopyTo(target);
        }
        else if (!count.Contains(0))
        {
            CopyRuns(source, sourceStrides, target, targetStrides, count[..rank], run);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CopyRuns(
        ReadOnlySpan<byte> source,
        ReadOnlySpan<long> sourceStrides,
        Span<byte> target,
        ReadOnlySpan<long> targetStrides,
        ReadOnlySpan<int> count,
        int run
    )
    {
        int from = checked((int)sourceStrides[0]);
        int to = checked((int)targetStrides[0]);
        if (count.Length > 1)
        {
            for (int i = 0; i < count[0]; i++)
            {
                CopyRuns(
                    source[(i * from)..],
                    sourceStrides[1..],
                    target[(i * to)..],
                    targetStrides[1..],
                    count[1..],
                    run
                );
            }

            return;
        }

        // These slices are the bounds checks of the loops below.
        source = source[..checked(((count[0] - 1) * from) + run)];
        target = target[..checked(((count[0] - 1) * to) + run)];
        switch (run)
        {
            case sizeof(short):
                CopyWords<short>(source, from, target, to, count[0]);
                break;
            case sizeof(int):
                CopyWords<int>(source, from, target, to, count[0]);
                break;
            case sizeof(long):
                CopyWords<long>(source, from, target, to, count[0]);
                break;
            default:
                for (int i = 0; i < count[0]; i++)
                {
                    source.Slice(i * from, run).CopyTo(target[(i * to)..]);
                }

                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyWords<TWord>(ReadOnlySpan<byte> source, int from, Span<byte> target, int to, int count)
        where TWord : unmanaged
    {
        Debug.Assert(from >= 0 && source.Length == ((count - 1) * from) + Unsafe.SizeOf<TWord>());
        Debug.Assert(to >= 0 && target.Length == ((count - 1) * to) + Unsafe.SizeOf<TWord>());
        ref byte first = ref MemoryMarshal.GetReference(source);
        ref byte place = ref MemoryMarshal.GetReference(target);
        for (nint i = 0; i < count; i++)
        {
            var word = Unsafe.ReadUnaligned<TWord>(ref Unsafe.Add(ref first, i * from));
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref place, i * to), word);
        }
    }
}
