namespace TypedDims.IO;

/// <summary>The attributes in which a variable names others.</summary>
internal static class References
{
    /// <summary>Those that name the limits of a coordinate's cells, which are in the coordinate's units.</summary>
    public static readonly string[] ToLimits = ["bounds", "climatology"];

    public static readonly string[] All =
    [
        .. ToLimits,
        "coordinates",
        "grid_mapping",
        "ancillary_variables",
        "cell_measures",
        "formula_terms",
    ];

    private static readonly char[] Separators = [' ', ',', '\t', '\r', '\n'];

    /// <summary>The words of a list.</summary>
    public static string[] NamesIn(this AttributeSet attributes, string list) =>
        attributes.Text(list)?.Split(Separators, StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The one variable that an attribute names, whose name may hold spaces.</summary>
    public static string? NameIn(this AttributeSet attributes, string name) =>
        attributes.Text(name)?.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>The grid mappings in either form: "crs", or "crs: x y geographic: lat lon".</summary>
    public static IEnumerable<string> GridMappings(this AttributeSet attributes)
    {
        string[] words = attributes.NamesIn("grid_mapping");
        string[] keys = [.. words.Where(word => word.EndsWith(':')).Select(word => word[..^1])];
        return keys.Length > 0 ? keys : words;
    }

    /// <summary>The attributes with each name in their references changed.</summary>
    public static AttributeSet Renamed(this AttributeSet attributes, Func<string, string> rename)
    {
        foreach (string list in All)
        {
            // A word before a colon is a role such as "area:", except that a grid mapping's is its variable.
            string Word(string word) =>
                !word.EndsWith(':') ? rename(word)
                : list == "grid_mapping" ? rename(word[..^1]) + ":"
                : word;

            string[] words = attributes.NamesIn(list);
            string[] renamed = Array.ConvertAll(words, Word);
            if (!renamed.SequenceEqual(words))
            {
                attributes = attributes.With(list, string.Join(' ', renamed));
            }
        }

        return attributes;
    }

    /// <summary>The name at the end of a path.</summary>
    public static string LastStep(string reference) => reference[(reference.LastIndexOf('/') + 1)..];
}
