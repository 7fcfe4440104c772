namespace TypedDims.Analyzers;

/// <summary>TD1003, and TD0002 to TD0004 outside declarations: a dimension list that the user writes.</summary>
internal static class ListCheck
{
    public static void CheckWrittenType(SyntaxNodeAnalysisContext context)
    {
        if (
            context.Node
                is GenericNameSyntax
                {
                    Identifier.ValueText: "DimArray" or "DimArrayBase",
                    TypeArgumentList.Arguments: [_, var list]
                } name
            && name.FirstAncestorOrSelf<SyntaxNode>(node => node is AttributeSyntax or CrefSyntax) is null
            && context.SemanticModel.GetSymbolInfo(name).Symbol
                is INamedTypeSymbol { TypeArguments: [_, var dims] } type
            && type.IsInLibrary()
            && DimensionLists.Check(dims, list) is { } problem
        )
        {
            context.ReportDiagnostic(problem.ToDiagnostic());
        }
    }

    /// <summary>The operations after <c>Per</c> that name all the dimensions that it does not keep.</summary>
    public static Problem? CheckRemainder(Call call)
    {
        if (
            call is not { Name: "Fuse" or "MapSlices" or "ReduceSlices", IsLibrary: true, Receiver.Type.Name: "Per" }
            || ArrayType.Behind(call.Receiver.Type) is not { } array
            || ArrayType.Known(call.Receiver.Type.TypeArgument("TRest")!) is not { } kept
        )
        {
            return null;
        }

        var named =
            call.Name == "Fuse"
                ?
                [
                    .. call
                        .Arguments.Where(argument => argument.Parameter!.Name != "fused")
                        .Select(argument => argument.Parameter!.Type.TypeArgument("TDim")!),
                ]
                : DimensionLists.Items(
                    ((INamedTypeSymbol)call.Arguments[0].Parameter!.Type).TypeArguments[0].TypeArgument("TDims")!
                );
        return
            named.All(Symbols.IsDimension)
            && kept.All(array.Has)
            && Exactly(array.Dims.RemoveAll(kept.Has), named, call.Name) is ({ } fault, _)
            ? new(Rules.ListDoesNotFit, call.Operation.Syntax.GetLocation(), fault)
            : null;
    }

    public static Problem? Check(Call call)
    {
        if (
            call.Name is not ("As" or "Per" or "Transpose" or "Rename" or "Dot" or "Outer")
            || !call.IsLibrary
            || call.Method.TypeArguments is not [var list]
            || call.NameSyntax is not GenericNameSyntax { TypeArgumentList.Arguments: [var syntax] }
        )
        {
            return null;
        }

        if (ArrayType.Known(list) is not { } asked || ArrayType.Of(call.Receiver) is not { } array)
        {
            return DimensionLists.Check(list, syntax);
        }

        var other = ArrayType.Of(call.Values("other").FirstOrDefault());
        var (fault, corrected) = call.Name switch
        {
            "Per" => Per(array, asked),
            "Rename" => (
                asked.Length == array.Dims.Length
                    ? null
                    : $"Rename needs a dimension for each of {array.Show()}, and {asked.Show()} has {asked.Length}.",
                []
            ),
            "Dot" => other is null ? default : Dot(array, other, asked),
            "Outer" => other is null
                ? default
                : Exactly(array.Union(other), asked, $"Outer of {array.Show()} and {other.Show()}"),
            _ => Exactly(array.Dims, asked, call.Name),
        };
        string? fix = corrected is { IsDefault: false, Length: > 0 and <= DimensionLists.MaxRank }
            ? corrected.AsCode(call.Operation.SemanticModel!, syntax)
            : null;
        return DimensionLists.Check(list, syntax)
            ?? (fault is null ? null : new(Rules.ListDoesNotFit, syntax.GetLocation(), fault, fix));
    }

    private static (string?, ImmutableArray<ITypeSymbol>) Per(ArrayType array, ImmutableArray<ITypeSymbol> asked)
    {
        if (asked.FirstOrDefault(dimension => !array.Has(dimension)) is not { } absent)
        {
            return default;
        }

        ImmutableArray<ITypeSymbol> kept = [.. asked.Where(array.Has)];
        return (
            $"Per keeps dimensions that the array has, and {array.Dims.Show(asked)} lacks {absent.NameAmong(array.Dims)}.",
            kept.IsEmpty && Spelling.Nearest(absent.Name, array.Dims) is { } nearest ? [nearest] : kept
        );
    }

    private static (string?, ImmutableArray<ITypeSymbol>) Exactly(
        ImmutableArray<ITypeSymbol> needed,
        ImmutableArray<ITypeSymbol> asked,
        string subject
    ) =>
        asked.All(needed.Has) && needed.All(asked.Has)
            ? default
            : (
                $"{subject} needs the dimensions {needed.Show(asked)} in any order, not {asked.Show(needed)}.",
                Complete(asked, needed, needed)
            );

    private static (string?, ImmutableArray<ITypeSymbol>) Dot(
        ArrayType left,
        ArrayType right,
        ImmutableArray<ITypeSymbol> asked
    )
    {
        var all = left.Union(right);
        var unshared = all.RemoveAll(dimension => left.Has(dimension) && right.Has(dimension));
        string? fault =
            asked.FirstOrDefault(dimension => !all.Has(dimension)) is { } absent ? $"neither has {absent.Name}"
            : unshared.FirstOrDefault(dimension => !asked.Has(dimension)) is { } single
                ? $"only one has {single.Name}, so it is not summed and must be listed"
            : null;
        return fault is null
            ? default
            : (
                $"Dot of {left.Show()} and {right.Show()} cannot give {asked.Show()}: {fault}.",
                Complete(asked, all, unshared)
            );
    }

    // Keeps what was right in its place, puts absent dimensions where the wrong ones stood, and appends the rest.
    private static ImmutableArray<ITypeSymbol> Complete(
        ImmutableArray<ITypeSymbol> asked,
        ImmutableArray<ITypeSymbol> allowed,
        ImmutableArray<ITypeSymbol> needed
    )
    {
        var absent = new Queue<ITypeSymbol>(needed.Where(dimension => !asked.Has(dimension)));
        ImmutableArray<ITypeSymbol> replaced =
        [
            .. asked
                .Select(dimension =>
                    allowed.Has(dimension) ? dimension
                    : absent.Count > 0 ? absent.Dequeue()
                    : null
                )
                .OfType<ITypeSymbol>(),
        ];
        return replaced.AddRange(absent);
    }
}
