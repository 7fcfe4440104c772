using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using TypedDims.Package.Tests;

namespace TypedDims.Benchmarks;

/// <summary>
/// What the package adds to the build of a large project, against an empty console project in the same run.
/// </summary>
internal static partial class BuildCost
{
    private const int Dimensions = 50;
    private const int ChainsPerRecord = 10;
    private const int WarmUps = 12;
    private const int Runs = 7;

    public static void Print(PackedSolution solution)
    {
        using var folder = new TemporaryFolder();
        _ = PackedSolution.Dotnet(folder.Path, "new", "console", "--name", "Empty", "--output", ".").Checked;
        string empty = folder.Path,
            large = solution.NewProject("Large", LargeProgram());
        _ = PackedSolution.Dotnet(large, "restore").Checked;

        var builds = Enumerable
            .Range(0, WarmUps + Runs)
            .Select(_ => (Empty: Build(empty).Seconds, Large: Build(large).Seconds))
            .ToList()[WarmUps..];
        var logs = Enumerable
            .Range(0, Runs)
            .Select(_ => Build(large, "-p:ReportAnalyzer=true", "-v:detailed", "-clp:PerformanceSummary").Log)
            .ToList();
        double emptySeconds = Median(builds.Select(build => build.Empty)),
            largeSeconds = Median(builds.Select(build => build.Large));
        double compiler = Median(logs.Select(log => Sum(CompilerTime(), log) / 1000)),
            ours = Median(logs.Select(log => Sum(ComponentTime(), log)));

        Console.WriteLine($"Empty console project: {emptySeconds:F2} s");
        Console.WriteLine(
            $"{Dimensions} dimensions, {Dimensions} records, {Dimensions * ChainsPerRecord} chains: {largeSeconds:F2} s, {largeSeconds / emptySeconds:F2} times that"
        );
        Console.WriteLine(
            $"Generator and analyzers: {ours:F3} s of {compiler:F2} s in the compiler, {ours / compiler:P1}"
        );
    }

    // Each chain selects, reduces and computes: three dimension lookups and four operations.
    private static string LargeProgram() =>
        "using TypedDims;\nConsole.WriteLine(Large.R0.Dims);\nnamespace Large {\n"
        + string.Concat(
            Enumerable
                .Range(0, Dimensions)
                .Select(i =>
                {
                    var (a, b, c) = ($"D{i}", $"D{(i + 1) % Dimensions}", $"D{(i + 2) % Dimensions}");
                    var chains = Enumerable
                        .Range(0, ChainsPerRecord)
                        .Select(n =>
                            $"        _ = a - a.{a}.Between({n}, 20).{b}.Mean().{c}.Near({n});\n".Replace(
                                "a - ",
                                n % 2 == 0 ? "a - " : "2 * "
                            )
                        );
                    return $$"""
                        [Dimension<double>] public readonly partial struct {{a}};
                        [DimArray<float, ({{a}}, {{b}}, {{c}})>] public partial record R{{i}};
                        public static class Use{{i}}
                        {
                            public static void Run(R{{i}} a)
                            {
                        {{string.Concat(chains)}}    }
                        }

                        """;
                })
        )
        + "}\n";

    // An edit, so that the compiler runs. Its server stays warm from one build to the next.
    private static (double Seconds, string Log) Build(string project, params string[] options)
    {
        File.AppendAllText(Path.Combine(project, "Program.cs"), "// edited\n");
        var clock = Stopwatch.StartNew();
        string log = PackedSolution.Dotnet(project, ["build", "--no-restore", .. options]).Checked;
        return (clock.Elapsed.TotalSeconds, log);
    }

    private static double Sum(Regex pattern, string log) =>
        pattern.Matches(log) is { Count: > 0 } matches
            ? matches.Sum(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
            : throw new InvalidDataException($"The build log has nothing like {pattern}.");

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Runs / 2);

    [GeneratedRegex(@"(\d+) ms\s+Csc\s")]
    private static partial Regex CompilerTime();

    [GeneratedRegex(@"([\d.]+)\s+<?\d+\s+TypedDims\.(?:Generator|Analyzers), Version")]
    private static partial Regex ComponentTime();
}
