using Microsoft.CodeAnalysis.CodeActions;

namespace TypedDims.CodeFixes;

/// <summary>
/// A fix that rewrites the node at a diagnostic. The diagnostic's "Fix" property holds what the analyzer worked out.
/// </summary>
/// <typeparam name="TNode">The kind of node.</typeparam>
/// <param name="ids">The diagnostics that it fixes.</param>
public abstract class NodeFix<TNode>(params string[] ids) : CodeFixProvider
    where TNode : SyntaxNode
{
    private const string FixKey = "Fix";

    /// <inheritdoc/>
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = [.. ids];

    /// <inheritdoc/>
    public sealed override FixAllProvider GetFixAllProvider() =>
        FixAllProvider.Create(
            async (context, document, diagnostics) =>
                Apply(
                    document,
                    (await document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false))!,
                    diagnostics
                )
        );

    /// <inheritdoc/>
    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var root = (await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false))!;
        foreach (var diagnostic in context.Diagnostics)
        {
            if (Target(root, diagnostic) is var (_, fix))
            {
                context.RegisterCodeFix(
                    CodeAction.Create(
                        Title(fix),
                        _ => Task.FromResult(Apply(context.Document, root, [diagnostic])),
                        GetType().Name
                    ),
                    diagnostic
                );
            }
        }
    }

    /// <summary>What the menu shows.</summary>
    protected abstract string Title(string fix);

    /// <summary>The replacement of a node.</summary>
    /// <param name="node">The node, with any fixes inside it already made.</param>
    /// <param name="original">The node as it stands in the document.</param>
    protected abstract SyntaxNode Rewrite(TNode node, TNode original, string fix);

    private static (TNode Node, string Fix)? Target(SyntaxNode root, Diagnostic diagnostic) =>
        diagnostic.Properties.TryGetValue(FixKey, out string? fix)
        && root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true).FirstAncestorOrSelf<TNode>()
            is { } node
            ? (node, fix!)
            : null;

    private Document Apply(Document document, SyntaxNode root, ImmutableArray<Diagnostic> diagnostics)
    {
        var fixes = diagnostics
            .Select(diagnostic => Target(root, diagnostic))
            .OfType<(TNode Node, string Fix)>()
            .ToLookup(target => target.Node, target => target.Fix);
        return document.WithSyntaxRoot(
            root.ReplaceNodes(fixes.Select(each => each.Key), (original, node) =>
                Rewrite(node, original, fixes[original].First())
            )
        );
    }
}
