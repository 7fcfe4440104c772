using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>
/// Zarr's JSON documents, in which Python also writes NaN and Infinity bare. In memory those are marked strings.
/// </summary>
internal static partial class ZarrJson
{
    private const string Mark = "#bare ";

    private static readonly string[] BareWords = ["NaN", "Infinity", "-Infinity"];

    // Made on first use, since that is slow and reading needs none.
    private static JsonSerializerOptions Indented =>
        field ??= new()
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Default,
        };

    [GeneratedRegex($"\"{Mark}(NaN|-?Infinity)\"")]
    private static partial Regex Marked { get; }

    /// <summary>A document; null if there is none.</summary>
    public static JsonObject? Read(Store store, string key) => Read(store, key, isProbe: false);

    /// <summary>A document that may well be absent, and is tried to find out what the store holds.</summary>
    public static JsonObject? Probe(Store store, string key) => Read(store, key, isProbe: true);

    private static JsonObject? Read(Store store, string key, bool isProbe)
    {
        using var bytes = store.ReadDocument(key, isProbe);
        return bytes is null
            ? null
            : DataFileException.Guard($"{store.Name}, {key}", () =>
                JsonNode.Parse(MarkBareWords(Encoding.UTF8.GetString(bytes.Span).TrimStart('\uFEFF'))) as JsonObject
                ?? throw new InvalidDataException("It is no JSON object.")
            );
    }

    public static void Write(FolderStore store, string key, JsonObject document) =>
        store.Write(
            key,
            Encoding.UTF8.GetBytes(Marked.Replace(document.ToJsonString(Indented), "$1") + "\n"),
            durably: true
        );

    public static JsonArray List<T>(IEnumerable<T> items) => [.. items.Select(item => Node(item!, bare: false))];

    /// <summary>A member that the specification requires.</summary>
    public static JsonNode Need(this JsonNode owner, string name) =>
        owner[name] ?? throw new InvalidDataException($"Its metadata lacks \"{name}\".");

    /// <summary>A member that is one of some words. If it is left out, it is the first.</summary>
    public static string Choice(this JsonNode owner, string name, params string[] words)
    {
        string word = owner[name]?.ToString() ?? words[0];
        return words.Contains(word)
            ? word
            : throw new InvalidDataException($"Its \"{name}\" is \"{word}\", not one of {Spelling.List(words)}.");
    }

    /// <summary>The name of an extension, which is an object or just that name.</summary>
    public static string? NameOf(JsonNode? extension) => extension.Text() ?? (extension as JsonObject)?["name"].Text();

    public static int[] Lengths(this JsonNode list, int least) =>
        [
            .. list.AsArray()
                .Select(item =>
                    item is JsonValue value && value.TryGetValue(out int length) && length >= least
                        ? length
                        : throw new InvalidDataException($"It has the length {item}, outside {least} to 2³¹ − 1.")
                ),
        ];

    public static string? Text(this JsonNode? node) =>
        node?.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : null;

    /// <summary>A number in the narrowest of int, long, ulong and double; null for anything else.</summary>
    /// <param name="quoted">Whether "NaN" and the infinities count in quotes too.</param>
    public static object? Number(JsonNode? node, bool quoted)
    {
        string text =
            node?.GetValueKind() == JsonValueKind.Number ? node.ToJsonString()
            : node.Text() is { } word
            && (quoted || word.StartsWith(Mark, StringComparison.Ordinal))
            && word.Replace(Mark, "", StringComparison.Ordinal) is "NaN" or "Infinity" or "-Infinity"
                ? word.Replace(Mark, "", StringComparison.Ordinal)
            : "";
        return int.TryParse(text, CultureInfo.InvariantCulture, out int small) ? small
            : long.TryParse(text, CultureInfo.InvariantCulture, out long large) ? large
            : ulong.TryParse(text, CultureInfo.InvariantCulture, out ulong huge) ? huge
            : double.TryParse(text, CultureInfo.InvariantCulture, out double real) ? real
            : (object?)null;
    }

    /// <param name="quoted">Whether "NaN" in quotes is a number, as it must be in the strict JSON of version 3.</param>
    public static AttributeSet Attributes(JsonNode? attributes, bool quoted) =>
        [
            .. (attributes?.AsObject() ?? []).Select(item =>
                (item.Key, Value(item.Value, quoted || NumberCoding.Attributes.Contains(item.Key)))
            ),
        ];

    /// <param name="bare">Writes NaN bare, as version 2 has it. Readers of version 3 need strict JSON.</param>
    public static JsonObject Object(AttributeSet attributes, bool bare) =>
        new(attributes.Select(item => KeyValuePair.Create(item.Name, Node(item.Value, bare))));

    public static JsonNode? Node(object value, bool bare) =>
        value switch
        {
            string text => text,
            bool flag => flag,
            JsonElement json => JsonNode.Parse(json.GetRawText()),
            Array items => new JsonArray([.. items.Cast<object>().Select(item => Node(item, bare))]),

            // Every digit of a float is kept, so that a fill value still equals the cells, and a whole one stays
            // floating.
            double or float or Half => BoxedNumber.AsDouble(value) is var real
            && Spelling.Of(real) is var digits
            && double.IsFinite(real)
                ? JsonNode.Parse(digits.AsSpan().ContainsAny('.', 'E') ? digits : digits + ".0")
                : (bare ? Mark : "") + digits,
            _ => Element.Find(value.GetType()) is INumberElement
                ? JsonNode.Parse(Spelling.Of(value))
                : Spelling.Of(value),
        };

    private static string MarkBareWords(string json)
    {
        var marked = new StringBuilder(json.Length);
        bool isInString = false;
        for (int at = 0; at < json.Length; )
        {
            string? word = isInString || json[at] is not ('N' or 'I' or '-') ? null : BareWordAt(json, at);
            int length = word?.Length ?? (isInString && json[at] == '\\' ? Math.Min(2, json.Length - at) : 1);
            _ = word is null ? marked.Append(json, at, length) : marked.Append('"').Append(Mark + word).Append('"');
            isInString ^= json[at] == '"';
            at += length;
        }

        return marked.ToString();
    }

    private static string? BareWordAt(string json, int at) =>
        Array.Find(BareWords, word => json.AsSpan(at).StartsWith(word, StringComparison.Ordinal));

    private static object Value(JsonNode? node, bool quoted)
    {
        object?[] items = node is JsonArray list
            ? [.. list.Select(item => Number(item, quoted) ?? item.Text())]
            : [null];
        items = items.Any(item => item is string)
            ? [.. node!.AsArray().Select(item => Number(item, quoted: false) ?? item.Text())]
            : items;
        return Number(node, quoted)
            ?? node.Text()
            ?? (
                node?.GetValueKind() is JsonValueKind.True or JsonValueKind.False ? node.GetValue<bool>()
                : items.All(item => item is string) ? items.Cast<string>().ToArray()
                : items.All(item => item is int) ? items.Cast<int>().ToArray()
                : items.All(item => item is int or long)
                    ? items.Select(item => Convert.ToInt64(item, CultureInfo.InvariantCulture)).ToArray()
                : items.All(item => item is int or long or ulong or double)
                    ? items.Select(item => BoxedNumber.AsDouble(item!)).ToArray()
                : (object)JsonElement.Parse(Marked.Replace(node?.ToJsonString() ?? "null", "\"$1\""))
            );
    }
}
