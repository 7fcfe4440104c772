namespace TypedDims.IO;

/// <summary>Chooses the chunks of new variables.</summary>
/// <param name="asked">The user's lengths along some dimensions, whose names ignore case.</param>
internal sealed class ChunkChoice(IReadOnlyDictionary<string, int> asked)
{
    // A source's chunks are kept up to this many times the usual size. Beyond that, they would burden every reader.
    private const int MostOversize = 16;

    /// <exception cref="ArgumentException">A length is not positive, or no variable has its dimension.</exception>
    public void RequireFit(StoredGroup root)
    {
        var variables = root.Tree.SelectMany(group => group.Variables);
        string[] dimensions = [.. variables.SelectMany(variable => variable.Dimensions).Distinct()];
        foreach (var (name, length) in asked)
        {
            if (length <= 0 || !dimensions.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw new ArgumentException(
                    $"The chunks need positive lengths along some of {Spelling.List(dimensions)}, not {name}={length}."
                );
            }
        }
    }

    /// <summary>
    /// The user's length along each dimension, or null. Every reader loads a coordinate whole, so it has none.
    /// </summary>
    public int?[] AskedOf(StoredVariable variable) =>
        [.. variable.Dimensions.Select(name => variable.IsCoordinate ? null : AskedAlong(name))];

    /// <param name="longest">The most along each dimension, unless the user asks for more.</param>
    /// <param name="cells">About how many a chunk should have.</param>
    public int[] For(StoredVariable variable, IEnumerable<int> longest, int cells)
    {
        int?[] given = AskedOf(variable);
        int[] limits = [.. longest.Select((length, d) => given[d] ?? length)];

        // Chunks that follow those of the source are read once each.
        var source = given.Any(length => length is not null) ? null : variable.Values.ChunkShape;
        int[] chunks = Cells.Grow(limits, [.. given.Select((length, d) => length ?? source?[d] ?? 1)], cells);
        bool isTooLarge = source is not null && Cells.Count(chunks) > MostOversize * (double)cells;
        return isTooLarge ? Cells.Grow(chunks, null, cells) : chunks;
    }

    private int? AskedAlong(string dimension) =>
        asked.Keys.FirstOrDefault(name => name.Equals(dimension, StringComparison.OrdinalIgnoreCase)) is { } key
            ? asked[key]
            : null;
}
