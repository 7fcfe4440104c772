namespace TypedDims.Package.Tests;

/// <summary>The solution, packed once into a feed outside the checkout.</summary>
public sealed class PackedSolution : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public PackedSolution() =>
        _ = Dotnet(
            Repository.Root,
            "pack",
            "TypedDims.sln",
            "-c",
            "Release",
            "-o",
            Feed,
            "--artifacts-path",
            _folder["build"],
            // The build that made these tests has run the analyzers, which take most of a build's time.
            "-p:RunAnalyzers=false",
            $"-p:Version={Version}"
        ).Checked;

    /// <summary>One of its own, so that no earlier build in the NuGet cache can stand in for this one.</summary>
    public string Version { get; } = $"0.1.0-test{DateTime.UtcNow.Ticks}";

    public string Feed => _folder["feed"];

    public string Package => Path.Combine(Feed, $"TypedDims.{Version}.nupkg");

    internal static Outcome Dotnet(string folder, params string[] arguments) =>
        Shell.Command(folder, "dotnet", arguments).Run();

    internal static string Source(string name) =>
        File.ReadAllText(Repository.File($"tests/TypedDims.Package.Tests/Programs/{name}"));

    /// <summary>The folder of a new console project whose only references are some of the packages.</summary>
    internal string NewProject(string name, string program, string properties = "", string packages = "TypedDims")
    {
        _folder.Write($"{name}/Program.cs", program);
        _folder.Write(
            $"{name}/{name}.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
                {properties}
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="{packages}" Version="{Version}" />
              </ItemGroup>
            </Project>
            """
        );
        return _folder[name];
    }

    /// <summary>The program of a new project, built as a user would ship it.</summary>
    internal string BuildRelease(string name, string program, string packages)
    {
        string project = NewProject(name, program, packages: packages);
        _ = Dotnet(project, "build", "-c", "Release", "-o", "out").Checked;
        return Path.Combine(project, "out", name);
    }

    /// <returns>The command.</returns>
    internal string InstallTool(string folder)
    {
        string[] package = ["TypedDims.Tool", "--version", Version, "--source", Feed];
        _ = Dotnet(_folder.Path, ["tool", "install", .. package, "--tool-path", folder]).Checked;
        return Path.Combine(folder, "typeddims");
    }

    public void Dispose()
    {
        string cache = Dotnet(_folder.Path, "nuget", "locals", "global-packages", "--list")
            .Checked.Split(": ", 2)[1]
            .Trim();
        _folder.Dispose();
        foreach (string package in Directory.GetDirectories(cache, "typeddims*"))
        {
            try
            {
                Directory.Delete(Path.Combine(package, Version), recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It was never restored, or a compiler server still has the analyzers open.
            }
        }
    }
}
