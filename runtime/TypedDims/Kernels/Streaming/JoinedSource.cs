using System.Numerics.Tensors;

namespace TypedDims;

/// <summary>
/// Parts that differ in one dimension only, one after another. Parts that are such joins themselves are replaced by
/// theirs on first use, so that joining in a loop costs no more than joining all at once.
/// </summary>
internal sealed class JoinedSource<T> : PlannedSource<T>
{
    private readonly int _dimension;
    private volatile Row _row;

    public JoinedSource(IReadOnlyList<Storage<T>> parts, int dimension)
        : base(parts[0].ShapeWith(dimension, parts.Sum(part => part.Shape[dimension])), [.. parts.Select(Operand.Of)])
    {
        _dimension = dimension;
        _row = new(parts, dimension, isFlat: false);
    }

    protected override IEnumerable<Operand> Operands => Flat.Parts.Select(Operand.Of);

    protected override bool IsJoin => true;

    // A race flattens twice, which is harmless.
    private Row Flat => _row.IsFlat ? _row : _row = new(Flatten(), _dimension, isFlat: true);

    public override void Plan(Box box, PlannedBlock<T> result)
    {
        int done = 0;
        foreach (var (part, positions) in Flat.Cover(Selection.Stride(box.Start[_dimension], box.Count[_dimension])))
        {
            var places = Selection.Stride(done, positions.Count);
            var needed = part.Crop(box.With([_dimension], new([positions.Start], [positions.Count])));
            result.AddCopy(needed, cells => cells.Slice(_dimension, places));
            done += positions.Count;
        }
    }

    protected override ChunkLayout FindLayout()
    {
        var row = Flat;
        if (row.Parts.Length == 0)
        {
            return new(new int[Shape.Length][], CellBytes, 0);
        }

        ChunkLayout[] layouts = [.. row.Parts.Select(part => part.Layout)];
        var joined = ChunkLayout.Together(layouts);
        joined.Cuts[_dimension] = JoinCuts(row.Starts, [.. layouts.Select(layout => layout.Cuts[_dimension] ?? [])]);
        return joined with { BytesPerCell = layouts.Max(layout => layout.BytesPerCell) };
    }

    // Each part's own cuts, and one between each two parts.
    private static int[] JoinCuts(int[] starts, int[][] cutsOfParts)
    {
        int[] joined = new int[cutsOfParts.Sum(cuts => cuts.Length) + starts.Length - 1];
        int count = 0;
        foreach (var (start, cuts) in starts.Zip(cutsOfParts))
        {
            if (start > 0)
            {
                joined[count++] = start;
            }

            TensorPrimitives.Add(cuts, start, joined.AsSpan(count, cuts.Length));
            count += cuts.Length;
        }

        return joined;
    }

    private List<Storage<T>> Flatten()
    {
        List<Storage<T>> flat = [];
        var pending = new Stack<Storage<T>>(Enumerable.Reverse(_row.Parts));
        while (pending.TryPop(out var part))
        {
            if (
                part is LazyView<T> { Source: JoinedSource<T> inner } view
                && view.Follows(inner._dimension, _dimension)
            )
            {
                foreach (var (piece, positions) in inner._row.Cover(view.PickAlong(_dimension)).Reverse())
                {
                    pending.Push(view.OfPart(piece, _dimension, positions));
                }
            }
            else
            {
                flat.Add(part);
            }
        }

        return flat;
    }

    /// <summary>The parts that have any positions, and where each starts.</summary>
    private sealed class Row
    {
        private readonly int _dimension;

        public Row(IEnumerable<Storage<T>> parts, int dimension, bool isFlat)
        {
            _dimension = dimension;
            IsFlat = isFlat;
            Parts = [.. parts.Where(part => part.Shape[dimension] > 0)];
            Starts = new int[Parts.Length];
            for (int i = 1; i < Parts.Length; i++)
            {
                Starts[i] = Starts[i - 1] + Parts[i - 1].Shape[dimension];
            }
        }

        public bool IsFlat { get; }

        public Storage<T>[] Parts { get; }

        public int[] Starts { get; }

        /// <summary>The parts that a stride passes through, in its order, each with its own positions.</summary>
        public IEnumerable<(Storage<T> Part, Selection Positions)> Cover(Selection stride)
        {
            for (int done = 0; done < stride.Count; )
            {
                int index = ChunkLayout.ChunkOf(Starts, stride[done]) - 1;
                int first = stride[done] - Starts[index];
                int room = stride.Step > 0 ? Parts[index].Shape[_dimension] - 1 - first : first;
                int count = Math.Min(stride.Count - done, (room / Math.Abs(stride.Step)) + 1);
                yield return (Parts[index], Selection.Stride(first, count, stride.Step));
                done += count;
            }
        }
    }
}
