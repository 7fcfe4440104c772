namespace TypedDims.Analyzers;

/// <summary>TD1008: a write into a copy that nothing keeps.</summary>
internal static class LostWriteCheck
{
    /// <summary>An assignment, increment or decrement through an indexer.</summary>
    public static Problem? Check(IOperation write, IOperation target)
    {
        if (
            target is not IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } array }
            || ViewChain.CopyBehind(array) is not { } copy
        )
        {
            return null;
        }

        string? fix = write is ISimpleAssignmentOperation assignment ? AsAssign(target, assignment.Value, []) : null;
        return Report(write, copy, fix);
    }

    /// <summary>A call of <c>Assign</c>.</summary>
    public static Problem? Check(Call call)
    {
        if (
            call is not { Name: "Assign", IsLibrary: true, Receiver: { } array }
            || ViewChain.CopyBehind(array) is not { } copy
        )
        {
            return null;
        }

        bool hasMask = call.Values("where").Any();
        string? fix = hasMask ? null : AsAssign(array, call.Arguments[0].Value, call.Values("selectors"));
        return Report(call.Operation, copy, fix);
    }

    private static Problem Report(IOperation write, IOperation copy, string? fix)
    {
        string maker = copy switch
        {
            IInvocationOperation invocation => invocation.TargetMethod.Name,
            IPropertyReferenceOperation => "A list of positions",
            _ => "The operator",
        };
        string message =
            $"{maker} returns a copy, so this write is lost. "
            + "Use Assign with selectors on the array itself, or keep the copy in a variable.";

        // Assign gives no value, so it can replace only a whole statement.
        bool isStatement = write.Parent is IExpressionStatementOperation;
        return new(Rules.LostWrite, write.Syntax.GetLocation(), message, isStatement ? fix : null);
    }

    /// <summary>
    /// Turns <c>a.Lat.Where(p).Time[0]</c> into <c>a.Assign(value, Lat.Where(p), Time.Index(0))</c>; null if that would
    /// not compile, or would still write into a copy.
    /// </summary>
    private static string? AsAssign(IOperation target, IOperation value, IEnumerable<IOperation> givenSelectors)
    {
        var (array, selectors) = SplitOffSelectors(target);
        selectors.AddRange(
            givenSelectors.Select(each => new Selector(each.Type.SelectedDimension(), $"{each.Syntax}"))
        );

        var dimensions = selectors.Select(each => each.Dimension).Distinct<ISymbol?>(SymbolEqualityComparer.Default);
        bool repeatsDimension = dimensions.Count() < selectors.Count;
        string valueCode = value.Syntax.ToString();
        bool isCollectionExpression = valueCode.StartsWith("[", StringComparison.Ordinal);
        if (
            repeatsDimension
            || isCollectionExpression
            || array is IConditionalAccessInstanceOperation
            || ViewChain.CopyBehind(array) is not null
        )
        {
            return null;
        }

        var arguments = selectors.Select(selector => selector.Code).Prepend(valueCode);
        return $"{array.Syntax}.Assign({string.Join(", ", arguments)})";
    }

    /// <summary>The last steps of a chain as selectors, as far as they have one, and the array before them.</summary>
    private static (IOperation Array, List<Selector> Selectors) SplitOffSelectors(IOperation target)
    {
        var selectors = new List<Selector>();
        var step = target.Unconverted()!;
        while (AsSelection(step) is { } selection && ViewChain.Source(selection.Along) is { } array)
        {
            var dimension = selection.Along.Type.TypeArgument("TDim")!;
            string name = dimension.ToMinimalDisplayString(target.SemanticModel!, target.Syntax.SpanStart);
            selectors.Insert(0, new(dimension, $"{name}.{selection.Call}"));
            step = array;
        }

        return (step, selectors);
    }

    /// <summary>
    /// The dimension that a step selects along, and the call that makes a selector of the same effect.
    /// </summary>
    private static (IOperation Along, string Call)? AsSelection(IOperation step) =>
        step switch
        {
            IInvocationOperation { Instance: { } along, Syntax: InvocationExpressionSyntax syntax } call
                when SelectsByLabel(call.TargetMethod, along) => (along, call.TargetMethod.Name + syntax.ArgumentList),
            IPropertyReferenceOperation { Instance: { } along, Syntax: ElementAccessExpressionSyntax syntax } indexer
                when SelectsByPosition(indexer, along) => (along, $"Index({syntax.ArgumentList.Arguments})"),
            _ => null,
        };

    private static bool SelectsByLabel(IMethodSymbol method, IOperation along) =>
        method.Name is "At" or "Near" or "Contains" or "Between" or "Where" or "Except"
        && along.Type.Is("Along")
        && method.Parameters[0].Name != "mask"
        && !along.Type.TypeArgument("TLabel").Is("NoLabel");

    private static bool SelectsByPosition(IPropertyReferenceOperation indexer, IOperation along) =>
        along.Type.Is("Along") && indexer.Arguments is [{ Parameter.Type.Name: "Int32" or "Range" }, ..];

    private sealed record Selector(ITypeSymbol? Dimension, string Code);
}
