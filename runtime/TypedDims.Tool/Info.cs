namespace TypedDims.Tool;

/// <summary>What a file holds, as text.</summary>
internal static class Info
{
    private const int LongestValue = 160;

    public static string Of(DataFile file) =>
        string.Concat(file.Groups.SelectMany(Lines).Prepend(file.Format).Select(line => Printable(line) + "\n"));

    /// <summary>Text from a file must not steer the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(each => char.IsControl(each) ? ' ' : each));

    private static IEnumerable<string> Lines(DataGroup group) =>
        [
            .. Section(group.Path.Length == 0 ? null : $"Group {group.Path}", []),
            .. Section(
                "Dimensions",
                group
                    .Variables.SelectMany(variable => variable.Axes)
                    .Distinct<Axis>(ReferenceEqualityComparer.Instance)
                    .DistinctBy(axis => $"{axis}")
                    .SelectMany(axis => Attributes(axis.Attributes).Prepend($"{axis}"))
            ),
            .. Section(
                "Variables",
                group.Variables.SelectMany(variable => Attributes(variable.Attributes).Prepend(Headline(variable)))
            ),
            .. Section("Not readable", group.Problems),
            .. Section("Attributes", Attributes(group.Attributes).Select(line => line.TrimStart())),
        ];

    private static string[] Section(string? title, IEnumerable<string> lines) =>
        lines.Select(line => "  " + line).ToArray() is var body
        && title is not null
        && (body.Length > 0 || title.StartsWith("Group ", StringComparison.Ordinal))
            ? ["", title, .. body]
            : [];

    private static string Headline(IDimArray variable) =>
        $"{variable.Name} {variable.Axes}: {CSharp.TypeName(variable.ElementType)}{Units(variable)}";

    private static string Units(IDimArray array) => array.Units is null ? "" : $" [{array.Units}]";

    private static IEnumerable<string> Attributes(AttributeSet attributes) =>
        attributes.Select(item => $"    {item.Name}: {Shortened(Value(item.Value))}");

    private static string Shortened(string text) => text.Length > LongestValue ? text[..LongestValue] + "…" : text;

    private static string Value(object value) =>
        value switch
        {
            IDimArray scalar => $"{$"{scalar}".Split('\n')[^1]}{Units(scalar)}",
            Array items => string.Join(", ", items.Cast<object>().Select(Value)),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
