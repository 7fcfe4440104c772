namespace TypedDims.IO;

/// <summary>What a call asks of each file, and how to find it there.</summary>
/// <param name="Schema">The layers of the type; none if it takes whatever there is.</param>
/// <param name="Name">The path of the variable, or for a stack of the group.</param>
/// <param name="Along">The dimension to join files along, if the caller names one.</param>
/// <param name="Adopt">Makes a value of the type from layers, or throws.</param>
internal sealed record Request(IReadOnlyList<LayerSchema> Schema, string? Name, string? Along, Action<DimStack> Adopt)
{
    public bool TakesAnyLayers => Schema.Count == 0;

    private bool IsArray => Schema is [{ Name: null }];

    private string[] Steps => Name?.Split('/', StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The declared dimension of a name; null if the type has none.</summary>
    public Dimension? Declared(string name) =>
        Schema
            .SelectMany(layer => layer.Dims ?? Enumerable.Empty<Dimension>())
            .FirstOrDefault(each => each.IsNamed(name));

    public FilePart FindIn(StoredGroup root)
    {
        if (TakesAnyLayers)
        {
            Omitting.MarkUndecodable(root);
        }

        var group = GroupIn(root);
        var part = Decode(group);
        return TakesAnyLayers ? part with { Stack = Omitting.NamingGroups(part.Stack, group) } : part;
    }

    /// <summary>The group that is asked for, or that holds the variable which is.</summary>
    public StoredGroup GroupIn(StoredGroup root) => (IsArray ? Steps.SkipLast(1) : Steps).Aggregate(root, ChildOf);

    public FilePart Decode(StoredGroup group, FileAxes? file = null)
    {
        group.RequireReadable();
        var leftOut = TakesAnyLayers ? Omitting.ReasonsIn(group) : [];
        var decoder = new Decoder(group, file);
        Dictionary<string, Dimension> lacking = [];
        (string, IDimArray)[] layers =
        [
            .. TakesAnyLayers ? decoder.DecodeLayers() : Schema.Select(schema => Layer(decoder, schema, lacking)),
        ];
        var stack = InFile(group, () => new DimStack(layers) { Attributes = group.Attributes });
        return new(decoder, stack.WithLeftOut(leftOut), lacking);
    }

    /// <summary>Throws, naming the file, unless its layers fit the type.</summary>
    public void Check(FilePart part) => InFile(part.Decoder.Group, () =>
        {
            Adopt(part.Stack);
            return part.Stack;
        });

    private static StoredGroup ChildOf(StoredGroup parent, string name) =>
        Spelling.Find(parent.Groups, each => each.Name, name)
        ?? throw (
            // A header that cannot be read does not tell whether it is a group's.
            parent.Variables.Named(name)
                is { Problem: { } problem }
                ? new DataFileException(problem)
                : Absent(parent, $"group \"{name}\"")
        );

    private static KeyNotFoundException Absent(StoredGroup group, string what)
    {
        string place = group.Parent is null ? group.File : $"{group.File}, group {group.Path}";
        string variables = Spelling.Some(group.Variables.Select(variable => variable.Name));
        string groups =
            group.Groups.Count == 0 ? "" : $" and the groups {Spelling.Some(group.Groups.Select(child => child.Name))}";
        return new($"{place} has no {what}. It has the variables {variables}{groups}.");
    }

    private DimStack InFile(StoredGroup group, Func<DimStack> make)
    {
        try
        {
            return make();
        }
        catch (DimensionMismatchException error)
        {
            throw TakesAnyLayers
                ? new DataFileException($"{group.File}: {error.Message}", error)
                : new DimensionMismatchException($"{group.File}: {error.Message}");
        }
    }

    private (string, IDimArray) Layer(Decoder decoder, LayerSchema schema, Dictionary<string, Dimension> lacking)
    {
        var variable = Find(decoder, schema);
        var type = Element.Of(schema.ElementType);
        string name = schema.Name ?? variable.Name;
        if (schema.Dims is not { } dims)
        {
            return (name, decoder.WithCoordinates(decoder.Decode(variable, type), variable, labels: []));
        }

        if (DimensionToAdd(decoder, variable, dims) is not { } added)
        {
            return (name, decoder.Decode(variable, type, dims));
        }

        lacking.Add(name, added);
        return (name, decoder.Decode(variable, type, [.. dims.Except([added])]));
    }

    // A variable may lack the dimension that files are joined along, or one that its file holds as a scalar.
    private Dimension? DimensionToAdd(Decoder decoder, StoredVariable variable, DimList dims) =>
        dims.FirstOrDefault(dimension =>
            (
                Along is null
                    ? FilePart.ScalarFor(decoder, dimension.Name, dimension) is not null
                    : dimension.IsNamed(Along)
            ) && decoder.Fits(variable, [.. dims.Except([dimension])])
        );

    private StoredVariable Find(Decoder decoder, LayerSchema schema)
    {
        var declared = decoder.Names.Find(schema.DeclaredName);
        if ((IsArray ? Steps.LastOrDefault() : schema.Name) is { } name)
        {
            return decoder.Names.Find(name)
                ?? (IsArray ? null : declared)
                ?? throw Absent(decoder.Group, $"variable \"{name}\"");
        }

        return declared
            ?? OnlyFitting(decoder, schema.Dims)
            ?? throw Absent(
                decoder.Group,
                $"single variable{(schema.Dims is null ? "" : $" of {schema.Dims}")}, so name one"
            );
    }

    private StoredVariable? OnlyFitting(Decoder decoder, DimList? dims)
    {
        StoredVariable[] all = [.. decoder.DataVariables];
        if (all.Length == 1 || dims is null)
        {
            return all is [var single] ? single : null;
        }

        var fitting = Array.FindAll(all, variable => decoder.Fits(variable, dims));
        if (fitting.Length == 0)
        {
            fitting = Array.FindAll(all, variable => DimensionToAdd(decoder, variable, dims) is not null);
        }

        return fitting is [var only] ? only : null;
    }
}
