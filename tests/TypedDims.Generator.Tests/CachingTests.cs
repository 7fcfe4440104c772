using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace TypedDims.Generator.Tests;

public class CachingTests
{
    private static readonly string Source =
        "using TypedDims;\nclass Other { int Body() => 1; }\n"
        + string.Concat(
            Enumerable
                .Range(0, 50)
                .Select(i =>
                    $"[Dimension<int>(Name = \"d{i}\")] partial struct D{i};\n[DimArray<float, (D{i}, D{(i + 1) % 50})>] partial record R{i};\n"
                )
        );

    [Fact]
    public void An_unrelated_edit_regenerates_nothing()
    {
        var reasons = OutputsAfter("=> 1;", "=> 1 + 1;");
        Assert.Equal(101, reasons.Length);
        Assert.All(reasons, reason => Assert.Equal(IncrementalStepRunReason.Cached, reason));
    }

    [Fact]
    public void Editing_one_dimension_regenerates_one_file() =>
        Assert.Single(OutputsAfter("\"d7\"", "\"seven\""), reason => reason != IncrementalStepRunReason.Cached);

    private static IncrementalStepRunReason[] OutputsAfter(string old, string edit)
    {
        var first = Compile.Source(Source);
        var tree = first.Compilation.SyntaxTrees.First();
        var edited = first
            .Compilation.RemoveAllSyntaxTrees()
            .AddSyntaxTrees(tree.WithChangedText(SourceText.From(Source.Replace(old, edit))));
        var run = first.Driver.RunGenerators(edited).GetRunResult().Results.Single();
        return
        [
            .. from steps in run.TrackedOutputSteps.Values
            from step in steps
            from output in step.Outputs
            select output.Reason,
        ];
    }
}
