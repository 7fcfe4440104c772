namespace TypedDims;

/// <summary>
/// Chosen positions of a source, in any dimension order. Nothing is read until it is loaded, and then only the chunks
/// that hold those positions.
/// </summary>
/// <param name="source">The values.</param>
/// <param name="picks">The positions along each dimension of the source. In a list, -1 gives the fill.</param>
/// <param name="origins">For each dimension of the view, that of the source, or -1 where values repeat.</param>
/// <param name="shape">The view's shape.</param>
/// <param name="fill">The value of a gap.</param>
internal sealed class LazyView<T>(BlockSource<T> source, Selection[] picks, int[] origins, int[] shape, T fill)
    : PendingStorage<T>(shape)
{
    // A deferred tile is small enough for the cache, and large enough to repay its plan.
    private const int DeferredTileCells = 1 << 15;

    public LazyView(BlockSource<T> source, T fill = default!)
        : this(
            source,
            [.. source.Shape.Select(length => Selection.Stride(0, length))],
            [.. Enumerable.Range(0, source.Shape.Length)],
            source.Shape,
            fill
        ) { }

    public BlockSource<T> Source => source;

    public override bool IsChunked => source.IsChunked;

    public override ChunkLayout Layout =>
        source.Layout with
        {
            Cuts =
            [
                .. origins.Select(d =>
                    d >= 0 && source.Layout.Cuts[d] is { } cuts ? ChunkRuns.CutsAmong(picks[d], cuts) : null
                ),
            ],
        };

    private int[] Counts => Array.ConvertAll(picks, pick => pick.Count);

    /// <summary>The box of the source that the picks fill, forwards or backwards; null if they are scattered.</summary>
    private Box? PickedBox =>
        Array.TrueForAll(picks, pick => pick.List is null && Math.Abs(pick.Step) == 1)
            ? new(Array.ConvertAll(picks, pick => Math.Min(pick[0], pick[pick.Count - 1])), Counts)
            : null;

    /// <summary>Some positions of one dimension of any storage. A position of -1 gives the fill.</summary>
    public static LazyView<T> Take(Storage<T> values, int dimension, int[] positions, T fill) =>
        new LazyView<T>(ComputedSource<T>.Of(values), fill).Slice(dimension, Selection.Of(positions));

    /// <summary>The view's dimensions in the order of the source's.</summary>
    public int[] SourceOrder()
    {
        List<int> order = [];
        for (int origin = -1; origin < picks.Length; origin++)
        {
            for (int d = 0; d < origins.Length; d++)
            {
                if (origins[d] == origin)
                {
                    order.Add(d);
                }
            }
        }

        return [.. order];
    }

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
            WriteTo(result);
            return result;
        }

        using var inOrder = new Work.OneThread(!IsChunked && source.Caller == Caller.User);
        var layout = Layout;
        double tileCells = IsChunked ? Streaming.BlockBytes / layout.BytesPerCell : DeferredTileCells;
        var tiles = Tiling.Of(Box.Whole(Shape), layout.Cuts, tileCells);
        double bytesEach = (Box.CellsOf(tiles.Longest) * layout.BytesPerCell) + layout.Overhead;
        new ChunkTasks(null, tiles.Count, bytesEach).Run(tile =>
            Copying.Copy(Crop(tiles[tile]), result.Crop(tiles[tile]).InMemory)
        );
        return result;
    }

    /// <summary>Reads all of the view at once, so the caller keeps it small.</summary>
    public override void WriteTo(Strided<T> destination)
    {
        if (Size == 0)
        {
            return;
        }

        // Folds read their own operands, so those of folds recurse. A new thread has a new stack.
        if (!source.IsShallow && !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            ReadOnNewThread(destination);
            return;
        }

        int[] places = [.. picks.Select((_, d) => Array.IndexOf(origins, d))],
            counts = Counts;
        if (Box.CellsOf(counts) == Size)
        {
            ReadPicks(destination.Arrange(places, counts));
            return;
        }

        using var once = new Block<T>(counts);
        ReadPicks(once.Cells);
        Copying.Copy(once.Cells.Arrange(origins, Shape), destination);
    }

    /// <summary>
    /// Has a plan compute these values before a stage runs, and gives the function that then finds them.
    /// </summary>
    public Func<Storage<T>> PlanFor(Stage stage)
    {
        if (Size == 0)
        {
            return Load;
        }

        if (PickedBox is { } box)
        {
            var needed = stage.Need(source, box);
            return () => Turned(needed()).Arrange(origins, Shape);
        }

        var gathered = new PlannedBlock<T>(stage.Output.Plan, source.Depth, Counts);
        PlanGather(gathered);
        stage.AddInput(gathered);
        return () => gathered.Cells.Arrange(origins, Shape);
    }

    /// <summary>
    /// Whether the view takes only strides, and one dimension of the source is a given one of its own.
    /// </summary>
    public bool Follows(int sourceDimension, int dimension) =>
        origins[dimension] == sourceDimension && Array.TrueForAll(picks, pick => pick.List is null);

    public Selection PickAlong(int dimension) => picks[origins[dimension]];

    /// <summary>
    /// The same view of a part of the source, in which it has other positions along one of its dimensions.
    /// </summary>
    public Storage<T> OfPart(Storage<T> part, int dimension, Selection positions)
    {
        for (int d = 0; d < picks.Length; d++)
        {
            var pick = d == origins[dimension] ? positions : picks[d];
            part = pick.Step == 1 && pick.Count == part.Shape[d] ? part : part.Slice(d, pick);
        }

        return part.Arrange(origins, ShapeWith(dimension, positions.Count));
    }

    private void ReadOnNewThread(Strided<T> destination) =>
        Task
            .Factory.StartNew(
                () => WriteTo(destination),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            )
            .GetAwaiter()
            .GetResult();

    private void ReadPicks(Strided<T> target)
    {
        if (PickedBox is { } box)
        {
            source.Read(box, Turned(target));
        }
        else
        {
            ChunkRuns.Gather(source, picks, WithGaps(target));
        }
    }

    private void PlanGather(PlannedBlock<T> result)
    {
        if (source.IsShallow)
        {
            result.NewStage().Work = () => ReadPicks(result.Cells);
            return;
        }

        // Stages run in any order, so the first fills the gaps.
        Strided<T>? filled = null;
        Strided<T> Target() => filled ??= WithGaps(result.Cells);
        ChunkRuns.PlanGather(source, picks, result, Target);
        if (result.Stages.Count == 0)
        {
            result.NewStage().Work = () => Target();
        }
    }

    // Reverses the dimensions whose picks run backwards.
    private Strided<T> Turned(Strided<T> cells)
    {
        for (int d = 0; d < picks.Length; d++)
        {
            cells = picks[d].Step < 0 ? cells.Slice(d, Selection.Reversed(picks[d].Count)) : cells;
        }

        return cells;
    }

    private Strided<T> WithGaps(Strided<T> target)
    {
        if (picks.Any(pick => pick.List?.Contains(-1) == true))
        {
            Copying.Copy(Strided<T>.Repeat(fill, target.Shape), target);
        }

        return target;
    }
}
