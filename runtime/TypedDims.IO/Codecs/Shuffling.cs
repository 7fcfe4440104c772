namespace TypedDims.IO;

/// <summary>
/// Regroups values into planes: the first byte of each, then the second, and so on. Bytes after the last whole value
/// stay.
/// </summary>
internal static class Shuffling
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Separate(ReadOnlySpan<byte> values, Span<byte> planes, int width)
    {
        int count = values.Length / width;
        for (int plane = 0; plane < width; plane++)
        {
            var target = planes.Slice(plane * count, count);
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = values[(i * width) + plane];
            }
        }

        values[(count * width)..].CopyTo(planes[(count * width)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Interleave(ReadOnlySpan<byte> planes, Span<byte> values, int width)
    {
        int count = planes.Length / width,
            done = 0;
        for (
            ;
            Vector.IsHardwareAccelerated && width is 2 or 4 or 8 && done <= count - Vector<byte>.Count;
            done += Vector<byte>.Count
        )
        {
            var target = Cells.As<Vector<byte>>(values.Slice(done * width, Vector<byte>.Count * width));
            var (a, b) = Pairs(planes, done, count);
            if (width == 2)
            {
                (target[0], target[1]) = (Vector.AsVectorByte(a), Vector.AsVectorByte(b));
                continue;
            }

            var (c, d) = Pairs(planes, done + (2 * count), count);
            var (low, high) = (Join(a, c), Join(b, d));
            if (width == 4)
            {
                (target[0], target[1], target[2], target[3]) = (
                    Vector.AsVectorByte(low.Low),
                    Vector.AsVectorByte(low.High),
                    Vector.AsVectorByte(high.Low),
                    Vector.AsVectorByte(high.High)
                );
                continue;
            }

            ((a, b), (c, d)) = (Pairs(planes, done + (4 * count), count), Pairs(planes, done + (6 * count), count));
            var (upperLow, upperHigh) = (Join(a, c), Join(b, d));
            (target[0], target[1]) = Join(low.Low, upperLow.Low);
            (target[2], target[3]) = Join(low.High, upperLow.High);
            (target[4], target[5]) = Join(high.Low, upperHigh.Low);
            (target[6], target[7]) = Join(high.High, upperHigh.High);
        }

        for (int plane = 0; plane < width; plane++)
        {
            for (int i = done; i < count; i++)
            {
                values[(i * width) + plane] = planes[(plane * count) + i];
            }
        }

        planes[(count * width)..].CopyTo(values[(count * width)..]);
    }

    /// <summary>
    /// Turns each plane of bytes into eight planes of bits, or back. The number of values is a multiple of 8.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void TransposeBits(ReadOnlySpan<byte> input, Span<byte> output, int width, bool toPlanes)
    {
        int count = input.Length / width,
            row = count / 8;
        for (int origin = 0; origin < count * width; origin += count)
        {
            for (int group = 0; group < row; group++)
            {
                var (together, apart, square) = (origin + (8 * group), origin + group, 0UL);
                for (int i = 0; i < 8; i++)
                {
                    square |= (ulong)input[toPlanes ? together + i : apart + (i * row)] << (8 * i);
                }

                square = Exchange(
                    Exchange(Exchange(square, 7, 0x00AA00AA00AA00AA), 14, 0x0000CCCC0000CCCC),
                    28,
                    0x00000000F0F0F0F0
                );
                for (int i = 0; i < 8; i++)
                {
                    output[toPlanes ? apart + (i * row) : together + i] = (byte)(square >> (8 * i));
                }
            }
        }

        input[(count * width)..].CopyTo(output[(count * width)..]);
    }

    private static ulong Exchange(ulong bits, int distance, ulong mask) =>
        ((bits ^ (bits >> distance)) & mask) is var differing ? bits ^ differing ^ (differing << distance) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<ushort> Low, Vector<ushort> High) Pairs(ReadOnlySpan<byte> planes, int index, int count)
    {
        Vector<byte> x = new(planes[index..]),
            y = new(planes[(index + count)..]);
        return (Vector.WidenLower(x) | (Vector.WidenLower(y) << 8), Vector.WidenUpper(x) | (Vector.WidenUpper(y) << 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<uint> Low, Vector<uint> High) Join(Vector<ushort> x, Vector<ushort> y) =>
        (Vector.WidenLower(x) | (Vector.WidenLower(y) << 16), Vector.WidenUpper(x) | (Vector.WidenUpper(y) << 16));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<byte> Low, Vector<byte> High) Join(Vector<uint> x, Vector<uint> y) =>
        (
            Vector.AsVectorByte(Vector.WidenLower(x) | (Vector.WidenLower(y) << 32)),
            Vector.AsVectorByte(Vector.WidenUpper(x) | (Vector.WidenUpper(y) << 32))
        );
}
