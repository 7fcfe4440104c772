using Apache.Arrow;
using Apache.Arrow.Arrays;
using Apache.Arrow.Types;

namespace TypedDims.Tables;

/// <summary>Decimals as Arrow's scaled integers of any width, and back.</summary>
internal static class ArrowDecimals
{
    private const int MostDecimals = 28;
    private const int MostWholeDigits = 29;
    private const int NarrowPrecision = 38;

    private static readonly BigInteger Largest = new(decimal.MaxValue);

    /// <param name="scale">The decimals of a 128-bit column; null for the 256-bit type that holds every value.</param>
    public static IArrowArray Write(Column column, decimal?[] values, int? scale)
    {
        int precision = scale is null ? MostWholeDigits + MostDecimals : NarrowPrecision;
        FixedSizeBinaryType type = scale is { } decimals
            ? new Decimal128Type(precision, decimals)
            : new Decimal256Type(precision, MostDecimals);
        var limit = BigInteger.Pow(10, precision);
        byte[] bytes = new byte[checked(values.Length * type.ByteWidth)];
        var validity = new ArrowBuffer.BitmapBuilder(values.Length);
        for (int row = 0; row < values.Length; row++)
        {
            validity.Append(values[row] is not null);
            if (Scaled(values[row] ?? 0, scale ?? MostDecimals) is not { } scaled || BigInteger.Abs(scaled) >= limit)
            {
                throw new OverflowException(
                    $"{column.Describe(row)}, which decimal({precision}, {scale}) cannot hold. "
                        + "Choose another DecimalScale."
                );
            }

            var cell = bytes.AsSpan(row * type.ByteWidth, type.ByteWidth);
            cell.Fill(scaled.Sign < 0 ? byte.MaxValue : default);
            scaled.TryWriteBytes(cell, out _);
        }

        return ArrowArrayFactory.BuildArray(
            new(type, values.Length, validity.UnsetBitCount, 0, [validity.Build(), new(bytes)])
        );
    }

    /// <summary>The nearest decimal, without zeros at its end.</summary>
    /// <exception cref="OverflowException">It is too large.</exception>
    public static decimal? Read(FixedSizeBinaryArray cells, int row, int scale)
    {
        if (cells.IsNull(row))
        {
            return null;
        }

        var stored = new BigInteger(cells.GetBytes(row));
        var whole = BigInteger.Abs(stored) * BigInteger.Pow(10, Math.Max(0, -scale));
        scale = Math.Max(0, scale);
        for (int decimals = Math.Min(scale, MostDecimals); decimals >= 0; decimals--)
        {
            var divisor = BigInteger.Pow(10, scale - decimals);
            var digits = (whole + (divisor / 2)) / divisor;
            if (digits <= Largest)
            {
                return Compose((UInt128)digits, decimals, isNegative: stored.Sign < 0);
            }
        }

        throw new OverflowException("It is too large for a decimal.");
    }

    // Null if a digit would be lost.
    private static BigInteger? Scaled(decimal value, int scale)
    {
        int[] bits = decimal.GetBits(value);
        var digits = new BigInteger(new decimal(bits[0], bits[1], bits[2], decimal.IsNegative(value), scale: 0));
        var (scaled, rest) = BigInteger.DivRem(digits * BigInteger.Pow(10, scale), BigInteger.Pow(10, value.Scale));
        return rest.IsZero ? scaled : null;
    }

    private static decimal Compose(UInt128 digits, int decimals, bool isNegative)
    {
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        return new((int)digits, (int)(digits >> 32), (int)(digits >> 64), isNegative, (byte)decimals);
    }
}
