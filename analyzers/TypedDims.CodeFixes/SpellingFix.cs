namespace TypedDims.CodeFixes;

/// <summary>Replaces a misspelt dimension by the nearest one that the array has.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class SpellingFix() : NodeFix<IdentifierNameSyntax>("TD1001")
{
    /// <inheritdoc/>
    protected override string Title(string fix) => $"Change to {fix}";

    /// <inheritdoc/>
    protected override SyntaxNode Rewrite(IdentifierNameSyntax node, IdentifierNameSyntax original, string fix) =>
        ParseName(fix).WithTriviaFrom(node);
}
