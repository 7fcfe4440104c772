namespace TypedDims.IO;

/// <summary>Fits new data to the variables of a file, in their own dimension order, types and coding.</summary>
internal sealed class Updating(StoredGroup group, DimStack data)
{
    private readonly Decoder _decoder = new(group);

    /// <summary>The file's axis with a name; null if it has none.</summary>
    public Axis? StoredAxis(string name) =>
        group
            .Variables.Where(variable => variable.Stored is not null)
            .SelectMany(variable => variable.Dimensions.Zip(variable.Shape))
            .FirstOrDefault(each => each.First.Equals(name, StringComparison.OrdinalIgnoreCase))
            is (not null and var dimension, var length)
            ? _decoder.AxisOf(
                dimension,
                length,
                labelType: data.Axes.Has(dimension) && data.Axes[dimension].LabelType != typeof(NoLabel) ? data.Axes[dimension].LabelType : null
            )
            : null;

    /// <summary>For each variable along a dimension, the values to put after its end.</summary>
    public List<StoredVariable> Appended(string dimension)
    {
        var old = StoredAxis(dimension);
        var axis =
            old is not null && data.Axes.Has(dimension)
                ? data.Axes[dimension]
                : throw Mismatch($"and the data, which has {data.Axes}, do not both have {dimension}");
        Labels.RequireDistinct([(group.File, old), ("the data", axis)]);
        var parts = Layers().Where(each => each.Variable.Dimensions.Contains(old.Name)).ToDictionary(each => each.Variable.Name, each => each.Layer);
        foreach (var (variable, layer) in Layers())
        {
            RequireSameLabels(variable, layer, old.Name);
        }

        if (axis.LabelType != typeof(NoLabel) && group.Visible(old.Name) is { IsCoordinate: true } coordinate)
        {
            var (labels, bounds) = Element.Unpack(axis);
            parts[coordinate.Name] = labels;
            if (_decoder.BoundsOf(coordinate) is { } stored && bounds is not null)
            {
                parts[stored.Name] = bounds;
            }
        }
        else if (axis.LabelType != typeof(NoLabel))
        {
            throw Mismatch($"has no labels along {old.Name}, so those of the data would be lost");
        }

        return
        [
            .. from variable in @group.Variables
            where variable.Dimensions.Contains(old.Name)
            select Stored(
                variable,
                parts.GetValueOrDefault(variable.Name) ?? throw Mismatch($"has {variable.Name} along {old.Name}, and the data does not")
            ),
        ];
    }

    /// <summary>For each layer, its values and where they start in the variable.</summary>
    public List<(StoredVariable Part, int[] Start)> Region() =>
        [
            .. from each in Layers()
            let start = each.Variable.Dimensions.Zip(
                each.Layer.Axes,
                (dimension, axis) =>
                    Labels.Offset(axis, StoredAxis(dimension)!) is >= 0 and var offset
                        ? offset
                        : throw Mismatch($"has {StoredAxis(dimension)}, of which {axis} is no unbroken run")
            )
            select (Stored(each.Variable, each.Layer), start.ToArray()),
        ];

    private IEnumerable<(StoredVariable Variable, IDimArray Layer)> Layers()
    {
        foreach (var (name, layer) in data.Layers)
        {
            var variable =
                Spelling.Find(group.Variables, each => each.Name, name)
                ?? Spelling.Find(group.Variables, each => each.Name, layer.Name)
                ?? throw Mismatch($"has the variables {Spelling.List(group.Variables.Select(each => each.Name))}, and the data has {name}");
            if (variable.Values.Rank != layer.Rank || !(variable.IsAnonymous || variable.Dimensions.All(layer.Axes.Has)))
            {
                throw Mismatch($"has {variable.Name} along {Spelling.List(variable.Dimensions)}, and the data has it along {layer.Axes}");
            }

            yield return layer.Units is { } units && variable.Attributes.Text("units") is { } storedUnits && units != storedUnits
                ? throw Mismatch($"has {variable.Name} in {storedUnits}, and the data has it in {units}")
                : (variable, variable.IsAnonymous ? layer : Element.Of(layer).Transpose(layer, variable.Dimensions));
        }
    }

    private void RequireSameLabels(StoredVariable variable, IDimArray layer, string growing)
    {
        foreach (var (dimension, axis) in variable.Dimensions.Zip(layer.Axes).Where(each => each.First != growing))
        {
            _ = FileSets.SameLabels(axis, StoredAxis(dimension)!) ? 0 : throw Mismatch($"has {StoredAxis(dimension)}, and the data has {axis}");
        }

        var element = Element.Of(layer);
        if (
            !variable.Dimensions.Contains(growing)
            && !element.AreEqual(
                layer,
                element.Describe(Decoded.Of(variable, element, group.Place(variable.Name)).Values, layer.Axes, null, null, AttributeSet.Empty)
            )
        )
        {
            throw Mismatch($"has other values for {variable.Name} than the data, and it lacks {growing}");
        }
    }

    private StoredVariable Stored(StoredVariable variable, IDimArray values)
    {
        var attributes = group.Variables.Find(each => each.IsCoordinate && _decoder.BoundsOf(each) == variable) is { } coordinate
            ? Decoder.WithUnitsOf(variable, coordinate).Attributes
            : variable.Attributes;
        return variable with { Stored = Encoder.Store(values, variable.Element, attributes, group.Place(variable.Name)) };
    }

    private DimensionMismatchException Mismatch(string problem) => new($"{group.File} {problem}.");
}
