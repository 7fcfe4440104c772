using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TypedDims;

/// <summary>
/// Cells in rows and columns, each a constant distance from the last. Every change of layout is a copy between two.
/// </summary>
internal readonly ref struct Plane<T>(ReadOnlySpan<T> buffer, int origin, int rowStride, int columnStride)
{
    // The system's copy is quicker from this many bytes on, and below it the call costs more than the copy.
    private const int LongRowBytes = 256;

    // The processor follows a stream of reads by itself within this many bytes.
    private const int Page = 4096;

    // Far enough for a row to arrive while those before it are copied.
    private const int RowsAhead = 4;

    // More cells than this would not stay in the cache between their two copies.
    private const int MostTurnedAside = 1 << 18;

    private readonly ReadOnlySpan<T> _buffer = buffer;

    private int RowStride => rowStride;

    private int ColumnStride => columnStride;

    private Plane<T> Transposed => new(_buffer, origin, columnStride, rowStride);

    private static bool IsPlain => !RuntimeHelpers.IsReferenceOrContainsReferences<T>();

    /// <summary>Copies to cells that do not overlap these.</summary>
    [MethodImpl(Jit.Hot)]
    public void CopyTo(Plane<T> destination, int rows, int columns)
    {
        if (rows == 0 || columns == 0)
        {
            return;
        }

        // Writing runs along the rows, if either way is contiguous.
        bool turns = columns == 1 || (rows > 1 && destination.ColumnStride != 1 && destination.RowStride == 1);
        var from = turns ? Transposed : this;
        var to = turns ? destination.Transposed : destination;
        (rows, columns) = turns ? (columns, rows) : (rows, columns);

        ref T source = ref from.Corner(rows, columns);
        ref T target = ref to.Corner(rows, columns);
        bool isLarge = Uncached.Suits<T>(to._buffer.Length);
        if (to.ColumnStride == 1 && from.ColumnStride == 1)
        {
            CopyRows(ref source, from.RowStride, ref target, to.RowStride, rows, columns, isLarge);
        }
        else if (to.ColumnStride == 1 && from.ColumnStride == -1 && columns >= Vector256<byte>.Count)
        {
            ReverseRows(ref source, from.RowStride, ref target, to.RowStride, rows, columns);
        }
        else if (to.ColumnStride == 1 && from.ColumnStride == 0)
        {
            FillRows(ref source, from.RowStride, ref target, to.RowStride, rows, columns);
        }
        else if (to.ColumnStride == 1 && from.RowStride == 1 && Transposition<T>.Suits(rows, columns))
        {
            Transpose(ref source, from.ColumnStride, ref target, to.RowStride, rows, columns, isLarge);
        }
        else
        {
            CopyCells(from, to, rows, columns);
        }
    }

    private static void Transpose(
        ref T source,
        nint columnStride,
        ref T target,
        nint rowStride,
        int rows,
        int columns,
        bool isLarge
    )
    {
        long rowBytes = (long)(rowStride == columns ? rows : 1) * columns * Unsafe.SizeOf<T>();
        if (!isLarge || rowBytes < Uncached.ShortestRowBytes || (long)rows * columns > MostTurnedAside)
        {
            Transposition<T>.Copy(ref source, columnStride, ref target, rowStride, rows, columns);
            return;
        }

        // Only whole lines can be written past the cache, so the cells turn in working memory first.
        using var turned = new Scratch<T>(rows * columns);
        Transposition<T>.Copy(ref source, columnStride, ref turned.Span[0], columns, rows, columns);
        CopyRows(ref turned.Span[0], columns, ref target, rowStride, rows, columns, isLarge);
    }

    [MethodImpl(Jit.Hot)]
    private static void CopyRows(
        ref T source,
        nint sourceStride,
        ref T target,
        nint targetStride,
        int rows,
        int columns,
        bool isLarge
    )
    {
        if (sourceStride == columns && targetStride == columns)
        {
            (rows, columns) = (1, rows * columns);
        }

        nint size = Unsafe.SizeOf<T>();
        nint bytes = columns * size;
        if (isLarge && bytes >= Uncached.ShortestRowBytes)
        {
            ref byte first = ref Unsafe.As<T, byte>(ref source);
            Uncached.CopyRows(
                ref first,
                sourceStride * size,
                ref Unsafe.As<T, byte>(ref target),
                targetStride * size,
                rows,
                bytes
            );
            return;
        }

        bool byVectors = IsPlain && bytes >= Vector128<byte>.Count && bytes < LongRowBytes;
        nint prefetched = sourceStride * size > Page && bytes <= Page ? bytes : 0;
        for (nint row = 0; row < rows; row++)
        {
            ref T from = ref Unsafe.Add(ref source, row * sourceStride);
            ref T to = ref Unsafe.Add(ref target, row * targetStride);
            Uncached.Prefetch(ref from, RowsAhead * sourceStride * size, prefetched);
            if (byVectors)
            {
                CopyBytes(ref Unsafe.As<T, byte>(ref from), ref Unsafe.As<T, byte>(ref to), (nuint)bytes);
            }
            else if (bytes < Vector128<byte>.Count)
            {
                for (nint column = 0; column < columns; column++)
                {
                    Unsafe.Add(ref to, column) = Unsafe.Add(ref from, column);
                }
            }
            else
            {
                MemoryMarshal.CreateSpan(ref from, columns).CopyTo(MemoryMarshal.CreateSpan(ref to, columns));
            }
        }
    }

    // Two passes of vectors, the second within the cache, are quicker than one of single cells.
    [MethodImpl(Jit.Hot)]
    private static void ReverseRows(
        ref T source,
        nint sourceStride,
        ref T target,
        nint targetStride,
        int rows,
        int columns
    )
    {
        for (nint row = 0; row < rows; row++)
        {
            var to = MemoryMarshal.CreateSpan(ref Unsafe.Add(ref target, row * targetStride), columns);
            MemoryMarshal
                .CreateSpan(ref Unsafe.Add(ref source, (row * sourceStride) - (columns - 1)), columns)
                .CopyTo(to);
            to.Reverse();
        }
    }

    // The last vector overlaps the one before it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyBytes(ref byte from, ref byte to, nuint count)
    {
        Debug.Assert(count >= (nuint)Vector128<byte>.Count);
        nuint last = count - (nuint)Vector128<byte>.Count;
        for (nuint i = 0; i < last; i += (nuint)Vector128<byte>.Count)
        {
            Vector128.LoadUnsafe(ref from, i).StoreUnsafe(ref to, i);
        }

        Vector128.LoadUnsafe(ref from, last).StoreUnsafe(ref to, last);
    }

    [MethodImpl(Jit.Hot)]
    private static void FillRows(
        ref T source,
        nint sourceStride,
        ref T target,
        nint targetStride,
        int rows,
        int columns
    )
    {
        bool byVectors = Vector128<T>.IsSupported && columns >= Vector128<T>.Count && rows > 1;
        for (nint row = 0; row < rows; row++)
        {
            T value = Unsafe.Add(ref source, row * sourceStride);
            ref T to = ref Unsafe.Add(ref target, row * targetStride);
            if (Vector128<T>.IsSupported && byVectors)
            {
                var values = Vector128.Create(value);
                nuint last = (nuint)(columns - Vector128<T>.Count);
                for (nuint i = 0; i < last; i += (nuint)Vector128<T>.Count)
                {
                    values.StoreUnsafe(ref to, i);
                }

                values.StoreUnsafe(ref to, last);
            }
            else
            {
                MemoryMarshal.CreateSpan(ref to, columns).Fill(value);
            }
        }
    }

    // By bands of columns, so that a source that is contiguous the other way is used while its lines are cached.
    [MethodImpl(Jit.Hot)]
    private static void CopyCells(Plane<T> from, Plane<T> to, int rows, int columns)
    {
        const int Band = 32;
        ref T source = ref from.Corner(rows, columns);
        ref T target = ref to.Corner(rows, columns);
        nint readStep = from.ColumnStride;
        nint writeStep = to.ColumnStride;
        int band = rows > 1 && Math.Abs(from.RowStride) < Math.Abs(readStep) ? Band : columns;
        for (nint first = 0; first < columns; first += band)
        {
            nint width = Math.Min(band, columns - first);
            for (nint row = 0; row < rows; row++)
            {
                nint read = (row * from.RowStride) + (first * readStep);
                nint write = (row * to.RowStride) + (first * writeStep);
                for (nint i = 0; i < width; i++, read += readStep, write += writeStep)
                {
                    Unsafe.Add(ref target, write) = Unsafe.Add(ref source, read);
                }
            }
        }
    }

    /// <summary>The first cell, after a check that every cell is in the buffer, so that the loops need none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T Corner(int rows, int columns)
    {
        long down = (long)(rows - 1) * rowStride;
        long along = (long)(columns - 1) * columnStride;
        long least = origin + Math.Min(down, 0) + Math.Min(along, 0);
        long greatest = origin + Math.Max(down, 0) + Math.Max(along, 0);
        if (rows < 1 || columns < 1 || least < 0 || greatest >= _buffer.Length)
        {
            ThrowOutside();
        }

        return ref Unsafe.Add(ref MemoryMarshal.GetReference(_buffer), origin);
    }

    private static void ThrowOutside() => throw new UnreachableException("A plane reaches outside its buffer.");
}
