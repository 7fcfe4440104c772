namespace TypedDims;

/// <summary>
/// The same cells in row-major order under another shape. Only a run of neighbouring dimensions differs, and a box is
/// read as whole positions of the first of those.
/// </summary>
internal sealed class ReshapedSource<T> : PlannedSource<T>
{
    private readonly Storage<T> _values;

    // The dimensions that both shapes have before and after that run.
    private readonly int _before;
    private readonly int _after;

    public ReshapedSource(Storage<T> values, int[] shape)
        : base(shape, Operand.Of(values))
    {
        _values = values;
        int shortest = Math.Min(shape.Length, values.Shape.Length);
        while (_after < shortest - 1 && shape[^(_after + 1)] == values.Shape[^(_after + 1)])
        {
            _after++;
        }

        while (_before + _after < shortest - 1 && shape[_before] == values.Shape[_before])
        {
            _before++;
        }
    }

    protected override IEnumerable<Operand> Operands => [Operand.Of(_values)];

    private int[] OldRun => _values.Shape[_before..^_after];

    private int[] NewRun => Shape[_before..^_after];

    public override void Plan(Box box, PlannedBlock<T> result)
    {
        int[] strides = Strided<T>.RowMajor(NewRun);
        int[] counts = box.Count[_before..^_after];
        long first = strides.Select((stride, d) => (long)stride * box.Start[_before + d]).Sum();
        long last = first + strides.Select((stride, d) => stride * (counts[d] - 1L)).Sum();
        long row = (long)Box.CellsOf(OldRun[1..]);
        int firstRow = (int)(first / row);
        var cover = new Box(
            [.. box.Start[.._before], firstRow, .. new int[OldRun.Length - 1], .. box.Start[^_after..]],
            [.. box.Count[.._before], (int)(last / row) - firstRow + 1, .. OldRun[1..], .. box.Count[^_after..]]
        );

        var stage = result.NewStage();
        var needed = stage.Need(_values.Crop(cover));
        stage.Work = () =>
        {
            using var block = Block<T>.CopyOf(needed());
            int[] own = block.Cells.Strides;
            int cell = own[^(_after + 1)];
            int[] steps = [.. own[.._before], .. strides.Select(stride => stride * cell), .. own[^_after..]];
            int offset = (int)(first - (firstRow * row)) * cell;
            Copying.Copy(new Strided<T>(block.Cells.Buffer, offset, box.Count, steps), result.Cells);
        };
    }

    protected override ChunkLayout FindLayout()
    {
        var layout = _values.Layout;
        double oldRow = Box.CellsOf(OldRun[1..]);
        double newRow = Math.Max(1, Box.CellsOf(NewRun[1..]));
        int[]? cuts = layout.Cuts[_before] is { } old
            ? [.. old.Select(cut => (int)(cut * oldRow / newRow)).Where(cut => cut > 0).Distinct()]
            : null;
        return new(
            [.. layout.Cuts[.._before], cuts, .. NewRun[1..].Select(int[]? (_) => []), .. layout.Cuts[^_after..]],
            layout.BytesPerCell + CellBytes,
            layout.Overhead + ReadPlan.BytesPerSource
        );
    }
}
