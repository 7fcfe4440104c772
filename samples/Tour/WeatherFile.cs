using System.Globalization;
using System.Text;
using Microsoft.VisualBasic.FileIO;
using TypedDims;

namespace Tour;

/// <summary>Reads a table with a row for each city and day.</summary>
internal static class WeatherFile
{
    private static readonly string[] Required = ["location", "date", "temp_max"];
    private static readonly string[] Variables = ["precipitation", "temp_max", "temp_min", "wind"];
    private static readonly string[] MissingMarks = ["", "NA", "N/A", "NAN", "NULL", "#N/A"];

    // With the year first there is one way to read a date. 01/02/2012 has two.
    private static readonly string[] DateFormats =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyy.M.d",
        "yyyyMMdd",
        "yyyy-M-d 00:00:00",
        "yyyy-M-dT00:00:00",
        "d MMM yyyy",
        "d-MMM-yyyy",
        "MMM d, yyyy",
    ];

    public static Weather Read(string path)
    {
        var readings = Readings(ReadLines(path)).ToList();
        if (readings.Count == 0)
        {
            throw new InvalidDataException("There are no rows below the header.");
        }

        if (readings.GroupBy(row => (row.Date, row.City, row.Variable)).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InvalidDataException($"Lines {string.Join(" and ", repeated.Take(2).Select(row => row.Line))} are for the same city and day.");
        }

        return DimArray.FromRows(
            readings,
            Date.Dim,
            row => row.Date,
            City.Dim,
            row => row.City,
            Variable.Dim,
            row => row.Variable,
            row => row.Value,
            fill: double.NaN
        );
    }

    private static string[] ReadLines(string path)
    {
        try
        {
            return File.ReadAllLines(path, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true));
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidDataException("The text is not UTF-8. Save it again as UTF-8.");
        }
    }

    private static IEnumerable<Reading> Readings(string[] lines)
    {
        var (headerIndex, separator) = Enumerable
            .Range(0, lines.Length)
            .SelectMany(index => ",;\t|".Select(mark => (Index: index, Mark: mark)))
            .FirstOrDefault(
                each =>
                    !Required
                        .Except(lines[each.Index].Split(each.Mark).Select(name => name.Trim().Trim('"')), StringComparer.OrdinalIgnoreCase)
                        .Any(),
                (Index: -1, Mark: ',')
            );
        if (headerIndex < 0)
        {
            throw new InvalidDataException($"No line names the columns {string.Join(", ", Required)}.");
        }

        var header = Fields(lines[headerIndex], separator, headerIndex + 1).Select(name => name.ToLowerInvariant()).ToList();
        var cities = new Dictionary<string, string>();
        for (int line = headerIndex + 2; line <= lines.Length; line++)
        {
            string[] fields = Fields(lines[line - 1], separator, line);
            if (fields.All(string.IsNullOrEmpty))
            {
                continue;
            }

            if (
                fields.Skip(header.Count).Any(field => field.Length > 0)
                || fields.Length <= header.FindLastIndex(name => Required.Contains(name) || Variables.Contains(name))
            )
            {
                throw new InvalidDataException($"Line {line} has {fields.Length} fields, and the header has {header.Count}.");
            }

            string Field(string name) => fields[header.IndexOf(name)];

            var date = DateOnly.FromDateTime(
                DateTime.TryParseExact(Field("date"), DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var parsed)
                    ? parsed
                    : throw new InvalidDataException($"Line {line}: \"{Field("date")}\" is not a date with the year first, such as 2014-07-31.")
            );
            string city = Field("location") is { Length: > 0 } name
                ? FirstSpelling(name, cities)
                : throw new InvalidDataException($"Line {line} has no location.");
            foreach (string variable in Variables.Where(header.Contains))
            {
                yield return new(
                    line,
                    date,
                    city,
                    variable,
                    Number(Field(variable), separator)
                        ?? throw new InvalidDataException($"Line {line}: {variable} is \"{Field(variable)}\", which is not a number.")
                );
            }
        }
    }

    // "Seattle", "SEATTLE" and "Seattle." are one city.
    private static string FirstSpelling(string name, Dictionary<string, string> seen)
    {
        string key = string.Concat(name.Normalize(NormalizationForm.FormKC).ToUpperInvariant().Where(char.IsLetterOrDigit));
        seen.TryAdd(key, name.Normalize());
        return seen[key];
    }

    private static string[] Fields(string text, char separator, int line)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [separator.ToString()], CommentTokens = ["#"] };
        try
        {
            return parser.ReadFields() ?? [];
        }
        catch (MalformedLineException)
        {
            throw new InvalidDataException($"Line {line} has a quotation mark that is not closed.");
        }
    }

    // No weather figure reaches a thousand, so where commas do not separate fields, they are decimal commas.
    private static double? Number(string text, char separator) =>
        MissingMarks.Contains(text.ToUpperInvariant()) ? double.NaN
        : double.TryParse(
            (separator == ',' ? text : text.Replace(',', '.')).Replace('−', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value
        )
            ? value
        : null;

    private sealed record Reading(int Line, DateOnly Date, string City, string Variable, double Value);
}
