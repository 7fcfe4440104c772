namespace TypedDims.CodeFixes;

/// <summary>Edits that several fixes make.</summary>
internal static class Syntax
{
    /// <summary>The expression followed by more code, in parentheses if a dot would bind to only part of it.</summary>
    public static ExpressionSyntax Followed(ExpressionSyntax receiver, string code, SyntaxNode replaced)
    {
        bool isPrimary =
            receiver
            is SimpleNameSyntax
                or MemberAccessExpressionSyntax
                or InvocationExpressionSyntax
                or ElementAccessExpressionSyntax
                or ParenthesizedExpressionSyntax
                or ObjectCreationExpressionSyntax
                or ConditionalAccessExpressionSyntax
                or ThisExpressionSyntax
                or PostfixUnaryExpressionSyntax;
        return ParseExpression(isPrimary ? $"{receiver}{code}" : $"({receiver}){code}").WithTriviaFrom(replaced);
    }

    public static TypeDeclarationSyntax WithPartial(TypeDeclarationSyntax type)
    {
        if (type.Modifiers.Any(SyntaxKind.PartialKeyword))
        {
            return type;
        }

        var partial = Token(type.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, TriviaList(Space));
        return type.WithKeyword(type.Keyword.WithLeadingTrivia()).AddModifiers(partial);
    }
}
