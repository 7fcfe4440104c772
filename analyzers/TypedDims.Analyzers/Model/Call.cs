namespace TypedDims.Analyzers;

/// <summary>
/// A call of one of the library's methods, of a generated one, or of a user's that has a <c>[Broadcasts]</c> parameter.
/// </summary>
/// <param name="Receiver">What stands before the dot, without conversions.</param>
/// <param name="Arguments">All other arguments.</param>
internal sealed record Call(
    IInvocationOperation Operation,
    IOperation? Receiver,
    ImmutableArray<IArgumentOperation> Arguments
)
{
    public IMethodSymbol Method => Operation.TargetMethod;

    public string Name => Method.Name;

    /// <summary>Whether the method is not a user's own.</summary>
    public bool IsLibrary => IsLibraryMethod(Method);

    public SimpleNameSyntax? NameSyntax =>
        (Operation.Syntax as InvocationExpressionSyntax)?.Expression switch
        {
            MemberAccessExpressionSyntax access => access.Name,
            MemberBindingExpressionSyntax binding => binding.Name,
            var name => name as SimpleNameSyntax,
        };

    public static Call? Of(IInvocationOperation invocation)
    {
        var method = invocation.TargetMethod;
        if (
            !IsLibraryMethod(method)
            && !method.Parameters.Any(parameter => parameter.Attribute("BroadcastsAttribute") is not null)
        )
        {
            return null;
        }

        var receiver = method.IsExtensionMethod
            ? invocation.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == 0)
            : null;
        return new(
            invocation,
            (receiver?.Value ?? invocation.Instance).Unconverted(),
            receiver is null ? invocation.Arguments : invocation.Arguments.Remove(receiver)
        );
    }

    public static bool IsLibraryMethod(IMethodSymbol method) =>
        method.IsInLibrary() || (method.IsStatic && IsGenerated(method));

    /// <summary>
    /// The values given for a parameter: one, or those of a <c>params</c> list or collection expression.
    /// </summary>
    public IEnumerable<IOperation> Values(string parameter) =>
        Arguments
            .Where(argument => argument.Parameter?.Name == parameter)
            .SelectMany(argument => argument.Value.Elements() ?? [argument.Value])
            .Select(value => value.Unconverted()!);

    private static bool IsGenerated(IMethodSymbol method) =>
        method.Name switch
        {
            "Stack" or "Concat" => method.IsGenericMethod
                && (
                    method.ContainingType.Attribute(Symbols.DimArrayAttribute)
                    ?? method.ContainingType.Attribute(Symbols.DimStackAttribute)
                )
                    is not null,
            "Index" or "Axis" or "Range" => method.ContainingType.IsDimension(),
            _ => false,
        };
}
