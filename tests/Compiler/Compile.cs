using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using TypedDims.Generator;

namespace TypedDims.Testing;

/// <summary>A compilation after the generator ran, and what the generator said.</summary>
internal sealed record Compiled(Compilation Compilation, GeneratorDriver Driver, ImmutableArray<Diagnostic> Reported)
{
    /// <summary>Every warning and error, the generator's first.</summary>
    public string[] Problems =>
        [
            .. Reported
                .Concat(Compilation.GetDiagnostics())
                .Where(each => each.Severity >= DiagnosticSeverity.Warning)
                .Select(each => $"{each.Id}: {each.GetMessage(CultureInfo.InvariantCulture)}"),
        ];

    public MetadataReference ToLibrary()
    {
        using var image = new MemoryStream();
        Assert.Empty(Problems);
        Assert.True(Compilation.Emit(image).Success);
        return MetadataReference.CreateFromImage(image.ToArray());
    }
}

internal static class Compile
{
    /// <summary>The framework that the tests run on, and the runtime library.</summary>
    public static ImmutableArray<MetadataReference> References { get; } =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetDirectoryName(path) == Path.GetDirectoryName(typeof(object).Assembly.Location)
                && Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal)
            )
            .Append(typeof(DimArray).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static Compiled Source(
        string source,
        string name = "User",
        LanguageVersion language = LanguageVersion.CSharp14,
        params MetadataReference[] libraries
    )
    {
        var options = new CSharpParseOptions(language);
        var tree = CSharpSyntaxTree.ParseText(source, options, "User.cs");
        var kind = tree.GetRoot().ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement))
            ? OutputKind.ConsoleApplication
            : OutputKind.DynamicallyLinkedLibrary;
        var compilation = CSharpCompilation.Create(
            name,
            [tree],
            [.. References, .. libraries],
            new(kind, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 10)
        );
        var driver = CSharpGeneratorDriver
            .Create(
                [new TypedDimsGenerator().AsSourceGenerator()],
                parseOptions: options,
                driverOptions: new(default, trackIncrementalGeneratorSteps: true)
            )
            .RunGeneratorsAndUpdateCompilation(compilation, out var generated, out var reported);
        return new(generated, driver, reported);
    }
}
