namespace TypedDims.IO;

/// <summary>Values as text that reads back the same in every culture, and names as people spell them.</summary>
internal static class Spelling
{
    private const int MostListed = 50;

    public static string Of(object? value) => FileText.Format.Of(value);

    public static string List(IEnumerable<string> items) => $"({string.Join(", ", items)})";

    /// <summary>A list for a message, cut short where a file has very many items.</summary>
    public static string Some(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return List(all.Length <= MostListed ? all : [.. all[..MostListed], $"and {all.Length - MostListed} more"]);
    }

    /// <summary>UTF-8 up to the first zero byte, or Latin-1 where it is not that.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes;
        return (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
    }

    /// <summary>
    /// Text in a normal form of Unicode, also where it has characters that .NET refuses to normalise.
    /// </summary>
    public static string Normalised(string text, NormalizationForm form) =>
        Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes()).Replace('\uFFFE', '\uFFFD').Normalize(form);

    /// <summary>A name without case, spaces and punctuation, so that <c>TempMax</c> is <c>temp_max</c>.</summary>
    public static string Loose(string name) =>
        string.Concat(Normalised(name, NormalizationForm.FormKC).Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>The items whose name is spelt most like this one: exactly, else but for case, else loosely.</summary>
    public static T[] Matches<T>(IEnumerable<T> items, Func<T, string> nameOf, string name)
    {
        T[] all = [.. items];
        return Array.FindAll(all, item => nameOf(item) == name) is [_, ..] exact ? exact
            : Array.FindAll(all, item => nameOf(item).Equals(name, StringComparison.OrdinalIgnoreCase))
                is [_, ..] caseless
                ? caseless
            : Loose(name) is { Length: > 0 } loose ? Array.FindAll(all, item => Loose(nameOf(item)) == loose)
            : [];
    }

    /// <summary>The one item that matches best; null if there is none, or a tie.</summary>
    public static T? Find<T>(IEnumerable<T> items, Func<T, string> nameOf, string? name)
        where T : class => name is not null && Matches(items, nameOf, name) is [var only] ? only : null;

    /// <summary>A name, with a number after it if it is taken.</summary>
    public static string Unique(string name, Func<string, bool> isTaken) =>
        Enumerable.Range(1, int.MaxValue).Select(i => i == 1 ? name : $"{name}_{i}").First(each => !isTaken(each));

    public static string? Text(this AttributeSet attributes, string name) =>
        attributes.TryGetValue(name, out object? value) ? value as string : null;

    public static bool Has(this AttributeSet attributes, string name) => attributes.TryGetValue(name, out _);

    public static AttributeSet Without(this AttributeSet attributes, params IEnumerable<string> names) =>
        names.Aggregate(attributes, (set, name) => set.Without(name));

    /// <summary>These attributes with others added, or in the place of those that have their names.</summary>
    public static AttributeSet WithAll(this AttributeSet attributes, IEnumerable<(string Name, object Value)> others) =>
        [.. attributes, .. others];

    /// <summary>An attribute's numbers, boxed; none if it is absent or no number.</summary>
    public static object[] Numbers(this AttributeSet attributes, string name) =>
        !attributes.TryGetValue(name, out object? value)
        || Element.Find(value.GetType().GetElementType() ?? value.GetType()) is not INumberElement
            ? []
        : value is Array items ? [.. items.Cast<object>()]
        : [value];
}
