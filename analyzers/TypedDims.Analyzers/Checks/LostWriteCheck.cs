namespace TypedDims.Analyzers;

/// <summary>TD1008: a write into a copy that nothing keeps.</summary>
internal static class LostWriteCheck
{
    public static Problem? Check(IOperation write, IOperation target) =>
        target is IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } instance }
            ? Check(write, instance, () =>
                write is ISimpleAssignmentOperation assignment
                    ? AsAssignment(target, assignment.Value.Syntax.ToString(), [])
                    : null
            )
            : null;

    public static Problem? Check(Call call) =>
        call is { Name: "Assign", IsLibrary: true, Receiver: { } receiver }
            ? Check(call.Operation, receiver, () =>
                call.Values("where").Any()
                    ? null
                    : AsAssignment(receiver, call.Arguments[0].Value.Syntax.ToString(), call.Values("selectors"))
            )
            : null;

    private static Problem? Check(IOperation write, IOperation target, Func<string?> fix)
    {
        for (var step = target.Unconverted(); step is not null; step = Source(step))
        {
            if (IsCopy(step))
            {
                string maker =
                    step is IInvocationOperation invocation ? invocation.TargetMethod.Name
                    : step is IPropertyReferenceOperation ? "A list of positions"
                    : "The operator";
                return new(
                    Rules.LostWrite,
                    write.Syntax.GetLocation(),
                    $"{maker} returns a copy, so this write is lost. Use Assign with selectors on the array itself, or keep the copy in a variable.",
                    write.Parent is IExpressionStatementOperation ? fix() : null
                );
            }
        }

        return null;
    }

    private static bool IsCopy(IOperation step)
    {
        ISymbol? member = step switch
        {
            IInvocationOperation invocation => invocation.TargetMethod,
            IPropertyReferenceOperation property => property.Property,
            IBinaryOperation binary => binary.OperatorMethod,
            IUnaryOperation unary => unary.OperatorMethod,
            _ => null,
        };
        for (; member is not (null or INamespaceSymbol); member = member.ContainingSymbol)
        {
            if (member.OriginalDefinition.Attribute("ReturnsCopyAttribute") is not null)
            {
                // A copy of references still reaches the same objects, so only a copied array counts.
                return (step.Type.IsInLibrary() || step.Type is IArrayTypeSymbol)
                    && (step as IInvocationOperation)?.TargetMethod.OriginalDefinition.ReturnType
                        is not ITypeParameterSymbol;
            }
        }

        return false;
    }

    // What a step is a view of. A cell of an array of arrays, or a user's method, could lead anywhere.
    private static IOperation? Source(IOperation step) =>
        !step.Type.IsInLibrary()
            ? null
            : step switch
            {
                IInvocationOperation invocation
                    when invocation.TargetMethod.IsInLibrary()
                        && !ReturnsElement(
                            invocation.TargetMethod.OriginalDefinition.ReturnType,
                            invocation.Instance
                        ) => Call.Of(invocation)!.Receiver,
                IPropertyReferenceOperation property
                    when property.Type.Is("Along")
                        || (
                            property.Property.IsIndexer
                            && !ReturnsElement(property.Property.OriginalDefinition.Type, property.Instance)
                        ) => property.Instance.Unconverted(),
                _ => null,
            };

    private static bool ReturnsElement(ITypeSymbol declared, IOperation? instance) =>
        declared is ITypeParameterSymbol { Name: var name }
        && (name != "TSlice" || instance?.Type.TypeArgument("TRest").Is("NoDims") != false);

    // Turns a.Lat.Where(p).Time[0] into a.Assign(value, Lat.Where(p), Time.Index(0)), if every step has a selector.
    private static string? AsAssignment(IOperation target, string value, IEnumerable<IOperation> more)
    {
        var selectors = more.Select(selector =>
                (Dimension: selector.Type.SelectedDimension(), Code: selector.Syntax.ToString())
            )
            .ToList();
        var step = target.Unconverted()!;
        while (Selector(step) is { } selector && Source(selector.Along) is { } array)
        {
            var dimension = selector.Along.Type.TypeArgument("TDim")!;
            selectors.Insert(
                0,
                (
                    dimension,
                    $"{dimension.ToMinimalDisplayString(target.SemanticModel!, target.Syntax.SpanStart)}.{selector.Call}"
                )
            );
            step = array;
        }

        bool distinct =
            selectors.Select(selector => selector.Dimension).Distinct<ISymbol?>(SymbolEqualityComparer.Default).Count()
            == selectors.Count;
        return
            distinct
            && Check(step, step, () => null) is null
            && step is not IConditionalAccessInstanceOperation
            && !value.StartsWith("[", StringComparison.Ordinal)
            ? $"{step.Syntax}.Assign({string.Join(", ", selectors.Select(selector => selector.Code).Prepend(value))})"
            : null;
    }

    private static (IOperation Along, string Call)? Selector(IOperation step) =>
        step switch
        {
            IInvocationOperation
            {
                TargetMethod: { Name: "At" or "Near" or "Contains" or "Between" or "Where" or "Except" } method,
                Instance: { } along,
                Syntax: InvocationExpressionSyntax syntax
            }
                when along.Type.Is("Along")
                    && method.Parameters[0].Name != "mask"
                    && !along.Type.TypeArgument("TLabel").Is("NoLabel") => (along, method.Name + syntax.ArgumentList),
            IPropertyReferenceOperation
            {
                Instance: { } along,
                Arguments: [{ Parameter.Type: { Name: "Int32" or "Range" } }, ..],
                Syntax: ElementAccessExpressionSyntax syntax
            } when along.Type.Is("Along") => (along, $"Index({syntax.ArgumentList.Arguments})"),
            _ => null,
        };
}
