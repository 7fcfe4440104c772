using Microsoft.CodeAnalysis.CodeActions;

namespace TypedDims.CodeFixes;

/// <summary>Makes a struct that is listed as a dimension into one. The struct may be in another file.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AddDimensionFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ["TD0002"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var model = (await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false))!;
        var name = (await model.SyntaxTree.GetRootAsync(context.CancellationToken).ConfigureAwait(false)).FindNode(
            context.Span,
            getInnermostNodeForTie: true
        );
        if (
            model.GetSymbolInfo(name, context.CancellationToken).Symbol
                is INamedTypeSymbol { Arity: 0, DeclaringSyntaxReferences: [var reference, ..] } type
            && await reference.GetSyntaxAsync(context.CancellationToken).ConfigureAwait(false)
                is StructDeclarationSyntax declaration
            && context.Document.Project.Solution.GetDocument(declaration.SyntaxTree) is { } document
        )
        {
            context.RegisterCodeFix(
                CodeAction.Create(
                    $"Add [Dimension] to {type.Name}",
                    cancellation => Add(document, declaration, cancellation),
                    nameof(AddDimensionFix)
                ),
                context.Diagnostics
            );
        }
    }

    private static async Task<Solution> Add(
        Document document,
        StructDeclarationSyntax declaration,
        CancellationToken cancellation
    )
    {
        var model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        string name = model.LookupNamespacesAndTypes(declaration.SpanStart, name: "DimensionAttribute").IsEmpty
            ? "TypedDims.Dimension"
            : "Dimension";
        var attribute = AttributeList([Attribute(ParseName(name))]);
        var bare = Syntax.WithPartial(declaration.WithoutLeadingTrivia());
        var marked = bare.WithAttributeLists(bare.AttributeLists.Insert(0, attribute))
            .WithLeadingTrivia(declaration.GetLeadingTrivia());
        var root = await declaration.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        return document.Project.Solution.WithDocumentSyntaxRoot(document.Id, root.ReplaceNode(declaration, marked));
    }
}
