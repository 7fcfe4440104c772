using System.Diagnostics;
using System.Runtime.Intrinsics;

namespace TypedDims.IO;

/// <summary>Copies a block of values between two layouts, quickly also where its rows are short.</summary>
internal static class StridedCopy
{
    // A call costs about as much as copying this many short runs. Longer rows gain more from keeping their order.
    private const int ShortRow = 8;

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
            CopyRuns(source, sourceStrides[..rank], target, targetStrides[..rank], count[..rank], run);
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
        if (count.Length > 1)
        {
            // Each call should get a long row. So a short last dimension is the outer loop.
            bool isLastOuter = count[^1] < ShortRow && count[0] > count[^1];
            Index outer = isLastOuter ? ^1 : 0;
            Range inner = isLastOuter ? ..^1 : 1..;
            for (int i = 0; i < count[outer]; i++)
            {
                CopyRuns(
                    source[checked((int)(i * sourceStrides[outer]))..],
                    sourceStrides[inner],
                    target[checked((int)(i * targetStrides[outer]))..],
                    targetStrides[inner],
                    count[inner],
                    run
                );
            }

            return;
        }

        int from = checked((int)sourceStrides[0]);
        int to = checked((int)targetStrides[0]);

        // These slices are the bounds checks of the loops below.
        source = source[..checked(((count[0] - 1) * from) + run)];
        target = target[..checked(((count[0] - 1) * to) + run)];
        switch (run)
        {
            case >= 2 and < 4:
                CopyWords<short>(source, from, target, to, count[0], run);
                break;
            case >= 4 and < 8:
                CopyWords<int>(source, from, target, to, count[0], run);
                break;
            case >= 8 and < 16:
                CopyWords<long>(source, from, target, to, count[0], run);
                break;
            case >= 16 and <= 32:
                CopyWords<Vector128<byte>>(source, from, target, to, count[0], run);
                break;
            default:
                for (int i = 0; i < count[0]; i++)
                {
                    source.Slice(i * from, run).CopyTo(target[(i * to)..]);
                }

                break;
        }
    }

    // A run is its first word and its last, which may overlap.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CopyWords<TWord>(
        ReadOnlySpan<byte> source,
        int from,
        Span<byte> target,
        int to,
        int count,
        int run
    )
        where TWord : unmanaged
    {
        int last = run - Unsafe.SizeOf<TWord>();
        Debug.Assert(last >= 0 && last <= Unsafe.SizeOf<TWord>());
        Debug.Assert(from >= 0 && source.Length == ((count - 1) * from) + run);
        Debug.Assert(to >= 0 && target.Length == ((count - 1) * to) + run);
        ref byte first = ref MemoryMarshal.GetReference(source);
        ref byte place = ref MemoryMarshal.GetReference(target);
        for (nint i = 0; i < count; i++)
        {
            var head = Unsafe.ReadUnaligned<TWord>(ref Unsafe.Add(ref first, i * from));
            var tail = Unsafe.ReadUnaligned<TWord>(ref Unsafe.Add(ref first, (i * from) + last));
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref place, i * to), head);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref place, (i * to) + last), tail);
        }
    }
}
