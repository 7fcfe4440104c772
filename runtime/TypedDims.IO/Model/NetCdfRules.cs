namespace TypedDims.IO;

/// <summary>What every version of NetCDF asks of names, values and attributes.</summary>
internal static class NetCdfRules
{
    /// <summary>A name as a file holds it.</summary>
    /// <exception cref="ArgumentException">No file can.</exception>
    public static string Name(string name)
    {
        bool startsWell = name is [var first, ..] && (char.IsAsciiLetterOrDigit(first) || first is '_' or > '\x7f');
        if (!startsWell || name.EndsWith(' ') || name.Any(each => each is < ' ' or '/' or '\x7f'))
        {
            throw new ArgumentException(
                $"NetCDF cannot hold the name \"{name}\". A name starts with a letter, a digit or _, "
                    + "has no / or control character, and does not end in a space."
            );
        }

        return name.Normalize();
    }

    /// <summary>A variable without Booleans or halves, which NetCDF has no types for.</summary>
    public static StoredVariable WithKnownType(StoredVariable variable)
    {
        if (variable.Element.Type == typeof(bool))
        {
            return variable with
            {
                Stored = variable.Values.ConvertTo<sbyte>(),
                Attributes = variable.Attributes.With("dtype", "bool"),
            };
        }

        return variable.Element.Type == typeof(Half)
            ? variable with
            {
                Stored = variable.Values.ConvertTo<float>(),
            }
            : variable;
    }

    /// <summary>A variable whose fill value is of its own type. One that the type cannot hold marks nothing.</summary>
    public static StoredVariable WithFillOfOwnType(StoredVariable variable)
    {
        if (
            variable.Attributes.Numbers("_FillValue") is not [var fill]
            || variable.Element is not INumberElement number
        )
        {
            return variable;
        }

        object? own = number.Exactly(fill);
        if (own is null && variable.Attributes.Has("_Unsigned"))
        {
            own = number.Exactly(BoxedNumber.Flipped(fill, variable.Element.Size));
        }

        return own is null ? variable : variable with { Attributes = variable.Attributes.With("_FillValue", own) };
    }

    /// <summary>An attribute as a number, an array of numbers, or else text.</summary>
    /// <exception cref="ArgumentException">The text has a zero character.</exception>
    public static object AttributeValue(object value) =>
        value switch
        {
            Half half => (float)half,
            Half[] halves => Array.ConvertAll(halves, half => (float)half),
            not Array { Rank: > 1 } when Element.Find(NumberAttributes.ItemType(value)) is INumberElement => value,
            _ => AttributeText(Spelling.Of(value)),
        };

    /// <exception cref="ArgumentException">A variable's string has a zero character.</exception>
    public static void RequireNoZero(string? text, string variable)
    {
        if (text?.Contains('\0') == true)
        {
            string shown = text.Replace("\0", "\\0", StringComparison.Ordinal);
            throw new ArgumentException($"{variable} cannot hold \"{shown}\": U+0000 would end the string.");
        }
    }

    /// <summary>Puts a variable's string into a fixed number of bytes, which are zero so far.</summary>
    /// <exception cref="ArgumentException">It would not be read back.</exception>
    public static void PutText(string? text, Span<byte> bytes, string variable)
    {
        RequireNoZero(text, variable);
        if (!Encoding.UTF8.TryGetBytes(text, bytes, out _))
        {
            throw new ArgumentException(
                $"{variable} cannot hold \"{text}\": its strings have at most {bytes.Length} bytes."
            );
        }
    }

    private static string AttributeText(string text) =>
        text.TrimEnd('\0').Contains('\0')
            ? throw new ArgumentException(
                $"NetCDF cannot hold the attribute \"{text}\": a zero character would end it."
            )
            : text;
}
