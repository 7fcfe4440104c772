using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>Reads the numbers out of a position, or a tuple of them, without boxing.</summary>
internal static class PositionTuple<TDims>
{
    // The runtime may order a tuple's fields as it likes, and a user may add fields to a dimension. So look once.
    private static readonly bool IsPlainIntegers = Probe();

    public static ReadOnlySpan<int> Read(ref readonly TDims positions) =>
        IsPlainIntegers ? AsIntegers(ref Unsafe.AsRef(in positions)) : ReadBoxed(positions);

    private static Span<int> AsIntegers(ref TDims positions)
    {
        // Integers written over a reference would corrupt the heap.
        Debug.Assert(!RuntimeHelpers.IsReferenceOrContainsReferences<TDims>());
        Debug.Assert(Unsafe.SizeOf<TDims>() % sizeof(int) == 0);
        return MemoryMarshal.CreateSpan(ref Unsafe.As<TDims, int>(ref positions), Unsafe.SizeOf<TDims>() / sizeof(int));
    }

    private static int[] ReadBoxed(TDims positions) =>
        positions switch
        {
            IDimension single => [single.Position],
            ITuple tuple => [.. Enumerable.Range(0, tuple.Length).Select(i => ((IDimension)tuple[i]!).Position)],
            _ => [],
        };

    private static bool Probe()
    {
        TDims probe = default!;
        if (
            RuntimeHelpers.IsReferenceOrContainsReferences<TDims>()
            || Unsafe.SizeOf<TDims>() != ReadBoxed(probe).Length * sizeof(int)
        )
        {
            return false;
        }

        var integers = AsIntegers(ref probe);
        for (int i = 0; i < integers.Length; i++)
        {
            integers[i] = i + 1;
        }

        return integers.SequenceEqual(ReadBoxed(probe));
    }
}
