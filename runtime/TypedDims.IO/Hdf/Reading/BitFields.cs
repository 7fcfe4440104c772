namespace TypedDims.IO;

/// <summary>Numbers of up to 16 bytes whose fields lie at any bits.</summary>
internal abstract class BitFields(Type type, int size, bool isBigEndian) : ValueReader(type)
{
    protected static UInt128 Field(UInt128 bits, int first, int count) =>
        (bits >> first) & (UInt128.MaxValue >> (128 - count));

    protected UInt128 BitsOf(ReadOnlySpan<byte> values, int index)
    {
        Span<byte> wide = stackalloc byte[16];
        values.Slice(index * size, size).CopyTo(wide);
        if (isBigEndian)
        {
            wide[..size].Reverse();
        }

        return BinaryPrimitives.ReadUInt128LittleEndian(wide);
    }
}

/// <summary>Integers that use only some of their bits, or have an odd number of bytes.</summary>
internal sealed class IntegerBits(IntegerType type)
    : BitFields(IntegerOf(type.Size, type.IsSigned), type.Size, type.IsBigEndian)
{
    public override void Read<T>(HdfInput input, Span<byte> bytes, Span<T> values)
    {
        var output = Cells.Bytes(values);
        int size = Element.Size;
        int unused = 64 - type.Bits;
        Span<byte> wide = stackalloc byte[sizeof(long)];
        for (int i = 0; i < values.Length; i++)
        {
            long number = (long)Field(BitsOf(bytes, i), type.FirstBit, type.Bits);

            // Shifting there and back spreads the sign.
            BinaryPrimitives.WriteInt64LittleEndian(wide, type.IsSigned ? (number << unused) >> unused : number);
            wide[..size].CopyTo(output[(i * size)..]);
        }
    }
}

/// <summary>
/// Floating-point numbers of another layout than IEEE 754's three: as floats if those hold them exactly, else as the
/// nearest doubles.
/// </summary>
internal sealed class FloatBits(FloatType type)
    : BitFields(FitsFloat(type) ? typeof(float) : typeof(double), type.Size, type.IsBigEndian)
{
    private readonly int _highestExponent = (1 << type.ExponentBits) - 1;

    // The bits after the binary point.
    private readonly int _fractionBits = type.MantissaBits - (type.HasHiddenBit ? 0 : 1);

    public override void Read<T>(HdfInput input, Span<byte> bytes, Span<T> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            var bits = BitsOf(bytes, i);
            double number = Field(bits, type.SignBit, 1) == 0 ? Magnitude(bits) : -Magnitude(bits);
            values[i] = typeof(T) == typeof(float) ? (T)(object)(float)number : (T)(object)number;
        }
    }

    private static bool FitsFloat(FloatType type)
    {
        var single = FloatType.Ieee(sizeof(float));
        long largestPower = (1L << type.ExponentBits) - 2 - type.Bias;
        return type.MantissaBits <= single.MantissaBits && Math.Max(type.Bias, largestPower) <= single.Bias;
    }

    private double Magnitude(UInt128 bits)
    {
        int exponent = (int)Field(bits, type.FirstExponentBit, type.ExponentBits);
        var mantissa = Field(bits, type.FirstMantissaBit, type.MantissaBits);
        var one = UInt128.One << _fractionBits;
        if (exponent == _highestExponent)
        {
            return mantissa % one == 0 ? double.PositiveInfinity : double.NaN;
        }

        mantissa |= type.HasHiddenBit && exponent > 0 ? one : 0;
        return Math.ScaleB((double)mantissa, int.CreateSaturating(Math.Max(1, exponent) - type.Bias - _fractionBits));
    }
}
