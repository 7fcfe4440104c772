namespace TypedDims.IO;

/// <summary>Finds items by name as <see cref="Spelling.Find"/> does, in constant time for each of many names.</summary>
internal sealed class NameIndex<T>(IReadOnlyCollection<T> items, Func<T, string> nameOf)
    where T : class
{
    private readonly ILookup<string, T> _caseless = items.ToLookup(nameOf, StringComparer.OrdinalIgnoreCase);
    private ILookup<string, T>? _loose;

    /// <summary>The items with this name in any case.</summary>
    public IEnumerable<T> IgnoringCase(string name) => _caseless[name];

    /// <summary>The one item that matches best; null if there is none, or a tie.</summary>
    public T? Find(string? name)
    {
        if (name is null)
        {
            return null;
        }

        if (_caseless.Contains(name))
        {
            return Spelling.Find(_caseless[name], nameOf, name);
        }

        _loose ??= items.ToLookup(item => Spelling.Loose(nameOf(item)));
        return Spelling.Find(_loose[Spelling.Loose(name)], nameOf, name);
    }
}
