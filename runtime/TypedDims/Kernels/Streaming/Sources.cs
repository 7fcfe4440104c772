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

/// <summary>Values that a function writes for each box.</summary>
internal sealed class ComputedSource<T>(int[] shape, Func<ChunkLayout> layout, Action<Box, Strided<T>> compute) : BlockSource<T>(shape)
{
    public static ComputedSource<T> Of(Storage<T> values) =>
        new(values.Shape, () => values.Layout, (box, destination) => Copying.Copy(values.Crop(box), destination));

    public override void Read(Box box, Strided<T> destination) => compute(box, destination);

    protected override ChunkLayout FindLayout() => layout();
}

/// <summary>Parts that differ in one dimension only, one after another.</summary>
internal sealed class JoinedSource<T>(IReadOnlyList<Storage<T>> parts, int dimension)
    : BlockSource<T>(parts[0].ShapeWith(dimension, parts.Sum(part => part.Shape[dimension])))
{
    public override void Read(Box box, Strided<T> destination)
    {
        int origin = 0;
        foreach (var part in parts)
        {
            int start = Math.Max(origin, box.Start[dimension]),
                count = Math.Min(origin + part.Shape[dimension], box.Start[dimension] + box.Count[dimension]) - start;
            if (count > 0)
            {
                Copying.Copy(
                    part.Crop(box.With([dimension], new([start - origin], [count]))),
                    destination.Slice(dimension, Selection.Stride(start - box.Start[dimension], count))
                );
            }

            origin += part.Shape[dimension];
        }
    }

    protected override ChunkLayout FindLayout()
    {
        ChunkLayout[] layouts = [.. parts.Select(part => part.Layout)];
        var (joined, cuts, origin) = (ChunkLayout.Together(layouts), new List<int>(), 0);
        foreach (var (part, layout) in parts.Zip(layouts).Where(each => each.First.Shape[dimension] > 0))
        {
            cuts.AddRange([origin, .. (layout.Cuts[dimension] ?? []).Select(cut => origin + cut)]);
            origin += part.Shape[dimension];
        }

        joined.Cuts[dimension] = [.. cuts.Skip(1)];
        return joined with { BytesPerCell = layouts.Max(layout => layout.BytesPerCell) };
    }
}
