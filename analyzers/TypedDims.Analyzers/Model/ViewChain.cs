namespace TypedDims.Analyzers;

/// <summary>
/// Follows a chain such as <c>a.Lat.Where(p).Time[0]</c> back towards the array whose cells it shows.
/// </summary>
internal static class ViewChain
{
    /// <summary>The last step that makes a copy; null if all are views, or there is no telling.</summary>
    public static IOperation? CopyBehind(IOperation chain)
    {
        var step = chain.Unconverted();
        while (step is not null && !IsCopy(step))
        {
            step = Source(step);
        }

        return step;
    }

    /// <summary>
    /// What a step is a view of. A cell of an array of arrays, or a user's method, could lead anywhere.
    /// </summary>
    public static IOperation? Source(IOperation step) =>
        step switch
        {
            _ when !step.Type.IsInLibrary() => null,
            IInvocationOperation call when GivesView(call) => Call.Of(call)!.Receiver,
            IPropertyReferenceOperation property when GivesView(property) => property.Instance.Unconverted(),
            _ => null,
        };

    private static bool GivesView(IInvocationOperation call) =>
        call.TargetMethod.IsInLibrary() && !IsElement(call.TargetMethod.OriginalDefinition.ReturnType, call.Instance);

    private static bool GivesView(IPropertyReferenceOperation reference)
    {
        var declared = reference.Property.OriginalDefinition;
        return reference.Type.Is("Along") || (declared.IsIndexer && !IsElement(declared.Type, reference.Instance));
    }

    /// <summary>Whether a declared type stands for a cell's value. A slice is one when no dimension is left.</summary>
    private static bool IsElement(ITypeSymbol declared, IOperation? instance) =>
        declared switch
        {
            ITypeParameterSymbol { Name: "TSlice" } => instance?.Type.TypeArgument("TRest").Is("NoDims") ?? true,
            ITypeParameterSymbol => true,
            _ => false,
        };

    private static bool IsCopy(IOperation step)
    {
        // A copy of references still reaches the same objects, so only a copied array counts.
        bool isArray = step.Type.IsInLibrary() || step.Type is IArrayTypeSymbol;
        bool isElement =
            step is IInvocationOperation { TargetMethod.OriginalDefinition.ReturnType: ITypeParameterSymbol };
        return isArray && !isElement && IsMarkedAsCopying(MemberOf(step));
    }

    private static ISymbol? MemberOf(IOperation step) =>
        step switch
        {
            IInvocationOperation invocation => invocation.TargetMethod,
            IPropertyReferenceOperation property => property.Property,
            IBinaryOperation binary => binary.OperatorMethod,
            IUnaryOperation unary => unary.OperatorMethod,
            _ => null,
        };

    // The mark on a class holds for all its members.
    private static bool IsMarkedAsCopying(ISymbol? member)
    {
        for (; member is not (null or INamespaceSymbol); member = member.ContainingSymbol)
        {
            if (member.OriginalDefinition.Attribute("ReturnsCopyAttribute") is not null)
            {
                return true;
            }
        }

        return false;
    }
}
