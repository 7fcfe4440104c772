using System.Net;

namespace TypedDims;

/// <summary>An outline as HTML.</summary>
internal static class HtmlView
{
    private const string CellStyle = "padding:2px 8px;white-space:nowrap;text-align:";
    private const string TableStyle = "border-collapse:collapse;font-size:inherit;font-variant-numeric:tabular-nums";

    public static string Of(ArrayOutline array) => Page(Body(array));

    public static string Of(StackOutline stack) => Page(Headline(stack) + Contents(stack));

    public static string Of(TreeOutline tree) =>
        Page(Headline(tree.Root.Stack) + Contents(tree.Root) + (tree.Rest is null ? "" : Note(tree.Rest)));

    private static string Contents(GroupOutline group) =>
        Contents(group.Stack)
        + string.Concat(
            group.Children.Select(child => Fold($"{child.Stack.Headline}/", Contents(child), isOpen: true))
        );

    private static string Contents(StackOutline stack)
    {
        var layers = stack.Layers.Select(layer =>
            Fold(string.Join(' ', layer.Cells), Body(layer.Details()), isOpen: false)
        );
        return Metadata(stack) + string.Concat(layers) + string.Concat(stack.LeftOut.Select(Note));
    }

    private static string Page(string body) => $"<div style=\"font-family:sans-serif;font-size:13px\">{body}</div>";

    private static string Body(ArrayOutline array) =>
        Headline(array)
        + Metadata(array)
        + (array.PlainValue is { } text ? $"<p>{Escape(text)}</p>" : string.Concat(array.Slabs.Select(Body)));

    private static string Body(Slab slab)
    {
        if (slab.Values is null)
        {
            return Note(slab.Title);
        }

        string table = Table(slab.Values(ValueTable.MostColumns), holdsValues: true);
        return Fold(slab.Title is "" ? "Values" : slab.Title, table, isOpen: true);
    }

    private static string Headline(Outline outline) => $"<b>{Escape(outline.Headline)}</b>";

    private static string Metadata(Outline outline)
    {
        string head = "";
        if (outline.Axes.Count > 0)
        {
            head += Fold("Dimensions", Table(outline.Axes.Select(Summary.AxisCells), holdsValues: false), isOpen: true);
        }

        if (outline.Coordinates.Length > 0)
        {
            head += Fold("Coordinates", Table(outline.Coordinates, holdsValues: false), isOpen: true);
        }

        if (outline.Attributes.Length > 0)
        {
            var rows = outline.Attributes.Select(item => new[] { item.Name, item.Text });
            head += Fold($"Attributes ({outline.Attributes.Length})", Table(rows, holdsValues: false), isOpen: false);
        }

        return head;
    }

    private static string Note(string text) => $"<p style=\"margin:4px 12px\">{Escape(text)}</p>";

    private static string Fold(string title, string body, bool isOpen) =>
        $"<details{(isOpen ? " open" : "")} style=\"margin:4px 0 4px 12px\">"
        + $"<summary>{Escape(title)}</summary>{body}</details>";

    private static string Table(IEnumerable<string[]> rows, bool holdsValues)
    {
        string Cell(string text, int row, int column)
        {
            bool isHeader = holdsValues && row == 0;
            string tag = column == 0 || isHeader ? "th" : "td";
            string side = holdsValues && column > 0 ? "right" : "left";
            string border = isHeader ? ";border-bottom:1px solid #888" : "";
            return $"<{tag} style=\"{CellStyle}{side}{border}\">{Escape(text)}</{tag}>";
        }

        string Row(string[] cells, int row) =>
            $"<tr>{string.Concat(cells.Select((text, column) => Cell(text, row, column)))}</tr>";

        return $"<table style=\"{TableStyle}\">{string.Concat(rows.Select(Row))}</table>";
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);
}
