using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace TypedDims.Templates;

/// <summary>Reads the declaration of a generic method, and derives others from it.</summary>
internal static class MethodSyntax
{
    public static bool Has(this MethodDeclarationSyntax method, string attribute) =>
        method.AttributeLists.SelectMany(list => list.Attributes).Any(each => each.Name.ToString() == attribute);

    public static IEnumerable<string> TypeParameterNames(this MethodDeclarationSyntax method) =>
        method.TypeParameterList!.Parameters.Select(parameter => parameter.Identifier.Text);

    public static IEnumerable<IdentifierNameSyntax> UsesOf(this SyntaxNode code, string typeParameter) =>
        code.DescendantNodes().OfType<IdentifierNameSyntax>().Where(name => name.Identifier.Text == typeParameter);

    /// <summary>The code with a type in place of each use of a type parameter inside it.</summary>
    public static TNode Substitute<TNode>(this TNode code, string typeParameter, string type)
        where TNode : SyntaxNode => code.ReplaceNodes(code.UsesOf(typeParameter), (_, _) => ParseTypeName(type));

    /// <summary>A call that passes on the method's own type parameters and parameters.</summary>
    /// <param name="convertReceiver">A function that the first parameter goes through.</param>
    public static ExpressionSyntax CallOfItself(this MethodDeclarationSyntax method, string? convertReceiver = null)
    {
        string[] arguments = [.. method.ParameterList.Parameters.Select(parameter => parameter.Identifier.Text)];
        if (convertReceiver is not null)
        {
            arguments[0] = $"{convertReceiver}({arguments[0]})";
        }

        string typeArguments = string.Join(", ", method.TypeParameterNames());
        return ParseExpression($"{method.Identifier.Text}<{typeArguments}>({string.Join(", ", arguments)})");
    }

    /// <summary>A public static method with the same signature, and an expression as its body.</summary>
    public static MethodDeclarationSyntax ForwardingTo(this MethodDeclarationSyntax method, ExpressionSyntax body) =>
        MethodDeclaration(method.ReturnType, method.Identifier)
            .AddModifiers(Token(SyntaxKind.PublicKeyword), Token(SyntaxKind.StaticKeyword))
            .WithTypeParameterList(method.TypeParameterList)
            .WithParameterList(method.ParameterList)
            .WithConstraintClauses(method.ConstraintClauses)
            .WithExpressionBody(ArrowExpressionClause(body))
            .WithSemicolonToken(Token(SyntaxKind.SemicolonToken));

    public static MethodDeclarationSyntax WithTypeParameters(
        this MethodDeclarationSyntax method,
        IEnumerable<string> names
    )
    {
        var parameters = SeparatedList(names.Select(TypeParameter));
        return method.WithTypeParameterList(parameters.Count == 0 ? null : TypeParameterList(parameters));
    }
}
