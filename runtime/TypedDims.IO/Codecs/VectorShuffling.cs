using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Bytes = System.Runtime.Intrinsics.Vector128<byte>;

namespace TypedDims.IO;

/// <summary>
/// Does the most of <see cref="Shuffling"/> for the widths of numbers, 16 values at a time. Each method gives the
/// number of values that it has done.
/// </summary>
/// <remarks>Wider vectors gain little, since these already keep up with the cache.</remarks>
internal static class VectorShuffling
{
    private const int Step = 16;

    public static int Separate(ReadOnlySpan<byte> values, Span<byte> planes, int width)
    {
        int count = values.Length / width;
        var vectors = MemoryMarshal.Cast<byte, Bytes>(values);
        switch (width)
        {
            case 1:
                values.CopyTo(planes);
                return count;
            case 2 when Vector128.IsHardwareAccelerated:
                return Separate2(vectors, planes, count);
            case 4 when Vector128.IsHardwareAccelerated:
                return Separate4(vectors, planes, count);
            case 8 when Vector128.IsHardwareAccelerated:
                return Separate8(vectors, planes, count);
            default:
                return 0;
        }
    }

    /// <param name="starts">Where each plane is among the bytes.</param>
    public static int Interleave(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> starts, Span<byte> values)
    {
        switch (starts.Length)
        {
            case 1:
                bytes.Slice(starts[0], values.Length).CopyTo(values);
                return values.Length;
            case 2 when Vector128.IsHardwareAccelerated:
                return Interleave2(bytes, starts, MemoryMarshal.Cast<byte, Bytes>(values));
            case 4 when Vector128.IsHardwareAccelerated:
                return Interleave4(bytes, starts, MemoryMarshal.Cast<byte, Bytes>(values));
            case 8 when Vector128.IsHardwareAccelerated:
                return Interleave8(bytes, starts, MemoryMarshal.Cast<byte, Bytes>(values));
            default:
                return 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Separate2(ReadOnlySpan<Bytes> values, Span<byte> planes, int count)
    {
        int done = 0;
        for (; done <= count - Step; done += Step, values = values[2..])
        {
            var (first, second) = Unzip(values[0], values[1]);
            first.CopyTo(planes[done..]);
            second.CopyTo(planes[(done + count)..]);
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Separate4(ReadOnlySpan<Bytes> values, Span<byte> planes, int count)
    {
        int done = 0;
        for (; done <= count - Step; done += Step, values = values[4..])
        {
            StoreFourPlanes(values[0], values[1], values[2], values[3], planes[done..], count);
        }

        return done;
    }

    // The even bytes of the values are values of four bytes, and so are the odd ones.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Separate8(ReadOnlySpan<Bytes> values, Span<byte> planes, int count)
    {
        int done = 0;
        for (; done <= count - Step; done += Step, values = values[8..])
        {
            var a = Unzip(values[0], values[1]);
            var b = Unzip(values[2], values[3]);
            var c = Unzip(values[4], values[5]);
            var d = Unzip(values[6], values[7]);
            StoreFourPlanes(a.Even, b.Even, c.Even, d.Even, planes[done..], 2 * count);
            StoreFourPlanes(a.Odd, b.Odd, c.Odd, d.Odd, planes[(done + count)..], 2 * count);
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Interleave2(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> starts, Span<Bytes> values)
    {
        int steps = values.Length / 2;
        var first = Plane(bytes, starts[0], steps);
        var second = Plane(bytes, starts[1], steps);
        for (int i = 0; i < steps; i++, values = values[2..])
        {
            (values[0], values[1]) = Zip(first[i], second[i]);
        }

        return steps * Step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Interleave4(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> starts, Span<Bytes> values)
    {
        int steps = values.Length / 4;
        var planes = new FourPlanes(bytes, starts[0], starts[1], starts[2], starts[3], steps);
        for (int i = 0; i < steps; i++, values = values[4..])
        {
            (values[0], values[1], values[2], values[3]) = planes.Zipped(i);
        }

        return steps * Step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Interleave8(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> starts, Span<Bytes> values)
    {
        int steps = values.Length / 8;
        var evenPlanes = new FourPlanes(bytes, starts[0], starts[2], starts[4], starts[6], steps);
        var oddPlanes = new FourPlanes(bytes, starts[1], starts[3], starts[5], starts[7], steps);
        for (int i = 0; i < steps; i++, values = values[8..])
        {
            var even = evenPlanes.Zipped(i);
            var odd = oddPlanes.Zipped(i);
            (values[0], values[1]) = Zip(even.A, odd.A);
            (values[2], values[3]) = Zip(even.B, odd.B);
            (values[4], values[5]) = Zip(even.C, odd.C);
            (values[6], values[7]) = Zip(even.D, odd.D);
        }

        return steps * Step;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Bytes> Plane(ReadOnlySpan<byte> bytes, int start, int steps) =>
        MemoryMarshal.Cast<byte, Bytes>(bytes[start..])[..steps];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreFourPlanes(Bytes a, Bytes b, Bytes c, Bytes d, Span<byte> planes, int stride)
    {
        var front = Unzip(a, b);
        var back = Unzip(c, d);
        var (first, third) = Unzip(front.Even, back.Even);
        var (second, fourth) = Unzip(front.Odd, back.Odd);
        first.CopyTo(planes);
        second.CopyTo(planes[stride..]);
        third.CopyTo(planes[(2 * stride)..]);
        fourth.CopyTo(planes[(3 * stride)..]);
    }

    /// <summary>Takes a byte of each in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Bytes Front, Bytes Back) Zip(Bytes even, Bytes odd)
    {
        if (Sse2.IsSupported)
        {
            return (Sse2.UnpackLow(even, odd), Sse2.UnpackHigh(even, odd));
        }

        if (AdvSimd.Arm64.IsSupported)
        {
            return (AdvSimd.Arm64.ZipLow(even, odd), AdvSimd.Arm64.ZipHigh(even, odd));
        }

        var front = Vector128.WidenLower(even) | (Vector128.WidenLower(odd) << 8);
        var back = Vector128.WidenUpper(even) | (Vector128.WidenUpper(odd) << 8);
        return (front.AsByte(), back.AsByte());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Bytes Even, Bytes Odd) Unzip(Bytes front, Bytes back) =>
        (
            Vector128.Narrow(front.AsUInt16(), back.AsUInt16()),
            Vector128.Narrow(front.AsUInt16() >> 8, back.AsUInt16() >> 8)
        );

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref struct FourPlanes(
        ReadOnlySpan<byte> bytes,
        int first,
        int second,
        int third,
        int fourth,
        int steps
    )
    {
        private readonly ReadOnlySpan<Bytes> _first = Plane(bytes, first, steps);
        private readonly ReadOnlySpan<Bytes> _second = Plane(bytes, second, steps);
        private readonly ReadOnlySpan<Bytes> _third = Plane(bytes, third, steps);
        private readonly ReadOnlySpan<Bytes> _fourth = Plane(bytes, fourth, steps);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (Bytes A, Bytes B, Bytes C, Bytes D) Zipped(int step)
        {
            var even = Zip(_first[step], _third[step]);
            var odd = Zip(_second[step], _fourth[step]);
            var (a, b) = Zip(even.Front, odd.Front);
            var (c, d) = Zip(even.Back, odd.Back);
            return (a, b, c, d);
        }
    }
}
