using System.IO.Compression;
using System.Text.RegularExpressions;
using static TypedDims.Package.Tests.PackedSolution;

namespace TypedDims.Package.Tests;

[CollectionDefinition(nameof(PackedSolution))]
public sealed class SharesPackedSolution : ICollectionFixture<PackedSolution>;

/// <summary>Each way of getting the library, and the programs that must run on it.</summary>
[Collection(nameof(PackedSolution))]
public partial class InstallationTests(PackedSolution solution)
{
    // The unused result is a warning from the analyzer, and the rest needs the generator.
    private const string Program = """
        using TypedDims;
        var rain = DimArray.Create([1.0, 2, 6], Day.Axis(1, 2, 3));
        rain.Day.Mean();
        Console.WriteLine($"Mean {rain.Day.Mean()}, {USE}");
        [Dimension<int>] readonly partial struct Day;
        """;

    // Pages and what their programs print. The analyzers' tests compile the page of diagnostics, and the notebook's run
    // its cell.
    public static TheoryData<string, string, string> Pages { get; } =
        new()
        {
            { "README.md", "DimArray<float, Time>  12", "TypedDims" },
            { "docs/guide.md", "Oslo: 85", "TypedDims" },
            { "docs/formats.md", "Stations", "TypedDims.IO" },
            { "docs/groups.md", "Tree of 4 groups", "TypedDims.IO" },
            { "docs/hdf5.md", "4 days", "TypedDims.IO" },
            { "docs/csv.md", "True", "TypedDims.IO" },
            { "docs/zarr.md", "DimArray<float, Lat>  2", "TypedDims.IO" },
            { "docs/safe-writing.md", "Level (float)  5", "TypedDims.IO" },
            { "docs/large-data.md", "730 days", "TypedDims.IO;TypedDims.Cluster" },
            { "docs/signals.md", "The peak is at 1 Hz", "TypedDims.Signal" },
            { "docs/plots-and-tables.md", "True", "TypedDims.Plot;TypedDims.Tables" },
        };

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_examples_of_a_page_run(string page, string output, string packages)
    {
        // Statements must come before declarations.
        var blocks = Block()
            .Matches(File.ReadAllText(Repository.File(page)))
            .Select(match => match.Groups[1].Value)
            .OrderBy(code => code[0] == '[' || code.Split(' ')[1] == "class");
        string[] lines = string.Concat(blocks).Split('\n');
        static bool IsImport(string line) =>
            line.StartsWith("using ", StringComparison.Ordinal) && !line.Contains('=') && line.EndsWith(';');
        string program = string.Join(
            '\n',
            lines.Where(IsImport).Append("using TypedDims;").Distinct().Concat(lines.Where(line => !IsImport(line)))
        );
        Assert.Contains(
            output,
            Dotnet(
                solution.NewProject(Path.GetFileNameWithoutExtension(page), program, packages: packages),
                "run"
            ).Checked
        );
    }

    [Fact]
    public void No_page_has_untested_examples()
    {
        var pages = Directory
            .GetFiles(Repository.File("docs"), "*.md")
            .Concat(
                Directory
                    .GetDirectories(Repository.File("samples"))
                    .SelectMany(folder => Directory.GetFiles(folder, "*.md"))
            )
            .Append(Repository.File("README.md"));
        Assert.Equal(
            Pages.Select(row => (string)row[0]).Append("docs/diagnostics.md").Select(Repository.File).Order(),
            pages.Where(page => Block().IsMatch(File.ReadAllText(page))).Order()
        );
    }

    [Theory]
    [InlineData("TypedDims.Plot", "TypedDims.Plot.Plots.Plot(rain).GetImageBytes(200, 100).Length > 0")]
    [InlineData("TypedDims.Tables", "TypedDims.Tables.DataFrames.ToDataFrame(rain).Rows.Count == 3")]
    [InlineData("TypedDims.Cluster", "TypedDims.Cluster.DimCluster.StartLocal(1, \"work\").Nodes == 1")]
    public void An_add_on_works_alone(string package, string use) =>
        AssertRan(
            Dotnet(
                solution.NewProject(
                    package[10..],
                    Program.Replace("USE", use),
                    "<TreatWarningsAsErrors>false</TreatWarningsAsErrors>",
                    package
                ),
                "run"
            )
        );

    [Fact]
    public void A_single_file_runs()
    {
        using var folder = new TemporaryFolder();
        folder.Write(
            "app.cs",
            $"#:package TypedDims@{solution.Version}\n#:property RestoreAdditionalProjectSources={solution.Feed}\n#:property NuGetAudit=false\n#:property PublishAot=false\n{Program.Replace("USE", "true")}"
        );
        AssertRan(Dotnet(folder.Path, "run", "app.cs"));
    }

    [Fact]
    public void The_tool_installs()
    {
        using var folder = new TemporaryFolder();
        string file = Repository.File("tests/TypedDims.Package.Tests/Released/0.1.0/files/cdf5.nc");
        var info = Shell.Command(folder.Path, solution.InstallTool(folder["tool"]), "info", file);

        // The host then tells which assemblies it has chosen.
        info.Environment["DOTNET_HOST_TRACE"] = "1";
        var outcome = info.Run();

        Assert.Contains("latitude", outcome.Checked);
        Assert.Matches(@"TRUSTED_PLATFORM_ASSEMBLIES = .*runtimes.[\w-]+.lib.net10.0.TypedDims.IO.dll", outcome.Errors);
    }

    [Fact]
    public void Every_package_has_a_readme_docs_and_symbols()
    {
        string[] names = ["", ".Cluster", ".IO", ".Plot", ".Signal", ".Tables", ".Tool"];
        Assert.Equal(names.Length, Directory.GetFiles(solution.Feed, "*.nupkg").Length);
        foreach (string name in names.Select(suffix => "TypedDims" + suffix))
        {
            using var package = ZipFile.OpenRead(Path.Combine(solution.Feed, $"{name}.{solution.Version}.nupkg"));
            using var symbols = ZipFile.OpenRead(Path.Combine(solution.Feed, $"{name}.{solution.Version}.snupkg"));
            Assert.Superset(
                new HashSet<string> { "README.md", $"{name}.xml", $"{name}.pdb" },
                package.Entries.Concat(symbols.Entries).Select(entry => entry.Name).ToHashSet()
            );
        }
    }

    [Theory]
    [InlineData("0.1.0", "25 checks passed")]
    public void A_released_program_runs_and_reads_its_releases_files(string release, string output)
    {
        string folder = Repository.File($"tests/TypedDims.Package.Tests/Released/{release}");
        string project = solution.NewProject(
            "Release" + release,
            File.ReadAllText(Path.Combine(folder, "Program.cs")),
            packages: "TypedDims.IO;TypedDims.Plot;TypedDims.Signal;TypedDims.Tables"
        );
        Assert.Contains(output, Dotnet(project, "run", "--", Path.Combine(folder, "files")).Checked);
    }

    private static void AssertRan(Outcome outcome)
    {
        Assert.Contains("Mean 3, True", outcome.Checked);
        Assert.Contains("warning TD1009", outcome.Output);
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
