namespace TypedDims.IO;

/// <summary>Tells spellings of one unit from different units.</summary>
internal static class UnitSpelling
{
    private static readonly string[][] Synonyms =
    [
        ["degrees_north", "degree_north", "degrees_N", "degree_N", "degreesN", "degreeN"],
        ["degrees_east", "degree_east", "degrees_E", "degree_E", "degreesE", "degreeE"],
        ["degrees", "degree", "deg"],
        ["m", "meter", "meters", "metre", "metres"],
        ["km", "kilometer", "kilometers", "kilometre", "kilometres"],
        ["cm", "centimeter", "centimeters", "centimetre", "centimetres"],
        ["mm", "millimeter", "millimeters", "millimetre", "millimetres"],
        ["Pa", "pascal", "pascals"],
        ["hPa", "hectopascal", "hectopascals", "mbar", "millibar", "millibars", "mb"],
        ["K", "kelvin", "degK", "deg_K", "degree_K", "degrees_K"],
        ["degC", "deg_C", "degree_C", "degrees_C", "degree_Celsius", "degrees_Celsius", "Celsius", "°C"],
        ["s", "sec", "second", "seconds"],
        ["%", "percent"],
    ];

    // The case of a short symbol tells milli from mega.
    private const int LongestSymbol = 3;

    public static bool IsLongitude(string? units) => units is not null && Usual(units.Trim()) == "degrees_east";

    public static bool AreSame(string? left, string? right)
    {
        if (left == right || left is null || right is null)
        {
            return left == right;
        }

        return TimeUnits.Of([("units", left)]) is { } time
            ? time == TimeUnits.Of([("units", right)])
            : Factors(left).SequenceEqual(Factors(right));
    }

    // "m/s", "m s-1" and "m s**-1" are all m and s-1.
    private static IEnumerable<string> Factors(string units)
    {
        string plain = units.Replace("**", "").Replace("^", "").Replace("/", " /").Replace("/ ", "/");
        return plain.Split([' ', '*'], StringSplitOptions.RemoveEmptyEntries).Select(Factor);
    }

    private static string Factor(string text)
    {
        string name = text.TrimEnd("0123456789".ToCharArray());
        if (text is not ['/', _, ..] || name.Length == 1 || !name[1..].All(char.IsLetter))
        {
            return Usual(text);
        }

        return $"{name[1..]}-{(name == text ? "1" : text[name.Length..])}";
    }

    private static string Usual(string word)
    {
        var comparer = word.Length > LongestSymbol ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        return Array.Find(Synonyms, names => names.Contains(word, comparer))?[0] ?? word;
    }
}
