namespace TypedDims;

/// <summary>A user's or a format's source, read a chunk at a time.</summary>
internal sealed class ChunkReader<T>(ChunkedSource<T> source) : BlockSource<T>([.. source.Shape])
{
    public override void Read(Box box, Strided<T> destination)
    {
        foreach (var piece in Tiling.AtCuts(box, Layout.Cuts).Boxes)
        {
            Streaming.CancellationToken.ThrowIfCancellationRequested();
            var target = destination.Crop(piece.Within(box)).InMemory;
            if (target.IsContiguous)
            {
                source.Read(piece.Start, piece.Count, target.Buffer.AsSpan(target.Offset, (int)target.Size));
                continue;
            }

            using var block = new Block<T>(piece.Count);
            source.Read(piece.Start, piece.Count, block.Span);
            Copying.Copy(block.Cells, target);
        }
    }

    // A format holds a chunk as stored, as decoded, and as cut to size.
    protected override ChunkLayout FindLayout() =>
        new(
            [.. Shape.Zip(source.ChunkShape, (length, chunk) => ChunkLayout.Regular(length, chunk))],
            ChunkLayout.SizeOf<T>(),
            3 * Box.CellsOf(Shape.Zip(source.ChunkShape, Math.Min)) * ChunkLayout.SizeOf<T>()
        );
}

/// <summary>Any storage as a source, so that a view can pick from it.</summary>
internal sealed class ComputedSource<T>(Storage<T> values) : PlannedSource<T>(values.Shape, Operand.Of(values))
{
    protected override IEnumerable<Operand> Operands => [Operand.Of(values)];

    public static ComputedSource<T> Of(Storage<T> values) => new(values);

    public override void Plan(Box box, PlannedBlock<T> result) => result.AddCopy(values.Crop(box), cells => cells);

    protected override ChunkLayout FindLayout()
    {
        var layout = values.Layout;
        return layout with { Overhead = layout.Overhead + ReadPlan.BytesPerSource };
    }
}
