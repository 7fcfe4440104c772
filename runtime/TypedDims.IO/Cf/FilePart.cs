namespace TypedDims.IO;

/// <summary>The layers that one file gives to a set.</summary>
/// <param name="Lacking">For each layer that lacks a dimension of its type, that dimension.</param>
internal sealed record FilePart(Decoder Decoder, DimStack Stack, IReadOnlyDictionary<string, Dimension> Lacking)
{
    public string File => Decoder.Group.File;

    /// <summary>The variable of no dimensions that holds a dimension's one label; null if there is none.</summary>
    public static StoredVariable? ScalarFor(Decoder decoder, string name, Dimension? declared) =>
        new[] { name, declared?.Name, declared?.TypeName }
            .OfType<string>()
            .Select(each => Spelling.Find(decoder.Names.IgnoringCase(each), variable => variable.Name, each))
            .FirstOrDefault(variable => variable is { Dimensions: [], Stored: not null });

    /// <summary>The layers that describe the cells of others: auxiliary coordinates and the limits of cells.</summary>
    public HashSet<string> CoordinateLayers()
    {
        var sets = Stack.Layers.Select(each => each.Layer.Attributes).Append(Stack.Attributes);
        HashSet<string> names = [.. sets.SelectMany(attributes => attributes.NamesIn("coordinates"))];
        names.UnionWith(CellLimits.OwnersIn(Decoder.Group).Keys.Select(limits => limits.Name));
        names.UnionWith(
            Decoder.Group.Variables.Where(variable => variable.IsCoordinate).Select(variable => variable.Name)
        );
        return names;
    }

    /// <summary>The layers with a first dimension of length 1.</summary>
    /// <param name="scalar">The variable that gave the axis its label, which is then no longer needed.</param>
    /// <param name="takes">Whether a layer gets the dimension.</param>
    public FilePart With(Axis axis, StoredVariable? scalar, Func<string, bool> takes)
    {
        string? bounds =
            axis.Sampling == AxisSampling.Intervals
                ? CellLimits.PairsOf(new(Decoder.Group, scalar!))!.Variable.Name
                : null;
        IDimArray Changed(string name, IDimArray layer)
        {
            var type = Element.Of(layer);
            var attributes =
                scalar is not null && layer.Attributes.TryGetValue(scalar.Name, out object? value) && value is IDimArray
                    ? layer.Attributes.Without(scalar.Name)
                    : layer.Attributes;
            var grown = takes(name) ? type.Stack(axis, [layer]) : layer;
            return type.Describe(grown, grown.Axes, layer.Name, layer.Units, attributes);
        }

        var layers = Stack
            .Layers.Where(each => Lacking.Count > 0 || (each.Name != scalar?.Name && each.Name != bounds))
            .Select(each => (each.Name, Changed(each.Name, each.Layer)));
        return this with { Stack = new(layers) { Attributes = Stack.Attributes } };
    }
}
