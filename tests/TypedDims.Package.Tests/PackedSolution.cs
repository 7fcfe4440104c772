namespace TypedDims.Package.Tests;

/// <summary>The solution, packed once into a feed outside the checkout.</summary>
public sealed class PackedSolution : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    // A version of its own, so that no earlier build in the NuGet cache can stand in for this one.
    private readonly string _version = $"0.1.0-test{DateTime.UtcNow.Ticks}";

    public PackedSolution() =>
        _ = Dotnet(
            Repository.Root,
            "pack",
            "TypedDims.sln",
            "-c",
            "Release",
            "-o",
            _folder["feed"],
            "--artifacts-path",
            _folder["build"],
            $"-p:Version={_version}"
        ).Checked;

    public string Package => Path.Combine(_folder["feed"], $"TypedDims.{_version}.nupkg");

    internal static Outcome Dotnet(string folder, params string[] arguments) => Shell.Command(folder, "dotnet", arguments).Run();

    internal static string Source(string name) => File.ReadAllText(Repository.File($"tests/TypedDims.Package.Tests/Programs/{name}"));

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
                <RestoreAdditionalProjectSources>{_folder["feed"]}</RestoreAdditionalProjectSources>
                {properties}
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="{packages}" Version="{_version}" />
              </ItemGroup>
            </Project>
            """
        );
        return _folder[name];
    }

    public void Dispose()
    {
        string cache = Dotnet(_folder.Path, "nuget", "locals", "global-packages", "--list").Checked.Split(": ", 2)[1].Trim();
        _folder.Dispose();
        foreach (string package in Directory.GetDirectories(cache, "typeddims*"))
        {
            try
            {
                Directory.Delete(Path.Combine(package, _version), recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It was never restored, or a compiler server still has the analyzers open.
            }
        }
    }
}
