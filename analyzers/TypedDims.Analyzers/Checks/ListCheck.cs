namespace TypedDims.Analyzers;

/// <summary>TD1003, and TD0002 to TD0004 outside declarations: a dimension list that the user writes.</summary>
internal static class ListCheck
{
    /// <summary>The list in a type such as <c>DimArray&lt;float, (Time, Lat)&gt;</c>.</summary>
    public static void CheckWrittenType(SyntaxNodeAnalysisContext context)
    {
        var name = (GenericNameSyntax)context.Node;
        if (name.Identifier.ValueText is not ("DimArray" or "DimArrayBase"))
        {
            return;
        }

        // The generator checks attributes, and a documentation link names type parameters.
        bool isInCode = name.FirstAncestorOrSelf<SyntaxNode>(node => node is AttributeSyntax or CrefSyntax) is null;
        if (!isInCode || name.TypeArgumentList.Arguments is not [_, var syntax])
        {
            return;
        }

        var type = context.SemanticModel.GetSymbolInfo(name).Symbol as INamedTypeSymbol;
        if (type is not { TypeArguments: [_, var list] } || !type.IsInLibrary())
        {
            return;
        }

        if (DimensionLists.Check(list, syntax) is { } problem)
        {
            context.ReportDiagnostic(problem.ToDiagnostic());
        }
    }

    /// <summary>The list in a call such as <c>Transpose&lt;(Lat, Time)&gt;()</c>.</summary>
    public static Problem? Check(Call call)
    {
        if (
            call.Name is not ("As" or "Per" or "Transpose" or "Rename" or "Dot" or "Outer")
            || !call.IsLibrary
            || call.Method.TypeParameters is [{ Name: "TLabel" }]
            || call.Method.TypeArguments is not [var list]
            || call.NameSyntax is not GenericNameSyntax { TypeArgumentList.Arguments: [var syntax] }
        )
        {
            return null;
        }

        return DimensionLists.Check(list, syntax) ?? CheckFit(call, list, syntax);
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

        // A wrong list of kept dimensions is reported at Per itself.
        var named = call.Name == "Fuse" ? FusedParts(call) : DimensionsOfSlice(call);
        if (!named.All(Symbols.IsDimension) || !kept.All(array.Has))
        {
            return null;
        }

        var misfit = ListFit.Exactly(array.Dims.RemoveAll(kept.Has), named, call.Name);
        return misfit is null ? null : new(Rules.ListDoesNotFit, call.Operation.Syntax.GetLocation(), misfit.Message);
    }

    private static Problem? CheckFit(Call call, ITypeSymbol list, TypeSyntax syntax)
    {
        if (
            ArrayType.Known(list) is not { } asked
            || ArrayType.Of(call.Receiver) is not { } array
            || FindMisfit(call, array, asked) is not { } misfit
        )
        {
            return null;
        }

        bool hasFix = misfit.Corrected.Length is > 0 and <= DimensionLists.MaxRank;
        string? fix = hasFix ? misfit.Corrected.AsCode(call.Operation.SemanticModel!, syntax) : null;
        return new(Rules.ListDoesNotFit, syntax.GetLocation(), misfit.Message, fix);
    }

    private static Misfit? FindMisfit(Call call, ArrayType array, ImmutableArray<ITypeSymbol> asked)
    {
        var other = ArrayType.Of(call.Values("other").FirstOrDefault());
        return call.Name switch
        {
            "Per" => ListFit.Per(array, asked),
            "Rename" => ListFit.Rename(array, asked),
            "Dot" => other is null ? null : ListFit.Dot(array, other, asked),
            "Outer" => other is null ? null : ListFit.Outer(array, other, asked),
            _ => ListFit.Exactly(array.Dims, asked, call.Name),
        };
    }

    private static ImmutableArray<ITypeSymbol> FusedParts(Call call)
    {
        var parts = call.Arguments.Select(argument => argument.Parameter!).Where(each => each.Name != "fused");
        return [.. parts.Select(part => part.Type.TypeArgument("TDim")!)];
    }

    /// <summary>The dimensions of the array that the user's function takes.</summary>
    private static ImmutableArray<ITypeSymbol> DimensionsOfSlice(Call call)
    {
        var function = (INamedTypeSymbol)call.Arguments[0].Parameter!.Type;
        var slice = function.TypeArguments[0];
        return ArrayType.Of(slice)?.Dims ?? DimensionLists.Items(slice.TypeArgument("TDims") ?? slice);
    }
}
