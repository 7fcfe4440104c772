namespace TypedDims.IO;

/// <summary>Fits new data to the variables of a file, in their own dimension order, types and coding.</summary>
internal sealed class Updating(StoredGroup group, DimStack data)
{
    private readonly Decoder _decoder = new(group);
    private readonly Dictionary<(Axis Data, string Stored), int> _offsets = new(new ByAxisIdentity());

    private readonly ILookup<string, StoredDimension> _dimensions = group
        .Variables.SelectMany(variable => variable.EachDimension())
        .ToLookup(dimension => dimension.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The file's axis with a name; null if it has none.</summary>
    public Axis? StoredAxis(string name)
    {
        if (DimensionNamed(name) is not { } dimension)
        {
            return null;
        }

        var labelType = data.Axes.Has(name) ? data.Axes[name].LabelType : typeof(NoLabel);
        return _decoder.AxisOf(dimension, labelType == typeof(NoLabel) ? null : labelType);
    }

    /// <summary>For each variable along a dimension, the values to put after its end.</summary>
    public List<StoredVariable> Appended(string dimension)
    {
        if (StoredAxis(dimension) is not { } old || !data.Axes.Has(dimension))
        {
            throw Mismatch($"and the data, which has {data.Axes}, do not both have {dimension}");
        }

        var axis = data.Axes[dimension];
        RequireSameUnits(old.Name, old.Units, axis.Units);
        Labels.RequireDistinct([(group.File, old), ("the data", axis)]);
        Dictionary<StoredVariable, IDimArray> parts = [];
        foreach (var (variable, layer) in Layers())
        {
            RequireSameLabels(variable, layer, old.Name);
            if (variable.Dimensions.Contains(old.Name))
            {
                parts[variable] = layer;
            }
            else
            {
                RequireSameValues(variable, layer, old.Name);
            }
        }

        AddLabels(axis, old.Name, parts);
        string Remedy(StoredVariable variable) =>
            group.Variables.Named(old.Name)?.Attributes.Text("bounds") == variable.Name
                ? ". Give its axis bounds, as AsIntervals does"
                : "";
        IDimArray PartOf(StoredVariable variable) =>
            parts.GetValueOrDefault(variable)
            ?? throw Mismatch($"has {variable.Name} along {old.Name}, and the data does not{Remedy(variable)}");
        return
        [
            .. group
                .Variables.Where(each => each.Dimensions.Contains(old.Name))
                .Select(each => Stored(each, PartOf(each))),
        ];
    }

    /// <summary>For each layer, its values and where they start in the variable.</summary>
    public List<(StoredVariable Part, int[] Start)> Region()
    {
        int StartOf(string dimension, Axis axis) =>
            OffsetOf(axis, dimension) is >= 0 and var offset
                ? offset
                : throw Mismatch($"has {StoredAxis(dimension)}, of which {axis} is no unbroken run");

        return
        [
            .. from each in Layers()
            let start = each.Variable.Dimensions.Zip(each.Layer.Axes, StartOf).ToArray()
            select (Stored(each.Variable, each.Layer), start),
        ];
    }

    private StoredDimension? DimensionNamed(string name) =>
        _dimensions[name].FirstOrDefault(each => each.Name == name) ?? _dimensions[name].FirstOrDefault();

    private void AddLabels(Axis axis, string dimension, Dictionary<StoredVariable, IDimArray> parts)
    {
        if (axis.LabelType == typeof(NoLabel))
        {
            return;
        }

        var coordinate = DimensionNamed(dimension)!.CoordinateFrom(group)
            ?? throw Mismatch($"has no labels along {dimension}, so those of the data would be lost");
        var (labels, bounds) = Element.Unpack(axis);
        parts[coordinate.Variable] = labels;
        if (bounds is not null && CellLimits.PairsOf(coordinate) is { } pairs)
        {
            parts[pairs.Variable] = bounds;
        }
    }

    private IEnumerable<(StoredVariable Variable, IDimArray Layer)> Layers()
    {
        foreach (var (name, layer) in LayersAndCoordinates())
        {
            var variable = VariableFor(name, layer);
            RequireSameUnits(variable.Name, _decoder.WithInherited(variable).Attributes.Text("units"), layer.Units);
            RequireSameScalars(variable, layer);
            RequireSameMeaning(variable, layer);
            var ordered = variable.IsAnonymous ? layer : Element.Of(layer).Transpose(layer, variable.Dimensions);
            yield return (variable, ordered);
        }
    }

    // A coordinate that the file lacks was left out when that was written, and one without dimensions is compared.
    private IEnumerable<(string Name, IDimArray Layer)> LayersAndCoordinates() =>
        data.WithCoordinateLayers()
            .Layers.Where(each =>
                data.LayerNames.Contains(each.Name)
                || (each.Layer.Rank > 0 && _decoder.Names.Find(each.Name)?.Values.Rank == each.Layer.Rank)
            );

    private StoredVariable VariableFor(string name, IDimArray layer)
    {
        if ((_decoder.Names.Find(name) ?? _decoder.Names.Find(layer.Name)) is not { } variable)
        {
            string names = Spelling.Some(group.Variables.Select(each => each.Name));
            throw Mismatch($"has the variables {names}, and the data has {name}");
        }

        bool fits =
            variable.Values.Rank == layer.Rank && (variable.IsAnonymous || variable.Dimensions.All(layer.Axes.Has));
        string dimensions = Spelling.List(variable.Dimensions);
        return fits
            ? variable
            : throw Mismatch($"has {variable.Name} along {dimensions}, and the data has it along {layer.Axes}");
    }

    private void RequireSameMeaning(StoredVariable variable, IDimArray layer)
    {
        bool saysAny = layer.Attributes.Has("flag_meanings") || layer.Attributes.Has("grid_mapping");
        if (saysAny && Contradictions.Between(_decoder.Decode(variable).Attributes, layer.Attributes) is { } subject)
        {
            throw Mismatch($"and the data disagree on the {subject} of {variable.Name}");
        }
    }

    private void RequireSameUnits(string name, string? stored, string? given)
    {
        if (stored is not null && given is not null && !UnitSpelling.AreSame(stored, given))
        {
            throw Mismatch($"has {name} in {stored}, and the data has it in {given}");
        }
    }

    // The file has one value of each for all its records.
    private void RequireSameScalars(StoredVariable variable, IDimArray layer)
    {
        var given = ScalarCoordinates.Of(layer).ToDictionary();
        foreach (var (name, stored) in _decoder.ScalarsOf(variable))
        {
            if (given.TryGetValue(name, out var value) && !Labels.AreSame(stored, value))
            {
                throw Mismatch($"has {variable.Name} at another {name} than the data");
            }
        }
    }

    private void RequireSameLabels(StoredVariable variable, IDimArray layer, string growing)
    {
        foreach (var (dimension, axis) in variable.Dimensions.Zip(layer.Axes).Where(each => each.First != growing))
        {
            if (axis.Length != StoredAxis(dimension)!.Length || OffsetOf(axis, dimension) != 0)
            {
                throw Mismatch($"has {StoredAxis(dimension)}, and the data has {axis}");
            }
        }
    }

    private void RequireSameValues(StoredVariable variable, IDimArray layer, string growing)
    {
        var type = Element.Of(layer);
        var stored = ValueDecoding.Decode(_decoder.WithInherited(variable), type, group.Place(variable.Name));
        if (!type.AreEqual(layer, stored.On(layer.Axes, variable.Name)))
        {
            throw Mismatch($"has other values for {variable.Name} than the data, and it lacks {growing}");
        }
    }

    // Layers share their axes, so each is searched for once.
    private int OffsetOf(Axis axis, string dimension)
    {
        if (!_offsets.TryGetValue((axis, dimension), out int offset))
        {
            var stored = StoredAxis(dimension)!;
            RequireSameUnits(dimension, stored.Units, axis.Units);
            offset = Labels.Offset(axis, stored);
            if (offset >= 0 && !axis.Accept(new Overlap(stored, offset)))
            {
                throw Mismatch(
                    $"has the same labels along {dimension} as the data, but its bounds give them other cells"
                );
            }

            _offsets.Add((axis, dimension), offset);
        }

        return offset;
    }

    private StoredVariable Stored(StoredVariable variable, IDimArray values) =>
        variable with
        {
            Stored = ValueEncoding.Store(values, _decoder.WithInherited(variable), group.Place(variable.Name)),
        };

    private DimensionMismatchException Mismatch(string problem) => new($"{group.File} {problem}.");

    // January's mean stamped at its end, and February's stamped at its start, have one label.
    private sealed class Overlap(Axis stored, int offset) : IAxisVisitor<bool>
    {
        public bool Visit<TLabel>(Axis<TLabel> axis)
        {
            if (axis.Bounds is not { } given || (stored as Axis<TLabel>)?.Bounds is not { } own)
            {
                return true;
            }

            static bool IsBefore((TLabel Lower, TLabel Upper) cell, (TLabel Lower, TLabel Upper) other) =>
                Comparer<TLabel>.Default.Compare(cell.Upper, other.Lower) <= 0
                && !Equals(cell.Lower, cell.Upper)
                && !Equals(other.Lower, other.Upper);
            return !given
                .Zip(own.Skip(offset))
                .Any(pair => IsBefore(pair.First, pair.Second) || IsBefore(pair.Second, pair.First));
        }
    }

    // Comparing axes by their labels is the work that is to be saved.
    private sealed class ByAxisIdentity : IEqualityComparer<(Axis Data, string Stored)>
    {
        public bool Equals((Axis Data, string Stored) x, (Axis Data, string Stored) y) =>
            ReferenceEquals(x.Data, y.Data) && x.Stored == y.Stored;

        public int GetHashCode((Axis Data, string Stored) key) => RuntimeHelpers.GetHashCode(key.Data);
    }
}
