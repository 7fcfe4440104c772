using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace TypedDims.Package.Tests;

/// <summary>
/// Loads the components of an unpacked package as an editor does, and applies the fix that they offer.
/// </summary>
internal sealed class EditorWorkspace : IAnalyzerAssemblyLoader
{
    public static async Task<(string Title, string Text)> ApplyFix(string package, string program, string id)
    {
        AnalyzerFileReference[] components =
        [
            .. Directory
                .GetFiles(Path.Combine(package, "analyzers/dotnet/cs"))
                .Select(path => new AnalyzerFileReference(path, new EditorWorkspace())),
        ];
        var libraries = Directory
            .GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll")
            .Where(path => !path.Contains("Native"))
            .Append(Path.Combine(package, "lib/net10.0/TypedDims.dll"));
        using var workspace = new AdhocWorkspace();
        var document = workspace
            .AddProject("User", LanguageNames.CSharp)
            .WithParseOptions(new CSharpParseOptions(LanguageVersion.CSharp14))
            .AddMetadataReferences(libraries.Select(path => MetadataReference.CreateFromImage(File.ReadAllBytes(path))))
            .AddAnalyzerReferences(components)
            .AddDocument("Usings.cs", SourceText.From("global using System;"))
            .Project.AddDocument("Program.cs", SourceText.From(program));

        var compilation = await document.Project.GetCompilationAsync();
        var diagnostics = await compilation
            .WithAnalyzers([.. components.SelectMany(component => component.GetAnalyzers(LanguageNames.CSharp))])
            .GetAnalyzerDiagnosticsAsync();
        var provider = components
            .SelectMany(component => component.GetAssembly().GetTypes())
            .Where(type => type.IsDefined(typeof(ExportCodeFixProviderAttribute)))
            .Select(type => (CodeFixProvider)Activator.CreateInstance(type))
            .Single(each => each.FixableDiagnosticIds.Contains(id));

        List<CodeAction> actions = [];
        await provider.RegisterCodeFixesAsync(
            new(document, diagnostics.Single(each => each.Id == id), (action, _) => actions.Add(action), default)
        );
        var change = (await actions.Single().GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single();
        return (actions[0].Title, (await change.ChangedSolution.GetDocument(document.Id).GetTextAsync()).ToString());
    }

    public void AddDependencyLocation(string fullPath) { }

    // From bytes, so that the folder can be deleted afterwards.
    public Assembly LoadFromPath(string fullPath) => Assembly.Load(File.ReadAllBytes(fullPath));
}
