namespace TypedDims.IO;

/// <summary>
/// A group as a file holds it, before any convention is applied. Every format reads into this and writes from it.
/// </summary>
/// <param name="file">The file's name, for messages.</param>
/// <param name="name">The group's name; empty for the root.</param>
/// <param name="parent">The group around it.</param>
internal sealed class StoredGroup(string file, string name = "", StoredGroup? parent = null)
{
    /// <summary>Deeper than any real file nests its groups, and shallow enough for a reader to recurse.</summary>
    public const int Deepest = 64;

    private readonly OrderedDictionary<string, StoredGroup> _groups = [];

    public string File => file;

    public string Name => name;

    public StoredGroup? Parent => parent;

    public string Path { get; } = parent?.PathOf(name) ?? "";

    public string Format { get; set; } = "";

    public AttributeSet Attributes { get; set; } = AttributeSet.Empty;

    /// <summary>Why its own metadata cannot be read. That is an error only once the group is wanted.</summary>
    public string? Problem { get; set; }

    public VariableList Variables { get; } = [];

    public IReadOnlyList<StoredGroup> Groups => _groups.Values;

    /// <summary>The dimension that the file can grow along.</summary>
    public string? RecordDimension { get; set; }

    /// <summary>In a format that can have several, all that this group defines.</summary>
    public HashSet<string> UnlimitedDimensions { get; } = [];

    /// <summary>This group and all within it, each before its members.</summary>
    public IEnumerable<StoredGroup> Tree
    {
        get
        {
            Stack<StoredGroup> waiting = new([this]);
            while (waiting.TryPop(out var group))
            {
                yield return group;
                for (int i = group.Groups.Count - 1; i >= 0; i--)
                {
                    waiting.Push(group.Groups[i]);
                }
            }
        }
    }

    /// <summary>This group and those around it, the nearest first.</summary>
    public IEnumerable<StoredGroup> Outwards
    {
        get
        {
            for (var group = this; group is not null; group = group.Parent)
            {
                yield return group;
            }
        }
    }

    public void RequireReadable()
    {
        if (Problem is not null)
        {
            throw new DataFileException(Problem);
        }
    }

    public string PathOf(string member) => parent is null ? member : $"{Path}/{member}";

    public string Place(string member) => $"{file}, variable {PathOf(member)}";

    /// <summary>The group with this name, made if there is none.</summary>
    public StoredGroup Child(string member)
    {
        if (!_groups.TryGetValue(member, out var child))
        {
            child = new(file, member, this);
            _groups.Add(member, child);
        }

        return child;
    }

    /// <summary>
    /// The variable that a reference names: by a path from the root or from here, or by a bare name in the nearest
    /// group that has it.
    /// </summary>
    public Member? Resolve(string reference)
    {
        if (!reference.Contains('/'))
        {
            return Outwards.Select(group => group.MemberNamed(reference)).FirstOrDefault(found => found is not null);
        }

        string[] steps = reference.Split('/');
        var reached = reference.StartsWith('/') ? Outwards.Last() : this;
        foreach (string step in steps.SkipLast(1).Where(step => step is not ("" or ".")))
        {
            reached = step == ".." ? reached?.Parent : reached?._groups.GetValueOrDefault(step);
        }

        return reached?.MemberNamed(steps[^1]);
    }

    public Member? MemberNamed(string member) => Variables.Named(member) is { } variable ? new(this, variable) : null;
}

/// <summary>A variable with its group, from which the names in its attributes are resolved.</summary>
internal sealed record Member(StoredGroup Group, StoredVariable Variable)
{
    public string Place => Group.Place(Variable.Name);
}
