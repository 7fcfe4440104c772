namespace TypedDims.IO;

/// <summary>Finds in a file what a type asks for.</summary>
internal static class Reading
{
    public static DimStack Open<T>(string path, string? name, Func<string, StoredGroup> root)
        where T : IDimData<T> =>
        FileSets.Expand(path) is { } paths
            ? FileSets.Join([.. paths.Select(each => (each, Select<T>(root(each), name)))], null, sort: true)
            : Select<T>(root(path), name);

    public static DimStack Open<T>(IEnumerable<string> paths, string? name, string? along, Func<string, StoredGroup> root)
        where T : IDimData<T> => FileSets.Join([.. paths.Select(each => (each, Select<T>(root(each), name)))], along, sort: false);

    public static T Load<T>(DimStack layers)
        where T : IDimData<T>
    {
        double bytes = layers.Layers.Sum(each => Cells.Count(each.Layer.Shape) * Element.Of(each.Layer).Size);
        if (bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes || layers.Layers.Any(each => Cells.Count(each.Layer.Shape) > Array.MaxLength))
        {
            throw new DataFileException(
                $"The values of {Spelling.List(layers.LayerNames)} take {bytes / 1e9:F1} GB, which is too much for memory. Use Open, and select or reduce them."
            );
        }

        return T.FromLayers(
            new(layers.Layers.Select(each => (each.Name, Element.Of(each.Layer).Load(each.Layer)))) { Attributes = layers.Attributes }
        );
    }

    /// <summary>The layers of a type, still in the file, and already checked against its dimensions.</summary>
    public static DimStack Select<T>(StoredGroup root, string? name)
        where T : IDimData<T>
    {
        string[] path = name?.Split('/', StringSplitOptions.RemoveEmptyEntries) ?? [];
        bool isArray = T.Schema is [{ Name: null }];
        var group = (isArray ? path.SkipLast(1) : path).Aggregate(
            root,
            (parent, part) => Spelling.Find(parent.Groups, each => each.Name, part) ?? throw Absent(parent, $"group \"{part}\"")
        );
        var decoder = new Decoder(group);
        (string, IDimArray) Layer(LayerSchema schema)
        {
            var variable = Find(group, decoder, schema, isArray ? path.LastOrDefault() : schema.Name);
            return (schema.Name ?? variable.Name, decoder.Decode(variable, schema));
        }

        (string, IDimArray)[] layers =
        [
            .. T.Schema.Count == 0 ? decoder.Layers.Select(variable => (variable.Name, decoder.Decode(variable, null))) : T.Schema.Select(Layer),
        ];
        try
        {
            var stack = new DimStack(layers) { Attributes = group.Attributes };
            _ = T.FromLayers(stack);
            return stack;
        }
        catch (DimensionMismatchException error)
        {
            throw T.Schema.Count == 0
                ? new DataFileException($"{root.File}: {error.Message}", error)
                : new DimensionMismatchException($"{root.File}: {error.Message}");
        }
    }

    private static StoredVariable Find(StoredGroup group, Decoder decoder, LayerSchema schema, string? name)
    {
        StoredVariable? Named(string? each) => Spelling.Find(group.Variables, variable => variable.Name, each);
        if (name is not null)
        {
            return Named(name) ?? (schema.Name is null ? null : Named(schema.DeclaredName)) ?? throw Absent(group, $"variable \"{name}\"");
        }

        if (Named(schema.DeclaredName) is { } declared)
        {
            return declared;
        }

        StoredVariable[] all = [.. decoder.DataVariables];
        return (all.Length == 1 ? all : Array.FindAll(all, variable => decoder.Fits(variable, schema.Dims))) is [var only]
            ? only
            : throw Absent(group, $"single variable{(schema.Dims is null ? "" : $" of {schema.Dims}")}, so name one");
    }

    private static KeyNotFoundException Absent(StoredGroup group, string what) =>
        new(
            $"{group.File}{(group.Parent is null ? "" : $", group {group.Path}")} has no {what}. It has the variables {Spelling.List(group.Variables.Select(variable => variable.Name))}"
                + (group.Groups.Count == 0 ? "." : $" and the groups {Spelling.List(group.Groups.Select(child => child.Name))}.")
        );
}
