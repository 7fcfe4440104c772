using TypedDims.Generator.Descriptors;

namespace TypedDims.Generator.Configuration;

/// <summary>
/// Finds a program's own types whose names the runtime has taken since its first release. Imported beside the
/// runtime's namespace, they would have become ambiguous.
/// </summary>
internal static class NameClashes
{
    // The public types without type parameters that the namespace TypedDims has gained.
    private static readonly string[] NewNames =
    [
        "CalendarDays",
        "CalendarMatch",
        "Coordinate",
        "CoordinateSet",
        "Coordinating",
        "Correlations",
        "DimTree",
        "Distributions",
        "IDimStack",
        "IPointSelector",
        "IRangeSelector",
        "LayerAlong",
        "LayerReducible",
        "LayerResult",
        "LayerWeighted",
        "LeftOutLayers",
        "LineFit",
        "LineFitting",
        "MaskReductions",
        "NamedDimension",
        "NamedStackAlong",
        "NamedTreeAlong",
        "Spells",
        "StackOperators",
        "Stacking",
        "TreeAlong",
        "TreeReducible",
    ];

    public static IEnumerable<NameClash> Find(Compilation compilation, CancellationToken cancellation)
    {
        UsingDirectiveSyntax[] directives =
        [
            .. compilation.SyntaxTrees.SelectMany(tree => tree.GetCompilationUnitRoot(cancellation).Usings),
        ];
        string[] prefixes = [.. directives.Where(each => each.Alias is null).Select(PrefixOf).Distinct()];

        // An alias or a global type of the name already decides what it means, and would collide with ours.
        bool IsDecided(string name) =>
            directives.Any(each => each.Alias?.Name.Identifier.ValueText == name)
            || compilation.GlobalNamespace.GetMembers(name).Any();

        foreach (string name in NewNames.Where(name => !IsDecided(name)))
        {
            var imported = prefixes
                .Where(prefix => prefix != "TypedDims.")
                .SelectMany(prefix => compilation.GetTypesByMetadataName(prefix + name))
                .Where(type => compilation.IsSymbolAccessibleWithin(type, compilation.Assembly))
                .ToArray();
            if (imported.Length == 1)
            {
                yield return new(name, imported[0].ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat));
            }
        }
    }

    /// <summary>What comes before the metadata name of a type that a directive imports.</summary>
    private static string PrefixOf(UsingDirectiveSyntax directive)
    {
        var parts = directive.NamespaceOrType.DescendantTokens().Where(each => each.IsKind(SyntaxKind.IdentifierToken));
        bool isStatic = directive.StaticKeyword.IsKind(SyntaxKind.StaticKeyword);
        return string.Join(".", parts.Select(part => part.ValueText)) + (isStatic ? "+" : ".");
    }
}
