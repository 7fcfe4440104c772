namespace TypedDims.IO;

/// <summary>Converts decoded values to the type that is asked for. Only a floating type may round them.</summary>
internal sealed class ExactConversion(Element source, Element wanted, string place)
{
    public static IDimArray To(Element wanted, Decoded decoded, string place)
    {
        var source = Element.Of(decoded.Values);
        if (source == wanted || AlwaysFits(source, wanted))
        {
            return wanted.Convert(decoded.Values);
        }

        if (!IsNumber(source) || !IsNumber(wanted))
        {
            string cause = wanted.IsDate && IsNumber(source) ? " " + WhyNoDates(decoded.Attributes) : "";
            throw new DataFileException(
                $"{place} holds {source.Name} values, and the type wants {wanted.Name}.{cause}"
            );
        }

        return wanted.MapFrom(decoded.Values, new ExactConversion(source, wanted, place).Convert);
    }

    /// <summary>Why numbers with these attributes are not dates, as a sentence.</summary>
    public static string WhyNoDates(AttributeSet attributes) =>
        attributes.Text("units") is { } units
            ? $"Its units, \"{units}\" in the calendar {Calendars.NameIn(attributes)}, give no exact dates. Declare it as a number."
            : "It has no units that would make them dates.";

    private static bool IsNumber(Element type) =>
        type.IsInteger || type.IsFloating || type.Underlying == typeof(bool) || type.Underlying == typeof(decimal);

    private static bool AlwaysFits(Element source, Element wanted)
    {
        if (wanted.IsFloating || wanted.Underlying == typeof(Complex))
        {
            return IsNumber(source);
        }

        return source.IsInteger
            && wanted.IsInteger
            && (wanted.IsNullable || !source.IsNullable)
            && Plain(wanted).Exactly(Plain(source).Extreme) is not null;
    }

    private static INumberElement Plain(Element type) => (INumberElement)Element.Of(type.Underlying);

    private object? Convert(object? value)
    {
        if (value is null)
        {
            return wanted.IsNullable ? null : throw Unfit("a missing value", $"{wanted.Name}?");
        }

        return Exactly(value) ?? throw Unfit($"the value {Spelling.Of(value)}", source.Name);
    }

    private object? Exactly(object value)
    {
        if (wanted.IsInteger)
        {
            return Plain(wanted).Exactly(value);
        }

        double number = BoxedNumber.AsDouble(value);
        if (wanted.Underlying == typeof(bool))
        {
            return number is 0 or 1 ? number == 1 : null;
        }

        bool fitsDecimal = Math.Abs(number) < (double)decimal.MaxValue;
        return fitsDecimal
            ? System.Convert.ToDecimal(value is Half ? number : value, CultureInfo.InvariantCulture)
            : null;
    }

    private DataFileException Unfit(string value, string remedy) =>
        new($"{place} has {value}, which {wanted.Name} cannot hold. Read it as {remedy}.");
}
