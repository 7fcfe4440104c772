using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace TypedDims.Templates;

/// <summary>
/// Gives public extension methods the twins that C# needs where a result's type depends on the input's:
/// a plain value when no dimension is left, and other element types for integers.
/// </summary>
internal static class TwinTemplate
{
    // The names that a method must give its type parameters to get twins.
    private const string Element = "T";
    private const string Rest = "TRest";

    private const string Lifts = "IntegersBecomeNullable";
    private const string LiftsDecimals = "DecimalsBecomeNullable";
    private const string Widens = "IntegersBecomeDoubles";
    private const string ReturnsCopy = "ReturnsCopy";

    // Methods that differ only in constraints must be in different classes.
    private const string ClassOfWidened = "IntegerNumerics";

    private static readonly (string Element, string Constraint)[] WidenedElements =
    [
        ("T", "IBinaryInteger<T>"),
        ("T?", "struct, INumber<T>"),
    ];

    public static bool AppliesTo(SyntaxNode node) =>
        node is MethodDeclarationSyntax method
        && (IsReduction(method) || method.Has(Lifts) || method.Has(Widens) || TakesNumbers(method));

    public static string Write(MethodDeclarationSyntax method)
    {
        var parts = Twins(method).Select(twin => PartOfClass(twin.Class, twin.Method, original: method));
        return string.Concat(parts);
    }

    private static IEnumerable<(string Class, MethodDeclarationSyntax Method)> Twins(MethodDeclarationSyntax method)
    {
        string owner = ((ClassDeclarationSyntax)method.Parent!).Identifier.Text;
        if (IsReduction(method))
        {
            yield return (owner, PlainValue(method));
        }

        if (method.Has(Lifts))
        {
            yield return (owner, Lifted(method));
        }

        if (method.Has(LiftsDecimals))
        {
            yield return (owner, LiftedDecimals(method));
        }

        if (TakesNumbers(method))
        {
            yield return (owner, WithDoublesForFloats(method));
        }

        if (!method.Has(Widens))
        {
            yield break;
        }

        foreach (var (element, constraint) in WidenedElements)
        {
            var widened = Widened(method, owner, element, constraint);
            yield return (ClassOfWidened, widened);
            if (IsReduction(widened))
            {
                yield return (ClassOfWidened, PlainValue(widened));
            }
        }
    }

    /// <summary>Whether a public extension method gives an array of the dimensions that its receiver leaves.</summary>
    private static bool IsReduction(MethodDeclarationSyntax method) =>
        method.ReturnType is GenericNameSyntax { Identifier.Text: "DimArray" } result
        && result.TypeArgumentList.Arguments is [_, IdentifierNameSyntax { Identifier.Text: Rest }]
        && method.Modifiers.Any(SyntaxKind.PublicKeyword)
        && method.ParameterList.Parameters is [var receiver, ..]
        && receiver.Modifiers.Any(SyntaxKind.ThisKeyword)
        && receiver.UsesOf(Rest).Any();

    /// <summary>
    /// <c>DimArray&lt;X, TRest&gt;</c> becomes <c>X</c> when no dimension is left. The compiler prefers this twin
    /// because its receiver is more specific.
    /// </summary>
    private static MethodDeclarationSyntax PlainValue(MethodDeclarationSyntax method)
    {
        var result = (GenericNameSyntax)method.ReturnType;
        var value = ParseExpression($"{method.CallOfItself()}.Value");
        return method
            .ForwardingTo(value)
            .Substitute(Rest, "NoDims")
            .WithReturnType(result.TypeArgumentList.Arguments[0])
            .WithTypeParameters(method.TypeParameterNames().Where(name => name != Rest));
    }

    /// <summary>
    /// Integers give nullable integers. Reversing the type parameters gives the twin a signature of its own, and the
    /// priority makes it win for integers.
    /// </summary>
    private static MethodDeclarationSyntax Lifted(MethodDeclarationSyntax method)
    {
        var call = method.CallOfItself(convertReceiver: "ElementTypes.Lift");
        var priority = Attribute(ParseName("OverloadResolutionPriority"), ParseAttributeArgumentList("(1)"));
        return method
            .ForwardingTo(call.Substitute(Element, "T?"))
            .WithReturnType(method.ReturnType.Substitute(Element, "T?"))
            .WithTypeParameters(method.TypeParameterNames().Reverse())
            .AddConstraintClauses(ElementIs("struct, IBinaryInteger<T>"))
            .AddAttributeLists(AttributeList([priority]));
    }

    /// <summary>Decimals give nullable decimals. The twin wins because its receiver is more specific.</summary>
    private static MethodDeclarationSyntax LiftedDecimals(MethodDeclarationSyntax method) =>
        method
            .ForwardingTo(method.CallOfItself(convertReceiver: "ElementTypes.Lift").Substitute(Element, "decimal?"))
            .WithReturnType(method.ReturnType.Substitute(Element, "decimal?"))
            .WithParameterList(method.ParameterList.Substitute(Element, "decimal"))
            .WithTypeParameters(method.TypeParameterNames().Where(name => name != Element));

    private static bool IsElement(ParameterSyntax parameter) => parameter.Type!.ToString() == Element;

    private static bool TakesNumbers(MethodDeclarationSyntax method) =>
        method.Has(LayerOperation.Mark) && method.ParameterList.Parameters.Any(IsElement);

    /// <summary>An array of floats takes a literal such as 0.5 for a value.</summary>
    private static MethodDeclarationSyntax WithDoublesForFloats(MethodDeclarationSyntax method)
    {
        var parameters = method.ParameterList.Parameters;
        var arguments = parameters.Select(each => (IsElement(each) ? "(float)" : "") + each.Identifier.Text);
        var types = method.TypeParameterNames().Select(name => name == Element ? "float" : name);
        var call = ParseExpression(
            $"{method.Identifier.Text}<{string.Join(", ", types)}>({string.Join(", ", arguments)})"
        );
        var doubles = method.ParameterList.ReplaceNodes(parameters.Where(IsElement), (each, _) =>
            each.WithType(ParseTypeName("double "))
        );
        return method
            .ForwardingTo(call)
            .WithReturnType(method.ReturnType.Substitute(Element, "float"))
            .WithParameterList(doubles.Substitute(Element, "float"))
            .WithConstraintClauses([])
            .WithTypeParameters(method.TypeParameterNames().Where(name => name != Element));
    }

    /// <summary>Integers, or nullable numbers, give doubles.</summary>
    private static MethodDeclarationSyntax Widened(
        MethodDeclarationSyntax method,
        string owner,
        string element,
        string constraint
    )
    {
        var call = ParseExpression($"{owner}.{method.CallOfItself(convertReceiver: "ElementTypes.Widen")}");
        return method
            .ForwardingTo(call.Substitute(Element, "double"))
            .WithReturnType(method.ReturnType.Substitute(Element, "double"))
            .WithParameterList(method.ParameterList.Substitute(Element, element))
            .WithConstraintClauses([
                ElementIs(constraint),
                .. method.ConstraintClauses.Where(each => each.Name.ToString() != Element),
            ]);
    }

    // Roslyn parses a constraint only as part of a declaration.
    private static TypeParameterConstraintClauseSyntax ElementIs(string constraint)
    {
        var holder = (MethodDeclarationSyntax)ParseMemberDeclaration($"void M() where {Element} : {constraint};")!;
        return holder.ConstraintClauses[0];
    }

    /// <summary>A twin with the documentation of the original, and its mark for the analyzer.</summary>
    private static string PartOfClass(string name, MethodDeclarationSyntax twin, MethodDeclarationSyntax original)
    {
        string documentation = original.GetLeadingTrivia().ToFullString().Trim();
        string mark = original.Has(ReturnsCopy) ? $"[{ReturnsCopy}] " : "";
        return $$"""
            public static partial class {{name}}
            {
                {{documentation}}
                {{mark}}{{twin.NormalizeWhitespace(eol: "\n    ")}}
            }

            """;
    }
}
