namespace TypedDims.IO;

/// <summary>Turns labelled arrays into stored variables, by the CF conventions.</summary>
internal sealed class Encoder
{
    private readonly OrderedDictionary<string, PlannedVariable> _planned = [];
    private readonly DimStack _stack;
    private readonly string[] _layerNames;
    private readonly NameIndex<string> _layers;

    private Encoder(DimStack stack)
    {
        _stack = stack;
        _layerNames = [.. stack.Layers.Select(each => NameOf(each.Name, each.Layer))];
        _layers = new(_layerNames, name => name);
    }

    /// <param name="inherited">The dimensions whose labels an outer group stores.</param>
    public static StoredGroup Encode(IDimData data, WriteOptions? options, ICollection<string>? inherited = null) =>
        new Encoder(data.ToStack().WithCoordinateLayers()).Encode(options ?? new(), inherited ?? []);

    /// <summary>The names of a layer and of the coordinates that it carries as attributes.</summary>
    public static IEnumerable<string> VariableNames(string name, IDimArray layer) =>
        CarriedNames(layer).Union(layer.Coordinates.Names).Prepend(NameOf(name, layer));

    /// <summary>
    /// A layer's name in a file: the array's own where that is only another spelling, as <c>temp_max</c> is of
    /// <c>TempMax</c>.
    /// </summary>
    public static string NameOf(string layer, IDimArray array) =>
        array.Name is { } name && Spelling.Loose(name) is { Length: > 0 } loose && loose == Spelling.Loose(layer)
            ? name
            : layer;

    private static string[] CarriedNames(IDimArray layer) =>
        [.. layer.Attributes.Where(item => item.Value is IDimArray).Select(item => item.Name)];

    private StoredGroup Encode(WriteOptions options, ICollection<string> inherited)
    {
        if (options.Packing.Keys.FirstOrDefault(name => !_layers.IgnoringCase(name).Any()) is { } unused)
        {
            throw new ArgumentException(
                $"There is a packing for \"{unused}\", and the variables are {Spelling.Some(_layerNames)}."
            );
        }

        foreach (
            var axis in _stack.Axes.Where(axis => axis.LabelType != typeof(NoLabel) && !inherited.Contains(axis.Name))
        )
        {
            PlanAxis(axis);
        }

        foreach (var (name, (_, layer)) in _layerNames.Zip(_stack.Layers))
        {
            PlanLayer(name, layer);
        }

        var group = new StoredGroup("The file")
        {
            Attributes = Omitting.Naming(_stack.LeftOut.Keys, _stack.Attributes).WithAll(options.Attributes),
            RecordDimension = _stack.Axes.FirstOrDefault(axis => Element.Find(axis.LabelType)?.IsDate == true)?.Name,
        };
        group.Variables.AddRange(
            Stored(options.Packing.ToLookup(each => each.Key, each => each.Value, StringComparer.OrdinalIgnoreCase))
        );
        return group;
    }

    private IEnumerable<StoredVariable> Stored(ILookup<string, Packing> packings)
    {
        OrderedDictionary<string, PlannedVariable> linked = new(
            _planned.Select(each => KeyValuePair.Create(each.Key, Linked(each.Value)))
        );
        var times = TimeFamily.In(linked).SelectMany(family => family.Encode()).ToDictionary(variable => variable.Name);
        if (times.Keys.FirstOrDefault(packings.Contains) is { } packed)
        {
            throw new ArgumentException($"{packed} holds times, which cannot be packed.");
        }

        return linked.Values.Select(planned =>
            times.GetValueOrDefault(planned.Name)
            ?? ValueEncoding.Encode(planned, packings[planned.Name].FirstOrDefault())
        );
    }

    // A reference to limits that do not go into the file would mislead a reader.
    private PlannedVariable Linked(PlannedVariable variable)
    {
        var attributes = variable.Attributes;
        foreach (string list in References.ToLimits)
        {
            if (
                attributes.NameIn(list) is not { } name
                || (list == "climatology" && !variable.IsTime && !_planned.ContainsKey(name))
            )
            {
                continue;
            }

            var limits = _planned.GetValueOrDefault(name) ?? _planned.GetValueOrDefault(_layers.Find(name) ?? "");
            bool fits =
                limits?.Dimensions.Length == variable.Dimensions.Length + 1
                && !variable.Dimensions.Except(limits.Dimensions).Any();
            attributes =
                fits && AreComparable(variable, limits!)
                    ? attributes.With(list, limits!.Name)
                    : attributes.Without(list);
        }

        return variable with
        {
            Attributes = attributes,
        };
    }

    // Numbers without units cannot be the limits of times.
    private static bool AreComparable(PlannedVariable owner, PlannedVariable limits)
    {
        static bool? IsDate(PlannedVariable variable) =>
            variable.IsTime
                ? Element.Of(variable.Values).IsDate
                : TimeUnits.Of(variable.Attributes)?.Reference.HasValue;
        return !(owner.IsTime || limits.IsTime) || IsDate(owner) == IsDate(limits);
    }

    private void PlanAxis(Axis axis)
    {
        var (labels, bounds) = Element.Unpack(axis);
        var coordinate = PlannedVariable.Of(axis.Name, [axis.Name], labels, axis.Units, axis.Attributes) with
        {
            IsPartOfAxis = true,
        };
        if (bounds is null)
        {
            Plan(coordinate);
            return;
        }

        bool IsOtherDimension(string name) =>
            _stack.Axes.Has(name) && (_stack.Axes[name].Length != 2 || _stack.Axes[name].LabelType != typeof(NoLabel));
        string boundsName = Spelling.Unique($"{axis.Name}_bnds", name => _layers.IgnoringCase(name).Contains(name));
        string[] dimensions = [axis.Name, Spelling.Unique("bnds", IsOtherDimension)];
        Plan(coordinate with { Attributes = coordinate.Attributes.With("bounds", boundsName) });
        Plan(new(boundsName, dimensions, bounds, AttributeSet.Empty) { IsPartOfAxis = true });
    }

    private void PlanLayer(string name, IDimArray layer)
    {
        string[] carried = CarriedNames(layer);
        PlannedVariable[] own =
        [
            .. carried.Select(each => CarriedCoordinate(each, name, layer)).OfType<PlannedVariable>(),
        ];
        string[] coordinates =
        [
            .. layer.Attributes.NamesIn("coordinates").Except(carried).Select(_layers.Find).OfType<string>(),
            .. own.Select(each => each.Name).Except(layer.Attributes.GridMappings()),
        ];
        var attributes = layer.Attributes.Without([.. carried, "coordinates"]);
        attributes =
            coordinates.Length == 0 ? attributes : attributes.With("coordinates", string.Join(' ', coordinates));
        Plan(PlannedVariable.Of(name, DimensionsOf(layer), layer, layer.Units, attributes));
        Array.ForEach(own, Plan);
    }

    // Null for a coordinate that no longer describes the layer.
    private PlannedVariable? CarriedCoordinate(string name, string layerName, IDimArray layer)
    {
        var value = (IDimArray)layer.Attributes[name];
        if (value.Rank > 0 && !layer.Attributes.NamesIn("coordinates").Contains(name))
        {
            throw new ArgumentException(
                $"The attribute {name} of {layerName} is an array of {value.Axes}. Make it a layer of a stack."
            );
        }

        return ScalarCoordinates.Describes(value, layer)
            ? PlannedVariable.Of(name, DimensionsOf(value), value, value.Units, value.Attributes)
            : null;
    }

    // Layers may spell a dimension in different ways, and the stack's way counts.
    private string[] DimensionsOf(IDimArray layer) =>
        [
            .. layer.Axes.Select(axis =>
                _stack.Axes[axis.Dimension?.TypeName is { } type && _stack.Axes.Has(type) ? type : axis.Name].Name
            ),
        ];

    // Layers may share a scalar coordinate, and a coordinate that was read as a layer is already there.
    private void Plan(PlannedVariable variable)
    {
        if (!_planned.TryAdd(variable.Name, variable) && !_planned[variable.Name].IsSameAs(variable))
        {
            throw new ArgumentException(
                $"Two different variables or coordinates are named {variable.Name}. Rename one."
            );
        }
    }
}
