namespace TypedDims;

/// <summary>Chooses what is shown of a tree.</summary>
internal static class TreeOutlines
{
    // Enough for most files to show whole, and few enough for a notebook to draw, and a view to recurse.
    private const int MostGroups = 200;

    public static TreeOutline Of(DimTree tree)
    {
        int count = tree.Groups.Count();
        string whole = $"Tree of {Text.Count(count, "group")}";
        string headline = tree.Parent is null ? whole : $"{whole} at {OneLine(tree.Path)}";
        var root = new GroupOutline(Outlines.Of(tree.Stack) with { Headline = headline, Axes = tree.Axes }, []);

        Dictionary<DimTree, GroupOutline> shown = new(ReferenceEqualityComparer.Instance) { [tree] = root };
        foreach (var group in tree.Groups.Take(MostGroups).Skip(1))
        {
            shown[group] = new(Outlines.Of(group.Stack) with { Headline = OneLine(group.Name), Axes = New(group) }, []);
            shown[group.Parent!].Children.Add(shown[group]);
        }

        return new(root, count > MostGroups ? $"… and {Text.Of(count - MostGroups)} more" : null);
    }

    /// <summary>The group's axes that it does not share with the groups around it.</summary>
    private static AxisList New(DimTree group)
    {
        var outer = group.Parent!.Axes;
        bool IsShared(Axis axis) =>
            outer.IndexOf(axis) is >= 0 and var number && outer[number].DifferenceFrom(axis) is null;
        return new([.. group.Stack.Axes.Where(axis => !IsShared(axis))]);
    }

    private static string OneLine(string name) => TextTable.OneLine(name, 100);
}
