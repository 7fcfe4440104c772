using System.Collections;

namespace TypedDims;

/// <summary>
/// The auxiliary coordinates of an array or a stack, by name: 2-D latitudes, station names, a height.
/// </summary>
public sealed class CoordinateSet : IReadOnlyCollection<(string Name, IDimArray Values)>
{
    private readonly (string Name, IDimArray Values)[] _items;

    internal CoordinateSet(IEnumerable<(string Name, IDimArray Values)> items) =>
        _items = [.. items.DistinctBy(item => item.Name)];

    /// <inheritdoc/>
    public int Count => _items.Length;

    /// <summary>The names, in order.</summary>
    public IReadOnlyList<string> Names => Array.ConvertAll(_items, item => item.Name);

    /// <summary>The coordinate with this name, ignoring case unless that is ambiguous.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Coordinate this[string name] => new(name, Require(name).Values);

    /// <summary>Whether the indexer finds a name.</summary>
    public bool Has(string name) => PlaceOf(name) >= 0;

    /// <inheritdoc/>
    public IEnumerator<(string Name, IDimArray Values)> GetEnumerator() => _items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The names.</summary>
    public override string ToString() => Text.Tuple(Names);

    /// <summary>
    /// A file's scalar coordinates are attributes. So is its grid mapping, whose value means nothing.
    /// </summary>
    internal static CoordinateSet Of(IDimArray array)
    {
        var mappings = array.Attributes.NamesIn("grid_mapping").Select(name => name.TrimEnd(':'));
        var scalars =
            from item in array.Attributes
            where item.Value is IDimArray { Axes.Count: 0 } && !mappings.Contains(item.Name)
            select (item.Name, (IDimArray)item.Value);
        return new(array.Metadata.Coordinates.Items.Concat(scalars));
    }

    internal (string Name, IDimArray Values) Require(string name) =>
        PlaceOf(name) is >= 0 and var place
            ? _items[place]
            : throw new KeyNotFoundException(
                $"There is no auxiliary coordinate \"{name}\". {(Count == 0 ? "There are none." : $"There are {this}.")}"
            );

    private int PlaceOf(string name)
    {
        var places = new LayerPlaces(_items);
        return places.Of(name) is >= 0 and var place ? place : places.IgnoringCase(name);
    }
}
