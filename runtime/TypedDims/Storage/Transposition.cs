using System.Diagnostics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedDims;

/// <summary>
/// A copy whose source is contiguous down the rows, and whose target along them. Small blocks turn in registers.
/// </summary>
internal static unsafe class Transposition<T>
{
    // The columns whose cache lines are all used before the next are read. More would evict them.
    private const int Band = 32;

    private const int CacheLine = 64;

    private static int BlockRows => Unsafe.SizeOf<T>() == 1 ? 8 : 4;

    private static int BlockColumns => Unsafe.SizeOf<T>() == 8 ? 4 : 8;

    public static bool Suits(int rows, int columns) =>
        Avx.IsSupported
        && !RuntimeHelpers.IsReferenceOrContainsReferences<T>()
        && Unsafe.SizeOf<T>() is 1 or 4 or 8
        && rows >= BlockRows
        && columns >= BlockColumns;

    /// <summary>The caller has checked that every cell is inside its buffer.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Copy(ref T source, nint columnStride, ref T target, nint rowStride, int rows, int columns)
    {
        Debug.Assert(Suits(rows, columns));
        nint size = Unsafe.SizeOf<T>();
        nint read = columnStride * size;
        nint write = rowStride * size;
        fixed (
            byte* from = &Unsafe.As<T, byte>(ref source),
                to = &Unsafe.As<T, byte>(ref target)
        )
        {
            // A last block that would not be whole overlaps the one before it.
            for (nint band = 0; band < columns; band += Band)
            {
                nint bandEnd = Math.Min(columns, band + Band);
                for (nint nextRow = 0; nextRow < rows; nextRow += BlockRows)
                {
                    nint row = Math.Min(nextRow, rows - BlockRows);
                    if ((nextRow * size) % CacheLine == 0 && read > CacheLine)
                    {
                        Prefetch(from + (bandEnd * read) + (row * size), read, Math.Min(Band, columns - bandEnd));
                    }

                    for (nint nextColumn = band; nextColumn < bandEnd; nextColumn += BlockColumns)
                    {
                        nint column = Math.Min(nextColumn, columns - BlockColumns);
                        Turn(from + (column * read) + (row * size), read, to + (row * write) + (column * size), write);
                    }
                }
            }
        }
    }

    // Columns may be pages apart, too far for the processor to guess the next band.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(byte* first, nint stride, nint count)
    {
        for (nint i = 0; i < count; i++)
        {
            Sse.Prefetch1(first + (i * stride));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Turn(byte* from, nint read, byte* to, nint write)
    {
        if (Unsafe.SizeOf<T>() == 1)
        {
            TurnBytes(from, read, to, write);
        }
        else if (Unsafe.SizeOf<T>() == 4)
        {
            TurnSingles(from, read, to, write);
        }
        else
        {
            TurnDoubles(from, read, to, write);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TurnBytes(byte* from, nint read, byte* to, nint write)
    {
        var first = Interleaved(from, read);
        var second = Interleaved(from + (2 * read), read);
        var third = Interleaved(from + (4 * read), read);
        var fourth = Interleaved(from + (6 * read), read);
        StoreBytes(Sse2.UnpackLow(first, second), Sse2.UnpackLow(third, fourth), to, write);
        StoreBytes(Sse2.UnpackHigh(first, second), Sse2.UnpackHigh(third, fourth), to + (4 * write), write);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Interleaved(byte* from, nint read) =>
        Sse2.UnpackLow(
                Sse2.LoadScalarVector128((long*)from).AsByte(),
                Sse2.LoadScalarVector128((long*)(from + read)).AsByte()
            )
            .AsInt16();

    // Each operand holds half of each of four rows.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreBytes(Vector128<short> left, Vector128<short> right, byte* to, nint write)
    {
        var upper = Sse2.UnpackLow(left.AsInt32(), right.AsInt32()).AsDouble();
        var lower = Sse2.UnpackHigh(left.AsInt32(), right.AsInt32()).AsDouble();
        Sse2.StoreLow((double*)to, upper);
        Sse2.StoreHigh((double*)(to + write), upper);
        Sse2.StoreLow((double*)(to + (2 * write)), lower);
        Sse2.StoreHigh((double*)(to + (3 * write)), lower);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TurnSingles(byte* from, nint read, byte* to, nint write)
    {
        var a = Halves(from, 4 * read).AsSingle();
        var b = Halves(from + read, 4 * read).AsSingle();
        var c = Halves(from + (2 * read), 4 * read).AsSingle();
        var d = Halves(from + (3 * read), 4 * read).AsSingle();
        StoreTwoRows(Avx.UnpackLow(a, b).AsDouble(), Avx.UnpackLow(c, d).AsDouble(), to, write);
        StoreTwoRows(Avx.UnpackHigh(a, b).AsDouble(), Avx.UnpackHigh(c, d).AsDouble(), to + (2 * write), write);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TurnDoubles(byte* from, nint read, byte* to, nint write)
    {
        StoreTwoRows(Halves(from, 2 * read), Halves(from + read, 2 * read), to, write);
        byte* lower = from + Vector128<byte>.Count;
        StoreTwoRows(Halves(lower, 2 * read), Halves(lower + read, 2 * read), to + (2 * write), write);
    }

    // Shuffles stay within each half of a vector, so the halves load from the columns that they will end in.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Halves(byte* lower, nint apart) =>
        Vector128.Load((double*)lower).ToVector256Unsafe().WithUpper(Vector128.Load((double*)(lower + apart)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreTwoRows(Vector256<double> left, Vector256<double> right, byte* to, nint write)
    {
        Avx.UnpackLow(left, right).Store((double*)to);
        Avx.UnpackHigh(left, right).Store((double*)(to + write));
    }
}
