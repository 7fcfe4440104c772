using System.Collections.Concurrent;
using System.Collections.Immutable;

namespace TypedDims.Architecture.Tests;

/// <summary>A place where the code of one folder names a symbol that another declares.</summary>
internal sealed record Use(string From, string To, string Place, ISymbol Symbol)
{
    public override string ToString() =>
        $"{From} -> {To}: {Place} uses {Symbol.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat)}";
}

/// <summary>
/// Finds the uses between the folders of a compilation. A member belongs to the file that declares it, and a partial
/// type to all of its files. Comments do not count. Generated code is in no folder: to use a generated member is to
/// use whatever it uses.
/// </summary>
internal sealed class UseFinder(Compilation compilation)
{
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> _models = new();

    public List<Use> FindAll() =>
        [.. compilation.SyntaxTrees.Where(tree => !IsGenerated(tree)).AsParallel().AsOrdered().SelectMany(UsesIn)];

    private static bool IsGenerated(SyntaxTree tree) => tree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal);

    private static string FolderOf(SyntaxTree tree)
    {
        string folder = Path.GetDirectoryName(tree.FilePath).Replace('\\', '/');
        return folder == "" ? "." : folder;
    }

    private static string PlaceOf(SyntaxNode node) =>
        $"{Path.GetFileName(node.SyntaxTree.FilePath)}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";

    private static bool CanNameSymbol(SyntaxNode node) =>
        node
            is SimpleNameSyntax
                or BaseObjectCreationExpressionSyntax
                or ConstructorInitializerSyntax
                or ElementAccessExpressionSyntax
                or BinaryExpressionSyntax
                or PrefixUnaryExpressionSyntax
                or AssignmentExpressionSyntax
                or CastExpressionSyntax;

    // Contextual keywords, such as unmanaged and nameof, are names too, and name nothing.
    private static bool LooksLikeTypeName(SyntaxNode node) =>
        node is SimpleNameSyntax name && char.IsUpper(name.Identifier.Text[0]);

    // The name of a namespace or of a static class only qualifies the member after it.
    private static bool IsQualifier(ISymbol symbol) =>
        symbol is INamespaceSymbol or INamedTypeSymbol { IsStatic: true };

    // A member that the compiler supplies, such as an attribute's default constructor, belongs where its type does.
    private static ImmutableArray<SyntaxReference> DeclarationsOf(ISymbol symbol) =>
        symbol is { DeclaringSyntaxReferences.IsEmpty: true, ContainingType: { } type }
            ? type.DeclaringSyntaxReferences
            : symbol.DeclaringSyntaxReferences;

    // A name alone calls nothing, and may stand for overloads in any folder.
    private static bool IsNameOf(SyntaxNode node) =>
        node is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } };

    private IEnumerable<Use> UsesIn(SyntaxTree tree)
    {
        string folder = FolderOf(tree);
        return from node in tree.GetRoot().DescendantNodes(node => !IsNameOf(node))
            from symbol in SymbolsNamedBy(node)
            from to in FoldersBehind(symbol, followed: []).Distinct()
            where to != folder
            select new Use(folder, to, PlaceOf(node), symbol);
    }

    private IEnumerable<ISymbol> SymbolsNamedBy(SyntaxNode node)
    {
        if (!CanNameSymbol(node))
        {
            return [];
        }

        var model = _models.GetOrAdd(node.SyntaxTree, tree => compilation.GetSemanticModel(tree));
        var found = model.GetSymbolInfo(node);

        // A type that the compiler cannot find would hide the uses around it.
        if (found.Symbol is null && LooksLikeTypeName(node) && model.GetTypeInfo(node).Type is IErrorTypeSymbol)
        {
            throw new InvalidOperationException(
                $"{PlaceOf(node)}: '{node}' is unknown. Does this project lack a reference?"
            );
        }

        IEnumerable<ISymbol> symbols = found.Symbol is null ? found.CandidateSymbols : [found.Symbol];
        return symbols.Where(symbol => !IsQualifier(symbol));
    }

    /// <param name="followed">The generated declarations that were looked into already.</param>
    private IEnumerable<string> FoldersBehind(ISymbol symbol, HashSet<SyntaxNode> followed) =>
        DeclarationsOf(symbol.OriginalDefinition)
            .SelectMany(declaration =>
                IsGenerated(declaration.SyntaxTree)
                    ? FoldersUsedBy(declaration.GetSyntax(), followed)
                    : [FolderOf(declaration.SyntaxTree)]
            );

    private IEnumerable<string> FoldersUsedBy(SyntaxNode generated, HashSet<SyntaxNode> followed)
    {
        if (!followed.Add(generated))
        {
            return [];
        }

        // The members of a generated type count only where they are used.
        return generated
            .DescendantNodes(node => node == generated || node is not MemberDeclarationSyntax)
            .SelectMany(SymbolsNamedBy)
            .SelectMany(symbol => FoldersBehind(symbol, followed));
    }
}
