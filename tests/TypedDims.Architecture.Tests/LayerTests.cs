using System.Collections.Concurrent;

namespace TypedDims.Architecture.Tests;

public class LayerTests
{
    private static readonly ConcurrentDictionary<string, FolderGraph> _graphs = new();

    public static TheoryData<string> Projects => [.. SourceProject.WithFolders()];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_use_each_other(string project)
    {
        string cycles = string.Join("\n\n", GraphOf(project).Cycles());

        Assert.True(cycles == "", $"These folders of {project} form cycles:\n\n{cycles}");
    }

    [Theory]
    [InlineData(SourceProject.Core, "## The runtime's layers")]
    [InlineData("runtime/TypedDims.IO", "## The layers of TypedDims.IO")]
    public void Each_layer_uses_only_those_above_it_in_the_architecture_page(string project, string heading)
    {
        var layers = DocumentedLayers(heading);
        int RowOf(string folder)
        {
            // Source that several projects compile lies outside the project, and comes before every layer.
            if (folder.StartsWith("../", StringComparison.Ordinal))
            {
                return -1;
            }

            // A subfolder that the table does not name is in the layer of its parent.
            string named = layers.ContainsKey(folder) ? folder : folder.Split('/')[0];
            Assert.True(layers.ContainsKey(named), $"The table of layers lacks {named}.");
            return layers[named];
        }

        var upward = GraphOf(project).Edges.Where(use => RowOf(use.To) > RowOf(use.From));

        Assert.True(!upward.Any(), string.Join('\n', upward));
    }

    private static FolderGraph GraphOf(string project) =>
        _graphs.GetOrAdd(project, _ => new(SourceProject.Compile(project)));

    /// <summary>The row of each folder in the first table under the heading.</summary>
    private static Dictionary<string, int> DocumentedLayers(string heading)
    {
        var rows = File.ReadLines(Repository.File("docs/architecture.md"))
            .SkipWhile(line => line != heading)
            .SkipWhile(line => !line.StartsWith("| `", StringComparison.Ordinal))
            .TakeWhile(line => line.StartsWith('|'));
        var layers = new Dictionary<string, int>();
        foreach (var (number, row) in rows.Index())
        {
            foreach (string folder in row.Split('|')[1].Split(','))
            {
                layers.Add(folder.Trim(' ', '`'), number);
            }
        }

        return layers;
    }
}
