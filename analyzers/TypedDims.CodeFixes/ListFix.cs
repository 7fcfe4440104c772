namespace TypedDims.CodeFixes;

/// <summary>Corrects the dimension list of <c>Per</c>, <c>Dot</c>, <c>Outer</c> or <c>Transpose</c>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ListFix() : NodeFix<TypeSyntax>("TD1003")
{
    /// <inheritdoc/>
    protected override string Title(string fix) => $"Change the list to {fix}";

    /// <inheritdoc/>
    protected override SyntaxNode Rewrite(TypeSyntax node, TypeSyntax original, string fix) =>
        ParseTypeName(fix).WithTriviaFrom(node);
}
