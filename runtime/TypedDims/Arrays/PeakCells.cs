namespace TypedDims;

/// <summary>Finds the cell of each segment that holds its greatest or least value, over any dimensions.</summary>
internal static class PeakCells
{
    /// <summary>What a function makes of each such cell's row-major number in its lane.</summary>
    public static DimArray<TResult, TRest> Locate<T, TBeats, TResult, TRest>(
        ReductionPlan<T> plan,
        ReductionCall call,
        Func<long, TResult> result
    )
        where TBeats : IComparison<int>
    {
        var comparer = new DirectComparer<T>(Ordering<T>.Require(call.Name));
        var cells = plan.Source.Storage.IsChunked
            ? ByMerging<T, TBeats, TRest>(plan, call, comparer)
            : InLanes<T, TBeats, TRest>(plan, call, comparer);
        TResult Of(long? cell) =>
            cell is { } found ? result(found)
            : Missing<TResult>.Exists ? Missing<TResult>.Value
            : throw new InvalidOperationException(
                $"{plan.Describe(call)} has a result with no data behind it. Use {call.Name}OrNull."
            );
        return cells.Apply(Elementwise.Each<long?, TResult>(Of));
    }

    /// <summary>The position along a dimension of each cell of a lane, and that dimension's axis.</summary>
    /// <exception cref="DimensionMismatchException">It is not one of those that are reduced.</exception>
    public static (Func<long, int> PositionOf, Axis Axis) Along<T>(ReductionPlan<T> plan, Dimension dimension)
    {
        var reduced = plan.Source.Axes.Pick(plan.Layout.Along);
        int number = reduced.IndexOf(dimension);
        if (number < 0)
        {
            throw new DimensionMismatchException(
                $"The search is over {reduced}, so it finds no position along {dimension}."
            );
        }

        long stride = (long)Box.CellsOf(reduced.Lengths()[(number + 1)..]);
        int length = reduced[number].Length;
        return (cell => (int)(cell / stride % length), dimension.Adopt(reduced[number]));
    }

    public static (Func<long, TLabel> LabelOf, string? Units) LabelsAlong<T, TDim, TLabel>(
        ReductionPlan<T> plan,
        Dimension<TDim, TLabel> dimension
    )
        where TDim : struct, IDimension<TDim>
    {
        var (positionOf, axis) = Along(plan, dimension);
        var labels = ((Axis<TLabel>)axis).Lookup;
        return (cell => labels[positionOf(cell)], axis.Units);
    }

    private static DimArray<long?, TRest> InLanes<T, TBeats, TRest>(
        ReductionPlan<T> plan,
        ReductionCall call,
        DirectComparer<T> comparer
    )
        where TBeats : IComparison<int>
    {
        var segments = plan.Segments;
        return plan.MapLanes<long?, TRest>(call, [MethodImpl(Jit.Hot)] (lane, results) =>
        {
            using var buffer = new Scratch<T>(segments.IsWhole ? 0 : lane.Length);
            for (int segment = 0; segment < segments.Count; segment++)
            {
                var (start, end) = segments.Range(segment);
                var values = segments.Order is null ? lane[start..end] : buffer.Span[..(end - start)];
                if (segments.Order is not null)
                {
                    segments.CopySteps(lane, start, buffer.Span[..(end - start)]);
                }

                int step = Peaks.IndexOfExtreme<T, TBeats>(values, comparer, call.SkipMissing);
                bool isFound = step >= 0 && (segments.MinCount == 1 || CountPresent(values) >= segments.MinCount);
                results[segments.OutputOf(segment)] = isFound ? segments.PositionAt(start + step) : null;
            }
        });
    }

    // Each value carries the number of its cell, so a lane of any length can be taken in pieces.
    private static DimArray<long?, TRest> ByMerging<T, TBeats, TRest>(
        ReductionPlan<T> plan,
        ReductionCall call,
        DirectComparer<T> comparer
    )
        where TBeats : IComparison<int>
    {
        var numbered = plan.Zip(
            CellNumbers(plan),
            Elementwise.Each<T, long, (T Value, long Cell)?>(
                (value, cell) => Missing<T>.Is(value) ? null : (value, cell)
            )
        );
        return Folds.Scalar<(T Value, long Cell)?, (T Value, long Cell), long?, TRest>(
            numbered,
            call,
            each => each.GetValueOrDefault(),
            (earlier, later) => TBeats.Invoke(comparer.Compare(later.Value, earlier.Value), 0) ? later : earlier,
            (best, _) => best.Cell
        );
    }

    private static Storage<long> CellNumbers<T>(ReductionPlan<T> plan)
    {
        var axes = plan.Source.Axes;
        Storage<long> cells = Elementwise.Defer(Strided<long>.Repeat(0, axes.Lengths()));
        foreach (var axis in axes.Pick(plan.Layout.Along))
        {
            int length = axis.Length;
            int[] positions = axis.ForEachPosition("The search", sizeof(int), () => PositionLists.Sequence(0, length));
            cells = Elementwise.Zip(
                cells,
                DimArray.Create(positions, axis).SpreadOver(axes),
                Elementwise.Each<long, int, long>((cell, position) => (cell * length) + position)
            );
        }

        return cells;
    }

    private static int CountPresent<T>(ReadOnlySpan<T> values)
    {
        int count = 0;
        foreach (var value in values)
        {
            count += Missing<T>.Is(value) ? 0 : 1;
        }

        return count;
    }
}
