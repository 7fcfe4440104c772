namespace TypedDims;

/// <summary>
/// What a group holds, without its name and place, so that trees share the branches in which they do not differ. No
/// one changes the children once a tree has the node.
/// </summary>
internal sealed class TreeNode(DimStack stack, OrderedDictionary<string, TreeNode> children)
{
    public TreeNode(DimStack stack)
        : this(stack, []) { }

    public static DimStack NoLayers { get; } = new();

    public DimStack Stack => stack;

    public OrderedDictionary<string, TreeNode> Children => children;

    /// <summary>The child of this name, ignoring case unless that is ambiguous; -1 if there is none.</summary>
    public int PlaceOf(string name)
    {
        if (children.IndexOf(name) is >= 0 and var place)
        {
            return place;
        }

        var matches = children.Keys.Where(each => each.Equals(name, StringComparison.OrdinalIgnoreCase));
        return matches.Take(2).ToArray() is [var only] ? children.IndexOf(only) : -1;
    }

    /// <summary>A copy with another node at a path, or with none there. Groups that the path lacks are made.</summary>
    /// <param name="change">Gets what is at the path, if anything. It must give a node for the empty path.</param>
    public TreeNode With(string[] steps, Func<TreeNode?, TreeNode?> change)
    {
        var line = new TreeNode?[steps.Length + 1];
        line[0] = this;
        for (int depth = 0; depth < steps.Length; depth++)
        {
            line[depth + 1] = line[depth]?.Children.GetValueOrDefault(steps[depth]);
        }

        var changed = change(line[^1]);
        for (int depth = steps.Length - 1; depth >= 0; depth--)
        {
            changed = (line[depth] ?? new(NoLayers)).WithChild(steps[depth], changed);
        }

        return changed!;
    }

    /// <summary>Whether the other has the same groups and layers, each in any order.</summary>
    public bool HasContentsOf(TreeNode other)
    {
        Stack<(TreeNode Left, TreeNode Right)> waiting = new([(this, other)]);
        while (waiting.TryPop(out var pair))
        {
            var (left, right) = pair;
            if (left.Children.Count != right.Children.Count || !AreSame(left.Stack, right.Stack))
            {
                return false;
            }

            foreach (var (name, child) in left.Children)
            {
                if (!right.Children.TryGetValue(name, out var twin))
                {
                    return false;
                }

                waiting.Push((child, twin));
            }
        }

        return true;
    }

    private static bool AreSame(DimStack left, DimStack right) =>
        left.Layers.Count == right.Layers.Count
        && left.Layers.All(each =>
            right.Find(each.Name) is { } twin
            && left.Find(twin.Name)?.Name == each.Name
            && each.Layer.Accept(new Equality(twin.Layer))
        );

    private TreeNode WithChild(string name, TreeNode? child)
    {
        OrderedDictionary<string, TreeNode> changed = new(children);
        if (child is null)
        {
            changed.Remove(name);
        }
        else
        {
            changed[name] = child;
        }

        return new(stack, changed);
    }

    private sealed class Equality(IDimArray other) : IDimArrayVisitor<bool>
    {
        public bool Visit<T>(DimArray<T> array) =>
            other is DimArray<T> twin
            && array.Axes.Count == twin.Axes.Count
            && array.Axes.Zip(twin.Axes).All(pair => AreSame(pair.First, pair.Second))
            && (array.Storage == twin.Storage || Elementwise.AreEqual(array.Storage, twin.Storage));

        // A declared dimension is the same as one that a file gives by its name.
        private static bool AreSame(Axis left, Axis right) =>
            left.SharesDimension(right) && left.DifferenceFrom(right) is null;
    }
}
