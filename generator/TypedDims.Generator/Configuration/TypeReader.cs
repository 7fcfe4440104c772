using TypedDims.Compiler;
using TypedDims.Generator.Descriptors;

namespace TypedDims.Generator.Configuration;

/// <summary>What dimensions, arrays and stacks have in common: a partial type that generated code can reach.</summary>
internal static class TypeReader
{
    private static readonly SymbolDisplayFormat Qualified =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
        );

    public static string FullName(this ITypeSymbol type) => type.ToDisplayString(Qualified);

    public static string Escape(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None
        && SyntaxFacts.GetContextualKeywordKind(name) == SyntaxKind.None
            ? name
            : "@" + name;

    public static TypeDescriptor Describe(INamedTypeSymbol type) =>
        new(
            Escape(type.Name),
            type.FullName(),
            type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
            new(
                SelfAndContainers(type)
                    .Skip(1)
                    .Reverse()
                    .Select(container => $"partial {Keyword(container)} {Escape(container.Name)}")
            ),
            IsPublic(type),
            type.GetAttributes()
                .Any(attribute =>
                    attribute.AttributeClass is { Name: "JsonConverterAttribute" } used
                    && used.ContainingNamespace.ToDisplayString() == "System.Text.Json.Serialization"
                )
        );

    /// <summary>Whether this is the type's first attribute of ours. A type is read once, however many it has.</summary>
    public static bool IsFirstAttribute(GeneratorAttributeSyntaxContext context) =>
        context.Attributes[0].ApplicationSyntaxReference is { } mine
        && Markers(context.TargetSymbol).First().ApplicationSyntaxReference is { } first
        && mine.SyntaxTree == first.SyntaxTree
        && mine.Span == first.Span;

    /// <summary>The first reason why code cannot be added to a type.</summary>
    /// <param name="kind">The keywords that the attribute needs: struct or record.</param>
    public static Problem? Check(INamedTypeSymbol type, string attribute, string kind)
    {
        Problem Wrong(INamedTypeSymbol at, string message) => new(Rules.BadDeclaration, at.Locations[0], message);

        if (Keyword(type) != kind || type.IsRefLikeType || type.IsAbstract)
        {
            string actual =
                (
                    type.IsRefLikeType ? "a ref "
                    : type.IsAbstract && type.IsRecord ? "an abstract "
                    : type.TypeKind == TypeKind.Interface ? "an "
                    : "a "
                ) + Keyword(type);
            return Wrong(type, $"{attribute} needs a partial {kind}, and '{type.Name}' is {actual}.");
        }

        if (Markers(type).Select(marker => marker.AttributeClass!.MetadataName).Distinct().Count() > 1)
        {
            return Wrong(type, $"'{type.Name}' has more than one of [Dimension], [DimArray] and [DimStack]. Keep one.");
        }

        foreach (var each in SelfAndContainers(type))
        {
            string subject = each.SameAs(type)
                ? $"'{type.Name}' has {attribute}, so it"
                : $"'{each.Name}' holds '{type.Name}', which has {attribute}, so it";
            if (each.Arity > 0 || each.IsFileLocal)
            {
                return Wrong(each, $"{subject} cannot be {(each.IsFileLocal ? "file-local" : "generic")}.");
            }

            if (Declarations(each).FirstOrDefault(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword)) is { } whole)
            {
                return new(
                    Rules.BadDeclaration,
                    whole.Identifier.GetLocation(),
                    $"{subject} must be partial.",
                    Fix: "partial"
                );
            }
        }

        return null;
    }

    /// <summary>A problem if a type is used in the signatures of one that more code can see.</summary>
    public static Problem? CheckVisible(ITypeSymbol used, INamedTypeSymbol user) =>
        Reach(used) < Reach(user)
            ? new(
                Rules.BadDeclaration,
                user.Locations[0],
                $"'{used.Short()}' is less accessible than '{user.Name}', which uses it. Give them the same accessibility."
            )
            : null;

    /// <summary>A problem if extension properties, which stand outside every type, could not name this one.</summary>
    public static Problem? CheckReachable(INamedTypeSymbol type, string attribute) =>
        Reach(type) == 0
            ? new(
                Rules.BadDeclaration,
                type.Locations[0],
                $"'{type.Name}' has {attribute}, so it and the types around it must be public or internal."
            )
            : null;

    public static IEnumerable<TypeDeclarationSyntax> Declarations(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax()).OfType<TypeDeclarationSyntax>();

    public static bool HasErrors(ITypeSymbol type) => type.TypeKind == TypeKind.Error || Parts(type).Any(HasErrors);

    private static IEnumerable<AttributeData> Markers(ISymbol type) =>
        type.GetAttributes()
            .Where(attribute =>
                attribute.AttributeClass
                    is {
                        Name: Symbols.DimensionAttribute or Symbols.DimArrayAttribute or Symbols.DimStackAttribute
                    } marker
                && marker.IsOurs()
            );

    private static bool IsPublic(ITypeSymbol type) => Reach(type) == 2;

    // 2 for everywhere, 1 for the assembly, 0 for less.
    private static int Reach(ITypeSymbol type) =>
        SelfAndContainers(type as INamedTypeSymbol)
            .Select(each =>
                each.DeclaredAccessibility switch
                {
                    Accessibility.Public => 2,
                    Accessibility.Internal or Accessibility.ProtectedOrInternal => 1,
                    _ => 0,
                }
            )
            .Concat(Parts(type).Select(Reach))
            .DefaultIfEmpty(2)
            .Min();

    private static ImmutableArray<ITypeSymbol> Parts(ITypeSymbol type) =>
        type is IArrayTypeSymbol array ? [array.ElementType] : (type as INamedTypeSymbol)?.TypeArguments ?? [];

    private static IEnumerable<INamedTypeSymbol> SelfAndContainers(INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.ContainingType)
        {
            yield return type;
        }
    }

    private static string Keyword(INamedTypeSymbol type) =>
        type.TypeKind switch
        {
            TypeKind.Struct => type.IsRecord ? "record struct" : "struct",
            TypeKind.Interface => "interface",
            _ => type.IsRecord ? "record" : "class",
        };
}
