using System.Collections.Concurrent;

namespace TypedDims.Architecture.Tests;

public class LayerTests
{
    private static readonly ConcurrentDictionary<string, FolderGraph> _graphs = new();

    public static TheoryData<string> Projects => [.. SourceProject.WithFolders().Except(["runtime/TypedDims.IO"])];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_use_each_other(string project)
    {
        string cycles = string.Join("\n\n", GraphOf(project).Cycles());

        Assert.True(cycles == "", $"These folders of {project} form cycles:\n\n{cycles}");
    }

    private static FolderGraph GraphOf(string project) =>
        _graphs.GetOrAdd(project, _ => new(SourceProject.Compile(project)));
}
