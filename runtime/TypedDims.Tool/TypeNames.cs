namespace TypedDims.Tool;

/// <summary>Gives each declaration of a scaffold a name that compiles beside the others.</summary>
internal sealed class TypeNames
{
    private const string ReadPrefix = "Read";

    // The generator's class for a dimension's properties has this after the dimension's name.
    private const string AccessorsSuffix = "DimensionAccessors";

    private static readonly string[] Words =
    [
        // Members and type parameters that the generator writes.
        "Position Index Axis Range Dim At Near Contains Between Where Except",
        "Stack Concat Wrap Blank Flatten Stacked Concatenated CellAt Item TDim TNew TLabel",
        // What the compiler writes for a record and for top-level statements.
        "Clone EqualityContract PrintMembers Program",
        // What the declarations and their class refer to.
        "TD DateTime DateOnly DateTimeOffset TimeOnly TimeSpan Half Options Dimension",
        // The namespaces of the framework, and of the packages that reading a file needs.
        "System Internal Microsoft TypedDims ICSharpCode K4os Snappier ZstdSharp",
    ];

    private static readonly HashSet<string> Reserved =
    [
        .. Words.SelectMany(line => line.Split(' ')),
        .. typeof(DimArray<,>).GetMembers().Select(member => member.Name),
        .. new[] { typeof(DimArray), typeof(NetCdf) }
            .SelectMany(type => type.Assembly.GetExportedTypes())
            .Where(type => !type.IsGenericType)
            .Select(type => type.Name),
    ];

    // The generator's files are named after the types, and their names must differ in more than case.
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _lastNumbers = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The name of the class that reads a file. It must be asked for first.</summary>
    public string Reader(string file)
    {
        string name = CSharp.Identifier(file + " file");
        _taken.Add(name);

        // A record of this name would give the class a method that is named as the class is.
        if (name.StartsWith(ReadPrefix, StringComparison.Ordinal))
        {
            _taken.Add(name[ReadPrefix.Length..]);
        }

        return name;
    }

    public string Dimension(string name) => Claim(name, "Dim");

    public string Record(string name) => Claim(name, "Values");

    private string Claim(string original, string suffix)
    {
        string plain = CSharp.Identifier(original);
        string stem = IsFree(plain) ? plain : plain + suffix;
        string name = stem;
        while (!IsFree(name))
        {
            _lastNumbers[stem] = _lastNumbers.GetValueOrDefault(stem, 1) + 1;
            name = $"{stem}_{_lastNumbers[stem]}";
        }

        _taken.Add(name);
        return name;
    }

    private bool IsFree(string name) =>
        !Reserved.Contains(name) && !_taken.Contains(name) && !name.EndsWith(AccessorsSuffix, StringComparison.Ordinal);
}
