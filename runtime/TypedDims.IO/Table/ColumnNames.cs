using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>A table's headers, and the search for a column by its name.</summary>
internal sealed partial class ColumnNames
{
    private const int MostListed = 40;

    private readonly string _file;
    private readonly string[] _headers;
    private readonly (string Name, string? Units)[] _split;
    private readonly Lazy<ILookup<string, int>> _byLooseName;

    public ColumnNames(string file, CsvLayout layout)
    {
        _file = file;
        _headers = new string[layout.Width];
        for (int column = 0; column < _headers.Length; column++)
        {
            _headers[column] = layout.Header?[column] is { Length: > 0 } header ? header : $"column{column + 1}";
        }

        _split = Array.ConvertAll(_headers, Split);
        _byLooseName = new(Index);
    }

    [GeneratedRegex(@"^(?<name>.*\S)\s*\[(?<units>[^\[\]]*)\]$|^(?<name>.*\S)\s+\((?<units>[^()]*)\)$")]
    private static partial Regex NameWithUnits { get; }

    // The corner of a wide table may name both dimensions, as in lat\lon.
    private Func<int, string>[] Spellings =>
        [Header, Bare, column => column == 0 ? _headers[0].Split('\\', '/')[0] : ""];

    /// <summary>A header without the units in brackets at its end, and those units.</summary>
    public static (string Name, string? Units) Split(string header) =>
        NameWithUnits.Match(header) is { Success: true } match
            ? (match.Groups["name"].Value, match.Groups["units"].Value)
            : (header, null);

    public string Header(int column) => _headers[column];

    /// <summary>The header without the units at its end.</summary>
    public string Bare(int column) => _split[column].Name;

    public string? Units(int column) => _split[column].Units;

    public int? Find(string? name)
    {
        if (name is null)
        {
            return null;
        }

        var candidates = _byLooseName.Value[Spelling.Loose(name)];
        int[] found = Spellings
            .Select(spelling => Spelling.Matches(candidates, spelling, name))
            .FirstOrDefault(matches => matches.Length > 0, []);
        if (found.Length > 1)
        {
            string numbers = Spelling.List(found.Take(MostListed).Select(column => $"{column + 1}"));
            throw new DataFileException($"{_file} has several columns for {name}: {numbers}.");
        }

        return found is [var only] ? only : null;
    }

    public int Require(string name) =>
        Find(name) ?? throw new KeyNotFoundException($"{_file} has no column \"{name}\". It has {this}.");

    /// <summary>A name of its own for each column: without its units if that is enough, else numbered.</summary>
    public string[] LayerNames(int[] columns, IEnumerable<string> reserved)
    {
        HashSet<string> taken = [.. reserved];
        var uses = _split.CountBy(each => each.Name).ToDictionary();
        Dictionary<string, int> lastNumbers = [];
        string Claim(int column)
        {
            string header = _headers[column];
            string name = uses[Bare(column)] == 1 && !taken.Contains(Bare(column)) ? Bare(column) : header;
            while (!taken.Add(name))
            {
                lastNumbers[header] = lastNumbers.GetValueOrDefault(header, 1) + 1;
                name = $"{header}_{lastNumbers[header]}";
            }

            return name;
        }

        return Array.ConvertAll(columns, Claim);
    }

    public override string ToString() =>
        Spelling.List(
            _headers.Length > MostListed
                ? [.. _headers[..MostListed], $"and {_headers.Length - MostListed} more"]
                : _headers
        );

    private ILookup<string, int> Index()
    {
        var spellings = Spellings;
        IEnumerable<string> LooseNames(int column) =>
            spellings.Take(column == 0 ? 3 : 2).Select(spelling => Spelling.Loose(spelling(column))).Distinct();
        return Enumerable
            .Range(0, _headers.Length)
            .SelectMany(LooseNames, (column, name) => (Column: column, Name: name))
            .ToLookup(each => each.Name, each => each.Column);
    }
}
