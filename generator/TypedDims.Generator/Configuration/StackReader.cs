using TypedDims.Compiler;
using TypedDims.Generator.Descriptors;

namespace TypedDims.Generator.Configuration;

/// <summary>Reads and checks a <c>[DimStack]</c> record.</summary>
internal static class StackReader
{
    private const string Attribute = "[DimStack]";

    private static readonly string[] GeneratedMembers =
    [
        "From",
        "Concat",
        "ToDimension",
        "FromDimension",
        "Rows",
        "FromRows",
        "Averaged",
    ];

    public static Declaration Read(GeneratorAttributeSyntaxContext context)
    {
        var type = (INamedTypeSymbol)context.TargetSymbol;
        if (!TypeReader.IsFirstAttribute(context))
        {
            return new BadDeclaration(null);
        }

        var parameters = type.InstanceConstructors.FirstOrDefault(each =>
            each.DeclaringSyntaxReferences is [var at] && at.GetSyntax() is TypeDeclarationSyntax
        )?.Parameters
            ?? [];
        var problem = TypeReader.Check(type, Attribute, "record")
            ?? TypeReader.CheckReachable(type, Attribute)
            ?? (
                parameters.IsEmpty
                    ? new(
                        Rules.BadDeclaration,
                        type.Locations[0],
                        $"'{type.Name}' has {Attribute}, so it needs its layers as parameters: {type.Name}(Temperature Air)."
                    )
                    : null
            );
        if (problem is not null || parameters.Any(parameter => TypeReader.HasErrors(parameter.Type)))
        {
            return new BadDeclaration(problem);
        }

        if (parameters.FirstOrDefault(parameter => Shape(parameter.Type) is null) is { } other)
        {
            return new BadDeclaration(
                new(
                    Rules.LayerIsNoArray,
                    other.Locations[0],
                    $"'{other.Name}' is {other.Type.Short()}, and the members of a stack are arrays. Use a [DimArray] record or DimArray<T, TDims>, without '?'."
                )
            );
        }

        var layers = parameters
            .Select(parameter =>
                (
                    parameter.Name,
                    parameter.Type,
                    Shape(parameter.Type)!.Value.Element,
                    Dimensions: DimensionLists.Items(Shape(parameter.Type)!.Value.List)
                )
            )
            .ToList();
        ImmutableArray<ITypeSymbol> all =
        [
            .. layers.SelectMany(layer => layer.Dimensions).Distinct<ITypeSymbol>(SymbolEqualityComparer.Default),
        ];
        if (!parameters.All(parameter => IsSound(parameter.Type)))
        {
            return new BadDeclaration(null);
        }

        var uses = ArrayReader.Uses(all);
        return CheckNames(type, parameters, all) is { } clash
            ? new BadDeclaration(clash)
            : new StackDescriptor(
                TypeReader.Describe(type),
                uses,
                new(
                    layers.Select(layer => new LayerDescriptor(
                        layer.Name,
                        layer.Element.FullName(),
                        AveragesToDouble(layer.Element),
                        new(
                            layer.Dimensions.Select(dimension =>
                                uses[all.IndexOf(dimension, 0, SymbolEqualityComparer.Default)]
                            )
                        ),
                        layer
                            .Type.Attribute(Symbols.DimArrayAttribute)
                            ?.NamedArguments.FirstOrDefault(each => each.Key == "Name")
                            .Value.Value as string
                    ))
                ),
                !type.ContainingNamespace.IsGlobalNamespace
                    && layers
                        .Select(layer => layer.Name)
                        .Concat(all.Select(dimension => dimension.Name))
                        .Any(name =>
                            DimensionReader.HasExtensionMethod(
                                context.Attributes[0].AttributeClass!.ContainingNamespace,
                                name
                            )
                        )
            );
    }

    // A record in this compilation has no base type yet, so its attribute tells.
    private static (ITypeSymbol Element, ITypeSymbol List)? Shape(ITypeSymbol type) =>
        type.NullableAnnotation != NullableAnnotation.Annotated
        && (
            type.Attribute(Symbols.DimArrayAttribute)?.AttributeClass
            ?? (type.Is("DimArray") || type.Is("DimArrayBase") ? type : null)
        )
            is INamedTypeSymbol { TypeArguments: [var element, var list] }
        && !list.Is("AnyDims")
        && !list.Is("NoDims")
            ? (element, list)
            : null;

    private static bool IsSound(ITypeSymbol layer) =>
        layer.IsOurs() && layer is INamedTypeSymbol { TypeArguments: [_, var list] }
            ? DimensionLists.Items(list) is var items
                && items.All(item => item.IsDimension() && DimensionReader.IsSound(item))
            : layer.BaseType.Is("DimRecord") || ArrayReader.Check((INamedTypeSymbol)layer) is null;

    private static Problem? CheckNames(
        INamedTypeSymbol type,
        ImmutableArray<IParameterSymbol> layers,
        ImmutableArray<ITypeSymbol> dimensions
    )
    {
        if (dimensions.Length > DimensionLists.MaxRank)
        {
            return new(
                Rules.RankTooHigh,
                type.Locations[0],
                $"The layers of '{type.Name}' have {dimensions.Show()}, and a typed stack has at most {DimensionLists.MaxRank} dimensions. Use DimStack for more."
            );
        }

        var runtime = type.Attribute(Symbols.DimStackAttribute)!
            .AttributeClass!.ContainingAssembly.GetTypeByMetadataName("TypedDims.DimStack");
        string[] names =
        [
            type.Name,
            .. dimensions.Select(dimension => dimension.Name),
            .. layers.Select(layer => layer.Name),
        ];
        string? taken = names
            .Where(
                (name, i) =>
                    i > 0
                    && (
                        Array.IndexOf(names, name) < i
                        || GeneratedMembers.Contains(name)
                        || DimensionReader.IsMemberOf(runtime, name)
                    )
            )
            .FirstOrDefault();
        return taken is null
            ? null
            : new(
                Rules.HiddenName,
                (layers.FirstOrDefault(layer => layer.Name == taken) ?? (ISymbol)type).Locations[0],
                $"'{type.Name}' needs a property for each layer and dimension, and the name '{taken}' is taken. Rename the layer or dimension."
            );
    }

    private static bool AveragesToDouble(ITypeSymbol element) =>
        element
            is INamedTypeSymbol
            {
                OriginalDefinition.SpecialType: SpecialType.System_Nullable_T,
                TypeArguments: [var plain]
            }
            ? plain.SpecialType == SpecialType.System_Boolean || Implements(plain, "INumber")
            : element.SpecialType == SpecialType.System_Boolean || Implements(element, "IBinaryInteger");

    private static bool Implements(ITypeSymbol type, string name) =>
        type is { SpecialType: not SpecialType.System_Char, ContainingNamespace.Name: "System" or "Numerics" }
        && type.AllInterfaces.Any(each => each.Name == name);
}
