using System.Xml.Linq;
using TypedDims.Templates;

namespace TypedDims.Architecture.Tests;

/// <summary>Compiles a project of the repository in memory. A file's path is relative to its project.</summary>
internal static class SourceProject
{
    public const string Core = "runtime/TypedDims";

    private static readonly string[] _implicitUsings =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Net.Http",
        "System.Threading",
        "System.Threading.Tasks",
    ];

    private static readonly CSharpParseOptions _language = new(
        LanguageVersion.CSharp14,
        preprocessorSymbols: ["DEBUG"]
    );

    /// <summary>The product's projects that have subfolders. A single folder cannot form a cycle.</summary>
    public static IEnumerable<string> WithFolders() =>
        from area in (string[])["runtime", "generator", "analyzers"]
        from folder in Directory.GetDirectories(Repository.File(area))
        where OwnFiles(folder).Any(file => Path.GetDirectoryName(file) != folder)
        select $"{area}/{Path.GetFileName(folder)}";

    public static Compilation Compile(string project)
    {
        string folder = Repository.File(project);
        string name = Path.GetFileName(folder);
        var settings = Settings(Path.Combine(folder, name + ".csproj")).ToList();
        var usings = _implicitUsings.Concat(Included(settings, "Using"));
        var sources = OwnFiles(folder)
            .Concat(Included(settings, "Compile").SelectMany(pattern => LinkedFiles(folder, pattern)))
            .Select(file => (Path.GetRelativePath(folder, file), File.ReadAllText(file)))
            .Append(("Usings.g.cs", string.Concat(usings.Select(space => $"global using {space};"))));

        var compilation = Compile(name, sources);
        return project == Core ? WithTemplates(compilation) : compilation;
    }

    public static Compilation Compile(string name, IEnumerable<(string Path, string Text)> sources)
    {
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, _language, source.Path));
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != name)
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create(
            name,
            trees,
            references,
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
    }

    private static Compilation WithTemplates(Compilation core)
    {
        CSharpGeneratorDriver
            .Create([new RuntimeTemplates().AsSourceGenerator()], parseOptions: _language)
            .RunGeneratorsAndUpdateCompilation(core, out var completed, out _);
        return completed;
    }

    private static IEnumerable<string> OwnFiles(string folder) =>
        Directory
            .GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Where(file =>
                Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj")
            )
            .Order(StringComparer.Ordinal);

    private static string[] LinkedFiles(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(folder, Path.GetDirectoryName(pattern)), Path.GetFileName(pattern));

    /// <summary>The elements of a project file and of the files that it imports.</summary>
    private static IEnumerable<XElement> Settings(string file)
    {
        string folder = Path.GetDirectoryName(file) + "/";
        string text = File.ReadAllText(file)
            .Replace("$(MSBuildThisFileDirectory)", folder, StringComparison.Ordinal)
            .Replace("$(RepositoryRoot)", Repository.Root, StringComparison.Ordinal);
        var own = XDocument.Parse(text).Descendants().ToList();
        var imports = own.Where(element => element.Name == "Import")
            .Select(import => Path.Combine(folder, (string)import.Attribute("Project")));
        return own.Concat(imports.SelectMany(Settings));
    }

    private static IEnumerable<string> Included(IEnumerable<XElement> settings, string item) =>
        settings.Where(element => element.Name == item).Select(element => (string)element.Attribute("Include"));
}
