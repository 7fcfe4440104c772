using System.Buffers;

namespace TypedDims.IO;

/// <summary>Spells labels and values as fields that read back the same.</summary>
/// <param name="columns">The number of fields in a row.</param>
internal sealed class CsvFields(CsvOptions options, int columns)
{
    private const string AnyTime = "yyyy-MM-dd HH:mm:ss.FFFFFFF";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\"\r\n\t,;|");

    public char Separator { get; } = options.Separator ?? (options.DecimalMark == ',' ? ';' : ',');

    public string Name(string name) => Text(name, isValue: false, asFormula: false);

    /// <param name="asFormula">Whether text comes from a column that would otherwise not be read as text.</param>
    public string Value(object value, bool asFormula) => Field(value, isValue: true, asFormula, AnyTime);

    public string[] Labels(Axis axis)
    {
        object[] labels = [.. Enumerable.Range(0, axis.Length).Select(axis.LabelAt)];
        bool asFormula = labels.All(label => label is string text && CellText.PassesForValue(text));
        string timeFormat = CommonFormat(labels.OfType<DateTime>());
        HashSet<string> texts = [.. labels.OfType<string>()];
        string Spell(object label)
        {
            // A reader takes labels that differ only in their kind of space for one, unless it is a formula.
            bool hasTwin =
                label is string text
                && text.Contains(CellText.NoBreakSpace)
                && texts.Contains(text.Replace(CellText.NoBreakSpace, ' '));
            return hasTwin
                ? Quoted(CellText.Formula(Checked((string)label)))
                : Field(label, isValue: false, asFormula, timeFormat);
        }

        return Array.ConvertAll(labels, Spell);
    }

    /// <summary>
    /// Respells a row that would be read as a blank line, a note or the header again, or lose its gaps.
    /// </summary>
    public void KeepAsData(string[] fields, string[] header, bool hasLabels)
    {
        bool isAlone = fields is [_, "", ..] && fields.AsSpan(1).IndexOfAnyExcept("") < 0;
        if (!hasLabels || Separator == ' ' || (isAlone && Remarks.IsNote(Unquoted(fields[0]))))
        {
            fields.AsSpan().Replace("", "NA");
        }

        if (fields.Length > 1 && fields.AsSpan().SequenceEqual(header) && !NumberText.IsNumber(header[^1]))
        {
            fields[0] = Quoted(CellText.Formula(CellText.Text(Unquoted(fields[0]))));
        }
    }

    // All dates of an axis have one spelling, which pandas needs.
    private static string CommonFormat(IEnumerable<DateTime> times)
    {
        if (times.Any(time => time.Ticks % TimeSpan.TicksPerSecond != 0))
        {
            return "yyyy-MM-dd HH:mm:ss.fffffff";
        }

        return times.Any(time => time.TimeOfDay.Ticks > 0) ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd";
    }

    private static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Unquoted(string field) =>
        field is ['"', .. var text, '"'] ? text.Replace("\"\"", "\"", StringComparison.Ordinal) : field;

    private string Field(object value, bool isValue, bool asFormula, string timeFormat)
    {
        string? spelt = value switch
        {
            string => null,
            DateTime or DateOnly or DateTimeOffset when options.DateFormat is { } format => Date(value, format),
            DateTime time => time.ToString(timeFormat, CultureInfo.InvariantCulture),
            double or float or Half or decimal => Spelling.Of(value).Replace('.', options.DecimalMark ?? '.'),
            _ => value is NoLabel || Element.Find(value.GetType()) is not null ? Spelling.Of(value) : null,
        };
        if (spelt is null)
        {
            return Text(Spelling.Of(value), isValue, asFormula);
        }

        return spelt.Contains(Separator) || spelt.EndsWith(' ') ? Quoted(spelt) : spelt;
    }

    private static string Date(object date, string format) =>
        DateText.IsSerial(format)
            ? throw new ArgumentException(
                $"The date format \"{format}\" is only for reading. Give a .NET format, or none."
            )
            : ((IFormattable)date).ToString(format, CultureInfo.InvariantCulture);

    private static string Checked(string text) =>
        text.Contains('\0')
            ? throw new ArgumentException(
                $"The text \"{text.Replace("\0", "\\0", StringComparison.Ordinal)}\" has a NUL character, "
                    + "which a table cannot hold. Remove it, or write Zarr or HDF5."
            )
            : text;

    private string Text(string text, bool isValue, bool asFormula)
    {
        string guarded = CellText.Guard(Checked(text), isValue);

        // Sep trims a field with doubled quotation marks once more after it has unescaped it.
        bool losesPadding = text.EndsWith(' ') && text.Contains('"');
        bool isLabelLikeNumber = !isValue && guarded == text && NumberText.IsNumber(text);
        if (losesPadding || isLabelLikeNumber || (asFormula && guarded == text))
        {
            guarded = CellText.Formula(text);
        }

        // With no other separator in the table, spaces would be taken for one.
        bool needsQuotes =
            guarded.AsSpan().ContainsAny(NeedQuotes)
            || guarded.Contains(Separator)
            || guarded.EndsWith(' ')
            || (columns == 1 && guarded.Contains(' '));
        return needsQuotes ? Quoted(guarded) : guarded;
    }
}
