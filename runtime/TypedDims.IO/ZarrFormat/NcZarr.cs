using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>
/// What the NetCDF library adds to Zarr version 2. Its releases differ in the case of its keys, and in whether they
/// are among the metadata or the attributes.
/// </summary>
internal static class NcZarr
{
    private const string KeyPrefix = "_nczarr_";

    /// <summary>Whether the library made the store, which it may do without its own keys.</summary>
    public static bool WroteStore(ZarrNode root) =>
        root.Attributes["_NCProperties"].Text()?.Contains("nczarr=", StringComparison.Ordinal) == true;

    /// <summary>Null if the library does not name them. Only it does so for the arrays of inner groups.</summary>
    public static string[]? DimensionsOf(ZarrNode node)
    {
        if (IsScalar(node))
        {
            return [];
        }

        var array = Extension(node, "array");
        var references = array?["dimrefs"] ?? array?["dimension_references"];
        return references?.AsArray().Select(reference => $"{reference}".Split('/')[^1]).ToArray();
    }

    /// <summary>Whether an array of the shape [1] stands for one of no dimensions.</summary>
    public static bool IsScalar(ZarrNode node)
    {
        var array = Extension(node, "array");
        var names = node.Attributes[ZarrConventions.DimensionsAttribute] as JsonArray;
        bool isMarked =
            array?["storage"].Text() == "scalar"
            || array?["scalar"]?.ToString() is "1" or "true"
            || names is []
            || (names is [var name] && name.Text() == "_scalar_");
        return isMarked
            && node.Version == 2
            && node.Metadata["shape"] is JsonArray and [var length]
            && $"{length}" == "1";
    }

    /// <summary>
    /// Whether each value is one byte of a string. Release 4.9.0 calls those "&lt;U1", and later ones "&gt;S1".
    /// </summary>
    public static bool HoldsCharacters(ZarrNode node, bool isFromNetCdf)
    {
        string? type = node.Version == 2 ? node.Metadata["dtype"].Text() : null;
        bool isOwn = Extension(node, "array") is not null;
        return type switch
        {
            ">S1" => isOwn || isFromNetCdf,

            // An array that zarr-python has added to such a store is compressed, and has NumPy's four bytes for each.
            "<U1" => isOwn || (isFromNetCdf && node.Metadata["compressor"] is null),
            "|S1" => node.Attributes.ContainsKey("_Encoding"),
            _ => false,
        };
    }

    /// <summary>The library writes its default fill value with six digits, and the cells with all of them.</summary>
    public static object? Unrounded(object? fill) =>
        fill is 9.96921e+36 ? ((INumberElement)Element.Of(typeof(double))).DefaultFill : fill;

    /// <summary>Attributes in the types that the library notes for them, and without its notes.</summary>
    public static AttributeSet Typed(AttributeSet attributes, ZarrNode node)
    {
        foreach (var (name, type) in Extension(node, "attr")?["types"] as JsonObject ?? [])
        {
            if (attributes.TryGetValue(name, out object? value))
            {
                attributes = attributes.With(name, Converted(value, node.Attributes[name], type.Text() ?? ""));
            }
        }

        string[] notes = [.. attributes.Select(item => item.Name).Where(IsNote)];
        return notes.Length == 0 ? attributes : attributes.Without([.. notes, "_NCProperties"]);
    }

    /// <summary>
    /// Sets the length of a dimension in the list that the library keeps; false if the group has none.
    /// </summary>
    public static bool TryResize(ZarrNode group, string dimension, int length)
    {
        var notes = Extension(group, "group");
        if ((notes?["dims"] ?? notes?["dimensions"]) is not JsonObject lengths || lengths[dimension] is not { } entry)
        {
            return false;
        }

        if (entry is JsonObject unlimited)
        {
            unlimited["size"] = length;
        }
        else
        {
            lengths[dimension] = length;
        }

        return true;
    }

    private static bool IsNote(string name) => name.StartsWith(KeyPrefix, StringComparison.OrdinalIgnoreCase);

    private static JsonObject? Extension(ZarrNode node, string kind)
    {
        string key = KeyPrefix + kind;
        string upper = key.ToUpperInvariant();
        return (node.Metadata[key] ?? node.Metadata[upper] ?? node.Attributes[key] ?? node.Attributes[upper])
            as JsonObject;
    }

    private static object Converted(object value, JsonNode? stored, string type)
    {
        // Text that parses as JSON, as the units "1" do, is stored as that JSON.
        if (type is "<U1" or ">S1" or "|J0")
        {
            return stored.Text() ?? stored?.ToJsonString() ?? "null";
        }

        if (type is not [_, 'i' or 'u' or 'f', _])
        {
            return value;
        }

        var element = ZarrType.Parse(type).Element;
        var given = (value as Array ?? new[] { value }).Cast<object>();
        object?[] numbers = [.. given.Select(item => Number(item, (INumberElement)element))];
        if (numbers.Contains(null))
        {
            return value;
        }

        var boxed = DimArray.Create(numbers, StoredVariable.Numbered([numbers.Length]));
        return value is Array ? element.ToArray(element.Unbox(boxed)) : numbers[0]!;
    }

    private static object? Number(object item, INumberElement element)
    {
        object? number = item is string text ? ZarrJson.Number(text, quoted: true) : item;
        return number is int or long or ulong or double ? element.Exactly(number) : null;
    }
}
