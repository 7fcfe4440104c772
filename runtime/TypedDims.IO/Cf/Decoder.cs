namespace TypedDims.IO;

/// <summary>Turns the variables of one group into labelled arrays, by the CF conventions.</summary>
internal sealed class Decoder
{
    private readonly Dictionary<(StoredDimension, StoredVariable?, Type?), Axis> _axes = [];
    private readonly Dictionary<StoredVariable, IDimArray> _scalars = [];
    private readonly Dictionary<StoredVariable, Decoded?> _coordinates = [];
    private readonly Dictionary<StoredVariable, StoredVariable> _ownersOfLimits;
    private readonly DimensionMatching _matching;
    private readonly FileAxes _file;

    /// <param name="file">What the decoders of the file's other groups have read, if there are any.</param>
    public Decoder(StoredGroup group, FileAxes? file = null)
    {
        Group = group;
        _file = file ?? new();
        Names = new(group.Variables, variable => variable.Name);
        _ownersOfLimits = CellLimits.OwnersIn(group);
        _matching = new(group, Names);
    }

    public StoredGroup Group { get; }

    public NameIndex<StoredVariable> Names { get; }

    /// <summary>The variables that are not part of an axis or of another variable.</summary>
    public IReadOnlyList<StoredVariable> DataVariables =>
        field ??= [.. Group.Variables.Except(Group.Variables.SelectMany(PartsOf))];

    /// <summary>Every data variable, and any coordinate that none of them uses.</summary>
    public IEnumerable<StoredVariable> Layers
    {
        get
        {
            HashSet<StoredVariable> data = [.. DataVariables];
            HashSet<string> used = [.. data.SelectMany(variable => variable.Dimensions)];
            return Group.Variables.Where(variable =>
                data.Contains(variable) || (variable.IsCoordinate && !used.Contains(variable.Name))
            );
        }
    }

    public bool Fits(StoredVariable variable, IReadOnlyList<Dimension> declared) =>
        _matching.Match(variable, declared) is not null;

    /// <summary>
    /// Every layer with values, fit for one stack: different dimensions have different names, in any case.
    /// </summary>
    public IEnumerable<(string Name, IDimArray Layer)> DecodeLayers()
    {
        Dictionary<(string, StoredGroup?), string> names = [];
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        string NameOf(StoredDimension dimension)
        {
            if (!names.TryGetValue((dimension.Name, dimension.Scope), out string? name))
            {
                name = Spelling.Unique(dimension.Name, each => !taken.Add(each));
                names.Add((dimension.Name, dimension.Scope), name);
            }

            return name;
        }

        StoredVariable[] own = [.. Layers.Where(variable => variable.Stored is not null)];
        var outer = OuterCoordinates
            .Of(Group, own, _file, dimension => AxisOf(dimension).Sampling == AxisSampling.Intervals)
            .GroupBy(member => member.Group, member => member.Variable)
            .Select(each => (Decoder: new Decoder(each.Key, _file), Variables: each.AsEnumerable()));
        return from home in outer.Prepend((Decoder: this, Variables: own))
            from variable in home.Variables
            select (variable.Name, home.Decoder.Decode(variable, null, home.Decoder.Axes(variable, NameOf)));
    }

    /// <summary>A variable in the type that its metadata implies, or in another.</summary>
    public IDimArray Decode(StoredVariable variable, Element? wanted = null) =>
        Decode(variable, wanted, Axes(variable, dimension => dimension.Name));

    /// <summary>
    /// A variable whose axes have the names of declared dimensions, and labels that convert to theirs.
    /// </summary>
    public IDimArray Decode(StoredVariable variable, Element wanted, IReadOnlyList<Dimension> declared)
    {
        var matches = _matching.Match(variable, declared) ?? throw Mismatch(variable, declared);
        var array = Decode(variable, wanted, [.. variable.EachDimension().Zip(matches, AxisOf)]);
        return WithCoordinates(array, variable, labels: [.. matches.Select(match => match.Coordinate)]);
    }

    /// <summary>A decoded variable with those of its auxiliary coordinates that can be read.</summary>
    /// <param name="labels">Variables that are the labels of its axes instead.</param>
    public IDimArray WithCoordinates(IDimArray array, StoredVariable variable, StoredVariable?[] labels)
    {
        foreach (string reference in variable.Attributes.NamesIn("coordinates"))
        {
            if (Group.Resolve(reference) is not { Variable: { Dimensions.Length: > 0 } coordinate } member)
            {
                continue;
            }

            int[] numbers = Array.ConvertAll(coordinate.Dimensions, name => Array.IndexOf(variable.Dimensions, name));
            bool fits =
                numbers.Distinct().Count(number => number >= 0) == numbers.Length
                && numbers.Select(number => variable.Shape[number]).SequenceEqual(coordinate.Shape);
            bool isOther = coordinate != variable && !labels.Contains(coordinate) && !array.Axes.Has(coordinate.Name);
            if (fits && isOther && ValuesOf(member) is { } values)
            {
                array = array.WithCoordinate(
                    coordinate.Name,
                    values.On(numbers.Select(number => array.Axes[number]), coordinate.Name)
                );
            }
        }

        return array;
    }

    /// <summary>A dimension's labels, from a variable of its name or from another coordinate along it.</summary>
    /// <param name="labelType">The type that a dimension declares; null if none does.</param>
    public Axis AxisOf(StoredDimension dimension, Type? labelType = null, StoredVariable? other = null)
    {
        if (!_axes.TryGetValue((dimension, other, labelType), out var axis))
        {
            var coordinate = other is null ? _file.CoordinateOf(dimension, Group) : new(Group, other);
            axis =
                coordinate is null || labelType == typeof(NoLabel)
                    ? null
                    : _file.Decode(coordinate, dimension.Name, labelType);
            axis ??= Axis.Unlabelled(dimension.Name, dimension.Length);
            _axes.Add((dimension, other, labelType), axis);
        }

        return axis;
    }

    /// <summary>A variable with any attributes that it inherits from the coordinate whose cells it limits.</summary>
    public StoredVariable WithInherited(StoredVariable variable) =>
        _ownersOfLimits.TryGetValue(variable, out var owner)
        && TimeUnits.Of(owner.Attributes)?.AreTimesIn(owner.Attributes) == true
            ? CellLimits.WithTimeUnitsOf(owner, variable)
            : variable;

    /// <summary>The scalar coordinates and grid mappings of a variable, under their names.</summary>
    public IEnumerable<(string Name, IDimArray Value)> ScalarsOf(StoredVariable variable) =>
        ScalarMembers(variable).Select(scalar => (scalar.Variable.Name, Scalar(scalar)));

    private IDimArray Decode(StoredVariable variable, Element? wanted, Axis[] axes)
    {
        var decoded = ValueDecoding.Decode(WithInherited(variable), wanted, Group.Place(variable.Name));
        var attributes = decoded.Attributes.Renamed(References.LastStep);
        var scalars = ScalarsOf(variable).ToArray();

        // The list is written again from the scalar coordinates and the others that go into a file.
        string[] others =
        [
            .. attributes
                .NamesIn("coordinates")
                .Except(scalars.Select(scalar => scalar.Name))
                .Except(variable.Dimensions),
        ];
        attributes = attributes.WithAll(scalars.Select(scalar => (scalar.Name, (object)scalar.Value)));
        attributes =
            others.Length == 0
                ? attributes.Without("coordinates")
                : attributes.With("coordinates", string.Join(' ', others));
        return (decoded with { Attributes = attributes }).On(axes, variable.Name);
    }

    private Axis[] Axes(StoredVariable variable, Func<StoredDimension, string> nameOf)
    {
        var dimensions = variable.EachDimension().ToArray();
        string[] names = DimensionMatching.AxisNames(dimensions.Select(nameOf));
        return
        [
            .. dimensions
                .Select(dimension => AxisOf(dimension))
                .Zip(names, (axis, name) => name == axis.Name ? axis : axis with { Name = name }),
        ];
    }

    // A dimension that declares no name keeps the file's spelling of it.
    private Axis AxisOf(StoredDimension stored, DimensionMatch match)
    {
        var declared = match.Dimension;
        bool lacksLabels = match.Coordinate is null && stored.CoordinateFrom(Group) is null;
        if (
            lacksLabels
            && declared.LabelType != typeof(NoLabel)
            && Group.Resolve(stored.Name)?.Variable.Problem is { } problem
        )
        {
            throw new DataFileException(problem);
        }

        string name = declared.Name == declared.TypeName ? match.Name : declared.TypeName;
        return AxisOf(stored, declared.LabelType, match.Coordinate) with { Name = name };
    }

    // The variables that become part of an array or an axis because of this one.
    private IEnumerable<StoredVariable> PartsOf(StoredVariable variable)
    {
        var parts = ScalarMembers(variable).Select(scalar => scalar.Variable);
        if (
            !variable.IsCoordinate
            || AxisOf(variable.Dimension(0)) is not { } axis
            || axis.LabelType == typeof(NoLabel)
        )
        {
            return parts;
        }

        parts = parts.Append(variable);
        return axis.Sampling == AxisSampling.Intervals
            ? parts.Append(CellLimits.PairsOf(new(Group, variable))!.Variable)
            : parts;
    }

    private IEnumerable<Member> ScalarMembers(StoredVariable variable) =>
        from name in variable.Attributes.NamesIn("coordinates").Concat(variable.Attributes.GridMappings()).Distinct()
        let member = Group.Resolve(name)
        where member?.Variable is { Dimensions: [], Stored: not null }
        where member.Variable != variable && !variable.Attributes.Has(member.Variable.Name)
        select member;

    // Null if they cannot be read, which must not keep the variable itself from being read.
    private Decoded? ValuesOf(Member coordinate)
    {
        if (!_coordinates.TryGetValue(coordinate.Variable, out var values))
        {
            try
            {
                values = coordinate.Variable.Stored is null
                    ? null
                    : ValueDecoding.Decode(coordinate.Variable, null, coordinate.Place);
            }
            catch (DataFileException)
            {
                values = null;
            }

            _coordinates.Add(coordinate.Variable, values);
        }

        return values;
    }

    private IDimArray Scalar(Member member)
    {
        if (!_scalars.TryGetValue(member.Variable, out var scalar))
        {
            scalar = ValueDecoding.Decode(member.Variable, null, member.Place).Load().On([], member.Variable.Name);
            _scalars.Add(member.Variable, scalar);
        }

        return scalar;
    }

    private DimensionMismatchException Mismatch(StoredVariable variable, IReadOnlyList<Dimension> declared)
    {
        string stored = Spelling.List(variable.Dimensions.Zip(variable.Shape, (name, length) => $"{name}: {length}"));
        return new(
            $"{Group.Place(variable.Name)} has {stored}, and the type wants {Spelling.List(declared.Select(each => each.Name))}. "
                + "Names match in any case and order; [Dimension(Name = \"…\")] gives a dimension the file's name."
        );
    }
}
