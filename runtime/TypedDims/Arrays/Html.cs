namespace TypedDims;

/// <summary>Arrays and stacks as HTML, which .NET Interactive notebooks show by themselves.</summary>
public static class Html
{
    /// <summary>
    /// The dimensions, the attributes, and a labelled table of the outer values. All text is escaped, and there are no
    /// scripts.
    /// </summary>
    public static string ToHtml(this IDimData data) =>
        data is IDimArray array ? HtmlView.Of(Outlines.Of(array)) : HtmlView.Of(Outlines.Of(data.ToStack()));
}

/// <summary>What a notebook shows as HTML, besides arrays and stacks.</summary>
internal interface IHasHtml
{
    string ToHtml();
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
        string? html = (value as IDimData)?.ToHtml() ?? (value as IHasHtml)?.ToHtml();
        writer.Write(html);
        return html is not null;
    }
}
