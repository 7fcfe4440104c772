using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace TypedDims.Tool;

/// <summary>The flags for reading a table, each named after its option.</summary>
internal sealed partial class TableFlags
{
    private readonly Option<string[]> _keys = new("--keys")
    {
        Description = "CSV: the columns that hold labels. time=Date+Time joins two.",
        HelpName = "date,city",
    };
    private readonly Option<string> _separator = new("--separator")
    {
        Description = "CSV: the character between fields, or tab.",
    };
    private readonly Option<string> _decimalMark = new Option<string>("--decimal-mark")
    {
        Description = "CSV: the decimal mark.",
    }.AcceptOnlyFromAmong(".", ",");
    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "CSV: the encoding.",
        HelpName = "windows-1251",
    };
    private readonly Option<bool?> _dayFirst = new("--day-first")
    {
        Description = "CSV: whether 01/02/2020 is in February.",
        HelpName = "true|false",
        Arity = ArgumentArity.ExactlyOne,
    };
    private readonly Option<string> _dateFormat = new("--date-format")
    {
        Description = "CSV: a .NET date format, excel or unix.",
    };
    private readonly Option<bool?> _hasHeader = new("--has-header")
    {
        Description = "CSV: whether a row names the columns.",
        HelpName = "true|false",
        Arity = ArgumentArity.ExactlyOne,
    };
    private readonly Option<int> _skipLines = new("--skip-lines")
    {
        Description = "CSV: the lines to pass over at the start.",
    };
    private readonly Option<int> _skipLastLines = new("--skip-last-lines")
    {
        Description = "CSV: the lines to pass over at the end.",
    };
    private readonly Option<string[]> _missing = new("--missing-markers")
    {
        Description = "CSV: a cell that stands for a missing value. It may be given again.",
    };
    private readonly Option<string[]> _textColumns = new("--text-columns")
    {
        Description = "CSV: a column that holds text, whatever its cells look like. It may be given again.",
    };
    private readonly Option<bool> _repeats = new("--allow-repeated-labels")
    {
        Description = "CSV: let rows repeat the label of the only key.",
    };

    [GeneratedRegex(@"(?<=[Tt]he option |[Ss]et )[A-Z]\w+( or [A-Z]\w+)?")]
    private static partial Regex OptionNames { get; }

    [GeneratedRegex(@"\b[A-Z]|\B[A-Z]")]
    private static partial Regex Capital { get; }

    /// <summary>A message of the library with flags in place of its options.</summary>
    public static string InFlags(string message) =>
        OptionNames.Replace(message, names =>
            Capital.Replace(names.Value, letter =>
                (letter.Index == 0 || names.Value[letter.Index - 1] == ' ' ? "--" : "-")
                + letter.Value.ToLowerInvariant()
            )
        );

    public void AddTo(Command command) =>
        Array.ForEach<Option>(
            [
                _keys,
                _separator,
                _decimalMark,
                _encoding,
                _dayFirst,
                _dateFormat,
                _hasHeader,
                _skipLines,
                _skipLastLines,
                _missing,
                _textColumns,
                _repeats,
            ],
            command.Add
        );

    public CsvOptions Read(ParseResult given)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return new()
        {
            Keys =
            [
                .. (given.GetValue(_keys) ?? [])
                    .SelectMany(keys => keys.Split(','))
                    .Select(key =>
                        key.Split('=', 2) is [var name, var columns] ? new CsvKey(name, columns.Split('+')) : key
                    ),
            ],
            Separator = given.GetValue(_separator) switch
            {
                null => null,
                "tab" or "\\t" => '\t',
                [var mark] => mark,
                var other => throw new ArgumentException($"A separator is one character, not \"{other}\"."),
            },
            DecimalMark = given.GetValue(_decimalMark)?[0],
            Encoding = given.GetValue(_encoding) is { } name ? Encoding.GetEncoding(name) : null,
            DayFirst = given.GetValue(_dayFirst),
            DateFormat = given.GetValue(_dateFormat),
            HasHeader = given.GetValue(_hasHeader),
            SkipLines = given.GetValue(_skipLines),
            SkipLastLines = given.GetValue(_skipLastLines),
            MissingMarkers = given.GetValue(_missing) ?? [],
            TextColumns = given.GetValue(_textColumns) ?? [],
            AllowRepeatedLabels = given.GetValue(_repeats),
        };
    }
}

internal static class ChunkLengths
{
    public static Dictionary<string, int> Parse(ArgumentResult given)
    {
        Dictionary<string, int> lengths = [];
        foreach (string item in given.Tokens.SelectMany(token => token.Value.Split(',')))
        {
            if (
                item.Split('=') is not [var name, var text]
                || !int.TryParse(text, CultureInfo.InvariantCulture, out int length)
                || !lengths.TryAdd(name, length)
            )
            {
                given.AddError($"--chunks takes each dimension once, with a length, as in time=365; not \"{item}\".");
            }
        }

        return lengths;
    }
}
