using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static TypedDims.Package.Tests.PackedSolution;

namespace TypedDims.Package.Tests;

/// <summary>The package as a user meets it.</summary>
[Collection(nameof(PackedSolution))]
public partial class PackageTests(PackedSolution solution)
{
    private const string DesignOutput = """
        weights: (Lat)
        mean: 111
        anomaly: 100
        warmest: 350
        series: 360.5
        seasonal: (Month, Lat, Lon) 50
        smooth: 2 0
        weather: 201
        runs: (Run, Time, Lat, Lon)
        longer: 6
        cell: 261
        celsius: -273.15
        unnamed: -100
        checked: 460
        fixed: 19
        json: (True, {"name":"air")
        printed: Temperature (float)  3 x 73 x 2  "air"  [K]

        """;

    [Fact]
    public void The_package_carries_the_compiler_components()
    {
        using var package = ZipFile.OpenRead(solution.Package);
        Assert.Equal(
            [
                "analyzers/dotnet/cs/TypedDims.Analyzers.dll",
                "analyzers/dotnet/cs/TypedDims.CodeFixes.dll",
                "analyzers/dotnet/cs/TypedDims.Generator.dll",
                "lib/net10.0/TypedDims.dll",
                $"runtimes/{RuntimeInformation.RuntimeIdentifier}/lib/net10.0/TypedDims.dll",
            ],
            package
                .Entries.Select(entry => entry.FullName)
                .Where(name => name.EndsWith(".dll", StringComparison.Ordinal))
                .Order()
        );
    }

    [Fact]
    public void The_design_examples_run() =>
        Assert.Equal(DesignOutput, Dotnet(solution.NewProject("Design", Source("Design.cs")), "run").Checked);

    [Fact]
    public void The_design_mistakes_fail_the_build()
    {
        string output = Dotnet(solution.NewProject("Mistakes", Source("Mistakes.cs")), "build").Output;
        Assert.Contains("Program.cs(7,6): error TD1001: 'mean' has no dimension Time. It has (Lat, Lon).", output);
        Assert.Contains(
            "Program.cs(8,9): error TD1002: (Time) and (Lat, Lon) do not broadcast. Use Outer for every combination.",
            output
        );
    }

    [Fact]
    public void A_bad_declaration_is_the_only_error() =>
        Assert.Equal(
            ["TD0001"],
            Errors(
                solution.NewProject(
                    "NotPartial",
                    Source("Design.cs") + "[Dimension] struct Bad; [DimArray<int, Bad>] partial record OfBad;"
                )
            )
        );

    [Fact]
    public void An_older_language_is_the_only_error() =>
        Assert.Equal(
            ["TD0007"],
            Errors(solution.NewProject("Old", Source("Design.cs"), "<LangVersion>13</LangVersion>"))
        );

    [FactWith("clang", "gcc")]
    public void A_program_publishes_with_native_aot() =>
        Assert.Equal(
            DesignOutput,
            solution.RunNatively("Native", Source("Design.cs"), "<InvariantGlobalization>true</InvariantGlobalization>")
        );

    [FactWith("clang", "gcc")]
    public void A_native_program_reads_and_writes_every_format() =>
        Assert.Matches(
            "^5[.,]5 True",
            solution.RunNatively("NativeFiles", Source("NetCdf4.cs"), packages: "TypedDims.IO")
        );

    [FactWith("csharp-ls")]
    public async Task An_editor_shows_the_mistakes_and_the_dimensions_that_are_left()
    {
        string project = solution.NewProject("Editor", Source("Mistakes.cs"));
        _ = Dotnet(project, "restore").Checked;
        using var editor = await LanguageClient.Open(project, "Program.cs");

        var diagnostics = (await editor.Ask("textDocument/diagnostic", []))["items"].AsArray();
        Assert.Contains(diagnostics, item =>
            (string)item["code"] == "TD1001"
            && (string)item["message"] == "'mean' has no dimension Time. It has (Lat, Lon)."
        );
        Assert.Single(diagnostics, item => (string)item["code"] == "TD1002");

        var completion = await editor.Ask(
            "textDocument/completion",
            new()
            {
                ["position"] = new JsonObject { ["line"] = 8, ["character"] = "_ = air.Time.Mean().".Length },
            }
        );
        Assert.Equal(
            ["Lat", "Lon"],
            completion["items"]
                .AsArray()
                .Select(item => (string)item["label"])
                .Intersect(["Time", "Lat", "Lon"])
                .Order()
        );
    }

    // csharp-ls offers only the compiler's own fixes, so this one goes through a workspace, as in Visual Studio and
    // Rider.
    [Fact]
    public async Task A_workspace_offers_the_fix_and_the_fixed_program_builds()
    {
        string project = solution.NewProject("Fixed", "");
        ZipFile.ExtractToDirectory(solution.Package, Path.Combine(project, "package"));
        var (title, mended) = await EditorWorkspace.ApplyFix(
            Path.Combine(project, "package"),
            Source("Mistakes.cs").Replace("mean.Time.Max();", ""),
            "TD1002"
        );
        Assert.Equal("Use Outer for every combination", title);
        Assert.Contains("var x = london.Outer<(Time, Lat, Lon)>(mean, (x, y) => x + y);", mended);

        await File.WriteAllTextAsync(Path.Combine(project, "Program.cs"), mended);
        Assert.Contains("Build succeeded", Dotnet(project, "build").Checked);
    }

    private static string[] Errors(string project) =>
        [
            .. Error()
                .Matches(Dotnet(project, "build").Output)
                .DistinctBy(match => match.Value)
                .Select(match => match.Groups[1].Value),
        ];

    [GeneratedRegex(@"^.*: error (\w+):.*$", RegexOptions.Multiline)]
    private static partial Regex Error();
}
