namespace TypedDims.Architecture.Tests;

/// <summary>Which folders of a project use which.</summary>
internal sealed class FolderGraph(Compilation compilation)
{
    /// <summary>The first use of each folder by each other folder.</summary>
    public IReadOnlyList<Use> Edges { get; } =
    [.. new UseFinder(compilation).FindAll().DistinctBy(use => (use.From, use.To))];

    /// <summary>The shortest cycle through each edge that is on one, as text: a line for each of its edges.</summary>
    public IEnumerable<string> Cycles() =>
        Edges
            .Select(ShortestCycleThrough)
            .Where(cycle => cycle is not null)
            .DistinctBy(cycle => string.Join(' ', cycle.Select(use => use.From).Order(StringComparer.Ordinal)))
            .OrderBy(cycle => cycle.Length)
            .Select(cycle => string.Join('\n', cycle.AsEnumerable()));

    private Use[] ShortestCycleThrough(Use first)
    {
        var reached = new HashSet<string> { first.To };
        var paths = new Queue<Use[]>([
            [first],
        ]);
        while (paths.TryDequeue(out var path))
        {
            string end = path[^1].To;
            if (end == first.From)
            {
                return path;
            }

            foreach (var next in Edges.Where(edge => edge.From == end && reached.Add(edge.To)))
            {
                paths.Enqueue([.. path, next]);
            }
        }

        return null;
    }
}
