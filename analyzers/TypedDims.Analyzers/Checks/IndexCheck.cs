namespace TypedDims.Analyzers;

/// <summary>TD1006: positions and selectors of the wrong dimensions.</summary>
internal static class IndexCheck
{
    public static Problem? Check(IInvalidOperation invalid) => CheckBrackets(invalid);

    /// <summary>The indexers that take any number of selectors, and so leave their check to us.</summary>
    public static Problem? Check(IPropertyReferenceOperation indexer) =>
        indexer.Property is { IsIndexer: true, Parameters: [{ IsParams: true }] } && indexer.Property.IsOurs()
            ? CheckBrackets(indexer)
            : null;

    private static Problem? CheckBrackets(IOperation access)
    {
        var model = access.SemanticModel!;
        var arguments = (access.Syntax as ElementAccessExpressionSyntax)?.ArgumentList
            ?? (access.Syntax as ElementBindingExpressionSyntax)?.ArgumentList;
        if (
            arguments is null
            || access.Syntax.Receiver() is not { } receiver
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

        return Check(receiver, array, given)
            ?? (
                ArrayType.Of(type) is null || items != arguments.Arguments
                    ? null
                    : Slice(access, receiver, array, given)
            );
    }

    /// <summary>
    /// Points that leave some dimensions, for which only a record has indexers, and then not beside ranges.
    /// </summary>
    private static Problem? Slice(
        IOperation access,
        SyntaxNode receiver,
        ArrayType array,
        (SyntaxNode Syntax, ITypeSymbol? Dimension)[] given
    )
    {
        int points = given.Count(each => !access.SemanticModel!.GetTypeInfo(each.Syntax).Type.Is("RangeSelector"));
        bool isTyped = points == 0 || points == array.Dims.Length || (points == given.Length && !array.Type.IsOurs());
        if (isTyped || given.Any(each => each.Dimension is null))
        {
            return null;
        }

        string chain = string.Concat(given.Select(each => $".{each.Dimension!.Name}[{each.Syntax}]"));
        return new(
            Rules.BadIndex,
            access.Syntax.GetLocation(),
            $"C# cannot work out which of {array.Show()} these brackets leave. Select along each in turn: {receiver}{chain}."
        );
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
