namespace TypedDims.CodeFixes;

/// <summary>Keeps a discarded result: in the variable that it came from if it fits, else in a new one.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class UseResultFix() : NodeFix<ExpressionStatementSyntax>("TD1009")
{
    /// <inheritdoc/>
    protected override string Title(string fix) =>
        fix.Length > 0 ? $"Assign the result to {fix}" : "Keep the result in a variable";

    /// <inheritdoc/>
    protected override SyntaxNode Rewrite(
        ExpressionStatementSyntax node,
        ExpressionStatementSyntax original,
        string fix
    )
    {
        // The body of an 'if' without braces cannot be a declaration.
        bool canDeclare = original.Parent is BlockSyntax or GlobalStatementSyntax or SwitchSectionSyntax;
        string target =
            fix.Length > 0 ? fix
            : canDeclare ? $"var {FreeName(original)}"
            : "_";
        return ParseStatement($"{target} = {node}").WithTriviaFrom(node);
    }

    // Named after the method, and numbered by the like calls before it, so that fixing all at once gives each its own
    // name.
    private static string FreeName(ExpressionStatementSyntax statement)
    {
        var scope = statement
            .Ancestors()
            .First(node => node is CompilationUnitSyntax or (MemberDeclarationSyntax and not GlobalStatementSyntax));
        var taken = new HashSet<string>(scope.DescendantTokens().Select(token => token.ValueText));
        string stem = Stem(statement);
        int earlier = scope
            .DescendantNodes()
            .OfType<ExpressionStatementSyntax>()
            .TakeWhile(each => each != statement)
            .Count(each => Stem(each) == stem);
        return Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? stem : $"{stem}{number}")
            .Where(name => !taken.Contains(name) && SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None)
            .ElementAt(earlier);
    }

    private static string Stem(ExpressionStatementSyntax statement) =>
        statement.Expression
            is InvocationExpressionSyntax
            {
                Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: [var first, .. var rest] }
            }
            ? char.ToLowerInvariant(first) + rest
        : statement.Expression is ConditionalAccessExpressionSyntax ? "result"
        : "";
}
