namespace TypedDims;

// Trees from stacks, and from other trees.
public sealed partial class DimTree
{
    /// <summary>A tree of one group, with no layers.</summary>
    public DimTree()
        : this(new TreeNode(TreeNode.NoLayers)) { }

    /// <summary>A tree of one group, with a stack's layers or one array. They are not copied.</summary>
    public DimTree(IDimData data)
        : this(new TreeNode(StackOf(data, ""))) { }

    /// <summary>
    /// A tree with a stack or an array at each path: <c>""</c> for the root, <c>"ocean/daily"</c>. Groups come in the
    /// order of their first mention, and those that are only passed through are empty.
    /// </summary>
    /// <exception cref="ArgumentException">A path is repeated, or its data is null.</exception>
    public static DimTree From(params IEnumerable<(string Path, IDimData Data)> groups)
    {
        var root = new TreeNode(TreeNode.NoLayers);
        HashSet<string> given = [];
        foreach (var (path, data) in groups)
        {
            string[] steps = StepsOf(path);
            if (!given.Add(string.Join('/', steps)))
            {
                throw new ArgumentException($"The group \"{path}\" is given twice.", nameof(groups));
            }

            var stack = StackOf(data, path);
            if (steps.Length == 0)
            {
                root = new(stack, root.Children);
                continue;
            }

            var siblings = steps.SkipLast(1).Aggregate(root, ChildOrNew).Children;
            siblings[steps[^1]] = new(stack, siblings.GetValueOrDefault(steps[^1])?.Children ?? []);
        }

        return new(root);
    }

    /// <summary>A tree from a dictionary of paths.</summary>
    /// <inheritdoc cref="From(IEnumerable{ValueTuple{string, IDimData}})"/>
    public static DimTree From<TData>(IEnumerable<KeyValuePair<string, TData>> groups)
        where TData : IDimData => From(groups.Select(each => (each.Key, (IDimData)each.Value)));

    /// <summary>
    /// This tree with other layers and attributes in the group at exactly this path, which keeps its children. A group
    /// that is not there is added last.
    /// </summary>
    /// <exception cref="ArgumentException">The path starts at a root that this group is not.</exception>
    public DimTree With(string path, IDimData data)
    {
        var stack = StackOf(data, path);
        return new(_node.With(StepsWithin(path), old => new(stack, old?.Children ?? [])));
    }

    /// <summary>This tree with a branch at exactly this path, in place of all that was there.</summary>
    /// <inheritdoc cref="With(string, IDimData)"/>
    public DimTree With(string path, DimTree branch)
    {
        ArgumentNullException.ThrowIfNull(branch);
        return new(_node.With(StepsWithin(path), _ => branch._node));
    }

    /// <summary>This tree without a group and all within it.</summary>
    /// <exception cref="KeyNotFoundException">There is none at that path.</exception>
    /// <exception cref="ArgumentException">The path leads to no group within this one.</exception>
    public DimTree Without(string path)
    {
        int depth = StepsWithin(path).Length;
        if (depth == 0)
        {
            throw new ArgumentException("A tree cannot be without its root.", nameof(path));
        }

        string[] asSpelt = [.. this[path].Outwards.Take(depth).Reverse().Select(group => group.Name)];
        return new(_node.With(asSpelt, _ => null));
    }

    private static DimStack StackOf(IDimData? data, string path) =>
        data?.ToStack() ?? throw new ArgumentException($"The data of the group \"{path}\" is null.", nameof(data));

    private static TreeNode ChildOrNew(TreeNode parent, string name)
    {
        parent.Children.TryAdd(name, new(TreeNode.NoLayers));
        return parent.Children[name];
    }

    private string[] StepsWithin(string path) =>
        StepsOf(path) is var steps && (Parent is null || !path.StartsWith('/'))
            ? steps
            : throw new ArgumentException(
                $"The path \"{path}\" starts at the root, and {Title} can change only what is within it.",
                nameof(path)
            );
}
