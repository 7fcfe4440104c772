namespace TypedDims;

/// <summary>Finds a stack's layers by name.</summary>
internal sealed class LayerPlaces((string Name, IDimArray Layer)[] layers)
{
    // Up to this many layers, looking at each is quicker than making a table.
    private const int FewLayers = 8;

    private Dictionary<string, int> Exact => field ??= Table(StringComparer.Ordinal, whereSeveral: null);

    private Dictionary<string, int> InAnyCase => field ??= Table(StringComparer.OrdinalIgnoreCase, whereSeveral: -1);

    /// <summary>The place of the first layer with exactly this name, or -1.</summary>
    public int Of(string name)
    {
        if (layers.Length > FewLayers)
        {
            return Exact.GetValueOrDefault(name, -1);
        }

        for (int place = 0; place < layers.Length; place++)
        {
            if (layers[place].Name == name)
            {
                return place;
            }
        }

        return -1;
    }

    /// <summary>The place of the only layer with this name in any case, or -1.</summary>
    public int IgnoringCase(string name) => InAnyCase.GetValueOrDefault(name, -1);

    private Dictionary<string, int> Table(StringComparer comparer, int? whereSeveral)
    {
        Dictionary<string, int> places = new(layers.Length, comparer);
        for (int place = 0; place < layers.Length; place++)
        {
            string name = layers[place].Name ?? "";
            places[name] = places.TryGetValue(name, out int earlier) ? whereSeveral ?? earlier : place;
        }

        return places;
    }
}
