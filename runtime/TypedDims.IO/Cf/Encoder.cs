namespace TypedDims.IO;

/// <summary>Turns labelled arrays into stored variables, by the CF conventions.</summary>
internal sealed class Encoder(WriteOptions options)
{
    private readonly StoredGroup _group = new("The file");

    public static StoredGroup Encode(IDimData data, WriteOptions? options) => new Encoder(options ?? new()).Encode(data.ToStack());

    /// <summary>A layer's name in a file: the array's own where that is only another spelling, as <c>temp_max</c> is of <c>TempMax</c>.</summary>
    public static string NameOf(string layer, IDimArray array) =>
        array.Name is { } name && Spelling.Loose(name) is { Length: > 0 } loose && loose == Spelling.Loose(layer) ? name : layer;

    /// <summary>Values as a variable of this stored type and these attributes holds them.</summary>
    public static IDimArray Store(IDimArray values, Element stored, AttributeSet attributes, string place)
    {
        var given = Element.Of(values);
        if (stored is INumberElement number && (given.IsDate || given.Underlying == typeof(TimeSpan)) && TimeUnits.Of(attributes) is { } units)
        {
            object? Count(object? time) =>
                time is null
                    ? null
                    : units.Encode(time, number)
                        ?? throw new ArgumentException(
                            $"{place} cannot hold {Spelling.Of(time)} exactly: it is {stored.Name} in {attributes.Text("units")}."
                        );
            return new NumberCoding(stored, attributes, place).Encode(stored.AsNullable.Unbox(given.Boxed(values).Map(Count)));
        }

        return stored is INumberElement && (given.IsInteger || given.IsFloating || given.Underlying == typeof(bool))
                ? new NumberCoding(stored, attributes, place).Encode(values)
            : given == stored ? values
            : stored.Type == typeof(string) && Element.Find(given.Type) is null ? given.Boxed(values).Map(Spelling.Of)
            : throw new ArgumentException($"{place} holds {stored.Name} values, not {given.Name}.");
    }

    private StoredGroup Encode(DimStack stack)
    {
        _group.Attributes = options.Attributes.Aggregate(stack.Attributes, (set, item) => set.With(item.Name, item.Value));
        foreach (var axis in stack.Axes.Where(axis => axis.LabelType != typeof(NoLabel)))
        {
            AddAxis(axis, stack);
        }

        string[] names = [.. stack.Layers.Select(each => NameOf(each.Name, each.Layer))];
        foreach (var (name, (_, layer)) in names.Zip(stack.Layers))
        {
            AddLayer(
                name,
                layer,
                [.. layer.Axes.Select(axis => stack.Axes[axis.Dimension?.TypeName is { } type && stack.Axes.Has(type) ? type : axis.Name].Name)],
                names
            );
        }

        _group.RecordDimension = stack.Axes.FirstOrDefault(axis => Element.Find(axis.LabelType)?.IsDate == true)?.Name;
        return options.Packing.Keys.FirstOrDefault(name => !names.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } unused
            ? throw new ArgumentException($"There is a packing for \"{unused}\", and the variables are {Spelling.List(names)}.")
            : _group;
    }

    private void AddAxis(Axis axis, DimStack stack)
    {
        var (labels, bounds) = Element.Unpack(axis);
        string boundsName = Spelling.Unique($"{axis.Name}_bnds", stack.LayerNames.Contains);
        var coordinate = Variable(
            axis.Name,
            [axis.Name],
            labels,
            axis.Units,
            bounds is null ? axis.Attributes.Without("bounds") : axis.Attributes.With("bounds", boundsName),
            bounds,
            isAxis: true
        );
        _group.Variables.Add(coordinate);
        if (bounds is not null)
        {
            string vertices = Spelling.Unique(
                "bnds",
                name => stack.Axes.Has(name) && (stack.Axes[name].Length != 2 || stack.Axes[name].LabelType != typeof(NoLabel))
            );
            _group.Variables.Add(
                new(boundsName, [axis.Name, vertices], Store(bounds, coordinate.Element, coordinate.Attributes, boundsName), AttributeSet.Empty)
            );
        }
    }

    private void AddLayer(string name, IDimArray layer, string[] dimensions, string[] layerNames)
    {
        var scalars = layer.Attributes.Where(item => item.Value is IDimArray).Select(item => (item.Name, Array: (IDimArray)item.Value)).ToArray();
        string[] coordinates =
        [
            .. Decoder.NamesIn(layer.Attributes, "coordinates").Select(each => Spelling.Find(layerNames, other => other, each)).OfType<string>(),
            .. scalars.Select(scalar => scalar.Name).Except(Decoder.NamesIn(layer.Attributes, "grid_mapping")),
        ];
        var attributes = layer.Attributes.Without(scalars.Select(scalar => scalar.Name).Append("coordinates"));
        Add(
            Variable(
                name,
                dimensions,
                layer,
                layer.Units,
                coordinates.Length == 0 ? attributes : attributes.With("coordinates", string.Join(' ', coordinates))
            )
        );
        foreach (var (scalarName, scalar) in scalars)
        {
            Add(
                scalar.Rank == 0
                    ? Variable(scalarName, [], scalar, scalar.Units, scalar.Attributes)
                    : throw new ArgumentException($"The attribute {scalarName} of {name} is an array of {scalar.Axes}. Make it a layer of a stack.")
            );
        }
    }

    // Layers may share a scalar coordinate, and a coordinate that was read as a layer is already there.
    private void Add(StoredVariable variable)
    {
        static IDimArray Bare(StoredVariable each) =>
            each.Element.Describe(each.Values, StoredVariable.Numbered(each.Shape), null, null, AttributeSet.Empty);
        if (_group.Visible(variable.Name) is not { } earlier)
        {
            _group.Variables.Add(variable);
        }
        else if (!earlier.Dimensions.SequenceEqual(variable.Dimensions) || !earlier.Element.AreEqual(Bare(earlier), Bare(variable)))
        {
            throw new ArgumentException($"Two different variables or coordinates are named {variable.Name}. Rename one.");
        }
    }

    private StoredVariable Variable(
        string name,
        string[] dimensions,
        IDimArray values,
        string? units,
        AttributeSet attributes,
        IDimArray? bounds = null,
        bool isAxis = false
    )
    {
        if (attributes.Has("scale_factor") || attributes.Has("add_offset") || attributes.Has("_Unsigned"))
        {
            throw new ArgumentException(
                $"{name} has an attribute that would change its values when they are read: scale_factor, add_offset or _Unsigned. Use the option Packing."
            );
        }

        var given = Element.Of(values);
        var (stored, coding) = StoredType(name, values, given, attributes, bounds);
        attributes = coding.Aggregate(units is null ? attributes : attributes.With("units", units), (set, item) => set.With(item.Name, item.Value));
        if (stored is INumberElement number && !isAxis && !attributes.Has("_FillValue") && (stored.IsFloating || given.IsNullable))
        {
            object fill =
                attributes.Numbers("missing_value").FirstOrDefault()
                ?? (
                    stored.IsFloating ? double.NaN
                    : given.IsInteger ? number.FreeValue(values)
                    : number.Extreme
                );
            attributes = attributes.With("_FillValue", number.Exactly(fill) ?? fill);
        }

        return new(name, dimensions, Store(values, stored, attributes, name), attributes);
    }

    private (Element Stored, AttributeSet Coding) StoredType(string name, IDimArray values, Element given, AttributeSet attributes, IDimArray? bounds)
    {
        if (options.Packing.FirstOrDefault(each => each.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value is { } packing)
        {
            var stored = Element.Of(packing.StoredType);
            bool isNarrow = given.Underlying == typeof(float) && stored.Size <= 2;
            object Number(double value) => isNarrow ? (float)value : (object)value;
            return stored is INumberElement integer && stored.IsInteger && double.IsNormal(packing.Scale) && double.IsFinite(packing.Offset)
                ? (stored, [("scale_factor", Number(packing.Scale)), ("add_offset", Number(packing.Offset)), ("_FillValue", integer.Extreme)])
                : throw new ArgumentException($"The packing of {name} needs an integer type, a scale other than 0 and a finite offset.");
        }

        if (given.IsDate || given.Underlying == typeof(TimeSpan))
        {
            var times = given.Boxed(values);
            object?[]? all = times.ChunkShape is null ? [.. times.ToArray(), .. bounds is null ? [] : given.Boxed(bounds).ToArray()] : null;
            object? sample =
                all is not null ? all.FirstOrDefault(time => time is not null)
                : times.Size == 0 ? null
                : times.First();
            var (coding, stored) = TimeUnits.Choose(all, !given.IsDate, sample, attributes.Text("calendar"));
            return (stored, coding);
        }

        return given.Type == typeof(bool?) ? (Element.Of(typeof(sbyte)), [("dtype", "bool")])
            : given.IsInteger || given.IsFloating ? (Element.Of(given.Underlying), [])
            : given.Type == typeof(bool) || given.Type == typeof(string) || given.Type == typeof(Complex) ? (given, [])
            : given.Underlying.IsEnum ? (Element.Of(typeof(string)), [])
            : throw new ArgumentException(
                $"{name} holds {given.Name} values, which the format has no type for. Convert them first, with ConvertTo or Map."
            );
    }
}
