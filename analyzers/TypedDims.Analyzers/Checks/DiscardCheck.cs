namespace TypedDims.Analyzers;

/// <summary>TD1009: an operation that changes nothing, used as a statement.</summary>
internal static class DiscardCheck
{
    public static Problem? Check(IExpressionStatementOperation statement)
    {
        var value = statement.Operation;
        while (value is IConditionalAccessOperation conditional)
        {
            value = conditional.WhenNotNull;
        }

        // The body of a lambda such as () => a.Time.Mean() is also a statement here, but no mistake: tests write it to
        // see it throw.
        if (
            statement.Syntax is not ExpressionStatementSyntax
            || value is not IInvocationOperation { TargetMethod.ReturnsVoid: false } invocation
            || Call.Of(invocation) is not { IsLibrary: true } call
            || call.Name is "MoveNext" or "Accept"
            || call.Arguments.Any(MayHaveEffects)
        )
        {
            return null;
        }

        var root = Root(call);
        bool replaces =
            value == statement.Operation
            && IsWritable(root)
            && ArrayType.Of(root) is not null
            && invocation.SemanticModel!.Compilation.ClassifyCommonConversion(invocation.Type!, root!.Type!).IsImplicit;
        return new(
            Rules.DiscardedResult,
            statement.Operation.Syntax.GetLocation(),
            $"{call.Name} returns its result and changes nothing. Use the result, or remove the call.",
            replaces ? root!.Syntax.ToString() : ""
        );
    }

    private static bool MayHaveEffects(IArgumentOperation argument) =>
        argument.Parameter?.RefKind is RefKind.Out or RefKind.Ref
        || (
            argument is { ArgumentKind: not ArgumentKind.DefaultValue, Value.Type.TypeKind: TypeKind.Delegate }
            && (
                argument.Value is not IDelegateCreationOperation { Target: var function }
                || function.DescendantsAndSelf().Any(MayHaveEffects)
            )
        );

    private static bool MayHaveEffects(IOperation operation) =>
        operation switch
        {
            IAssignmentOperation
            or IIncrementOrDecrementOperation
            or IExpressionStatementOperation
            or IThrowOperation
            or IAwaitOperation => true,
            IInvocationOperation invocation => !IsPure(invocation.TargetMethod),
            IMethodReferenceOperation reference => !IsPure(reference.Method),
            _ => false,
        };

    private static bool IsPure(IMethodSymbol method) =>
        method.IsInLibrary()
        || method.ContainingType
            is { Name: "Math" or "MathF" }
                or { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String };

    private static IOperation? Root(Call call) =>
        call.Receiver switch
        {
            IPropertyReferenceOperation { Type: var type, Instance: var array } when type.Is("Along") => Root(
                call with
                {
                    Receiver = array.Unconverted(),
                }
            ),
            IInvocationOperation inner when Call.Of(inner) is { } earlier => Root(earlier),
            var root => root,
        };

    private static bool IsWritable(IOperation? variable) =>
        variable switch
        {
            ILocalReferenceOperation { Local: var local } => local
                is { IsForEach: false, IsUsing: false, RefKind: RefKind.None },
            IParameterReferenceOperation { Parameter.RefKind: RefKind.None or RefKind.Ref }
            or IFieldReferenceOperation { Field.IsReadOnly: false } => true,
            _ => false,
        };
}
