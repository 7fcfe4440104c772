namespace TypedDims.CodeFixes;

/// <summary>Replaces an operator whose operands do not broadcast by every combination of them.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class OuterFix() : NodeFix<BinaryExpressionSyntax>("TD1002")
{
    /// <inheritdoc/>
    protected override string Title(string fix) => "Use Outer for every combination";

    /// <inheritdoc/>
    protected override SyntaxNode Rewrite(BinaryExpressionSyntax node, BinaryExpressionSyntax original, string fix) =>
        Syntax.Followed(node.Left, fix.Replace("{right}", node.Right.ToString()), node);
}
