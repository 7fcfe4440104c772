namespace TypedDims.Compiler;

/// <summary>What is wrong, and where.</summary>
internal sealed record Problem(DiagnosticDescriptor Rule, Location Location, string Message, string? Fix = null)
{
    /// <summary>The key, in a diagnostic's properties, of what its code fix needs to know.</summary>
    public const string FixKey = "Fix";

    public Diagnostic ToDiagnostic() =>
        Diagnostic.Create(
            Rule,
            Location,
            Fix is null ? null : ImmutableDictionary<string, string?>.Empty.Add(FixKey, Fix),
            Message
        );
}

/// <summary>Reads and checks the type argument that lists dimensions.</summary>
internal static class DimensionLists
{
    public const int MaxRank = 6;

    public static ImmutableArray<ITypeSymbol> Items(ITypeSymbol list) =>
        list is INamedTypeSymbol { IsTupleType: true, TupleElements: { Length: > 1 } elements }
            ? [.. elements.Select(element => element.Type)]
        : list.Is("NoDims") ? []
        : [list];

    /// <summary>
    /// Whether the compiler cannot know the dimension: generic code, an untyped array, or code that has another error.
    /// </summary>
    public static bool IsOpen(ITypeSymbol item) =>
        item.TypeKind is TypeKind.TypeParameter or TypeKind.Error || item.Is("AnyDims");

    /// <summary>The list as in a message: (Time, Lat). Two dimensions of one name are told apart.</summary>
    public static string Show(this IEnumerable<ITypeSymbol> items, IEnumerable<ITypeSymbol>? beside = null) =>
        $"({string.Join(", ", items.Select(item => item.NameAmong(items.Concat(beside ?? []))))})";

    public static string NameAmong(this ITypeSymbol item, IEnumerable<ITypeSymbol> others) =>
        others.Any(other => other.Name == item.Name && !other.SameAs(item)) ? item.ToDisplayString() : item.Short();

    /// <summary>The first fault of a list that is written at this syntax.</summary>
    public static Problem? Check(ITypeSymbol list, SyntaxNode syntax)
    {
        var items = Items(list);
        Location At(int index) =>
            (
                syntax is TupleTypeSyntax tuple && tuple.Elements.Count == items.Length
                    ? tuple.Elements[index].Type
                    : syntax
            ).GetLocation();

        for (int i = 0; i < items.Length; i++)
        {
            if (IsOpen(items[i]))
            {
                continue;
            }

            if (!items[i].IsDimension())
            {
                string advice =
                    items[i].TypeKind == TypeKind.Struct && !items[i].DeclaringSyntaxReferences.IsEmpty
                        ? "Add [Dimension] or [Dimension<TLabel>] to it."
                        : "List only partial structs that have [Dimension].";
                return new(Rules.NotADimension, At(i), $"'{items[i].Short()}' is not a dimension. {advice}");
            }

            if (items.Take(i).Any(items[i].SameAs))
            {
                return new(
                    Rules.RepeatedDimension,
                    At(i),
                    $"{items.Show()} has {items[i].Name} twice. Declare a second dimension for the other use."
                );
            }
        }

        return items.Length > MaxRank
            ? new(
                Rules.RankTooHigh,
                syntax.GetLocation(),
                $"{items.Show()} has {items.Length} dimensions, and a typed array has at most {MaxRank}. Use DimArray<T> for more."
            )
            : null;
    }
}
