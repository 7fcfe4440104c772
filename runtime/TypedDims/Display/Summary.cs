namespace TypedDims;

/// <summary>An outline as text.</summary>
internal static class Summary
{
    public static string Of(ArrayOutline array)
    {
        IEnumerable<string> values = array.PlainValue is { } text ? [text] : array.Slabs.SelectMany(Lines);
        return string.Join('\n', Head(array).Concat(values));
    }

    public static string Of(StackOutline stack) => string.Join('\n', Head(stack).Append("").Concat(Layers(stack)));

    public static string Of(TreeOutline tree)
    {
        List<string> lines = [];
        AddGroup(lines, tree.Root, branch: "", indent: "");
        return string.Join('\n', tree.Rest is null ? lines : lines.Append(tree.Rest));
    }

    public static string[] AxisCells(Axis axis) =>
        [axis.Title, Text.Of(axis.Length), TextTable.OneLine(axis.LabelSummary(), 80), axis.TraitSummary()];

    private static string[] Head(Outline outline) =>
        [
            outline.Headline,
            .. TextTable.Align(Indented(outline.Axes.Select(AxisCells)), column => column == 2),
            .. TextTable.Align(Indented(outline.Coordinates), _ => false),
            .. outline.Attributes.Select(item => $"   {item.Name}: {item.Text}"),
        ];

    private static IEnumerable<string> Layers(StackOutline stack) =>
        TextTable
            .Align(Indented(stack.Layers.Select(layer => layer.Cells)), _ => false)
            .Concat(stack.LeftOut.Select(line => $"   {line}"));

    /// <param name="branch">What comes before the group's name.</param>
    /// <param name="indent">What comes before its other lines.</param>
    private static void AddGroup(List<string> lines, GroupOutline group, string branch, string indent)
    {
        string[] head = Head(group.Stack);
        string trunk = indent + (group.Children.Count > 0 ? "│" : " ");
        lines.Add(branch + head[0]);
        lines.AddRange(head.Skip(1).Concat(Layers(group.Stack)).Select(line => trunk + line[1..]));
        foreach (var (place, child) in group.Children.Index())
        {
            bool isLast = place == group.Children.Count - 1;
            AddGroup(lines, child, indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  "));
        }
    }

    private static string[][] Indented(IEnumerable<string[]> rows) =>
        [.. rows.Select(row => row.Prepend(" ").ToArray())];

    private static string[] Lines(Slab slab)
    {
        string[] title = slab.Title is "" ? [] : [slab.Title];
        var table = slab.Values is null ? [] : ValueTable.Lines(slab.Values);
        return ["", .. title, .. table];
    }
}
