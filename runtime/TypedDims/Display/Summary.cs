namespace TypedDims;

/// <summary>An outline as text.</summary>
internal static class Summary
{
    public static string Of(ArrayOutline array)
    {
        IEnumerable<string> values = array.PlainValue is { } text ? [text] : array.Slabs.SelectMany(Lines);
        return string.Join('\n', Head(array).Concat(values));
    }

    public static string Of(StackOutline stack)
    {
        var layers = TextTable.Align(Indented(stack.Layers.Select(layer => layer.Cells)), _ => false);
        var leftOut = stack.LeftOut.Select(line => $"   {line}");
        return string.Join('\n', Head(stack).Append("").Concat(layers).Concat(leftOut));
    }

    public static string[] AxisCells(Axis axis) =>
        [axis.Title, Text.Of(axis.Length), TextTable.OneLine(axis.LabelSummary(), 80), axis.TraitSummary()];

    private static string[] Head(Outline outline) =>
        [
            outline.Headline,
            .. TextTable.Align(Indented(outline.Axes.Select(AxisCells)), column => column == 2),
            .. outline.Attributes.Select(item => $"   {item.Name}: {item.Text}"),
        ];

    private static string[][] Indented(IEnumerable<string[]> rows) =>
        [.. rows.Select(row => row.Prepend(" ").ToArray())];

    private static string[] Lines(Slab slab)
    {
        string[] title = slab.Title is "" ? [] : [slab.Title];
        var table = slab.Values is null ? [] : ValueTable.Lines(slab.Values);
        return ["", .. title, .. table];
    }
}
