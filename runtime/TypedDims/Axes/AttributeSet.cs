using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace TypedDims;

/// <summary>
/// Immutable named values that describe an array or an axis, in the order given: <c>[("source", "NOAA")]</c>.
/// </summary>
[CollectionBuilder(typeof(AttributeSet), nameof(Create))]
public sealed class AttributeSet : IReadOnlyCollection<(string Name, object Value)>
{
    private readonly (string Name, object Value)[] _items;

    private AttributeSet((string Name, object Value)[] items)
    {
        _items = items;
        foreach (var (name, _) in items)
        {
            Claims |= AttributeRules.ClaimsOf(name);
        }
    }

    /// <summary>No attributes.</summary>
    public static AttributeSet Empty { get; } = new([]);

    /// <inheritdoc/>
    public int Count => _items.Length;

    /// <summary>All that the attributes say about the values, which every operation asks.</summary>
    internal Claims Claims { get; }

    /// <summary>The value of an attribute. Names are case-sensitive.</summary>
    /// <exception cref="KeyNotFoundException">No attribute has that name.</exception>
    public object this[string name] =>
        TryGetValue(name, out var value)
            ? value
            : throw new KeyNotFoundException(
                $"There is no attribute \"{name}\". The attributes are {Text.Tuple(_items.Select(item => item.Name))}."
            );

    /// <summary>A set of these attributes. Of two with one name, the later value stays.</summary>
    public static AttributeSet Create(params ReadOnlySpan<(string Name, object Value)> items)
    {
        OrderedDictionary<string, object> values = new(items.Length);
        foreach (var (name, value) in items)
        {
            ArgumentNullException.ThrowIfNull(name);
            ArgumentNullException.ThrowIfNull(value);
            values[name] = value;
        }

        return items.IsEmpty ? Empty : new([.. values.Select(item => (item.Key, item.Value))]);
    }

    /// <summary>Gets the value of an attribute, if there is one of that name.</summary>
    public bool TryGetValue(string name, [NotNullWhen(true)] out object? value)
    {
        int index = IndexOf(name);
        value = index < 0 ? null : _items[index].Value;
        return index >= 0;
    }

    /// <summary>These attributes with one added or replaced.</summary>
    public AttributeSet With(string name, object value)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(value);
        int index = IndexOf(name);
        return new(
            index < 0 ? [.. _items, (name, value)] : [.. _items[..index], (name, value), .. _items[(index + 1)..]]
        );
    }

    /// <summary>These attributes without the one of that name.</summary>
    public AttributeSet Without(string name) =>
        IndexOf(name) < 0 ? this : new([.. _items.Where(item => item.Name != name)]);

    /// <inheritdoc/>
    public IEnumerator<(string Name, object Value)> GetEnumerator() => _items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int IndexOf(string name) => Array.FindIndex(_items, item => item.Name == name);
}
