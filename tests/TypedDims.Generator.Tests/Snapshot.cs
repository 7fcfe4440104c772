using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedDims.Generator.Tests;

/// <summary>
/// Compares what is generated for one type with the file in <c>Snapshots</c> that has the test's name.
/// </summary>
internal static class Snapshot
{
    /// <param name="type">The type that the scenario is about, with its namespace and the types around it.</param>
    /// <param name="source">A user's file, which must compile without a warning.</param>
    /// <param name="allRanks">Whether to show all 21 properties of a dimension, and not only the first.</param>
    public static Task Of(string type, string source, bool allRanks = false, [CallerFilePath] string testFile = "")
    {
        var compiled = Compile.Source("using System;\nusing TypedDims;\n" + source);
        Assert.Empty(compiled.Problems);

        var files = compiled.Driver.GetRunResult().Results.Single().GeneratedSources;
        string[] texts = [.. files.Where(file => IsFor(type, file)).Select(file => Show(file, allRanks))];
        Assert.NotEmpty(texts);
        return Verify(string.Join("\n", texts), extension: "cs", sourceFile: testFile).UseDirectory("Snapshots");
    }

    // A file is named Type.hash.g.cs, and may have a prefix that ends in a hyphen.
    private static bool IsFor(string type, GeneratedSourceResult file) =>
        file.HintName.Split('-')[^1][..^".0000.g.cs".Length] == type;

    private static string Show(GeneratedSourceResult file, bool allRanks)
    {
        var code = file.SyntaxTree.GetRoot();
        return $"// {file.HintName}\n{(allRanks ? code : WithFirstRankOnly(code)).ToFullString()}";
    }

    private static SyntaxNode WithFirstRankOnly(SyntaxNode code)
    {
        var higherRanks = code.DescendantNodes()
            .OfType<ClassDeclarationSyntax>()
            .Where(type => type.Identifier.Text.EndsWith("DimensionAccessors", StringComparison.Ordinal))
            .SelectMany(type => type.Members.Skip(1));
        return code.RemoveNodes(higherRanks, SyntaxRemoveOptions.KeepNoTrivia);
    }
}
