namespace TypedDims;

/// <summary>Chosen positions of a source, in any dimension order. Nothing is read until it is loaded, and then only the chunks that hold those positions.</summary>
/// <param name="source">The values.</param>
/// <param name="picks">The positions along each dimension of the source. In a list, -1 gives the fill.</param>
/// <param name="origins">For each dimension of the view, that of the source, or -1 where values repeat.</param>
/// <param name="shape">The view's shape.</param>
/// <param name="fill">The value of a gap.</param>
internal sealed class LazyView<T>(BlockSource<T> source, Selection[] picks, int[] origins, int[] shape, T fill) : Storage<T>(shape)
{
    public LazyView(BlockSource<T> source, T fill = default!)
        : this(
            source,
            [.. source.Shape.Select(length => Selection.Stride(0, length))],
            [.. Enumerable.Range(0, source.Shape.Length)],
            source.Shape,
            fill
        )
    { }

    public override bool IsChunked => true;

    public override ChunkLayout Layout =>
        field ??= source.Layout with
        {
            Cuts = [.. origins.Select(d => d >= 0 && source.Layout.Cuts[d] is { } cuts ? ChunkRuns.CutsAmong(picks[d], cuts) : null)],
        };

    /// <summary>Some positions of one dimension of any storage. A position of -1 gives the fill.</summary>
    public static LazyView<T> Take(Storage<T> values, int dimension, int[] positions, T fill) =>
        new LazyView<T>(ComputedSource<T>.Of(values), fill).Slice(dimension, Selection.Of(positions));

    public override LazyView<T> Slice(int dimension, Selection stride)
    {
        Selection[] narrowed = [.. picks];
        if (origins[dimension] is >= 0 and var d)
        {
            narrowed[d] = picks[d].Then(stride);
        }

        return new(source, narrowed, origins, ShapeWith(dimension, stride.Count), fill);
    }

    public override LazyView<T> Arrange(int[] sources, int[] newShape) =>
        new(source, picks, Array.ConvertAll(sources, d => d < 0 ? -1 : origins[d]), newShape, fill);

    public override Strided<T> Load()
    {
        var result = Strided<T>.Allocate(Shape);
        if (source.RunsTasks || Size == 0)
        {
            ReadInto(result);
            return result;
        }

        var tiles = Tiling.Of(Box.Whole(Shape), Layout.Cuts, Streaming.BlockBytes / Layout.BytesPerCell);
        new ChunkTasks(null, tiles.Count, (Box.CellsOf(tiles.Longest) * Layout.BytesPerCell) + Layout.Overhead).Run(tile =>
            Copying.Copy(Crop(tiles[tile]), result.Crop(tiles[tile]).InMemory)
        );
        return result;
    }

    /// <summary>Reads all of the view at once, so the caller keeps it small.</summary>
    public void ReadInto(Strided<T> destination)
    {
        if (Size == 0)
        {
            return;
        }

        int[] places = [.. picks.Select((_, d) => Array.IndexOf(origins, d))],
            counts = Array.ConvertAll(picks, pick => pick.Count);
        if (Box.CellsOf(counts) == Size)
        {
            ReadPicks(destination.Arrange(places, counts));
            return;
        }

        using var once = new Block<T>(counts);
        ReadPicks(once.Cells);
        Copying.Copy(once.Cells.Arrange(origins, Shape), destination);
    }

    private void ReadPicks(Strided<T> target)
    {
        if (picks.All(pick => pick.List is null && Math.Abs(pick.Step) == 1))
        {
            for (int d = 0; d < picks.Length; d++)
            {
                target = picks[d].Step < 0 ? target.Slice(d, Selection.Reversed(picks[d].Count)) : target;
            }

            source.Read(new([.. picks.Select(pick => Math.Min(pick[0], pick[pick.Count - 1]))], target.Shape), target);
            return;
        }

        if (picks.Any(pick => pick.List?.Contains(-1) == true))
        {
            Copying.Copy(Strided<T>.Repeat(fill, target.Shape), target);
        }

        ChunkRuns.Gather(source, picks, target);
    }
}
