namespace TypedDims.Analyzers;

/// <summary>TD1004: an array where a type with other dimensions is expected.</summary>
internal static class ConversionCheck
{
    public static Problem? Check(IConversionOperation conversion) =>
        conversion switch
        {
            { Conversion.Exists: true } => null,

            // The items of an argument are for the check of its call.
            { Operand.Syntax: CollectionExpressionSyntax { Parent: ArgumentSyntax } } => null,
            { Operand.Syntax: CollectionExpressionSyntax items, SemanticModel: { } model } => items
                .Elements.OfType<ExpressionElementSyntax>()
                .Select(item =>
                    Compare(model.GetTypeInfo(item.Expression).Type, ElementOf(conversion.Type), item.Expression, model)
                )
                .FirstOrDefault(problem => problem is not null),
            _ => Compare(
                conversion.Operand.Type,
                conversion.Type,
                conversion.Operand.Syntax,
                conversion.SemanticModel!
            ),
        };

    /// <summary>
    /// An argument of a call that does not compile, if every overload that could be meant expects the same dimensions.
    /// </summary>
    public static Problem? CheckArguments(SyntaxNode call, ArgumentListSyntax arguments, SemanticModel model)
    {
        IMethodSymbol[] overloads =
        [
            .. model
                .GetSymbolInfo(call)
                .CandidateSymbols.OfType<IMethodSymbol>()
                .Where(method => Takes(method, arguments.Arguments.Count) && !IsCopyConstructor(method)),
        ];
        for (int i = 0; i < arguments.Arguments.Count && overloads.Length > 0; i++)
        {
            var argument = arguments.Arguments[i];
            var type = model.GetTypeInfo(argument.Expression).Type;
            Problem?[] problems =
            [
                .. overloads.Select(method =>
                    Compare(type, ParameterType(method, argument, i), argument.Expression, model)
                ),
            ];
            if (problems.All(problem => problem is not null && problem.Message == problems[0]!.Message))
            {
                return problems[0];
            }
        }

        return null;
    }

    public static string? TransposeFix(ArrayType value, ArrayType expected, SemanticModel model, SyntaxNode place) =>
        value.IsTransposeOf(expected) && value.Element.SameAs(expected.Element)
            ? expected.Dims.AsCode(model, place)
            : null;

    private static Problem? Compare(ITypeSymbol? from, ITypeSymbol? to, SyntaxNode place, SemanticModel model)
    {
        if (
            ArrayType.Of(from) is not { } value
            || ArrayType.Of(to) is not { } expected
            || value.HasListOf(expected)
            || model.Compilation.ClassifyCommonConversion(from!, to!).IsImplicit
        )
        {
            return null;
        }

        string advice =
            value.IsTransposeOf(expected) ? $"Use Transpose<{expected.Show()}>()."
            : value.Dims.FirstOrDefault(dimension => !expected.Has(dimension)) is { } extra && value.Covers(expected)
                ? $"Select or reduce along {extra.Name}."
            : $"It lacks {expected.Dims.First(dimension => !value.Has(dimension)).NameAmong(value.Dims)}.";
        string wanted = to is INamedTypeSymbol { Arity: 0 }
            ? $"{to.Name} has {expected.Show(value)}"
            : $"{expected.Show(value)} is expected";
        return new(
            Rules.WrongDimensions,
            place.GetLocation(),
            $"{place.Quoted()} has {value.Show(expected)}, but {wanted}. {advice}",
            TransposeFix(value, expected, model, place)
        );
    }

    private static bool IsCopyConstructor(IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Constructor, IsImplicitlyDeclared: true };

    private static bool Takes(IMethodSymbol method, int count) =>
        method.Parameters.Count(parameter => !parameter.IsOptional && !parameter.IsParams) <= count
        && (count <= method.Parameters.Length || method.Parameters is [.., { IsParams: true }]);

    private static ITypeSymbol? ParameterType(IMethodSymbol method, ArgumentSyntax argument, int index)
    {
        var parameter = argument.NameColon is { } name
            ? method.Parameters.FirstOrDefault(each => each.Name == name.Name.Identifier.ValueText)
            : method.Parameters[Math.Min(index, method.Parameters.Length - 1)];
        return parameter is { IsParams: true } ? ElementOf(parameter.Type) : parameter?.Type;
    }

    private static ITypeSymbol? ElementOf(ITypeSymbol? collection) =>
        collection is INamedTypeSymbol { TypeArguments: [var item] }
            ? item
            : (collection as IArrayTypeSymbol)?.ElementType;
}
