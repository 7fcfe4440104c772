namespace TypedDims;

/// <summary>
/// Hands over values in the chunks of a regular grid, which need not be those that they are read in. A task reads a
/// tile of whole chunks of the grid.
/// </summary>
/// <param name="offset">Where the values start on the grid, if not at 0.</param>
internal sealed class ChunkGrid<T>(Storage<T> values, IReadOnlyList<int> chunkShape, IReadOnlyList<int>? offset)
{
    // Beside its tile, a task holds a chunk as cut out, as a format encodes it, and as compressed.
    private const int CopiesOfChunk = 3;

    // Small tiles are joined up to this share of a block. More would mean fewer tasks, but fewer at once in the budget.
    private const double ShareOfBlock = 0.5;

    // A middling array is cut into this many tasks, so that slow compression keeps every core busy to the end.
    private const double FewestTasks = 32;

    // Below this, starting a thread would cost more than it saves.
    private const double SmallestTaskBytes = 256 << 10;

    private readonly ChunkLayout _layout = values.Layout;

    public void ForEach(ChunkAction<T> action)
    {
        double fairShare = Math.Max(SmallestTaskBytes, Box.CellsOf(values.Shape) * _layout.BytesPerCell / FewestTasks);
        double cellsPerTask = Math.Min(fairShare, Streaming.BlockBytes * ShareOfBlock) / _layout.BytesPerCell;
        var tiles = Tiling.Of(Box.Whole(values.Shape), CutsEvery(LeastTileShape()), cellsPerTask);
        var chunkCuts = CutsEvery(chunkShape);

        double cellsHeld = Box.CellsOf(tiles.Longest) + (CopiesOfChunk * Box.CellsOf(chunkShape));
        double bytesEach = (cellsHeld * _layout.BytesPerCell) + _layout.Overhead;
        string description = $"Chunks of {string.Join(" × ", chunkShape)} from {string.Join(" × ", values.Shape)}";
        new ChunkTasks(description, tiles.Count, bytesEach).Run(task => HandOver(tiles[task], chunkCuts, action));
    }

    // Enough chunks of the grid to cover one of the values' own, so that few of those are read twice, if they fit.
    private IEnumerable<int> LeastTileShape()
    {
        int[] ownChunk = Tiling.Of(Box.Whole(values.Shape), _layout.Cuts, 1).Longest;
        var covering = Box.Whole([.. ownChunk.Zip(chunkShape, Work.Pieces)]);
        double mostChunks = Streaming.TileBytes / _layout.BytesPerCell / Box.CellsOf(chunkShape);
        int[] counts = Tiling.Of(covering, new int[ownChunk.Length][], mostChunks).Longest;
        return counts.Zip(chunkShape, (count, length) => int.CreateSaturating((long)count * length));
    }

    private int[]?[] CutsEvery(IEnumerable<int> lengths) =>
        [.. lengths.Select((length, d) => ChunkLayout.Regular(values.Shape[d], length, OffsetInChunk(d)))];

    private int OffsetInChunk(int dimension) => (offset?[dimension] ?? 0) % chunkShape[dimension];

    private void HandOver(Box tile, int[]?[] chunkCuts, ChunkAction<T> action)
    {
        using var block = Block<T>.Of(values.Crop(tile));
        foreach (var chunk in Tiling.AtCuts(tile, chunkCuts).Boxes)
        {
            var cells = block.Cells.Crop(chunk.Within(tile)).InMemory;
            if (cells.IsContiguous)
            {
                action(chunk.Start, chunk.Count, new(cells.Buffer, cells.Offset, (int)cells.Size));
            }
            else
            {
                using var copy = Block<T>.CopyOf(cells);
                action(chunk.Start, chunk.Count, copy.Span);
            }
        }
    }
}
