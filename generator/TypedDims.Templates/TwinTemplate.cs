using System.Text.RegularExpressions;

namespace TypedDims.Templates;

/// <summary>
/// Gives public extension methods the twins that C# needs where a result's type depends on the input's:
/// a plain value when no dimension is left, and other element types for integers.
/// </summary>
internal static class TwinTemplate
{
    private const string Rest = "TRest";
    private const string Lifts = "IntegersBecomeNullable";
    private const string Widens = "IntegersBecomeDoubles";

    public static bool AppliesTo(SyntaxNode node) =>
        node is MethodDeclarationSyntax method && (IsReduction(method) || Has(method, Lifts) || Has(method, Widens));

    public static string Write(MethodDeclarationSyntax method)
    {
        string owner = ((ClassDeclarationSyntax)method.Parent!).Identifier.Text,
            documentation = method.GetLeadingTrivia().ToFullString().Trim();
        string attributes = Has(method, "ReturnsCopy") ? "[ReturnsCopy] " : "";
        string Member(string inClass, string code) =>
            $"public static partial class {inClass}\n{{\n    {documentation}\n    {attributes}{code}\n}}\n";
        IEnumerable<string> WithPlainValue(string inClass, MethodDeclarationSyntax each) =>
            IsReduction(each) ? [Member(inClass, PlainValue(each))] : [];

        var twins = WithPlainValue(owner, method).ToList();
        if (Has(method, Lifts))
        {
            twins.Add(Member(owner, Lifted(method)));
        }

        // Methods that differ only in constraints must be in different classes.
        foreach (
            string widened in Has(method, Widens)
                ? [Widened(method, owner, "T", "IBinaryInteger<T>"), Widened(method, owner, "T?", "struct, INumber<T>")]
                : Array.Empty<string>()
        )
        {
            twins.Add(Member("IntegerNumerics", widened));
            twins.AddRange(
                WithPlainValue(
                    "IntegerNumerics",
                    (MethodDeclarationSyntax)SyntaxFactory.ParseMemberDeclaration(widened)!
                )
            );
        }

        return string.Concat(twins);
    }

    private static bool Has(MethodDeclarationSyntax method, string attribute) =>
        method.AttributeLists.SelectMany(list => list.Attributes).Any(each => each.Name.ToString() == attribute);

    private static bool IsReduction(MethodDeclarationSyntax method) =>
        method.ReturnType
            is GenericNameSyntax
            {
                Identifier.Text: "DimArray",
                TypeArgumentList.Arguments: [_, IdentifierNameSyntax { Identifier.Text: Rest }]
            }
        && method.Modifiers.Any(SyntaxKind.PublicKeyword)
        && method.ParameterList.Parameters is [var receiver, ..]
        && receiver.Modifiers.Any(SyntaxKind.ThisKeyword)
        && receiver.Type!.ToString().Contains(Rest);

    // The compiler prefers this twin because its receiver is more specific.
    private static string PlainValue(MethodDeclarationSyntax method)
    {
        string[] kept = [.. TypeParameters(method).Where(name => name != Rest)];
        var element = ((GenericNameSyntax)method.ReturnType).TypeArgumentList.Arguments[0];
        return $"public static {element} {method.Identifier}{(kept.Length == 0 ? "" : $"<{string.Join(", ", kept)}>")}{Replace(method.ParameterList, Rest, "NoDims")} {method.ConstraintClauses} =>\n"
            + $"        {method.Identifier}{Replace(method.TypeParameterList!, Rest, "NoDims")}({Arguments(method, "")}).Value;";
    }

    // Reversing the type parameters gives the twin a signature of its own, and the priority makes it win for integers.
    private static string Lifted(MethodDeclarationSyntax method) =>
        $"[OverloadResolutionPriority(1)] public static {Replace(method.ReturnType, "T", "T?")} {method.Identifier}<{string.Join(", ", TypeParameters(method).Reverse())}>{method.ParameterList}\n"
        + $"        {method.ConstraintClauses} where T : struct, IBinaryInteger<T> =>\n"
        + $"        {method.Identifier}{Replace(method.TypeParameterList!, "T", "T?")}({Arguments(method, "ElementTypes.Lift")});";

    private static string Widened(MethodDeclarationSyntax method, string owner, string element, string constraint) =>
        $"public static {Replace(method.ReturnType, "T", "double")} {method.Identifier}{method.TypeParameterList}{Replace(method.ParameterList, "T", element)} where T : {constraint} =>\n"
        + $"        {owner}.{method.Identifier}{Replace(method.TypeParameterList!, "T", "double")}({Arguments(method, "ElementTypes.Widen")});";

    private static IEnumerable<string> TypeParameters(MethodDeclarationSyntax method) =>
        method.TypeParameterList!.Parameters.Select(parameter => parameter.Identifier.Text);

    private static string Arguments(MethodDeclarationSyntax method, string onReceiver) =>
        string.Join(
            ", ",
            method.ParameterList.Parameters.Select(
                (parameter, i) => i == 0 ? $"{onReceiver}({parameter.Identifier})" : parameter.Identifier.Text
            )
        );

    private static string Replace(SyntaxNode code, string name, string by) =>
        Regex.Replace(code.ToString(), $@"\b{name}\b", by);
}
