namespace TypedDims.IO;

/// <summary>A group as a file holds it, before any convention is applied. Every format reads into this and writes from it.</summary>
/// <param name="file">The file's name, for messages.</param>
/// <param name="name">The group's name; empty for the root.</param>
/// <param name="parent">The group around it.</param>
internal sealed class StoredGroup(string file, string name = "", StoredGroup? parent = null)
{
    public string File => file;

    public string Name => name;

    public StoredGroup? Parent => parent;

    public string Path => parent?.PathOf(name) ?? "";

    public string Format { get; set; } = "";

    public AttributeSet Attributes { get; set; } = AttributeSet.Empty;

    public List<StoredVariable> Variables { get; } = [];

    public List<StoredGroup> Groups { get; } = [];

    /// <summary>The dimension that the file can grow along.</summary>
    public string? RecordDimension { get; set; }

    public IEnumerable<StoredGroup> Tree => Groups.SelectMany(group => group.Tree).Prepend(this);

    public string PathOf(string member) => parent is null ? member : $"{Path}/{member}";

    public string Place(string member) => $"{file}, variable {PathOf(member)}";

    /// <summary>The group with this name, made if there is none.</summary>
    public StoredGroup Child(string member)
    {
        if (Groups.Find(group => group.Name == member) is not { } child)
        {
            Groups.Add(child = new(file, member, this));
        }

        return child;
    }

    /// <summary>The variable with exactly this name, here or in the nearest group around.</summary>
    public StoredVariable? Visible(string member) => Variables.Find(variable => variable.Name == member) ?? parent?.Visible(member);
}

/// <summary>A variable's stored values, most often still in the file.</summary>
/// <param name="Dimensions">Their names, of which one may repeat. The axes of the values mean nothing.</param>
/// <param name="Stored">Null if the variable cannot be read.</param>
internal sealed record StoredVariable(string Name, string[] Dimensions, IDimArray? Stored, AttributeSet Attributes)
{
    /// <summary>Why it cannot be read. That is an error only once its values are wanted.</summary>
    public string? Problem { get; init; }

    /// <summary>Whether the names of its dimensions are made up.</summary>
    public bool IsAnonymous { get; init; }

    /// <summary>Whether cells that were never written hold NetCDF's default fill value.</summary>
    public bool HasDefaultFill { get; init; }

    public IDimArray Values => Stored ?? throw new DataFileException(Problem!);

    public int[] Shape => [.. Values.Shape];

    public Element Element => Element.Of(Values);

    public bool IsCoordinate => Dimensions is [var only] && only == Name;

    public static StoredVariable Unreadable(string name, string problem) => new(name, [], null, AttributeSet.Empty) { Problem = problem };

    /// <summary>Names for dimensions that have none, shared by variables of the same lengths.</summary>
    public static string[] MadeUpNames(int[] shape) =>
        [
            .. shape.Select(
                (length, d) => shape[..d].Count(earlier => earlier == length) is > 0 and var repeats ? $"dim_{length}_{repeats + 1}" : $"dim_{length}"
            ),
        ];

    public static Axis[] Numbered(IEnumerable<int> shape) => [.. shape.Select((length, d) => Axis.Unlabelled($"{d}", length))];

    public static DimArray<T> Lazy<T>(ChunkedSource<T> source) => DimArray.FromSource(source, Numbered(source.Shape));
}
