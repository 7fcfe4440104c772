using System.Text.RegularExpressions;

namespace TypedDims.Templates;

/// <summary>
/// Gives each public reduction, an extension that returns <c>DimArray&lt;X, TRest&gt;</c>, a twin that returns a plain X
/// when no dimension is left. The compiler prefers the twin because its receiver is more specific.
/// </summary>
internal static class PlainValueTemplate
{
    private const string Rest = "TRest";

    public static bool AppliesTo(SyntaxNode node) =>
        node is MethodDeclarationSyntax { ReturnType: GenericNameSyntax { Identifier.Text: "DimArray", TypeArgumentList.Arguments: [_, IdentifierNameSyntax { Identifier.Text: Rest }] } } method
        && method.Modifiers.Any(SyntaxKind.PublicKeyword)
        && method.ParameterList.Parameters is [var receiver, ..]
        && receiver.Modifiers.Any(SyntaxKind.ThisKeyword)
        && receiver.Type!.ToString().Contains(Rest);

    public static string Write(MethodDeclarationSyntax method)
    {
        static string NoneLeft(object code) => Regex.Replace(code.ToString(), $@"\b{Rest}\b", "NoDims");

        string[] kept = [.. method.TypeParameterList!.Parameters.Select(parameter => parameter.Identifier.Text).Where(name => name != Rest)];
        string typeParameters = kept.Length == 0 ? "" : $"<{string.Join(", ", kept)}>";
        string arguments = string.Join(", ", method.ParameterList.Parameters.Select(parameter => parameter.Identifier.Text));
        var element = ((GenericNameSyntax)method.ReturnType).TypeArgumentList.Arguments[0];
        return $$"""
            public static partial class {{((ClassDeclarationSyntax)method.Parent!).Identifier}}
            {
                {{method.GetLeadingTrivia().ToFullString().Trim()}}
                public static {{element}} {{method.Identifier}}{{typeParameters}}{{NoneLeft(method.ParameterList)}} {{method.ConstraintClauses}} =>
                    {{method.Identifier}}{{NoneLeft(method.TypeParameterList)}}({{arguments}}).Value;
            }
            """;
    }
}
