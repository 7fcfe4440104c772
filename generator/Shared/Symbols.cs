namespace TypedDims.Compiler;

/// <summary>
/// Recognises the runtime's types and attributes by name, which works in any compilation and across assemblies.
/// </summary>
internal static class Symbols
{
    public const string DimensionAttribute = "DimensionAttribute";
    public const string DimArrayAttribute = "DimArrayAttribute";
    public const string DimStackAttribute = "DimStackAttribute";

    public static bool IsOurs(this ISymbol? symbol) =>
        symbol?.ContainingNamespace is { Name: "TypedDims", ContainingNamespace.IsGlobalNamespace: true };

    public static bool Is(this ISymbol? symbol, string name) => symbol?.Name == name && symbol.IsOurs();

    public static AttributeData? Attribute(this ISymbol symbol, string name)
    {
        foreach (var attribute in symbol.GetAttributes())
        {
            if (attribute.AttributeClass.Is(name))
            {
                return attribute;
            }
        }

        return null;
    }

    public static object? Setting(this AttributeData? attribute, string name) =>
        attribute?.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value.Value;

    public static bool IsDimension(this ITypeSymbol type) => type.Attribute(DimensionAttribute) is not null;

    /// <summary>Null for a dimension that has positions only.</summary>
    public static ITypeSymbol? LabelType(this ITypeSymbol dimension) =>
        dimension.Attribute(DimensionAttribute)?.AttributeClass!.TypeArguments.FirstOrDefault();

    public static int? FixedLength(this ITypeSymbol dimension) =>
        dimension.Attribute(DimensionAttribute).Setting("Length") is int length and > 0 ? length : null;

    public static bool SameAs(this ISymbol? symbol, ISymbol? other) =>
        SymbolEqualityComparer.Default.Equals(symbol, other);

    /// <summary>A type as the user would write it.</summary>
    public static string Short(this ITypeSymbol type) =>
        type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
}
