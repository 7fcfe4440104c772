namespace TypedDims.Analyzers;

/// <summary>TD1006: positions and selectors of the wrong dimensions.</summary>
internal static class IndexCheck
{
    public static Problem? Check(IInvalidOperation invalid)
    {
        var model = invalid.SemanticModel!;
        var arguments = (invalid.Syntax as ElementAccessExpressionSyntax)?.ArgumentList
            ?? ((ElementBindingExpressionSyntax)invalid.Syntax).ArgumentList;
        if (
            invalid.Syntax.Receiver() is not { } receiver
            || model.GetTypeInfo(receiver).Type is not { } type
            || ArrayType.Behind(type) is not { } array
        )
        {
            return null;
        }

        var items = arguments.Arguments is [{ Expression: TupleExpressionSyntax tuple }]
            ? tuple.Arguments
            : arguments.Arguments;
        var given = items
            .Select(item => ((SyntaxNode)item.Expression, model.GetTypeInfo(item.Expression).Type.SelectedDimension()))
            .ToArray();
        if (type.TypeArgument("TDim") is { } along)
        {
            return given is [(var syntax, { } dimension)] && !dimension.SameAs(along)
                ? new(
                    Rules.BadIndex,
                    syntax.GetLocation(),
                    $"These brackets select along {along.NameAmong([dimension])}, and got {dimension.NameAmong([along])}."
                )
                : null;
        }

        return Check(receiver, array, given);
    }

    public static Problem? Check(Call call)
    {
        if (!call.IsLibrary || call.Name is not ("Assign" or "Along") || ArrayType.Of(call.Receiver) is not { } array)
        {
            return null;
        }

        return
            call.Values("dimension").FirstOrDefault() is { } named
            && named.Type.TypeArgument("TDim") is { } dimension
            && dimension.IsDimension()
            && !array.Has(dimension)
            ? MemberCheck.Lacks(
                call.Receiver!.Syntax,
                array,
                dimension.NameAmong(array.Dims),
                named.Syntax.GetLocation()
            )
            : Check(
                call.Receiver!.Syntax,
                array,
                [.. call.Values("selectors").Select(selector => (selector.Syntax, selector.Type.SelectedDimension()))]
            );
    }

    private static Problem? Check(
        SyntaxNode receiver,
        ArrayType array,
        (SyntaxNode Syntax, ITypeSymbol? Dimension)[] given
    )
    {
        for (int i = 0; i < given.Length; i++)
        {
            string? message =
                given[i].Dimension is not { } dimension ? null
                : !array.Has(dimension)
                    ? $"{receiver.Quoted()} has no dimension {dimension.NameAmong(array.Dims)} to select along. It has {array.Show()}."
                : given.Take(i).Any(earlier => dimension.SameAs(earlier.Dimension))
                    ? $"{dimension.Name} is selected twice. Give each of {array.Show()} at most once."
                : null;
            if (message is not null)
            {
                return new(Rules.BadIndex, given[i].Syntax.GetLocation(), message);
            }
        }

        return null;
    }
}
