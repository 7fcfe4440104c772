namespace TypedDims.Analyzers;

/// <summary>TD1001: a member that does not exist, where the user meant a dimension.</summary>
internal static class MemberCheck
{
    public static Problem? Check(IInvalidOperation invalid)
    {
        var (access, model) = (invalid.Syntax, invalid.SemanticModel!);
        var name = (access as MemberAccessExpressionSyntax)?.Name ?? ((MemberBindingExpressionSyntax)access).Name;
        if (
            name is not IdentifierNameSyntax { Identifier: { IsMissing: false, ValueText: var asked } }
            || access.Parent is InvocationExpressionSyntax
            || access.Receiver() is not { } receiver
            || model.GetSymbolInfo(receiver).Symbol is ITypeSymbol
            || ArrayType.WithDimensions(model.GetTypeInfo(receiver).Type) is not { } array
            || array.Dims.Any(dimension => dimension.Name == asked)
        )
        {
            return null;
        }

        var nearest = Spelling.Nearest(asked, array.Dims);
        bool isDimension = model
            .LookupNamespacesAndTypes(access.SpanStart, name: asked)
            .OfType<ITypeSymbol>()
            .Any(Symbols.IsDimension);
        bool isSlip = nearest is not null && Spelling.IsNear(asked, nearest.Name);
        if (!isDimension && !isSlip && !IsUsedAsDimension(access, model))
        {
            return null;
        }

        // A real dimension in the wrong place is no slip, and another one in its stead would compute something else.
        return Lacks(
            receiver,
            array,
            asked,
            name.GetLocation(),
            isSlip && !isDimension ? $" Did you mean {nearest!.Name}?" : ""
        ) with
        {
            Fix =
                isSlip || !isDimension ? nearest?.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat) : null,
        };
    }

    public static Problem Lacks(
        SyntaxNode? value,
        ArrayType array,
        string dimension,
        Location location,
        string advice = ""
    ) =>
        new(
            Rules.NoSuchDimension,
            location,
            $"{value.Quoted()} has no dimension {dimension}. It has {array.Show()}.{advice}"
        );

    // What follows is something that only a dimension has, as in air.Height.Mean().
    private static bool IsUsedAsDimension(SyntaxNode access, SemanticModel model) =>
        access.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: var next }
        && model.GetSymbolInfo(access).CandidateSymbols.All(symbol => !symbol.IsInLibrary())
        && next
            is "At"
                or "Near"
                or "Between"
                or "Mean"
                or "Std"
                or "Var"
                or "Median"
                or "Quantile"
                or "Labels"
                or "Positions"
                or "Rolling"
                or "Resample"
                or "CumSum"
                or "Diff";
}
