namespace TypedDims;

/// <summary>A box cut into smaller ones, numbered in row-major order.</summary>
/// <param name="Edges">For each dimension, where each tile starts, and where the last ends.</param>
internal sealed record Tiling(int[][] Edges)
{
    public int Count => Edges.Aggregate(1, (count, edges) => checked(count * (edges.Length - 1)));

    /// <summary>The greatest length of a tile along each dimension.</summary>
    public int[] Longest =>
        Array.ConvertAll(Edges, edges => edges.Zip(edges.Skip(1), (start, end) => end - start).DefaultIfEmpty(1).Max());

    public IEnumerable<Box> Boxes => Enumerable.Range(0, Count).Select(index => this[index]);

    public Box this[int index]
    {
        get
        {
            var box = new Box(new int[Edges.Length], new int[Edges.Length]);
            for (int d = Edges.Length - 1; d >= 0; d--)
            {
                (index, int tile) = Math.DivRem(index, Edges[d].Length - 1);
                (box.Start[d], box.Count[d]) = (Edges[d][tile], Edges[d][tile + 1] - Edges[d][tile]);
            }

            return box;
        }
    }

    /// <summary>A tile for each chunk that a box touches. A dimension without cuts stays whole.</summary>
    public static Tiling AtCuts(Box box, int[]?[] cuts) =>
        new([
            .. cuts.Select(
                (each, d) =>
                    (box.Start[d], box.Start[d] + box.Count[d]) is var (start, end) && start == end ? new[] { start }
                    : each is null ? [start, end]
                    : [start, .. each[ChunkLayout.ChunkOf(each, start)..ChunkLayout.ChunkOf(each, end - 1)], end]
            ),
        ]);

    /// <summary>The longest part of a chunk along each dimension; 1 where there are no cuts, so any will do.</summary>
    public static int[] ChunkLengths(Box box, int[]?[] cuts) =>
        [.. AtCuts(box, cuts).Longest.Select((length, d) => cuts[d] is null ? 1 : length)];

    /// <summary>
    /// Tiles of as many whole chunks as a number of cells allows, grown along the last dimension first.
    /// </summary>
    /// <param name="splitsChunks">
    /// Cuts a chunk that has more cells, along the first dimension first. Otherwise it is one tile.
    /// </param>
    public static Tiling Of(Box box, int[]?[] cuts, double mostCells, bool splitsChunks = false)
    {
        var tiling = AtCuts(box, cuts);
        int[] lengths = ChunkLengths(box, cuts);
        int Room(int d) => (int)Math.Clamp(mostCells / Box.CellsOf(lengths) * lengths[d], 1, int.MaxValue);
        for (int d = 0; d < cuts.Length && splitsChunks; d++)
        {
            lengths[d] = Math.Min(lengths[d], Room(d));
        }

        for (int d = cuts.Length - 1; d >= 0; d--)
        {
            tiling.Edges[d] = Regroup(tiling.Edges[d], Math.Max(lengths[d], Room(d)));
            lengths[d] = tiling.Longest[d];
        }

        return tiling;
    }

    /// <summary>The cuts between the tiles of a box that starts at 0.</summary>
    public int[] CutsOf(int dimension) => [.. Edges[dimension].Skip(1).SkipLast(1)];

    // Joins neighbours up to a length, and splits what is longer.
    private static int[] Regroup(int[] edges, int length)
    {
        List<int> kept = [edges[0]];
        for (int i = 1; i < edges.Length; i++)
        {
            bool isSplit = edges[i] - kept[^1] > length;
            while (edges[i] - kept[^1] > length)
            {
                kept.Add(kept[^1] + length);
            }

            if (isSplit || i == edges.Length - 1 || edges[i + 1] - kept[^1] > length)
            {
                kept.Add(edges[i]);
            }
        }

        return [.. kept];
    }
}
