using System.Text;
using System.Text.RegularExpressions;

namespace Scintillometer;

/// <summary>
/// Scintec's FORMAT-1: a header, a line that describes each column, and rows that start with an interval's length and
/// end.
/// </summary>
internal sealed partial class MndFile
{
    private readonly string _path;
    private readonly string[] _names;
    private readonly byte[] _table;
    private readonly CsvOptions _options;

    public MndFile(string path)
    {
        string[] lines = File.ReadAllLines(path);
        if (
            lines
                .FirstOrDefault(line => line.Trim() != "")
                ?.Trim()
                .StartsWith("FORMAT-1", StringComparison.OrdinalIgnoreCase) != true
        )
        {
            throw new InvalidDataException($"{path} does not start with FORMAT-1, as an .mnd file does.");
        }

        // Files differ in whether their count of columns includes the time, so the descriptions are found by their
        // form.
        int firstRow = Array.FindLastIndex(lines, line => line.Count('#') >= 4) + 1;
        string[][] columns =
        [
            .. lines[..firstRow]
                .Select(line => line.Split('#', StringSplitOptions.TrimEntries))
                .Where(parts => parts.Length >= 5),
        ];
        (_path, _names) =
            columns.Length > 1
                ? (path, columns.Select(parts => parts[1]).ToArray())
                : throw new InvalidDataException($"{path} describes no columns.");

        // The lines keep their numbers, for the sake of errors.
        string header = new string('\n', firstRow - 1) + string.Join(' ', _names);
        _table = Encoding.UTF8.GetBytes(
            string.Join('\n', [header, .. lines[firstRow..].Select(line => Duration().Replace(line, "")), ""])
        );
        _options = new()
        {
            Separator = ' ',
            HasHeader = true,
            Keys = [new(nameof(Time), _names[0])],
            MissingMarkers =
            [
                .. columns.Where(parts => parts is [_, _, _, "S", _, not ""]).Select(parts => parts[5]).Distinct(),
            ],
        };
        Cn2 = Read("Cn2");
    }

    /// <summary>The structure parameter of the refractive index, in m^(-2/3).</summary>
    public Trace Cn2 { get; }

    /// <summary>A column, which is all missing if the file lacks it.</summary>
    public Trace Optional(string name) =>
        _names.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? Read(name)
            : DimArray.Filled(double.NaN, Cn2.Time.Axis);

    [GeneratedRegex(@"^\s*P[^/\s]*/", RegexOptions.IgnoreCase)]
    private static partial Regex Duration();

    private Trace Read(string name)
    {
        try
        {
            return Csv.Read<Trace>(new MemoryStream(_table), name, _options).Time.SortByLabel();
        }
        catch (DataFileException error)
        {
            throw new InvalidDataException($"{_path}: {error.Message}", error);
        }
    }
}
