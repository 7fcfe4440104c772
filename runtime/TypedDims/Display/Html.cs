using System.Net;

namespace TypedDims;

/// <summary>Arrays and stacks as HTML, which .NET Interactive notebooks show by themselves.</summary>
public static class Html
{
    private const string Cell = "padding:2px 8px;white-space:nowrap;text-align:";

    /// <summary>
    /// The dimensions, the attributes, and a labelled table of the outer values. All text is escaped, and there are no
    /// scripts.
    /// </summary>
    public static string ToHtml(this IDimData data) =>
        $"<div style=\"font-family:sans-serif;font-size:13px\">{(data is IDimArray array ? array.Accept(new ArrayView()) : StackView(data.ToStack()))}</div>";

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Fold(string title, string body, bool isOpen) =>
        $"<details{(isOpen ? " open" : "")} style=\"margin:4px 0 4px 12px\"><summary>{Escape(title)}</summary>{body}</details>";

    private static string Table(IEnumerable<string[]> rows, bool holdsValues)
    {
        string Row(string[] cells, int row) =>
            string.Concat(
                cells.Select(
                    (text, column) =>
                        (column == 0 || (holdsValues && row == 0) ? "th" : "td") is var tag
                            ? $"<{tag} style=\"{Cell}{(holdsValues && column > 0 ? "right" : "left")}{(holdsValues && row == 0 ? ";border-bottom:1px solid #888" : "")}\">{Escape(text)}</{tag}>"
                            : ""
                )
            );
        return $"<table style=\"border-collapse:collapse;font-size:inherit;font-variant-numeric:tabular-nums\">{string.Concat(rows.Select((cells, row) => $"<tr>{Row(cells, row)}</tr>"))}</table>";
    }

    private static string Head(string headline, AxisList axes, AttributeSet attributes) =>
        $"<b>{Escape(headline)}</b>"
        + (
            axes.Count == 0
                ? ""
                : Fold("Dimensions", Table(axes.Select(Summary.AxisCells), holdsValues: false), isOpen: true)
        )
        + (
            attributes.Count == 0
                ? ""
                : Fold(
                    $"Attributes ({attributes.Count})",
                    Table(
                        attributes.Select(item => new[] { item.Name, Summary.AttributeText(item.Value) }),
                        holdsValues: false
                    ),
                    isOpen: false
                )
        );

    private static string StackView(DimStack stack) =>
        Head(Summary.Headline(stack), stack.Axes, stack.Attributes)
        + string.Concat(
            stack.Layers.Select(each =>
                Fold(string.Join(' ', Summary.LayerCells(each)), each.Layer.Accept(new ArrayView()), isOpen: false)
            )
        );

    private sealed class ArrayView : IDimArrayVisitor<string>
    {
        public string Visit<T>(DimArray<T> array) =>
            Head(Summary.Headline(array), array.Axes, array.Attributes)
            + (
                Summary.PlainValue(array) is { } text
                    ? $"<p>{Escape(text)}</p>"
                    : string.Concat(
                        Summary
                            .Slabs(array)
                            .Select(slab =>
                                slab.Values is null
                                    ? $"<p style=\"margin:4px 12px\">{Escape(slab.Title)}</p>"
                                    : Fold(
                                        slab.Title is "" ? "Values" : slab.Title,
                                        Table(ValueTable.Cells(slab.Values), holdsValues: true),
                                        isOpen: true
                                    )
                            )
                    )
            );
    }
}

/// <summary>
/// .NET Interactive looks for an attribute of this name and these members, so the core needs no reference to it.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TypeFormatterSourceAttribute(Type formatterSourceType) : Attribute
{
    public Type FormatterSourceType => formatterSourceType;

    public string[] PreferredMimeTypes { get; } = ["text/html"];
}

/// <inheritdoc cref="TypeFormatterSourceAttribute"/>
internal sealed class NotebookFormatter
{
    public string MimeType { get; } = "text/html";

    public IEnumerable<object> CreateTypeFormatters() => [this];

    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Performance",
        "CA1822",
        Justification = "The notebook looks for an instance method."
    )]
    public bool Format(object value, TextWriter writer)
    {
        writer.Write((value as IDimData)?.ToHtml());
        return value is IDimData;
    }
}

[TypeFormatterSource(typeof(NotebookFormatter))]
public abstract partial record DimArray<T>;

[TypeFormatterSource(typeof(NotebookFormatter))]
public partial class DimStack;
