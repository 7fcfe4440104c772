namespace TypedDims.IO;

/// <summary>
/// HDF5's filter 6, which stores a chunk's least value, and each value's distance from it in as few bits as will do.
/// Floats are first scaled by a power of ten, and rounded.
/// </summary>
internal sealed class ScaleOffsetCodec(uint[] parameters) : ReadOnlyCodec("scale-offset")
{
    private const uint DecimalScaling = 0;
    private const uint IntegerScaling = 2;
    private const int ParametersInUse = 10;

    // The width of the distances in 4 bytes, the size of the least value in 1, and 16 for that value.
    private const int HeaderSize = 21;

    private uint Scaling => parameters[0];

    /// <summary>The power of ten of floats. For integers, the width of the distances if the writer chose one.</summary>
    private int Factor => (int)parameters[1];

    private long Count => parameters[2];

    private bool IsFloat => parameters[3] == 1;

    private int Size => (int)parameters[4];

    private bool IsBigEndian => parameters[6] == 1;

    private bool HasFill => parameters[7] == 1;

    private ulong Fill => parameters[8] | ((ulong)parameters[9] << 32);

    private bool IsValid =>
        parameters.Length >= ParametersInUse
        && (IsFloat, Scaling, Size) is (true, DecimalScaling, 4 or 8) or (false, IntegerScaling, 1 or 2 or 4 or 8);

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        if (!IsValid)
        {
            throw BadParameters();
        }

        if (!IsFloat && Factor == 8 * Size)
        {
            return input;
        }

        using var stored = input;
        int width = input.Length >= HeaderSize ? BinaryPrimitives.ReadInt32LittleEndian(input.Span) : -1;
        if (width < 0 || width > 8 * Size || Count * width > 8L * (input.Length - HeaderSize))
        {
            throw Damaged();
        }

        // A chunk of equal values has distances of no bits, so the limit alone bounds it.
        var output = Claimed(Count * Size, limit);
        if (width == 8 * Size)
        {
            input.Span.Slice(HeaderSize, output.Length).CopyTo(output.Span);
        }
        else
        {
            Unpack(input.Span, width, output.Span);
        }

        if (IsBigEndian)
        {
            Cells.Swap(output.Span, Size);
        }

        return output;
    }

    private void Unpack(ReadOnlySpan<byte> input, int width, Span<byte> output)
    {
        int leastSize = Math.Min((int)input[4], sizeof(ulong));
        ulong least = (ulong)new BigInteger(input.Slice(5, leastSize), isUnsigned: true);
        var bits = new BitReader(input[HeaderSize..]);
        switch (Size)
        {
            case 4 when IsFloat:
                float leastSingle = BitConverter.UInt32BitsToSingle((uint)least);
                UnpackFloats(bits, width, leastSingle, BitConverter.UInt32BitsToSingle((uint)Fill), output);
                break;
            case 8 when IsFloat:
                double leastDouble = BitConverter.UInt64BitsToDouble(least);
                UnpackFloats(bits, width, leastDouble, BitConverter.UInt64BitsToDouble(Fill), output);
                break;
            case 1:
                UnpackIntegers<byte>(bits, width, least, output);
                break;
            case 2:
                UnpackIntegers<ushort>(bits, width, least, output);
                break;
            case 4:
                UnpackIntegers<uint>(bits, width, least, output);
                break;
            default:
                UnpackIntegers<ulong>(bits, width, least, output);
                break;
        }
    }

    /// <summary>The distance that stands for the fill value: all ones, or if there is none, one that cannot occur.</summary>
    private ulong FillMark(int width) => HasFill ? (1UL << width) - 1 : ulong.MaxValue;

    // The sums wrap, so signed values need no code of their own.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UnpackIntegers<T>(BitReader bits, int width, ulong least, Span<byte> output)
        where T : unmanaged, IBinaryInteger<T>
    {
        ulong mark = FillMark(width);
        ulong fill = Fill;
        foreach (ref var value in Cells.As<T>(output))
        {
            ulong distance = bits.Read(width);
            value = T.CreateTruncating(distance == mark ? fill : least + distance);
        }
    }

    // Each step rounds to the stored type, as in HDF5, so that the values have the same last digit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UnpackFloats<T>(BitReader bits, int width, T least, T fill, Span<byte> output)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ulong mark = FillMark(width);
        var scale = T.Pow(T.CreateTruncating(10), T.CreateTruncating(Factor));
        foreach (ref var value in Cells.As<T>(output))
        {
            ulong distance = bits.Read(width);
            value = distance == mark ? fill : (T.CreateTruncating((long)distance) / scale) + least;
        }
    }
}
