namespace TypedDims;

/// <summary>Windows or blocks over several dimensions at once.</summary>
internal abstract class Boxes
{
    public static Boxes Rolling(int? minCount, bool centered) => new Sliding(minCount, centered);

    public static Boxes Blocks(bool trim) => new Adjoining(trim);

    public static (Dimension Dimension, int Length)[] Named(AxisList axes, (string Name, int Length)[] sides) =>
        Array.ConvertAll(sides, side => (LayerPlans.DimensionOf(axes[side.Name]), side.Length));

    /// <param name="isPart">Whether the array is a layer that may lack some of the dimensions that were given.</param>
    public ReductionPlan<T> Plan<T>(DimArray<T> array, (Dimension Dimension, int Length)[] sides, bool isPart = false)
    {
        // The longest side comes last, where it costs least.
        (int Number, int Length)[] ordered =
        [
            .. sides.Select(side => (array.Axes.Require(side.Dimension), side.Length)).OrderBy(side => side.Length),
        ];
        int[] numbers = Array.ConvertAll(ordered, side => side.Number);
        if (numbers.Length == 0 || numbers.Distinct().Count() < numbers.Length)
        {
            throw new ArgumentException($"Give one or more of {array.Axes}, each once.", nameof(sides));
        }

        var parts = Array.ConvertAll(ordered, side => Cut(array.Axes[side.Number], side.Length));
        int[] lengths = Array.ConvertAll(ordered, side => side.Length);
        if (parts is [var only])
        {
            return ReductionPlan.InParts(
                array,
                numbers[0],
                only with
                {
                    Segments = WithQuorum(only.Segments, lengths, isPart),
                }
            );
        }

        int[] kept = array.Axes.Others(numbers);
        var source = array.Permute<T, AnyDims>([.. kept, .. numbers]);
        var segments = WithQuorum(Combine(array.Axes.Pick(numbers), parts), lengths, isPart);
        var plan = ReductionPlan.InGroups(
            source,
            [.. Enumerable.Range(0, kept.Length)],
            segments,
            [.. parts.Select(part => part.Axis)]
        );
        return plan with
        {
            Order = plan.Axes.NumbersOf(array.Axes),
            Labelled =
            [
                .. parts.Where(part => part.Labelled is not null).Select(part => (part.Axis, part.Labelled!.Value)),
            ],
        };
    }

    protected abstract Partition Cut(Axis axis, int length);

    /// <summary>A segment of the row-major cells of some axes for each combination of their parts.</summary>
    protected abstract Segments Combine(AxisList axes, Partition[] parts);

    protected virtual Segments WithQuorum(Segments segments, int[] lengths, bool isPart) => segments;

    private sealed class Sliding(int? minCount, bool centered) : Boxes
    {
        protected override Partition Cut(Axis axis, int length) =>
            Partition.Rolling(axis, length, null, centered, stride: 1, dilation: 1);

        protected override Segments WithQuorum(Segments segments, int[] lengths, bool isPart)
        {
            int cells = int.CreateSaturating(Box.CellsOf(lengths));
            ArgumentOutOfRangeException.ThrowIfLessThan(minCount ?? 1, 1, nameof(minCount));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(
                minCount ?? 1,
                isPart ? int.MaxValue : cells,
                nameof(minCount)
            );
            return segments with { MinCount = Math.Min(cells, minCount ?? cells) };
        }

        // For each row of results, the steps go through the rows around it column by column. So a box is a range of
        // steps, which slides as the window of one dimension does.
        protected override Segments Combine(AxisList axes, Partition[] parts)
        {
            int columns = axes[^1].Length;
            double steps = parts[..^1]
                .Aggregate((double)columns, (count, part) => count * part.Segments.Count * part.Segments.Longest);
            MemoryLimit.Require(steps, sizeof(int), () =>
                $"Windows over {axes} would list {MemoryLimit.Number(steps)} positions."
            );

            List<int[]> rowsAround =
            [
                [0],
            ];
            foreach (var windows in parts[..^1].Select(part => part.Segments))
            {
                rowsAround =
                [
                    .. rowsAround.SelectMany(rows =>
                        Enumerable.Range(0, windows.Count).Select(window => Extended(rows, windows, window))
                    ),
                ];
            }

            int[] order = FreshMemory.Allocate<int>(rowsAround.Sum(rows => rows.Length) * columns);
            int[] firstSteps = new int[rowsAround.Count];
            int step = 0;
            foreach (var (row, rows) in rowsAround.Index())
            {
                firstSteps[row] = step;
                for (int column = 0; column < columns; column++)
                {
                    foreach (int neighbour in rows)
                    {
                        order[step++] = (neighbour * columns) + column;
                    }
                }
            }

            (int, int) Steps(int segment)
            {
                var (row, column) = Math.DivRem(segment, columns);
                var (start, end) = parts[^1].Segments.Range(column);
                int height = rowsAround[row].Length;
                return (firstSteps[row] + (start * height), firstSteps[row] + (end * height));
            }

            return new(rowsAround.Count * columns, Steps) { Order = order, Slides = true };
        }

        private static int[] Extended(int[] rows, Segments windows, int window)
        {
            var (start, end) = windows.Range(window);
            return [.. rows.SelectMany(row => Enumerable.Range((row * windows.Count) + start, end - start))];
        }
    }

    private sealed class Adjoining(bool trim) : Boxes
    {
        protected override Partition Cut(Axis axis, int length) => Partition.InBlocks(axis, length, trim);

        protected override Segments Combine(AxisList axes, Partition[] parts)
        {
            int[] blockOf = [0];
            foreach (var (number, part) in parts.Index())
            {
                blockOf = Refined(blockOf, part.PositionsOn(part.Axis, new(axes[number])), part.Segments.Count);
            }

            int count = (int)Box.CellsOf(parts.Select(part => part.Segments.Count));
            return Segments.OfKeys(blockOf, count, () => KeyGroups.Of(blockOf, count));
        }

        private static int[] Refined(int[] outer, int[] inner, int innerBlocks)
        {
            int[] blockOf = FreshMemory.Allocate<int>(Strided<int>.LengthOf([outer.Length, inner.Length]));
            int cell = 0;
            foreach (int block in outer)
            {
                foreach (int own in inner)
                {
                    blockOf[cell++] = block < 0 || own < 0 ? -1 : (block * innerBlocks) + own;
                }
            }

            return blockOf;
        }
    }
}
