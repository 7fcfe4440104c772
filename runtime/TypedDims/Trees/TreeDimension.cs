namespace TypedDims;

/// <summary>A dimension in one group's stack.</summary>
/// <param name="Axis">With the label type of the dimension, if that is declared.</param>
internal sealed record GroupDimension(DimTree Group, Dimension Dimension, Axis Axis);

/// <summary>One dimension across a tree. Each group has its own labels along it, or lacks it.</summary>
internal sealed class TreeDimension
{
    private readonly Func<DimStack, Dimension?> _findIn;

    private TreeDimension(DimTree tree, string title, Func<DimStack, Dimension?> findIn)
    {
        (Tree, _findIn) = (tree, findIn);
        if (tree.Groups.All(group => findIn(group.Stack) is null))
        {
            var titles = tree.Groups.SelectMany(group => group.Stack.Axes).Select(axis => axis.Title);
            throw new DimensionMismatchException(
                $"No group of the tree has a dimension {title}. They have {Text.List([.. titles.Distinct()])}."
            );
        }
    }

    public DimTree Tree { get; }

    public static TreeDimension Declared(DimTree tree, Dimension dimension) =>
        new(tree, dimension.TypeName, stack => stack.Axes.IndexOf(dimension) < 0 ? null : dimension);

    public static TreeDimension Named(DimTree tree, string name)
    {
        // A declared dimension also finds the axes that have only its name, but not the other way round.
        Dimension? FindIn(DimStack stack)
        {
            Axis[] axes = [.. stack.Layers.SelectMany(each => each.Layer.Axes).Where(axis => axis.IsNamed(name))];
            var declared = axes.Select(axis => axis.Dimension).FirstOrDefault(each => each is not null);
            return declared ?? axes.FirstOrDefault()?.Accept(UndeclaredDimension.OfAxis);
        }

        return new(tree, $"\"{name}\"", FindIn);
    }

    /// <summary>The tree with another stack in each group that has the dimension.</summary>
    public DimTree Change(Func<GroupDimension, DimStack> change)
    {
        // Groups that share an axis share its conversion, and with that its table of labels.
        Dictionary<Axis, Axis> adopted = new(ReferenceEqualityComparer.Instance);
        return Tree.MapGroups(group =>
        {
            if (_findIn(group.Stack) is not { } dimension)
            {
                return group.Stack;
            }

            var own = group.Stack.Axes[group.Stack.Axes.Require(dimension)];
            if (!adopted.TryGetValue(own, out var axis) || axis.LabelType != dimension.LabelType)
            {
                adopted[own] = axis = dimension.Adopt(own);
            }

            return change(new(group, dimension, axis));
        });
    }

    public DimTree Select(Func<Axis, Selection> find) =>
        EachLayer(
            axis => new SharedSelection(find(axis)),
            (layer, number, selection) => layer.Select(number, selection)
        );

    public DimTree Drop(Func<Axis, int> find) =>
        EachLayer(find, (layer, number, position) => layer.Drop(number, position));

    private DimTree EachLayer<TFound>(Func<Axis, TFound> find, Func<IDimArray, int, TFound, IDimArray> take)
    {
        Dictionary<Axis, TFound> known = new(ReferenceEqualityComparer.Instance);
        return Change(along =>
        {
            if (!known.TryGetValue(along.Axis, out var found))
            {
                known[along.Axis] = found = find(along.Axis);
            }

            return along.Group.Stack.EachLayer<AnyLayers, AnyDims>(along.Dimension, (_, layer, number) =>
                number < 0 ? layer : take(layer, number, found)
            );
        });
    }
}
