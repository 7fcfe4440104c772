using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Bytes = System.Runtime.Intrinsics.Vector128<byte>;

namespace TypedDims.IO;

/// <summary>
/// Does the most of <see cref="Shuffling"/> for the widths of numbers, 16 values at a time. Each method gives the number
/// of values that it has done.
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

    public static int Interleave(ReadOnlySpan<byte> planes, Span<byte> values, int width)
    {
        int count = planes.Length / width;
        var vectors = MemoryMarshal.Cast<byte, Bytes>(values);
        switch (width)
        {
            case 1:
                planes.CopyTo(values);
                return count;
            case 2 when Vector128.IsHardwareAccelerated:
                return Interleave2(planes, vectors, count);
            case 4 when Vector128.IsHardwareAccelerated:
                return Interleave4(planes, vectors, count);
            case 8 when Vector128.IsHardwareAccelerated:
                return Interleave8(planes, vectors, count);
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
    private static int Interleave2(ReadOnlySpan<byte> planes, Span<Bytes> values, int count)
    {
        int done = 0;
        for (; done <= count - Step; done += Step, values = values[2..])
        {
            (values[0], values[1]) = Zip(Vector128.Create(planes[done..]), Vector128.Create(planes[(done + count)..]));
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Interleave4(ReadOnlySpan<byte> planes, Span<Bytes> values, int count)
    {
        int done = 0;
        for (; done <= count - Step; done += Step, values = values[4..])
        {
            (values[0], values[1], values[2], values[3]) = LoadFourPlanes(planes[done..], count);
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Interleave8(ReadOnlySpan<byte> planes, Span<Bytes> values, int count)
    {
        int done = 0;
        for (; done <= count - Step; done += Step, values = values[8..])
        {
            var even = LoadFourPlanes(planes[done..], 2 * count);
            var odd = LoadFourPlanes(planes[(done + count)..], 2 * count);
            (values[0], values[1]) = Zip(even.A, odd.A);
            (values[2], values[3]) = Zip(even.B, odd.B);
            (values[4], values[5]) = Zip(even.C, odd.C);
            (values[6], values[7]) = Zip(even.D, odd.D);
        }

        return done;
    }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Bytes A, Bytes B, Bytes C, Bytes D) LoadFourPlanes(ReadOnlySpan<byte> planes, int stride)
    {
        var even = Zip(Vector128.Create(planes), Vector128.Create(planes[(2 * stride)..]));
        var odd = Zip(Vector128.Create(planes[stride..]), Vector128.Create(planes[(3 * stride)..]));
        var (a, b) = Zip(even.Front, odd.Front);
        var (c, d) = Zip(even.Back, odd.Back);
        return (a, b, c, d);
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
}
