namespace TypedDims.Tool;

/// <summary>Declarations for the dimensions and variables of a file, and a class that reads each variable.</summary>
internal sealed class Scaffold(string path, CsvOptions csv)
{
    private const int MostRank = 6;

    private readonly TypeNames _names = new();
    private readonly Dictionary<(string, Type), string> _dimensions = [];
    private readonly List<string> _declarations = [];

    public string Write()
    {
        var file = DataFile.Inspect(path, csv);
        var variables = file
            .Groups.SelectMany(group =>
                group.Variables.Select(variable =>
                    (Path: $"{group.Path}/{variable.Name}".TrimStart('/'), Variable: variable)
                )
            )
            .ToArray();
        string format = file.Format[..3] switch
            {
                "Net" => nameof(NetCdf),
                "HDF" => nameof(Hdf5),
                "Zar" => nameof(Zarr),
                _ => nameof(Csv),
            },
            reader = _names.Reader(Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(path)));
        string[] lists = [.. variables.Select(each => string.Join(", ", each.Variable.Axes.Select(Dimension)))];
        _declarations.Add("");
        string[] methods = [.. variables.Zip(lists, (each, list) => Method(each.Path, each.Variable, list, format))];
        return string.Join(
            '\n',
            [
                "using System;",
                "using TypedDims;",
                "using TypedDims.IO;",
                "",
                .. _declarations,
                "",
                .. file
                    .Groups.SelectMany(group => group.Problems)
                    .Select(problem => $"// {Info.Printable(problem).ReplaceLineEndings(" ")}"),
                $"public static class {reader}",
                "{",
                .. format == nameof(Csv)
                    ?
                    [
                        $"    public static CsvOptions Options {{ get; }} = new() {{ {string.Join(", ", Settings())} }};",
                        "",
                    ]
                    : Array.Empty<string>(),
                .. methods,
                "}",
                "",
            ]
        );
    }

    private static string Arguments(string? name, string? units, bool isLongitude = false) =>
        $"(Name = {CSharp.Literal(name!)}{(units is null ? "" : $", Units = {CSharp.Literal(units)}")}{(isLongitude ? ", Period = 360" : "")})";

    // CF knows a longitude by its units. Without a period, Near(-74) on a grid from 0 to 360 would be at 0.
    private static bool IsLongitude(Axis axis) =>
        Type.GetTypeCode(axis.LabelType) is >= TypeCode.Int16 and <= TypeCode.Double
        && axis.Units?.ToLowerInvariant().Replace("degrees", "degree").Replace("_", "") is "degreeeast" or "degreee";

    private string Dimension(Axis axis)
    {
        if (!_dimensions.TryGetValue((axis.Name, axis.LabelType), out string? type))
        {
            // Doubles are what literals such as 51.5 are, and they still match labels that were stored as floats.
            string label =
                axis.LabelType == typeof(NoLabel)
                    ? ""
                    : $"<{CSharp.TypeName(axis.LabelType == typeof(float) ? typeof(double) : axis.LabelType)}>";
            _dimensions[(axis.Name, axis.LabelType)] = type = _names.Dimension(axis.Name);
            _declarations.Add(
                $"[Dimension{label}{Arguments(axis.Name, axis.Units, IsLongitude(axis))}] public readonly partial struct {type};"
            );
        }

        return type;
    }

    private string Method(string variablePath, IDimArray variable, string dimensions, string format)
    {
        string name = _names.Record(variablePath),
            element = CSharp.TypeName(variable.ElementType),
            type = variable.Rank is 0 or > MostRank ? $"DimArray<{element}>" : name;
        if (type == name)
        {
            _declarations.Add(
                $"[DimArray<{element}, {(variable.Rank == 1 ? dimensions : $"({dimensions})")}>{Arguments(variable.Name, variable.Units)}] public partial record {name};"
            );
        }

        return $"    public static {type} Read{name}(string path) => {format}.Read<{type}>(path, {CSharp.Literal(variablePath)}{(format == nameof(Csv) ? ", Options" : "")});";
    }

    private IEnumerable<string> Settings()
    {
        static string Texts(IEnumerable<string> items) => string.Join(", ", items.Select(CSharp.Literal));
        (string Name, string? Value)[] settings =
        [
            (
                nameof(csv.Keys),
                $"[{string.Join(", ", csv.Keys.Select(key => $"new({Texts([key.Dimension, .. key.Columns])})"))}]"
            ),
            (nameof(csv.Separator), csv.Separator is { } separator ? $"(char){(int)separator}" : null),
            (nameof(csv.DecimalMark), csv.DecimalMark is { } mark ? $"'{mark}'" : null),
            (
                nameof(csv.Encoding),
                csv.Encoding is { CodePage: var page }
                    ? $"System.Text.CodePagesEncodingProvider.Instance.GetEncoding({page}) ?? System.Text.Encoding.GetEncoding({page})"
                    : null
            ),
            (nameof(csv.DayFirst), csv.DayFirst?.ToString().ToLowerInvariant()),
            (nameof(csv.DateFormat), csv.DateFormat is { } dates ? CSharp.Literal(dates) : null),
            (nameof(csv.HasHeader), csv.HasHeader?.ToString().ToLowerInvariant()),
            (nameof(csv.SkipLines), csv.SkipLines > 0 ? $"{csv.SkipLines}" : null),
            (nameof(csv.SkipLastLines), csv.SkipLastLines > 0 ? $"{csv.SkipLastLines}" : null),
            (nameof(csv.MissingMarkers), csv.MissingMarkers.Count > 0 ? $"[{Texts(csv.MissingMarkers)}]" : null),
            (nameof(csv.TextColumns), csv.TextColumns.Count > 0 ? $"[{Texts(csv.TextColumns)}]" : null),
            (nameof(csv.AllowRepeatedLabels), csv.AllowRepeatedLabels ? "true" : null),
        ];
        return settings
            .Where(setting => setting.Value is not null)
            .Select(setting => $"{setting.Name} = {setting.Value}");
    }
}
