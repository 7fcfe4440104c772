namespace TypedDims.IO;

/// <summary>Numbers whose type is known only at run time, as those of attributes are.</summary>
internal static class BoxedNumber
{
    public static double AsDouble(object number) =>
        number is IConvertible plain ? plain.ToDouble(CultureInfo.InvariantCulture) : RareAsDouble(number);

    /// <summary>Null unless the number is whole.</summary>
    public static Int128? AsInteger(object number) =>
        number switch
        {
            long value => value,
            ulong value => value,
            Int128 value => value,
            _ => AsDouble(number) is var value && double.IsInteger(value) ? Int128.CreateSaturating(value) : null,
        };

    public static bool IsFloating(object? number) => number is double or float or Half;

    /// <summary>The number that the same bits are with the other signedness.</summary>
    /// <param name="size">The bytes of the integer type.</param>
    public static object Flipped(object number, int size)
    {
        if (AsInteger(number) is not { } value)
        {
            return number;
        }

        var range = Int128.One << (8 * size);
        return value < 0 ? value + range : value - range;
    }

    /// <summary>
    /// A number as programs print it, with any suffix of C or exponent of Fortran; null if it is none.
    /// </summary>
    public static object? Parse(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        if (long.TryParse(text, NumberStyles.Integer, culture, out long whole))
        {
            return whole;
        }

        string plain = text.ToUpperInvariant().TrimEnd('F', 'D', 'S', 'B', 'L').Replace('D', 'E');
        return double.TryParse(plain, NumberStyles.Float, culture, out double real) ? real : null;
    }

    private static double RareAsDouble(object number) => number is Half half ? (double)half : (double)(Int128)number;
}
