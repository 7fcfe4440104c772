namespace TypedDims;

// Operations on every group.
public sealed partial class DimTree
{
    /// <summary>A dimension of any of the groups, matched by name.</summary>
    /// <exception cref="DimensionMismatchException">No group has it.</exception>
    public TreeAlong<TDim, TLabel> Along<TDim, TLabel>(Dimension<TDim, TLabel> dimension)
        where TDim : struct, IDimension<TDim> => new(TreeDimension.Declared(this, dimension));

    /// <summary>The dimension with this name, ignoring case.</summary>
    /// <exception cref="DimensionMismatchException">No group has it.</exception>
    public NamedTreeAlong Along(string name) => new(TreeDimension.Named(this, name));

    /// <summary>
    /// The same groups with what a function makes of each one's stack, empty ones included. It runs in the order of
    /// <see cref="Groups"/>. An error about a layer, a dimension or a label gains the group's path.
    /// </summary>
    public DimTree Map(Func<DimStack, IDimData> change) => MapGroups(group => change(group.Stack));

    /// <summary>The same groups with what a function makes of each one's path and stack.</summary>
    /// <inheritdoc cref="Map(Func{DimStack, IDimData})"/>
    public DimTree Map(Func<string, DimStack, IDimData> change) => MapGroups(group => change(group.Path, group.Stack));

    /// <summary>The tree with every value in memory. Layers that already are stay as they are.</summary>
    public DimTree Load(CancellationToken cancellationToken = default) => Map(stack => stack.Load(cancellationToken));

    internal DimTree MapGroups(Func<DimTree, IDimData> change)
    {
        TreeNode Changed(DimTree group) =>
            new(GroupErrors.In(group, () => change(group))?.ToStack() ?? throw GaveNull(group));

        var root = Changed(this);
        Dictionary<DimTree, TreeNode> changed = new(ReferenceEqualityComparer.Instance) { [this] = root };
        foreach (var group in Groups.Skip(1))
        {
            changed[group] = Changed(group);
            changed[group.Parent!].Children.Add(group.Name, changed[group]);
        }

        return new(root);
    }

    private static InvalidOperationException GaveNull(DimTree group) =>
        new($"The function gave null for {group.Title}. An empty DimStack stands for no layers.");
}
