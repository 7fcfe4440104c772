namespace TypedDims.CodeFixes;

/// <summary>Puts the right dimensions in the expected order.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class TransposeFix() : NodeFix<ExpressionSyntax>("TD1004", "TD1005")
{
    /// <inheritdoc/>
    protected override string Title(string fix) => $"Insert Transpose<{fix}>()";

    /// <inheritdoc/>
    protected override SyntaxNode Rewrite(ExpressionSyntax node, ExpressionSyntax original, string fix) =>
        Syntax.Followed(node, $".Transpose<{fix}>()", node);
}
