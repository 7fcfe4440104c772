namespace TypedDims;

/// <summary>One task of a chunked fold: a run of the blocks along the lanes of some results.</summary>
/// <param name="Job">The job, narrowed to the segments of those results.</param>
/// <param name="Results">The results that the task contributes to.</param>
/// <param name="Blocks">All the blocks along their lanes.</param>
/// <param name="First">The number of the task's first block.</param>
/// <param name="End">The number after that of its last.</param>
internal sealed record FoldTask<T>(FoldJob<T> Job, Box Results, Tiling Blocks, int First, int End)
{
    public int Lanes { get; } = (int)Results.Cells / Job.Segments.Count;

    public bool StartsLanes => First == 0;

    public bool EndsLanes => End == Blocks.Count;
}

/// <summary>
/// The tasks of a chunked fold. Those for the same results follow each other, in the order of their blocks.
/// </summary>
/// <param name="BytesEach">The memory that the largest takes.</param>
internal sealed record FoldPlan<T>(List<FoldTask<T>> Tasks, double BytesEach);

/// <summary>
/// Cuts a chunked fold into tasks: the lanes into tiles, each lane's results into ranges, and the lanes behind those
/// into blocks. Only shapes and the memory budget count, so that every thread count and every node gets the same plan.
/// </summary>
/// <param name="input">The layout of the operands.</param>
/// <param name="stateBytes">The size of the state behind one result.</param>
/// <param name="isCommutative">Whether values may be added in any order.</param>
internal sealed class FoldPlanner<T>(FoldJob<T> job, ChunkLayout input, int stateBytes, bool isCommutative)
{
    // A task reads this many times the size of the states that it hands over. More would save little merging and
    // sending, and leave fewer tasks to share.
    private const int InputPerState = 256;

    // Tasks are made smaller than that until there are this many: enough to keep cores or nodes evenly busy, at the
    // price of more merging.
    private const int FewestTasks = 32;

    // A task's states are in memory as those of its current block, as its own, and as the total that they join.
    private const double CopiesOfStates = 3;

    // Deferred values have no chunks, but their operands are read fastest in rows of at least so many cells.
    private const double DeferredLanes = 6000;

    private readonly int[] _across = job.Layout.AcrossInResult(job.Source.Shape.Length);
    private readonly int[] _output = [job.Layout.OutputDimension];

    private double CellsPerBlock => Streaming.BlockBytes / input.BytesPerCell;

    private double StatesPerBlock => Streaming.BlockBytes / stateBytes;

    public FoldPlan<T> Plan(Box results)
    {
        var laneTiles = TileLanes(results);
        double width = Box.CellsOf(laneTiles.Longest);
        var outputRanges = Tiling.Of(results.Pick(_output), [null], StatesPerBlock / width);

        List<FoldTask<T>> tasks = [];
        double mostBytesPerLane = 0;
        foreach (var outputs in outputRanges.Boxes)
        {
            var part = job.ForOutputs(outputs.Start[0], outputs.Count[0]);
            var blocks = CutIntoBlocks(part, CellsPerBlock / width);
            double inputPerLane = Box.CellsOf(blocks.Longest) * input.BytesPerCell;
            double statesPerLane = (double)outputs.Count[0] * stateBytes;
            mostBytesPerLane = Math.Max(mostBytesPerLane, inputPerLane + (CopiesOfStates * statesPerLane));

            double blocksInAll = (double)blocks.Count * laneTiles.Count * outputRanges.Count;
            int blocksPerTask = BlocksPerTask(inputPerLane, statesPerLane, blocksInAll);
            foreach (var lanes in laneTiles.Boxes)
            {
                var tile = results.With(_across, lanes).With(_output, outputs);
                tasks.AddRange(TasksOf(part, tile, blocks, blocksPerTask));
            }
        }

        return new(tasks, (width * mostBytesPerLane) + input.Overhead);
    }

    private static int BlocksPerTask(double inputPerLane, double statesPerLane, double blocksInAll)
    {
        double worthHandingOver = InputPerState * statesPerLane / inputPerLane;
        double leavingEnoughTasks = blocksInAll / FewestTasks;
        return (int)Math.Max(1, Math.Min(worthHandingOver, leavingEnoughTasks));
    }

    private static IEnumerable<FoldTask<T>> TasksOf(FoldJob<T> part, Box results, Tiling blocks, int blocksPerTask)
    {
        // Empty lanes have no blocks, but need a task to give their results.
        int count = Math.Max(1, Work.Pieces(blocks.Count, blocksPerTask));
        for (int task = 0; task < count; task++)
        {
            int end = Math.Min(blocks.Count, (task + 1) * blocksPerTask);
            yield return new(part, results, blocks, task * blocksPerTask, end);
        }
    }

    // As many lanes as fit a block with all their values, and with a state for each; but at least a chunk's.
    private Tiling TileLanes(Box results)
    {
        var cuts = job.Layout.ResultLayout(input, []).CutsOf(_across);
        double laneLength = Math.Max(1, job.Layout.LaneLength(job.Source.Shape));
        double lanes = Math.Max(CellsPerBlock / laneLength, job.IsChunked ? 0 : DeferredLanes);
        return Tiling.Of(results.Pick(_across), cuts, Math.Min(lanes, StatesPerBlock));
    }

    // Groups and ordered folds need each block to be one range of the lane, so only the first dimension is cut.
    private Tiling CutIntoBlocks(FoldJob<T> part, double mostCells)
    {
        bool anyOrder = part.Segments.IsWhole && isCommutative;
        var lane = Box.Whole(part.Source.Shape).Pick(job.Layout.Along);
        var cuts = part.Chunks.CutsOf(job.Layout.Along).Select((own, d) => d == 0 || anyOrder ? own : []);
        return Tiling.Of(lane, [.. cuts], mostCells);
    }
}
