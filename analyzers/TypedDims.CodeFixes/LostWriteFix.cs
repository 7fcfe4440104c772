namespace TypedDims.CodeFixes;

/// <summary>Turns a write into a copy into an assignment through selectors.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class LostWriteFix() : NodeFix<ExpressionStatementSyntax>("TD1008")
{
    /// <inheritdoc/>
    protected override string Title(string fix) => "Assign through selectors";

    /// <inheritdoc/>
    protected override SyntaxNode Rewrite(
        ExpressionStatementSyntax node,
        ExpressionStatementSyntax original,
        string fix
    ) => node.WithExpression(ParseExpression(fix).WithTriviaFrom(node.Expression));
}
