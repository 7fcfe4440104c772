namespace TypedDims.Analyzers;

/// <summary>Small questions about symbols, operations and syntax that several checks ask.</summary>
internal static class CodeFacts
{
    private const int LongestQuote = 40;

    /// <summary>Whether a member belongs to the runtime, whose namespace a user may share.</summary>
    public static bool IsInLibrary(this ISymbol? symbol) => symbol?.ContainingAssembly?.Name == "TypedDims";

    public static bool Has(this IEnumerable<ITypeSymbol> dimensions, ITypeSymbol dimension) =>
        dimensions.Any(dimension.SameAs);

    /// <summary>The argument for the type parameter of this name, on one of the runtime's types.</summary>
    public static ITypeSymbol? TypeArgument(this ITypeSymbol? type, string parameter) =>
        type is INamedTypeSymbol { Arity: > 0 } generic && generic.IsInLibrary()
            ? generic.TypeParameters.FirstOrDefault(each => each.Name == parameter) is { } found
                ? generic.TypeArguments[found.Ordinal]
                : null
            : null;

    public static IOperation? Unconverted(this IOperation? value)
    {
        while (value is IConversionOperation { IsImplicit: true } conversion)
        {
            value = conversion.Operand;
        }

        return value;
    }

    /// <summary>The items of a literal array or collection, if it lists them all.</summary>
    public static IEnumerable<IOperation>? Elements(this IOperation value) =>
        value.Unconverted() switch
        {
            IArrayCreationOperation { Initializer: { } initializer } => initializer.ElementValues,
            ICollectionExpressionOperation { Elements: var items } when !items.Any(item => item is ISpreadOperation) =>
                items,
            _ => null,
        };

    /// <summary>The dimension that a position or selector belongs to.</summary>
    public static ITypeSymbol? SelectedDimension(this ITypeSymbol? type) =>
        (type.Is("PointSelector") || type.Is("RangeSelector") ? type.TypeArgument("TDim") : type) is { } dimension
        && dimension.IsDimension()
            ? dimension
            : null;

    /// <summary>The expression before the dot or bracket, also across <c>?.</c>.</summary>
    public static ExpressionSyntax? Receiver(this SyntaxNode access) =>
        access switch
        {
            MemberAccessExpressionSyntax member => member.Expression,
            ElementAccessExpressionSyntax element => element.Expression,
            MemberBindingExpressionSyntax or ElementBindingExpressionSyntax => access
                .Ancestors()
                .OfType<ConditionalAccessExpressionSyntax>()
                .FirstOrDefault(conditional => conditional.WhenNotNull.SpanStart == access.SpanStart)
                ?.Expression,
            _ => null,
        };

    /// <summary>A value at the start of a sentence: its code if that is short.</summary>
    public static string Quoted(this SyntaxNode? value) =>
        value is not null
        && value.Span.Length <= LongestQuote
        && value.ToString() is var text
        && text.IndexOf('\n') < 0
        && text[0] is not ('.' or '[')
            ? $"'{text}'"
            : "The array";

    /// <summary>A dimension list as code that compiles at a place.</summary>
    public static string AsCode(this IEnumerable<ITypeSymbol> dimensions, SemanticModel model, SyntaxNode place) =>
        dimensions.Select(dimension => dimension.ToMinimalDisplayString(model, place.SpanStart)).ToArray() switch
        {
            [] => "TypedDims.NoDims",
            [var only] => only,
            var several => $"({string.Join(", ", several)})",
        };
}
