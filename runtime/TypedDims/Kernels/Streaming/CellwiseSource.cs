namespace TypedDims;

/// <summary>
/// Values computed cell by cell from operands that are not in memory, or that are too long an expression to be one
/// tree.
/// </summary>
/// <param name="shape">The shape of the operands and of the results.</param>
/// <param name="operands">The operands.</param>
/// <param name="caller">Who wrote the function.</param>
/// <param name="prepare">Asks for a box of each operand, and gives a function that makes the results from them.</param>
internal sealed class CellwiseSource<T>(
    int[] shape,
    Operand[] operands,
    Caller caller,
    Func<Box, IOperandSupply, Func<Expression<T>>> prepare
) : PlannedSource<T>(shape, operands)
{
    // Intermediate results give up their memory after their last use, so a long chain needs no more than a short one.
    private const double MostBytesPerCell = 128;

    public override bool IsChunked { get; } = operands.Any(operand => operand.IsChunked);

    public override Caller Caller { get; } =
        operands.Any(operand => operand.Caller == Caller.User) ? Caller.User : caller;

    protected override IEnumerable<Operand> Operands { get; } = operands;

    public override void Plan(Box box, PlannedBlock<T> result)
    {
        var stage = result.NewStage();
        var values = prepare(box, stage);
        stage.Work = () => values().WriteTo(result.Cells);
    }

    protected override ChunkLayout FindLayout()
    {
        ChunkLayout[] layouts = [.. Operands.Select(operand => operand.Layout())];
        var together = ChunkLayout.Together(layouts);
        double most = Math.Max(MostBytesPerCell, layouts.Max(layout => layout.BytesPerCell));
        return together with
        {
            BytesPerCell = Math.Min(together.BytesPerCell + CellBytes, Math.Max(most, 2 * CellBytes)),
            Overhead = together.Overhead + ReadPlan.BytesPerSource,
        };
    }
}
