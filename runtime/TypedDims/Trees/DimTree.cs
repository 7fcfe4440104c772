using System.Diagnostics;

namespace TypedDims;

/// <summary>
/// A group with its layers and the groups within it: the whole hierarchy of a file, or a branch of one. It is
/// immutable. An operation gives a new tree, whose root stands for the group that it was called on.
/// </summary>
/// <example>
/// <code>
/// DimTree tree = NetCdf.ReadTree("model.nc");
/// DimStack daily = tree["ocean/daily"].Stack;
/// DimTree north = tree.Along(Lat.Dim).Between(50, 70);
/// </code>
/// </example>
[DebuggerDisplay("{ToString(),nq}")]
[TypeFormatterSource(typeof(NotebookFormatter))]
public sealed partial class DimTree : IEquatable<DimTree>, IHasHtml
{
    private readonly TreeNode _node;
    private IReadOnlyList<DimTree>? _children;

    private DimTree(TreeNode node, string name = "", DimTree? parent = null) =>
        (_node, Name, Parent) = (node, name, parent);

    /// <summary>The group's name; empty for the root.</summary>
    public string Name { get; }

    /// <summary>The names from the root down to this group, between slashes; empty for the root.</summary>
    public string Path => string.Join('/', Outwards.SkipLast(1).Reverse().Select(group => group.Name));

    /// <summary>The group around this one; null for the root.</summary>
    public DimTree? Parent { get; }

    /// <summary>The group's own layers, of which there may be none.</summary>
    public DimStack Stack => _node.Stack;

    /// <summary>The group's own metadata, which is that of its stack.</summary>
    public AttributeSet Attributes => Stack.Attributes;

    /// <summary>The axes that the group sees: its own, and for any other dimension the nearest ancestor's.</summary>
    public AxisList Axes
    {
        get
        {
            var seen = new AxisIndex();
            foreach (var axis in Outwards.SelectMany(group => group.Stack.Axes).Where(axis => seen.IndexOf(axis) < 0))
            {
                seen.Add(axis);
            }

            return new([.. seen.Axes]);
        }
    }

    /// <summary>The groups directly within this one, in order.</summary>
    public IReadOnlyList<DimTree> Children =>
        // Walks know a group by its reference, so all threads must get the same ones.
        LazyInitializer.EnsureInitialized(ref _children, () =>
            [.. _node.Children.Select(child => new DimTree(child.Value, child.Key, this))]
        );

    /// <summary>This group and all within it, each before its children.</summary>
    public IEnumerable<DimTree> Groups
    {
        get
        {
            Stack<DimTree> waiting = new([this]);
            while (waiting.TryPop(out var group))
            {
                yield return group;
                foreach (var child in group.Children.Reverse())
                {
                    waiting.Push(child);
                }
            }
        }
    }

    /// <summary>This group and those around it, the nearest first.</summary>
    internal IEnumerable<DimTree> Outwards
    {
        get
        {
            for (var group = this; group is not null; group = group.Parent)
            {
                yield return group;
            }
        }
    }

    /// <summary>The group as a message names it.</summary>
    internal string Title => Parent is null ? "the root group" : $"the group {Path}";

    /// <summary>
    /// The group at a path from this one, or with a leading slash from the root. Names ignore case unless that is
    /// ambiguous.
    /// </summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public DimTree this[string path] =>
        Seek(path, out string? lacking) is var reached && lacking is null ? reached : throw reached.Lacks(lacking);

    /// <summary>
    /// Whether two trees have groups of the same paths, with layers of the same names, dimensions, labels and values.
    /// Metadata, the case of a layer's name, and the order of groups and layers do not count.
    /// </summary>
    public static bool operator ==(DimTree? left, DimTree? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether two trees differ in groups or layers.</summary>
    public static bool operator !=(DimTree? left, DimTree? right) => !(left == right);

    /// <summary>Whether the indexer finds a group at a path.</summary>
    public bool Has(string path)
    {
        _ = Seek(path, out string? lacking);
        return lacking is null;
    }

    /// <inheritdoc cref="operator ==(DimTree, DimTree)"/>
    public bool Equals(DimTree? other) => other is not null && _node.HasContentsOf(other._node);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as DimTree);

    /// <summary>A hash of the numbers of layers and children alone, since values can change.</summary>
    public override int GetHashCode() => HashCode.Combine(Stack.Layers.Count, _node.Children.Count);

    /// <summary>The groups, each with its new dimensions, its attributes and a line for each layer.</summary>
    public override string ToString() => Summary.Of(TreeOutlines.Of(this));

    /// <summary>The groups as folds, with the tables of their layers. All text is escaped.</summary>
    public string ToHtml() => HtmlView.Of(TreeOutlines.Of(this));

    private static string[] StepsOf(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return path.Split('/', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The last group that a path reaches.</summary>
    /// <param name="lacking">The name that this group lacks; null if it is the end of the path.</param>
    private DimTree Seek(string path, out string? lacking)
    {
        string[] steps = StepsOf(path);
        var reached = path.StartsWith('/') ? Outwards.Last() : this;
        foreach (string step in steps)
        {
            int place = reached._node.PlaceOf(step);
            if (place < 0)
            {
                lacking = step;
                return reached;
            }

            var (name, child) = reached._node.Children.GetAt(place);
            reached = new(child, name, reached);
        }

        lacking = null;
        return reached;
    }

    private KeyNotFoundException Lacks(string name)
    {
        var names = _node.Children.Keys;
        string groups = names.Count == 0 ? "It has no groups." : $"Its groups are {Text.List(names)}.";
        string hint = Stack.Find(name) is { } found ? $" {found.Name} is a layer of its Stack." : "";
        return new($"There is no group \"{name}\" in {Title}. {groups}{hint}");
    }
}
