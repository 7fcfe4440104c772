namespace TypedDims.Analyzers;

/// <summary>
/// Reports mistakes in the use of arrays. Where a dimension is not known, as in generic code, it says nothing and
/// leaves the check to the runtime. Mistakes in declarations are the generator's to report.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DimensionAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [
        Rules.NotADimension,
        Rules.RepeatedDimension,
        Rules.RankTooHigh,
        Rules.NoSuchDimension,
        Rules.NoBroadcast,
        Rules.ListDoesNotFit,
        Rules.WrongDimensions,
        Rules.CannotJoin,
        Rules.BadIndex,
        Rules.WrongSize,
        Rules.LostWrite,
        Rules.DiscardedResult,
        Rules.DifferentUnits,
        Rules.NoCommonType,
    ];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);

        void On<TOperation>(Func<TOperation, Problem?> check, params OperationKind[] kinds) =>
            context.RegisterOperationAction(
                found =>
                {
                    if (check((TOperation)found.Operation) is { } problem)
                    {
                        found.ReportDiagnostic(problem.ToDiagnostic());
                    }
                },
                kinds
            );

        On<IInvocationOperation>(CheckCall, OperationKind.Invocation);
        On<IInvalidOperation>(CheckInvalid, OperationKind.Invalid);
        On<IConversionOperation>(ConversionCheck.Check, OperationKind.Conversion);
        On<IBinaryOperation>(BroadcastCheck.Check, OperationKind.Binary);
        On<ICompoundAssignmentOperation>(BroadcastCheck.Check, OperationKind.CompoundAssignment);
        On<IPropertyReferenceOperation>(SizeCheck.Check, OperationKind.PropertyReference);
        On<IPropertyReferenceOperation>(IndexCheck.Check, OperationKind.PropertyReference);
        On<IConditionalOperation>(InferenceCheck.Check, OperationKind.Conditional);
        On<IObjectCreationOperation>(SizeCheck.Check, OperationKind.ObjectCreation);
        On<IAssignmentOperation>(
            write => LostWriteCheck.Check(write, write.Target),
            OperationKind.SimpleAssignment,
            OperationKind.CompoundAssignment
        );
        On<IIncrementOrDecrementOperation>(
            write => LostWriteCheck.Check(write, write.Target),
            OperationKind.Increment,
            OperationKind.Decrement
        );
        On<IExpressionStatementOperation>(DiscardCheck.Check, OperationKind.ExpressionStatement);
        context.RegisterSyntaxNodeAction(ListCheck.CheckWrittenType, SyntaxKind.GenericName);
    }

    // One mistake gets one message: the first check that finds something wins.
    private static Problem? CheckCall(IInvocationOperation invocation) =>
        Call.Of(invocation) is not { } call
            ? null
            : ListCheck.Check(call)
                ?? ListCheck.CheckRemainder(call)
                ?? JoinCheck.Check(call)
                ?? IndexCheck.Check(call)
                ?? BroadcastCheck.Check(call)
                ?? SizeCheck.Check(call)
                ?? LostWriteCheck.Check(call);

    // Code that the compiler rejects, with a message that would not say why.
    private static Problem? CheckInvalid(IInvalidOperation invalid) =>
        invalid.Syntax switch
        {
            _ when invalid.IsImplicit => null,
            MemberAccessExpressionSyntax or MemberBindingExpressionSyntax => MemberCheck.Check(invalid),
            ElementAccessExpressionSyntax or ElementBindingExpressionSyntax => IndexCheck.Check(invalid),
            AssignmentExpressionSyntax assignment => BroadcastCheck.Check(assignment, invalid.SemanticModel!),
            InvocationExpressionSyntax invocation => JoinCheck.Check(invocation, invalid.SemanticModel!)
                ?? ConversionCheck.CheckArguments(invocation, invocation.ArgumentList, invalid.SemanticModel!)
                ?? InferenceCheck.Check(invocation, invalid.SemanticModel!),
            BaseObjectCreationExpressionSyntax { ArgumentList: { } arguments } creation =>
                ConversionCheck.CheckArguments(creation, arguments, invalid.SemanticModel!),
            _ => null,
        };
}
