using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace TypedDims.Analyzers.Tests;

public partial class DocumentationTests
{
    private static readonly string Page = File.ReadAllText(Repository.File("docs/diagnostics.md"));

    public static TheoryData<string> Sections =>
        [.. Heading().Matches(Page).Select(match => match.Groups[1].Value).Where(id => id != "TD0007")];

    [Fact]
    public void Every_rule_links_to_its_section()
    {
        var rules = typeof(DimensionAnalyzer)
            .Assembly.GetType("TypedDims.Compiler.Rules")
            .GetFields()
            .Select(field => (DiagnosticDescriptor)field.GetValue(null))
            .ToList();
        Assert.Equal(Heading().Matches(Page).Select(match => match.Groups[1].Value), rules.Select(rule => rule.Id));
        Assert.All(rules, rule =>
            Assert.EndsWith("docs/diagnostics.md#" + rule.Id.ToLower(CultureInfo.InvariantCulture), rule.HelpLinkUri)
        );
    }

    [Theory]
    [MemberData(nameof(Sections))]
    public async Task The_wrong_example_is_reported_and_the_right_one_compiles(string id)
    {
        var example = Example().Match(Page, Page.IndexOf($"## {id}", StringComparison.Ordinal));
        Assert.Equal(
            [id],
            (await Problems(example.Groups["wrong"].Value, id)).Where(each =>
                each.StartsWith("TD", StringComparison.Ordinal)
            )
        );
        Assert.Empty(await Problems(example.Groups["right"].Value, id));
    }

    private static async Task<IEnumerable<string>> Problems(string code, string id)
    {
        var compiled = Compile.Source(
            id[2] == '0' ? Scenario.Program("", code) : Scenario.Program(code),
            libraries: Scenario.Library
        );
        var analyzed = await compiled
            .Compilation.WithAnalyzers([new DimensionAnalyzer()])
            .GetAnalyzerDiagnosticsAsync();
        return compiled.Problems.Select(problem => problem[..6]).Concat(analyzed.Select(diagnostic => diagnostic.Id));
    }

    [GeneratedRegex(@"^## (TD\d+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"// Wrong\n(?<wrong>.*?)// Right\n(?<right>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
