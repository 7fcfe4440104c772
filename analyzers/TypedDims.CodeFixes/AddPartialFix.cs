namespace TypedDims.CodeFixes;

/// <summary>Makes a declaration partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AddPartialFix() : NodeFix<TypeDeclarationSyntax>("TD0001")
{
    /// <inheritdoc/>
    protected override string Title(string fix) => "Add 'partial'";

    /// <inheritdoc/>
    protected override SyntaxNode Rewrite(TypeDeclarationSyntax node, TypeDeclarationSyntax original, string fix) =>
        Syntax.WithPartial(node);
}
