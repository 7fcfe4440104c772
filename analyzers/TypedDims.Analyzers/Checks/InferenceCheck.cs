namespace TypedDims.Analyzers;

/// <summary>TD1011: code that C# rejects because it infers no type through a record's conversions.</summary>
internal static class InferenceCheck
{
    public static Problem? Check(IConditionalOperation conditional)
    {
        if (
            conditional
            is not { Syntax: ConditionalExpressionSyntax syntax, Type: null or { TypeKind: TypeKind.Error } }
        )
        {
            return null;
        }

        var model = conditional.SemanticModel!;
        if (
            ArrayType.Of(model.GetTypeInfo(syntax.WhenTrue).Type) is not { } first
            || ArrayType.Of(model.GetTypeInfo(syntax.WhenFalse).Type) is not { } second
            || !first.HasListOf(second)
            || !first.Element.SameAs(second.Element)
            || first.Type.SameAs(second.Type)
        )
        {
            return null;
        }

        string record = (first.Type.IsOurs() ? second : first).Type.Short();
        return new(
            Rules.NoCommonType,
            syntax.GetLocation(),
            $"C# cannot choose between {first.Type.Short()} and {second.Type.Short()}. Declare the variable as {record}, or cast one side to the other's type."
        );
    }

    public static Problem? Check(InvocationExpressionSyntax call, SemanticModel model)
    {
        var arguments = call.ArgumentList.Arguments.Select(argument => argument.Expression).ToList();
        var mismatches =
            from method in model.GetSymbolInfo(call).CandidateSymbols.OfType<IMethodSymbol>()
            where !method.IsOurs()
            from pair in method.Parameters.Zip(arguments, (parameter, argument) => (parameter, argument))
            where IsGenericUnnamed(pair.parameter.Type)
            let given = ArrayType.Of(model.GetTypeInfo(pair.argument).Type)
            where given is not null && !given.Type.Is("DimArray")
            select pair;

        return mismatches
            .Select(pair => new Problem(
                Rules.NoCommonType,
                pair.argument.GetLocation(),
                $"C# infers no type arguments from the conversion of {pair.argument.Quoted()}. "
                    + $"Declare '{pair.parameter.Name}' as {pair.parameter.Type.Short().Replace("DimArray<", "DimArrayBase<")}, which takes records too."
            ))
            .FirstOrDefault();
    }

    private static bool IsGenericUnnamed(ITypeSymbol type) =>
        type.Is("DimArray")
        && type is INamedTypeSymbol { TypeArguments: [var element, var list] }
        && DimensionLists.Items(list).Add(element).Any(each => each.TypeKind == TypeKind.TypeParameter);
}
