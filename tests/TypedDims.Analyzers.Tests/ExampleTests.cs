using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedDims.IO;

namespace TypedDims.Analyzers.Tests;

/// <summary>The examples in the XML documentation, as the packages carry it.</summary>
public class ExampleTests
{
    /// <summary>All that an example may use without declaring it.</summary>
    private const string Declarations = """
        using System;
        using TypedDims;
        using TypedDims.IO;
        using static Given;

        [Dimension<DateTime>] readonly partial struct Time;
        [Dimension<double>] readonly partial struct Lat;
        [Dimension<double>(Period = 360)] readonly partial struct Lon;
        [Dimension<string>] readonly partial struct Site;
        [Dimension<int>] readonly partial struct Month;
        [DimArray<float, (Time, Lat, Lon)>(Name = "air", Units = "K")] partial record Temperature;

        static class Given
        {
            public static Temperature air => throw new NotSupportedException();
        }

        """;

    private static readonly string[] Libraries = [typeof(DimArray).Assembly.Location, typeof(NetCdf).Assembly.Location];

    [Fact]
    public async Task Every_example_compiles_without_a_warning()
    {
        // The overloads for each rank, and twins, repeat one example.
        Example[] examples = [.. Libraries.SelectMany(ExamplesOf).DistinctBy(example => example.Code)];

        Assert.InRange(examples.Length, 30, int.MaxValue);
        string[] problems = await Problems(examples);
        Assert.True(problems.Length == 0, string.Join("\n", problems));
    }

    [Theory]
    [InlineData("air.Time.Mean();", "TD1009")]
    [InlineData("var mean = air.Time.Average();", "CS1061")]
    [InlineData("[Dimension] struct Depth;", "TD0001")]
    public async Task A_mistake_is_reported_with_its_member(string code, string id)
    {
        string[] problems = await Problems([new("M:Wrong", code)]);
        Assert.Contains(problems, problem => problem.Contains("M:Wrong") && problem.Contains(id));
    }

    private static IEnumerable<Example> ExamplesOf(string library) =>
        from member in XDocument.Load(Path.ChangeExtension(library, ".xml")).Descendants("member")
        from code in member.Elements("example").Elements("code")
        select new Example(member.Attribute("name").Value, code.Value);

    private static async Task<string[]> Problems(Example[] examples)
    {
        string source = Declarations + string.Concat(examples.Select(InOwnNamespace));
        var compiled = Compile.Source(source, libraries: MetadataReference.CreateFromFile(Libraries[1]));
        var found = await compiled.Compilation.WithAnalyzers([new DimensionAnalyzer()]).GetAllDiagnosticsAsync();
        var problems = compiled.Reported.Concat(found).Where(each => each.Severity >= DiagnosticSeverity.Warning);
        return [.. problems.Select(problem => problem.ToString())];
    }

    /// <summary>An example is either statements or declarations. Its problems name its member as their file.</summary>
    private static string InOwnNamespace(Example example, int number)
    {
        var parsed = SyntaxFactory.ParseCompilationUnit(example.Code);
        bool isStatements = parsed.Members.Any(SyntaxKind.GlobalStatement);
        string code = $"\n#line 1 \"{example.Member}\"\n{example.Code}\n";
        string members = isStatements ? $"class Program {{ void Run() {{ {code} }} }}" : code;
        return $"namespace Example{number} {{ {members} }}\n";
    }

    private sealed record Example(string Member, string Code);
}
