namespace TypedDims;

/// <summary>Takes one chunk of an array.</summary>
/// <typeparam name="T">The element type.</typeparam>
/// <param name="start">The chunk's first position along each dimension.</param>
/// <param name="count">Its length along each.</param>
/// <param name="values">Its values in row-major order, valid during the call.</param>
public delegate void ChunkAction<T>(ReadOnlySpan<int> start, ReadOnlySpan<int> count, ReadOnlySpan<T> values);

/// <summary>What a file format needs of an array, whether or not it is in memory.</summary>
public static class Chunking
{
    extension(IDimArray array)
    {
        /// <summary>
        /// The lengths of the largest piece in which the values are read; null if they are in memory.
        /// </summary>
        public IReadOnlyList<int>? ChunkShape =>
            array.Chunks is { } layout ? Tiling.AtCuts(Box.Whole(array.Axes.Lengths()), layout.Cuts).Longest : null;
    }

    /// <summary>
    /// Hands over every chunk of a regular grid once, in any order and on several threads or nodes, within the memory
    /// budget.
    /// </summary>
    /// <param name="chunkShape">The lengths of a chunk. Those at the edges may be shorter.</param>
    /// <param name="offset">Where the array starts on the grid, if not at 0.</param>
    /// <exception cref="ArgumentException">The lengths are not one positive number for each dimension.</exception>
    public static void ForEachChunk<T>(
        this DimArray<T> array,
        IReadOnlyList<int> chunkShape,
        ChunkAction<T> action,
        IReadOnlyList<int>? offset = null
    )
    {
        var (values, layout) = (array.Storage, array.Storage.Layout);
        if (chunkShape.Count != array.Rank || chunkShape.Any(length => length < 1))
        {
            throw new ArgumentException(
                $"Chunks of {array.Axes} cannot be {string.Join(" × ", chunkShape)}.",
                nameof(chunkShape)
            );
        }

        // A task takes enough of these chunks to cover one of the array's own, so that few of those are read twice.
        int[]?[] Grid(IEnumerable<int> lengths) =>
            [
                .. lengths.Select(
                    (length, d) => ChunkLayout.Regular(values.Shape[d], length, (offset?[d] ?? 0) % chunkShape[d])
                ),
            ];
        int[] own = Tiling.Of(Box.Whole(values.Shape), layout.Cuts, 1).Longest;
        int[] counts = Tiling
            .Of(
                Box.Whole([.. own.Zip(chunkShape, Work.Pieces)]),
                new int[own.Length][],
                Streaming.TileBytes / layout.BytesPerCell / Box.CellsOf(chunkShape)
            )
            .Longest;
        var tiles = Tiling.Of(
            Box.Whole(values.Shape),
            Grid(counts.Zip(chunkShape, (count, length) => int.CreateSaturating((long)count * length))),
            Streaming.BlockBytes / 2 / layout.BytesPerCell
        );
        var cuts = Grid(chunkShape);
        double bytes =
            ((Box.CellsOf(tiles.Longest) + (3 * Box.CellsOf(chunkShape))) * layout.BytesPerCell) + layout.Overhead;
        new ChunkTasks(
            $"Chunks of {string.Join(" × ", chunkShape)} from {string.Join(" × ", values.Shape)}",
            tiles.Count,
            bytes
        ).Run(index =>
        {
            var tile = tiles[index];
            using var block = Block<T>.Of(values.Crop(tile));
            foreach (var chunk in Tiling.AtCuts(tile, cuts).Boxes)
            {
                var cells = block.Cells.Crop(chunk.Within(tile)).InMemory;
                using var copy = cells.IsContiguous ? null : Block<T>.CopyOf(cells);
                action(
                    chunk.Start,
                    chunk.Count,
                    copy is null ? new ReadOnlySpan<T>(cells.Buffer, cells.Offset, (int)cells.Size) : copy.Span
                );
            }
        });
    }
}

public static partial class DimArray
{
    /// <summary>
    /// An array whose values stay in a source until an operation needs them. <c>As</c> gives it typed dimensions.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The lengths of the axes are not the source's shape.</exception>
    public static DimArray<T> FromSource<T>(ChunkedSource<T> source, params IEnumerable<Axis> axes) =>
        OnAxes(new LazyView<T>(new ChunkReader<T>(source)), axes, Metadata.None);

    /// <summary>A view of an array's values on other axes of the same lengths.</summary>
    /// <exception cref="DimensionMismatchException">The lengths differ, or a dimension is given twice.</exception>
    public static DimArray<T> WithAxes<T>(this DimArray<T> array, params IEnumerable<Axis> axes) =>
        OnAxes(array.Storage, axes, array.Metadata);

    private static DimArray<T, AnyDims> OnAxes<T>(Storage<T> values, IEnumerable<Axis> axes, Metadata metadata) =>
        AxisList.Checked([.. axes]) is var list && list.Lengths().SequenceEqual(values.Shape)
            ? new(values, list, metadata)
            : throw new DimensionMismatchException(
                $"The values are {string.Join(" × ", values.Shape)}, and {list} is {string.Join(" × ", list.Lengths())}."
            );
}
