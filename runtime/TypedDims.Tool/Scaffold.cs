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
        string format = ClassOf(file.Format);
        string reader = _names.Reader(Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(path)));
        var variables = (
            from stored in file.Groups
            from variable in stored.Variables
            select (Path: $"{stored.Path}/{variable.Name}".TrimStart('/'), Array: variable)
        ).ToArray();

        // All dimensions are declared, and get their names, before any record.
        string[] lists = [.. variables.Select(each => string.Join(", ", each.Array.Axes.Select(Dimension)))];
        _declarations.Add("");
        string[] methods = [.. variables.Zip(lists, (each, list) => Method(each.Path, each.Array, list, format))];
        var problems = file.Groups.SelectMany(group => group.Problems);
        string[] options = format == nameof(Csv) ? [OptionsProperty(), ""] : [];
        string[] lines =
        [
            "using System;",
            "using TypedDims;",
            "using TypedDims.IO;",
            "",
            .. _declarations,
            "",
            .. problems.Select(problem => $"// {Info.Printable(problem).ReplaceLineEndings(" ")}"),
            $"public static class {reader}",
            "{",
            .. options,
            .. methods,
            "}",
            "",
        ];
        return string.Join('\n', lines);
    }

    /// <summary>The class that reads a format.</summary>
    private static string ClassOf(string format) =>
        format[..3] switch
        {
            "Net" => nameof(NetCdf),
            "HDF" => nameof(Hdf5),
            "Zar" => nameof(Zarr),
            _ => nameof(Csv),
        };

    private static string Arguments(string? name, string? units, bool isLongitude = false)
    {
        string withUnits = units is null ? "" : $", Units = {CSharp.Literal(units)}";
        string withPeriod = isLongitude ? ", Period = 360" : "";
        return $"(Name = {CSharp.Literal(name!)}{withUnits}{withPeriod})";
    }

    // CF knows a longitude by its units. Without a period, Near(-74) on a grid from 0 to 360 would be at 0.
    private static bool IsLongitude(Axis axis) =>
        Type.GetTypeCode(axis.LabelType) is >= TypeCode.Int16 and <= TypeCode.Double
        && axis.Units?.ToLowerInvariant().Replace("degrees", "degree").Replace("_", "") is "degreeeast" or "degreee";

    /// <summary>The name of an axis's type, which is declared on first use.</summary>
    private string Dimension(Axis axis)
    {
        if (_dimensions.TryGetValue((axis.Name, axis.LabelType), out string? known))
        {
            return known;
        }

        // Doubles are what literals such as 51.5 are, and they still match labels that were stored as floats.
        var labelType = axis.LabelType == typeof(float) ? typeof(double) : axis.LabelType;
        string label = labelType == typeof(NoLabel) ? "" : $"<{CSharp.TypeName(labelType)}>";
        string arguments = Arguments(axis.Name, axis.Units, IsLongitude(axis));
        string type = _names.Dimension(axis.Name);
        _dimensions[(axis.Name, axis.LabelType)] = type;
        _declarations.Add($"[Dimension{label}{arguments}] public readonly partial struct {type};");
        return type;
    }

    /// <summary>The method that reads a variable. Its record is declared too, if its rank allows one.</summary>
    private string Method(string variablePath, IDimArray variable, string dimensions, string format)
    {
        string name = _names.Record(variablePath);
        string element = CSharp.TypeName(variable.ElementType);
        bool hasRecord = variable.Rank is > 0 and <= MostRank;
        if (hasRecord)
        {
            string list = variable.Rank == 1 ? dimensions : $"({dimensions})";
            string arguments = Arguments(variable.Name, variable.Units);
            _declarations.Add($"[DimArray<{element}, {list}>{arguments}] public partial record {name};");
        }

        string type = hasRecord ? name : $"DimArray<{element}>";
        string options = format == nameof(Csv) ? ", Options" : "";
        string call = $"{format}.Read<{type}>(path, {CSharp.Literal(variablePath)}{options})";
        return $"    public static {type} Read{name}(string path) => {call};";
    }

    private string OptionsProperty() =>
        $"    public static CsvOptions Options {{ get; }} = new() {{ {string.Join(", ", Settings())} }};";

    private IEnumerable<string> Settings()
    {
        static string Texts(IEnumerable<string> items) => string.Join(", ", items.Select(CSharp.Literal));
        static string Key(CsvKey key) => $"new({Texts([key.Dimension, .. key.Columns])})";
        static string CodePage(int page) =>
            $"System.Text.CodePagesEncodingProvider.Instance.GetEncoding({page}) "
            + $"?? System.Text.Encoding.GetEncoding({page})";

        (string Name, string? Value)[] settings =
        [
            (nameof(csv.Keys), $"[{string.Join(", ", csv.Keys.Select(Key))}]"),
            (nameof(csv.Separator), csv.Separator is { } separator ? $"(char){(int)separator}" : null),
            (nameof(csv.DecimalMark), csv.DecimalMark is { } mark ? $"'{mark}'" : null),
            (nameof(csv.Encoding), csv.Encoding is { } encoding ? CodePage(encoding.CodePage) : null),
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
