namespace TypedDims.Analyzers;

/// <summary>An array type whose every dimension is known.</summary>
internal sealed record ArrayType(ITypeSymbol Type, ITypeSymbol Element, ImmutableArray<ITypeSymbol> Dims)
{
    /// <summary>The units that a record declares.</summary>
    public string? Units => Type.Attribute(Symbols.DimArrayAttribute).Setting("Units") as string;

    public static ArrayType? Of(ITypeSymbol? type)
    {
        for (var each = type as INamedTypeSymbol; each is { IsRecord: true }; each = each.BaseType)
        {
            if (each.Arity == 2 && (each.Is("DimArray") || each.Is("DimArrayBase")))
            {
                return Known(each.TypeArguments[1]) is { } dims ? new(type!, each.TypeArguments[0], dims) : null;
            }
        }

        return null;
    }

    public static ArrayType? Of(IOperation? value) => Of(value.Unconverted()?.Type);

    /// <summary>
    /// An array, or the array behind one of the runtime's views of it: a dimension, groups, windows, a span.
    /// </summary>
    public static ArrayType? Behind(ITypeSymbol? type)
    {
        if (Of(type) is { } array)
        {
            return array;
        }

        if (type is INamedTypeSymbol span && span.Is("DimSpan"))
        {
            return span.TypeArguments.RemoveAt(0) is var dims && dims.All(Symbols.IsDimension)
                ? new(span, span.TypeArguments[0], dims)
                : null;
        }

        return type.TypeArgument("TDims") is { } list && Known(list) is { } known
            ? new(type!, type.TypeArgument("T") ?? type!, known)
            : null;
    }

    /// <summary>
    /// An array, a stack record, or what an operation left of a stack: all that has a property for each dimension.
    /// </summary>
    public static ArrayType? WithDimensions(ITypeSymbol? type) =>
        type.Is("DimStack") ? Behind(type)
        : type?.Attribute(Symbols.DimStackAttribute) is null ? Of(type)
        : new(
            type,
            type,
            [
                .. type.GetMembers()
                    .OfType<IPropertySymbol>()
                    .Select(property => property.Type.TypeArgument("TDim"))
                    .OfType<ITypeSymbol>(),
            ]
        );

    /// <summary>The dimensions of a list, unless one is not known or is no dimension.</summary>
    public static ImmutableArray<ITypeSymbol>? Known(ITypeSymbol list) =>
        DimensionLists.Items(list) is var items && items.All(Symbols.IsDimension) ? items : null;

    public bool Has(ITypeSymbol dimension) => Dims.Has(dimension);

    public bool Covers(ArrayType other) => other.Dims.All(Has);

    public bool HasListOf(ArrayType other) =>
        Dims.SequenceEqual<ITypeSymbol>(other.Dims, SymbolEqualityComparer.Default);

    public bool IsTransposeOf(ArrayType other) => Covers(other) && other.Covers(this);

    /// <summary>These dimensions, then those that only the other has.</summary>
    public ImmutableArray<ITypeSymbol> Union(ArrayType other) =>
        [.. Dims, .. other.Dims.Where(dimension => !Has(dimension))];

    public string Show(ArrayType? beside = null) => Dims.Show(beside?.Dims);
}
