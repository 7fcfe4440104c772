namespace TypedDims;

/// <summary>
/// The layers that a group holds as coordinates for the groups within it. By itself, its stack would reduce them as
/// data.
/// </summary>
internal sealed class HeldCoordinates
{
    private const string List = "coordinates";

    // For each group, the auxiliary coordinates that groups within it name.
    private readonly Dictionary<DimTree, HashSet<string>> _namedWithin = new(ReferenceEqualityComparer.Instance);

    public HeldCoordinates(DimTree tree)
    {
        foreach (var group in tree.Groups)
        {
            _namedWithin[group] = [];
            foreach (string name in group.Stack.Layers.SelectMany(each => each.Layer.Attributes.NamesIn(List)))
            {
                // Where an ancestor already knows the name, so do all beyond it.
                var outer = group.Parent;
                while (outer is not null && _namedWithin.TryGetValue(outer, out var names) && names.Add(name))
                {
                    outer = outer.Parent;
                }
            }
        }
    }

    /// <summary>Reduces a group. A layer of the dimension's own labels goes, or gets those of the result.</summary>
    /// <param name="resultAxis">Null if the dimension goes.</param>
    public DimStack Reduce(GroupDimension along, Axis? resultAxis, Func<DimStack, DimStack> reduce)
    {
        var stack = along.Group.Stack;
        var labels = stack.Layers.FirstOrDefault(each => HoldsLabels(each.Name, each.Layer, along.Dimension));
        var data = labels.Layer is null ? stack : stack.WithoutLayer(labels.Name);
        var result = data.Axes.IndexOf(along.Dimension) < 0 ? data : ReduceData(along.Group, data, reduce);
        return labels.Layer is null || resultAxis is null
            ? result
            : result.WithLayer(labels.Name, resultAxis.Accept(new LabelLayer(labels.Name)));
    }

    private static bool HoldsLabels(string name, IDimArray layer, Dimension dimension) =>
        layer.Axes is [var axis] && axis.IsOf(dimension) && axis.IsNamed(name) && layer.Accept(new HasLabelsAsValues());

    private static DimStack With(DimStack stack, AttributeSet attributes) =>
        new(stack.Layers) { Attributes = attributes, Omissions = stack.Omissions };

    // A stack treats the layers in its own attribute as coordinates, so they are listed there meanwhile.
    private DimStack ReduceData(DimTree group, DimStack stack, Func<DimStack, DimStack> reduce)
    {
        string[] listed = [.. stack.Attributes.NamesIn(List)];
        HashSet<string> added = [.. stack.LayerNames.Where(_namedWithin[group].Contains).Except(listed)];
        if (added.Count == 0)
        {
            return reduce(stack);
        }

        var result = reduce(With(stack, stack.Attributes.With(List, string.Join(' ', listed.Concat(added)))));
        return With(result, result.Attributes.WithoutMentions(added.Contains));
    }

    private sealed class HasLabelsAsValues : IDimArrayVisitor<bool>
    {
        public bool Visit<T>(DimArray<T> array) =>
            array.ToArray().Index().All(each => array.Axes[0].LabelAt(each.Index).Equals(each.Item));
    }

    private sealed class LabelLayer(string name) : IAxisVisitor<IDimArray>
    {
        public IDimArray Visit<TLabel>(Axis<TLabel> axis) =>
            DimArray.Create<TLabel>([.. axis.Labels], (Axis)axis) with
            {
                Name = name,
                Units = axis.Units,
            };
    }
}
