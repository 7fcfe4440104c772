namespace TypedDims;

/// <summary>
/// Results that each need a whole lane, or a whole segment of one, computed for as many lanes at a time as the budget
/// allows.
/// </summary>
/// <param name="shape">The shape of the results.</param>
/// <param name="across">Their dimensions that are also the operand's. The others hold one lane's results.</param>
/// <param name="input">The operand's layout, with cuts for each dimension of the results.</param>
/// <param name="bytesPerLane">The memory that one lane takes for the results in a box.</param>
/// <param name="prepare">Asks for the lanes behind a box, and gives a function that computes the results in it.</param>
/// <param name="operands">What the lanes are read from.</param>
internal sealed class LaneSource<TOut>(
    int[] shape,
    int[] across,
    ChunkLayout input,
    Func<Box, double> bytesPerLane,
    Func<Box, IOperandSupply, Func<Storage<TOut>>> prepare,
    params Operand[] operands
) : BlockSource<TOut>(shape, operands)
{
    public override bool RunsTasks => true;

    public override void Plan(Box box, PlannedBlock<TOut> result)
    {
        if (IsShallow)
        {
            base.Plan(box, result);
            return;
        }

        foreach (var tile in Tiles(box))
        {
            var stage = result.NewStage();
            var compute = prepare(tile, stage);
            stage.Work = () => Copying.Copy(compute(), result.Cells.Crop(tile.Within(box)).InMemory);
        }
    }

    public override void Read(Box box, Strided<TOut> destination)
    {
        var tiles = Tiles(box);
        var tasks = new ChunkTasks(
            $"Lanes of {string.Join(" × ", box.Count)}",
            tiles.Length,
            tiles.Max(tile => bytesPerLane(tile) * tile.Pick(across).Cells) + input.Overhead
        );
        void Store(int tile, Storage<TOut> values) =>
            Copying.Copy(values, destination.Crop(tiles[tile].Within(box)).InMemory);
        if (tasks.IsShared)
        {
            tasks.Run(
                tile => Copying.Clone(Compute(tiles[tile])).Buffer,
                (tile, values) => Store(tile, new Strided<TOut>(values, tiles[tile].Count))
            );
        }
        else
        {
            tasks.Run(tile => Store(tile, Compute(tiles[tile])));
        }
    }

    protected override ChunkLayout FindLayout()
    {
        var piece = Pieces(Box.Whole(Shape)).MaxBy(bytesPerLane) ?? Box.Whole(Shape);
        var lanes = Lanes(piece);
        return new(
            [.. input.Cuts.Select((cuts, d) => across.Contains(d) ? lanes.CutsOf(Array.IndexOf(across, d)) : cuts)],
            ChunkLayout.SizeOf<TOut>(),
            input.Overhead + (bytesPerLane(piece) * Box.CellsOf(lanes.Longest))
        );
    }

    private Storage<TOut> Compute(Box tile) => prepare(tile, DirectSupply.Instance)();

    private Box[] Tiles(Box box) =>
        [.. Pieces(box).SelectMany(piece => Lanes(piece).Boxes.Select(lanes => piece.With(across, lanes)))];

    private IEnumerable<Box> Pieces(Box box) =>
        Tiling.AtCuts(box, [.. input.Cuts.Select((cuts, d) => across.Contains(d) ? null : cuts)]).Boxes;

    private Tiling Lanes(Box piece)
    {
        var (bytes, lanes, cuts) = (Math.Max(1, bytesPerLane(piece)), piece.Pick(across), input.CutsOf(across));
        if (bytes > Math.Max(Streaming.MemoryBudget, CacheBlocks.Length * input.BytesPerCell))
        {
            throw new InvalidOperationException(
                $"This operation needs {Text.Of(Math.Ceiling(bytes))} bytes of values at once, and the memory budget is {Text.Of(Streaming.MemoryBudget)}. Call Load() first, or raise the budget with Streaming.Use."
            );
        }

        var wholeChunks = Tiling.Of(lanes, cuts, Streaming.BlockBytes / bytes);
        return Box.CellsOf(wholeChunks.Longest) * bytes <= Streaming.TileBytes
            ? wholeChunks
            : Tiling.Of(lanes, cuts, Streaming.TileBytes / bytes, splitsChunks: true);
    }
}
