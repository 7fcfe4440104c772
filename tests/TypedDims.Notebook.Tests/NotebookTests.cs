using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace TypedDims.Notebook.Tests;

public class NotebookTests
{
    private static readonly string Core = $"#r \"{typeof(Axis).Assembly.Location}\"\n";

    [Fact]
    public async Task The_documented_cell_runs_and_shows_as_html()
    {
        string cell = File.ReadAllText(Repository.File("docs/plots-and-tables.md")).Split("```csx")[1].Split("```")[0];
        var shown = await Run(
            cell.Replace("Dims/bin/Debug/net10.0/Dims.dll", typeof(NotebookTests).Assembly.Location)
                .Replace("Dims/bin/Debug/net10.0/", AppContext.BaseDirectory)
                .Replace("using Dims;", "using TypedDims.Tests;")
        );
        Assert.Equal("text/html", shown.MimeType);
        Assert.Matches(">a</th><td[^>]*>0.5</td>.*b</th><td[^>]*>1.5</td>", shown.Value);
    }

    [Fact]
    public async Task Untyped_arrays_need_no_library()
    {
        var shown = await Run(
            Core
                + "using TypedDims;\nnew DimStack((\"total\", DimArray.Create([1, 2, 3, 4], Axis.Create(\"site\", \"a\", \"b\"), Axis.Create(\"day\", 1, 2)).Along(\"day\").Sum()))"
        );
        Assert.Matches("Stack of 1 layer.*>3</td>.*>7</td>", shown.Value);
    }

    [Fact]
    public async Task A_tree_shows_its_groups()
    {
        var shown = await Run(
            Core + "using TypedDims;\nDimTree.From((\"ocean/daily\", DimArray.Create([7], Axis.Create(\"day\", 1))))"
        );
        Assert.Equal("text/html", shown.MimeType);
        Assert.Matches("Tree of 3 groups.*ocean/.*daily/.*>7</td>", shown.Value);
    }

    private static async Task<(string MimeType, string Value)> Run(string cell)
    {
        using var kernel = new CSharpKernel();
        var result = await kernel.SendAsync(new SubmitCode(cell));
        Assert.Empty(result.Events.OfType<CommandFailed>().Select(failure => failure.Message));
        return result
            .Events.OfType<ReturnValueProduced>()
            .Single()
            .FormattedValues.Select(shown => (shown.MimeType, shown.Value))
            .Single();
    }
}
