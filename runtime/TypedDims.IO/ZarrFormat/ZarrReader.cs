namespace TypedDims.IO;

/// <summary>The groups and variables of a store, still in it.</summary>
internal sealed class ZarrReader(ZarrTree tree)
{
    private readonly Dictionary<string, StoredGroup> _groups = [];
    private readonly Dictionary<string, Problem> _problems = [];
    private readonly Dictionary<string, ZarrArray> _arrays = [];

    public ZarrWatch Watch { get; } = new(tree);

    private Store Store => tree.Store;

    public StoredGroup Root() => DataFileException.Guard(Store.Name, Build);

    /// <summary>The array of a variable of <see cref="Root"/>.</summary>
    public ZarrArray ArrayAt(string path) => _arrays[path];

    public void RequireReadable(string path)
    {
        if (_problems.TryGetValue(path, out var problem))
        {
            throw new DataFileException(problem.Message);
        }
    }

    private StoredGroup Build()
    {
        var root = _groups[""] = new(Store.Name) { Format = $"Zarr version {tree.Nodes.GetAt(0).Value.Version}" };
        bool isFromNetCdf = tree.Nodes.TryGetValue("", out var top) && NcZarr.WroteStore(top);
        foreach (var node in tree.Nodes.Values)
        {
            Attempt(node, () => Parse(node, isFromNetCdf));
            if (!node.IsArray && _problems.TryGetValue(node.Path, out var problem))
            {
                GroupAt(node.Path).Problem = problem.Message;
            }
        }

        // A dimension that only ever comes last in arrays of characters is the length of their strings.
        HashSet<string?> used =
        [
            .. _arrays.Values.SelectMany(array => (array.Dimensions ?? []).SkipLast(array.HoldsCharacters ? 1 : 0)),
        ];
        foreach (var node in tree.Nodes.Values.Where(node => node.IsArray))
        {
            var variables = GroupAt(ZarrNode.ParentOf(node.Path)).Variables;
            Attempt(node, () => variables.Add(ZarrConventions.Variable(NameOf(node), _arrays[node.Path], Watch, used)));
            if (_problems.TryGetValue(node.Path, out var problem))
            {
                variables.Add(
                    problem.CanBeLeftOut
                        ? StoredVariable.Unreadable(NameOf(node), problem.Message)
                        : StoredVariable.Damaged(NameOf(node), problem.Message)
                );
            }
        }

        return root;
    }

    private void Parse(ZarrNode node, bool isFromNetCdf)
    {
        if (node.IsArray)
        {
            _arrays[node.Path] = new(Store, node, isFromNetCdf);
            return;
        }

        var group = GroupAt(node.Path);
        node.RequireUnderstood();
        group.Attributes = ZarrConventions.Attributes(node);
    }

    /// <summary>
    /// Runs a step for a node, unless it or its group has a problem. That is an error only once values are wanted.
    /// </summary>
    private void Attempt(ZarrNode node, Action step)
    {
        var known = _problems.GetValueOrDefault(node.Path) ?? _problems.GetValueOrDefault(ZarrNode.ParentOf(node.Path));
        if (known is not null)
        {
            _problems[node.Path] = known;
            return;
        }

        try
        {
            step();
        }
        catch (Exception error) when (DataFileException.IsDamage(error) && (node.IsArray || node.Path.Length > 0))
        {
            string place = node.IsArray
                ? GroupAt(ZarrNode.ParentOf(node.Path)).Place(NameOf(node))
                : $"{Store.Name}, group {node.Path}";

            // An array that is the whole store was asked for by its path.
            bool canBeLeftOut = error is NotSupportedException && node is { IsArray: true, Path.Length: > 0 };
            _problems[node.Path] = new(DataFileException.At(place, error).Message, canBeLeftOut);
        }
    }

    private StoredGroup GroupAt(string path)
    {
        if (!_groups.TryGetValue(path, out var group))
        {
            _groups[path] = group = GroupAt(ZarrNode.ParentOf(path)).Child(path[(path.LastIndexOf('/') + 1)..]);
        }

        return group;
    }

    // An array that is the whole store is named after the store.
    private string NameOf(ZarrNode node)
    {
        if (node.Path.Length > 0)
        {
            return node.Path[(node.Path.LastIndexOf('/') + 1)..];
        }

        string stem = Path.GetFileNameWithoutExtension(Store.Name.TrimEnd('/', '\\'));
        return stem.Length > 0 ? stem : "values";
    }

    /// <param name="Message">The place and the cause.</param>
    /// <param name="CanBeLeftOut">Whether the array is sound, and only uses something that cannot be read.</param>
    private sealed record Problem(string Message, bool CanBeLeftOut);
}
