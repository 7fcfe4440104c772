namespace TypedDims.Analyzers;

/// <summary>
/// TD1005: arrays that cannot be joined, and any operation that would add a dimension that is already there.
/// </summary>
internal static class JoinCheck
{
    public static Problem? Check(Call call)
    {
        if (!call.IsLibrary)
        {
            return null;
        }

        var (model, syntax) = (call.Operation.SemanticModel!, call.Operation.Syntax);
        if (call.Name is "Stack" or "Concat")
        {
            // The untyped overloads take any arrays, and put them in one order themselves.
            var inputs = call.Values("arrays").Select(value => (value.Syntax, ArrayType.Of(value))).ToArray();
            if (
                Differing(call.Name, null, inputs, model, (first, other) => first.IsTransposeOf(other)) is { } differing
            )
            {
                return differing;
            }

            if (
                call.Method is { Name: "Concat", TypeArguments: [var along] }
                && ArrayType.WithDimensions(call.Method.ContainingType) is { } record
                && along.IsDimension()
                && !record.Has(along)
            )
            {
                return MemberCheck.Lacks(
                    (syntax as InvocationExpressionSyntax)?.Expression.Receiver(),
                    record,
                    along.Name,
                    (call.NameSyntax ?? syntax).GetLocation()
                );
            }
        }

        // Only a method that builds a list can put a dimension in it twice. Others pass on a list that was already
        // reported.
        static ITypeSymbol? ListOf(IMethodSymbol method) =>
            method.ReturnType.TypeArgument("TRest") ?? method.ReturnType.TypeArgument("TDims");

        if (
            ListOf(call.Method.OriginalDefinition) is not { IsTupleType: true }
            || ArrayType.Known(ListOf(call.Method)!) is not { } dims
            || dims.Where((dimension, i) => dims.Take(i).Has(dimension)).FirstOrDefault() is not { } repeated
        )
        {
            return null;
        }

        return call.Method.TypeParameters.Any(parameter => parameter.Name is "TNew" or "TE1")
            ? new(
                Rules.CannotJoin,
                syntax.GetLocation(),
                $"{call.Name} adds {repeated.Name}, which {dims.Remove(repeated, SymbolEqualityComparer.Default).Show()} already has. "
                    + (call.Name == "Stack" ? "Use Concat to join along it." : "Use another dimension.")
            )
            : new(
                Rules.RepeatedDimension,
                syntax.GetLocation(),
                $"{dims.Show()} has {repeated.Name} twice. Declare a second dimension for the other use."
            );
    }

    public static Problem? Check(InvocationExpressionSyntax invalid, SemanticModel model)
    {
        var name = (invalid.Expression as MemberAccessExpressionSyntax)?.Name
            ?? (invalid.Expression as MemberBindingExpressionSyntax)?.Name;
        if (
            name?.Identifier.ValueText is not (("Stack" or "Concat") and var operation)
            || invalid.Expression.Receiver() is not { } receiver
        )
        {
            return null;
        }

        var owner = model.GetSymbolInfo(receiver).Symbol as ITypeSymbol ?? model.GetTypeInfo(receiver).Type;
        var expected = ArrayType.Behind(owner);
        if (expected is null && !owner.Is("DimArray"))
        {
            return null;
        }

        var values = invalid.ArgumentList.Arguments.SelectMany(argument =>
            argument.Expression is CollectionExpressionSyntax items
                ? items.Elements.OfType<ExpressionElementSyntax>().Select(item => item.Expression)
                : [argument.Expression]
        );
        return Differing(
            operation,
            expected,
            [.. values.Select(value => ((SyntaxNode)value, ArrayType.Of(model.GetTypeInfo(value).Type)))],
            model,
            (first, other) => first.HasListOf(other)
        );
    }

    private static Problem? Differing(
        string operation,
        ArrayType? expected,
        (SyntaxNode Syntax, ArrayType? Type)[] inputs,
        SemanticModel model,
        Func<ArrayType, ArrayType, bool> fits
    )
    {
        expected ??= inputs.Select(input => input.Type).FirstOrDefault(type => type is not null);
        foreach (var (syntax, type) in inputs)
        {
            if (type is null || (fits(expected!, type) && type.Element.SameAs(expected!.Element)))
            {
                continue;
            }

            string message = type.HasListOf(expected!)
                ? $"{operation} needs arrays of {expected!.Element.Short()}. {syntax.Quoted()} holds {type.Element.Short()}. Use ConvertTo."
                : $"{operation} needs arrays of {expected!.Show(type)}. {syntax.Quoted()} has {type.Show(expected)}."
                    + (type.IsTransposeOf(expected) ? $" Use Transpose<{expected.Show()}>()." : "");
            return new(
                Rules.CannotJoin,
                syntax.GetLocation(),
                message,
                ConversionCheck.TransposeFix(type, expected, model, syntax)
            );
        }

        return null;
    }
}
