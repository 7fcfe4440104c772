namespace TypedDims.IO;

/// <summary>Turns the variables of one group into labelled arrays, by the CF conventions.</summary>
internal sealed class Decoder(StoredGroup group)
{
    private const int MostLabels = 1 << 27;

    private readonly Dictionary<(string, int, string?, Type?), Axis> _axes = [];
    private readonly HashSet<string> _absorbed = [];

    /// <summary>The variables that are not part of an axis or of another variable.</summary>
    public IEnumerable<StoredVariable> DataVariables
    {
        get
        {
            foreach (var variable in group.Variables.Where(variable => variable.Stored is not null))
            {
                _ = ScalarsOf(variable).Count();
                _ = variable.IsCoordinate ? AxisOf(variable.Name, variable.Shape[0]) : null;
            }

            return group.Variables.Where(variable => !_absorbed.Contains(variable.Name));
        }
    }

    /// <summary>Every data variable, and any coordinate that none of them uses.</summary>
    public IEnumerable<StoredVariable> Layers
    {
        get
        {
            StoredVariable[] data = [.. DataVariables];
            return group.Variables.Where(variable =>
                data.Contains(variable) || (variable.IsCoordinate && !data.Any(other => other.Dimensions.Contains(variable.Name)))
            );
        }
    }

    public static string[] NamesIn(AttributeSet attributes, string list) =>
        attributes.Text(list)?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];

    public bool Fits(StoredVariable variable, DimList? dims) => dims is null || Match(variable, dims) is not null;

    public IDimArray Decode(StoredVariable variable, LayerSchema? schema)
    {
        string place = group.Place(variable.Name);
        var (values, attributes) = Decoded.Of(variable, schema is null ? null : Element.Of(schema.ElementType), place);
        foreach (var scalar in ScalarsOf(variable))
        {
            attributes = attributes.With(scalar.Name, Describe(scalar.Name, Decoded.Of(scalar, null, group.Place(scalar.Name)), [], load: true));
        }

        // The list is written again from the scalar coordinates and the others that go into a file.
        string[] others = [.. NamesIn(attributes, "coordinates").Where(name => !attributes.Has(name) && !variable.Dimensions.Contains(name))];
        attributes = others.Length == 0 ? attributes.Without("coordinates") : attributes.With("coordinates", string.Join(' ', others));
        return Describe(
            variable.Name,
            new(values, attributes),
            schema?.Dims is { } dims ? TypedAxes(variable, dims, place) : Axes(variable),
            load: false
        );
    }

    /// <summary>A dimension's labels, from a variable of its name or from another coordinate along it.</summary>
    public Axis AxisOf(string dimension, int length, string? coordinate = null, Type? labelType = null)
    {
        if (!_axes.TryGetValue((dimension, length, coordinate, labelType), out var axis))
        {
            var variable = group.Visible(coordinate ?? dimension);
            bool isLabelled = variable?.Dimensions is [var only] && only == dimension && variable.Shape[0] == length && labelType != typeof(NoLabel);
            _axes[(dimension, length, coordinate, labelType)] = axis =
                (isLabelled ? Labelled(variable!, labelType) : null) ?? Axis.Unlabelled(dimension, length);
        }

        return axis;
    }

    /// <summary>A bounds variable in its coordinate's time units, which it need not repeat.</summary>
    public static StoredVariable WithUnitsOf(StoredVariable bounds, StoredVariable coordinate) =>
        bounds with
        {
            Attributes = coordinate
                .Attributes.Where(item => item.Name is "units" or "calendar" or "dtype" && !bounds.Attributes.Has(item.Name))
                .Aggregate(bounds.Attributes, (set, item) => set.With(item.Name, item.Value)),
        };

    public StoredVariable? BoundsOf(StoredVariable coordinate) =>
        group.Visible(coordinate.Attributes.Text("bounds") ?? "") is { Stored: not null } bounds
        && bounds.Shape.SequenceEqual([.. coordinate.Shape, 2])
            ? bounds
            : null;

    private static IDimArray Describe(string name, Decoded decoded, Axis[] axes, bool load)
    {
        var (element, units) = (Element.Of(decoded.Values), decoded.Attributes.Text("units"));
        return element.Describe(
            load ? element.Load(decoded.Values) : decoded.Values,
            axes,
            name,
            units,
            units is null ? decoded.Attributes : decoded.Attributes.Without("units")
        );
    }

    // Labels cannot be missing, so a coordinate with a gap stays a variable.
    private static IDimArray? Complete(IDimArray values)
    {
        var element = Element.Of(values);
        var loaded = element.Load(values);
        var boxed = element.IsNullable || element.IsFloating || element.Type == typeof(string) ? element.Boxed(loaded) : null;
        return boxed?.ToArray().Contains(null) == true ? null
            : element.IsNullable ? Element.Of(element.Underlying).Unbox(boxed!)
            : loaded;
    }

    private IEnumerable<StoredVariable> ScalarsOf(StoredVariable variable)
    {
        foreach (string name in NamesIn(variable.Attributes, "coordinates").Concat(NamesIn(variable.Attributes, "grid_mapping")))
        {
            if (group.Visible(name) is { Dimensions: [], Stored: not null } scalar && scalar != variable && !variable.Attributes.Has(name))
            {
                _absorbed.Add(name);
                yield return scalar;
            }
        }
    }

    private Axis[] Axes(StoredVariable variable)
    {
        List<Axis> axes = [];
        foreach (var (dimension, length) in variable.Dimensions.Zip(variable.Shape))
        {
            var axis = AxisOf(dimension, length);
            string name = Spelling.Unique(dimension, each => axes.Any(earlier => earlier.Name.Equals(each, StringComparison.OrdinalIgnoreCase)));
            axes.Add(name == dimension ? axis : axis with { Name = name });
        }

        return [.. axes];
    }

    private Axis[] TypedAxes(StoredVariable variable, DimList dims, string place)
    {
        var matches =
            Match(variable, dims)
            ?? throw new DimensionMismatchException(
                $"{place} has {Spelling.List(variable.Dimensions.Zip(variable.Shape, (name, length) => $"{name}: {length}"))}, and the type wants {Spelling.List(dims.Names)}. "
                    + "Names match in any case and order; [Dimension(Name = \"…\")] gives a dimension the file's name."
            );
        return
        [
            .. matches.Select(
                (match, d) =>
                    AxisOf(variable.Dimensions[d], variable.Shape[d], match.Coordinate, match.Dimension.LabelType) with
                    {
                        Name = match.Dimension.TypeName,
                    }
            ),
        ];
    }

    // For each stored dimension, the declared one that has its name, or the name of a coordinate along it.
    private (Dimension Dimension, string? Coordinate)[]? Match(StoredVariable variable, DimList dims)
    {
        if (variable.Dimensions.Length != dims.Rank || variable.IsAnonymous)
        {
            return variable.Dimensions.Length == dims.Rank ? [.. dims.Select(dimension => (dimension, (string?)null))] : null;
        }

        List<(Dimension Dimension, string? Coordinate)> matches = [];
        foreach (var (stored, axis) in variable.Dimensions.Zip(Axes(variable)))
        {
            var candidates = group
                .Variables.Where(other => other.Dimensions is [var only] && only == stored && other != variable)
                .Select(other => (string?)other.Name)
                .Prepend(null);
            matches.AddRange(
                (
                    from coordinate in candidates
                    from dimension in dims
                    where dimension.IsNamed(coordinate ?? axis.Name)
                    select (dimension, coordinate)
                ).Take(1)
            );
        }

        return matches.DistinctBy(match => match.Dimension).Count() == dims.Rank ? [.. matches] : null;
    }

    private Axis? Labelled(StoredVariable coordinate, Type? labelType)
    {
        string place = group.Place(coordinate.Name);
        if (coordinate.Shape[0] > MostLabels)
        {
            throw new DataFileException($"{place} has {coordinate.Shape[0]} labels, and an axis that is read can have {MostLabels}.");
        }

        // A dimension of numbers gets the numbers of a time coordinate. Other conversions are the core's.
        var declared = labelType is null ? null : Element.Find(labelType);
        var wanted =
            TimeUnits.Of(coordinate.Attributes) is not { } time ? null
            : time.Reference is not null && declared is INumberElement
                ? Element.Of(coordinate.Element.IsInteger && declared.IsInteger ? typeof(long?) : typeof(double))
            : time.Reference is null && labelType == typeof(TimeSpan) ? Element.Of(typeof(TimeSpan?))
            : null;
        var (values, attributes) = Decoded.Of(coordinate, wanted, place);
        if (values.ElementType == typeof(Complex) || Complete(values) is not { } labels)
        {
            return null;
        }

        var (element, stored) = (Element.Of(labels), BoundsOf(coordinate));
        var bounds = stored is null ? null : Complete(Decoded.Of(WithUnitsOf(stored, coordinate), wanted, place).Values);
        bounds =
            bounds is null || bounds.ElementType == labels.ElementType ? bounds
            : element.IsFloating && Element.Of(bounds) is INumberElement ? element.Convert(bounds)
            : null;
        _absorbed.UnionWith(bounds is null ? [coordinate.Name] : [coordinate.Name, stored!.Name]);
        return element.ToAxis(coordinate.Dimensions[0], labels, bounds) with
        {
            Units = attributes.Text("units"),
            Attributes = attributes.Without("units", bounds is null ? "" : "bounds"),
        };
    }
}
