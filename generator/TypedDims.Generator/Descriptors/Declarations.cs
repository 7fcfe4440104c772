using TypedDims.Compiler;

namespace TypedDims.Generator.Descriptors;

// These are cached between compilations, so they hold text and numbers only: no symbols, and value equality throughout.

internal abstract record Declaration;

/// <summary>
/// A declaration that gets no code. It has no problem of its own if another error already explains why.
/// </summary>
internal sealed record BadDeclaration(Problem? Problem) : Declaration;

/// <summary>A declared type and where it stands.</summary>
/// <param name="Name">Its name as an identifier, escaped if need be.</param>
/// <param name="Containers">The headers of the types around it, outermost first.</param>
internal sealed record TypeDescriptor(
    string Name,
    string FullName,
    string? Namespace,
    EquatableList<string> Containers,
    bool IsPublic,
    bool HasJsonConverter
)
{
    public string PlainName => Name.TrimStart('@');

    /// <summary>The same for a class of extensions outside the namespace, which then has that in its name.</summary>
    public TypeDescriptor InGlobalNamespace() =>
        this with
        {
            Namespace = null,
            Containers = new([.. Namespace!.Split('.'), .. Containers]),
        };
}

internal enum LabelKind
{
    None,
    Categorical,
    Number,
    Time,
    Date,
}

/// <param name="SharesNameWithMethod">
/// Whether it is in a namespace, and has the name of one of the runtime's extension methods.
/// </param>
internal sealed record DimensionDescriptor(
    TypeDescriptor Type,
    string Label,
    LabelKind Kind,
    string? Name,
    string? Units,
    double Period,
    int Length,
    bool SharesNameWithMethod
) : Declaration;

/// <summary>A dimension as an array lists it.</summary>
/// <param name="Parameter">A parameter name for it that is unique in the array.</param>
internal sealed record DimensionUse(string Name, string FullName, string Label, string Parameter);

internal sealed record ArrayDescriptor(
    TypeDescriptor Type,
    string Element,
    EquatableList<DimensionUse> Dimensions,
    string? Name,
    string? Units
) : Declaration;

/// <param name="AveragesToDouble">Whether its mean has another type than its values: double.</param>
internal sealed record LayerDescriptor(
    string Name,
    string Element,
    bool AveragesToDouble,
    EquatableList<DimensionUse> Dimensions,
    string? DeclaredName
);

/// <param name="Dimensions">Those of all layers, in order of first appearance.</param>
/// <param name="SharesNameWithMethod">Whether it is in a namespace, and a layer or dimension has such a name.</param>
internal sealed record StackDescriptor(
    TypeDescriptor Type,
    EquatableList<DimensionUse> Dimensions,
    EquatableList<LayerDescriptor> Layers,
    bool SharesNameWithMethod
) : Declaration
{
    public bool HasMember(string name) =>
        Layers.Any(layer => layer.Name == name) || Dimensions.Any(dimension => dimension.Name == name);
}

/// <summary>A name of the runtime's, and the program's own type that it is to go on meaning.</summary>
internal sealed record NameClash(string Name, string FullName);
