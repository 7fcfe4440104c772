namespace TypedDims;

/// <summary>
/// Evenly spaced labels through those of an axis: between them for <c>FillGrid</c>, beyond for <c>Pad</c>.
/// </summary>
internal static class EvenGrid
{
    // A step within this fraction of the one that divides the extent is that one, but for the rounding of labels.
    private const double StepRounding = 1e-3;

    // Exact labels are rounded or clamped to their type. One that moved by this fraction of a step is off the grid.
    private const double OffGrid = 1e-6;

    public static DimArray<T, TDims> Fill<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        LabelDistance? step
    )
    {
        const string Operation = "FillGrid";
        var axis = along.Axis;
        _ = axis.RequireScale(Operation);
        _ = axis.RequirePath(Operation);
        var line = axis.LineOfPositions;
        double[] gaps = axis.RequireGaps(Selection.Stride(0, axis.Length), line, Operation);
        if (axis.Length < 2)
        {
            return along.Array.Copy();
        }

        if (step is null && MonthGrid<TLabel>.Through(axis.Lookup) is { } months)
        {
            return FillMonths(along, months);
        }

        double extent = line.Distance(axis.Labels[0], axis.Labels[^1]);
        double wanted = step?.On<TLabel>(axis.Title) ?? gaps.Min(Math.Abs);
        double steps = Math.Round(Math.Abs(extent) / wanted);

        // A floating step carries the rounding of two labels; over the whole extent that evens out.
        bool evensOut =
            Lookup<TLabel>.IsFloating && Math.Abs((Math.Abs(extent) / steps) - wanted) < wanted * StepRounding;
        double stride = evensOut ? extent / steps : Math.CopySign(wanted, extent);
        string Request() =>
            $"{Operation} would give {axis.Title} too many labels: {MemoryLimit.Number(steps + 1)} from "
            + $"{Text.Of(axis.Labels[0])} to {Text.Of(axis.Labels[^1])}, {Axis<TLabel>.StepText(wanted)} apart."
            + axis.DescribeStrayLabel();

        return MemoryLimit.Guard(steps + 1, BytesPerLabel(along), Request, () =>
        {
            var (grid, positions) = Through(axis, stride, (int)steps + 1);
            return along.Array.Take<T, TDims>(along.Number, positions, grid, Operation);
        });
    }

    /// <summary>
    /// The least memory that a result takes for each of its labels: itself, its source and its values.
    /// </summary>
    public static double BytesPerLabel<T, TLabel, TDims, TRest>(IAlong<T, TLabel, TDims, TRest> along) =>
        (Lookup<TLabel>.IsUnlabelled ? 0 : Unsafe.SizeOf<TLabel>()) + sizeof(int) + BytesOfValues(along);

    /// <summary>The memory that a result's values take for each label: none if they stay in their source.</summary>
    public static double BytesOfValues<T, TLabel, TDims, TRest>(IAlong<T, TLabel, TDims, TRest> along)
    {
        var array = along.Array;
        return array.Storage.IsChunked
            ? 0
            : Box.CellsOf(array.Axes.Without(along.Number).Lengths()) * Unsafe.SizeOf<T>();
    }

    /// <summary>The axis with its labels carried on by their step, to a length, with some before its own.</summary>
    public static Axis<TLabel> Extend<TLabel>(Axis<TLabel> axis, int before, int count)
    {
        const string Operation = "Pad";
        if (count == axis.Length)
        {
            return axis;
        }

        if (Lookup<TLabel>.IsUnlabelled)
        {
            return axis.WithLabels(Lookup<TLabel>.Positions(count));
        }

        if (MonthGrid<TLabel>.Through(axis.Lookup) is { } months && months.IndexOf(axis.Labels[^1]) == axis.Length - 1)
        {
            return OnMonths(axis, months, -before, count).Grid;
        }

        var scale = axis.RequireScale(Operation);
        double step = AxisExtent.RequireStep(axis, Operation);
        if (axis.Length == 0)
        {
            throw new InvalidOperationException($"{axis.Title} is empty, so its labels cannot go on.");
        }

        var line = axis.LineOfPositions;
        if (line.CrossesSeam && (count - 0.5) * Math.Abs(step) > axis.Period)
        {
            throw new InvalidOperationException(
                $"{axis.Title} crosses its seam, so {count} labels {Text.Of(step)} apart would repeat. "
                    + "Use SortByLabel or Relabel first, or pad by less."
            );
        }

        int[] positions = [.. Enumerable.Range(-before, count).Select(i => i >= 0 && i < axis.Length ? i : -1)];
        TLabel Label(int i) => i >= 0 && i < axis.Length ? axis.Labels[i] : line.Move(axis.Labels[0], i * step);
        var extended = axis.WithLabels(Enumerable.Range(-before, count).Select(Label));
        double extent = scale.Distance(extended.Labels[0], extended.Labels[^1]);
        if (!line.CrossesSeam && !IsOnGrid<TLabel>(extent, count - 1, step))
        {
            throw new InvalidOperationException(
                $"{Operation} would take the labels of {axis} out of the range of {Text.TypeName(typeof(TLabel))}."
            );
        }

        extended.RequireDistinct();
        return extended.WithBoundsFrom([axis], [positions]);
    }

    private static DimArray<T, TDims> FillMonths<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        MonthGrid<TLabel> months
    )
    {
        var axis = along.Axis;
        int count = months.IndexOf(axis.Labels[^1]) + 1;
        string Request() =>
            $"FillGrid would give {axis.Title} too many labels: {MemoryLimit.Number(count)} from "
            + $"{Text.Of(axis.Labels[0])} to {Text.Of(axis.Labels[^1])}, {Text.Count(Math.Abs(months.Step), "month")} apart."
            + axis.DescribeStrayLabel();

        return MemoryLimit.Guard(count, BytesPerLabel(along), Request, () =>
        {
            var (grid, positions) = OnMonths(axis, months, 0, count);
            return along.Array.Take<T, TDims>(along.Number, positions, grid, "FillGrid");
        });
    }

    // Some places of a grid of months, and the position on the axis of each, or -1.
    private static (Axis<TLabel> Grid, int[] Positions) OnMonths<TLabel>(
        Axis<TLabel> axis,
        MonthGrid<TLabel> months,
        int first,
        int count
    )
    {
        TLabel[] labels = [.. Enumerable.Range(first, count).Select(months.At)];
        int[] positions = [.. Enumerable.Repeat(-1, count)];
        foreach (var (position, label) in axis.Labels.Index())
        {
            int index = months.IndexOf(label) - first;
            positions[index] = position;
            labels[index] = label;
        }

        return (axis.WithLabels(new Lookup<TLabel>(labels)).WithBoundsFrom([axis], [positions]), positions);
    }

    // The grid from the first label of an axis, and the position on the axis of each of its labels, or -1.
    private static (Axis<TLabel> Grid, int[] Positions) Through<TLabel>(Axis<TLabel> axis, double stride, int count)
    {
        var line = axis.LineOfPositions;
        var first = axis.Labels[0];
        TLabel[] labels = [.. Enumerable.Range(0, count).Select(i => line.Move(first, i * stride))];
        int[] positions = [.. Enumerable.Repeat(-1, count)];
        for (int position = 0; position < axis.Length; position++)
        {
            double distance = line.Distance(first, axis.Labels[position]);
            int index = (int)Math.Round(distance / stride);
            if (index >= count || axis.IndexOf(labels[index]) != position || !IsOnGrid<TLabel>(distance, index, stride))
            {
                throw new InvalidOperationException(
                    $"{axis.Title} has {Text.Of(axis.Labels[position])}, which is not on the grid "
                        + $"{Axis.Create(axis.Name, labels).LabelSummary()}. Use Reindex or Resample."
                );
            }

            positions[index] = position;

            // An equal label may be spelled another way: with another offset, or a period away.
            bool keepsOwn = line.CrossesSeam || !Lookup<TLabel>.IsFloating;
            labels[index] = keepsOwn ? axis.Labels[position] : labels[index];
        }

        if (count > 1 && !IsOnGrid<TLabel>(line.Distance(first, labels[1]), 1, stride))
        {
            throw new ArgumentException(
                $"The {Text.TypeName(typeof(TLabel))} labels of {axis.Title} cannot be "
                    + $"{Axis<TLabel>.StepText(Math.Abs(stride))} apart. Give a whole step."
            );
        }

        return (axis.WithLabels(new Lookup<TLabel>(labels)).WithBoundsFrom([axis], [positions]), positions);
    }

    private static bool IsOnGrid<TLabel>(double distance, int steps, double step) =>
        Lookup<TLabel>.IsFloating || Math.Abs(distance - (steps * step)) <= Math.Abs(step) * OffGrid;
}
