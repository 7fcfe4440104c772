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
        int done = VectorShuffling.Separate(values, planes, width);
        for (int plane = 0; plane < width && done < count; plane++)
        {
            var target = planes.Slice(plane * count, count);
            for (int i = done; i < target.Length; i++)
            {
                target[i] = values[(i * width) + plane];
            }
        }

        values[(count * width)..].CopyTo(planes[(count * width)..]);
    }

    public static void Interleave(ReadOnlySpan<byte> planes, Span<byte> values, int width)
    {
        int count = planes.Length / width;
        int[] starts = new int[count == 0 ? 0 : width];
        for (int plane = 0; plane < starts.Length; plane++)
        {
            starts[plane] = plane * count;
        }

        Interleave(planes, starts, values[..(count * width)]);
        planes[(count * width)..].CopyTo(values[(count * width)..]);
    }

    /// <summary>For planes that lie apart. The values are whole.</summary>
    /// <param name="starts">Where each plane is among the bytes.</param>
    public static void Interleave(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> starts, Span<byte> values)
    {
        int width = starts.Length;
        int done = VectorShuffling.Interleave(bytes, starts, values);
        for (int plane = 0; plane < width && done * width < values.Length; plane++)
        {
            var rest = bytes.Slice(starts[plane] + done, (values.Length / width) - done);
            Spread(rest, values[((done * width) + plane)..], width);
        }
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

    private static void Spread(ReadOnlySpan<byte> plane, Span<byte> values, int width)
    {
        for (int i = 0; i < plane.Length; i++)
        {
            values[i * width] = plane[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Exchange(ulong bits, int distance, ulong mask) =>
        ((bits ^ (bits >> distance)) & mask) is var differing ? bits ^ differing ^ (differing << distance) : 0;
}
