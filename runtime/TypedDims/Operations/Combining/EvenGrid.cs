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
        double leastGap = LeastGap(axis, line, Operation, isNeeded: step is null);
        if (axis.Length < 2)
        {
            return along.Array.Copy();
        }

        if (step is null && MonthGrid<TLabel>.Through(axis.Lookup) is { } months)
        {
            return FillMonths(along, months);
        }

        double extent = line.Distance(axis.Labels[0], axis.Labels[^1]);
        double wanted = step?.On<TLabel>(axis.Title) ?? leastGap;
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
            int count = (int)steps + 1;
            var (grid, positions) = ThroughByKeys(axis, stride, count) ?? Through(axis, stride, count);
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

        if (axis is { Period: null, Intervals: null } && LongerRange(axis.Lookup, before, count) is { } range)
        {
            return axis.WithLabels(range);
        }

        int[] positions = Bulk.Filled(count, -1);
        PositionLists.WriteSequence(positions.AsSpan(before, axis.Length), 0);
        TLabel Label(int i) => line.Move(axis.Labels[0], i * step);
        Lookup<TLabel> Labels(int first, int length) =>
            Axis.CopyLabels(axis.Title, Enumerable.Range(first, length).Select(Label));
        var ahead = Labels(axis.Length, count - before - axis.Length);
        var extended = axis.WithLabels(Lookup<TLabel>.Copied(Labels(-before, before), axis.Lookup, ahead));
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

    // Throws unless the labels are distinct. Without a period, that takes no measuring.
    private static double LeastGap<TLabel>(Axis<TLabel> axis, AxisLine<TLabel> line, string operation, bool isNeeded)
    {
        if (!isNeeded && axis.Period is null)
        {
            axis.RequireDistinct();
            return double.NaN;
        }

        double least = double.PositiveInfinity;
        foreach (double gap in axis.RequireGaps(Selection.Stride(0, axis.Length), line, operation))
        {
            least = Math.Min(least, Math.Abs(gap));
        }

        return least;
    }

    // Null unless the labels are an exact range, and the type has the new ones.
    private static Lookup<TLabel>? LongerRange<TLabel>(Lookup<TLabel> labels, int before, int count)
    {
        if (labels.KeyStep == 0)
        {
            return null;
        }

        var scale = LabelScale<TLabel>.Default!;
        var first = scale.Add(labels[0], -before * labels.ComputedStep);
        var last = scale.Add(labels[0], (count - before - 1) * labels.ComputedStep);
        Int128 FromOwn(TLabel label) => (Int128)OrderKey<TLabel>.Of(label) - OrderKey<TLabel>.Of(labels[0]);
        bool fits =
            FromOwn(first) == (Int128)labels.KeyStep * -before
            && FromOwn(last) == (Int128)labels.KeyStep * (count - before - 1);
        return fits ? Lookup<TLabel>.Range(first, labels.KeyStep, count) : null;
    }

    // What Through gives for exact labels that are all on the grid. Null for any others.
    private static (Axis<TLabel> Grid, int[] Positions)? ThroughByKeys<TLabel>(
        Axis<TLabel> axis,
        double stride,
        int count
    )
    {
        if (!OrderKey<TLabel>.IsExact || axis.Period is not null || !double.IsInteger(stride) || count < 2)
        {
            return null;
        }

        var own = axis.Lookup.AsMemory(axis.Title);
        Int128 extent = (Int128)OrderKey<TLabel>.Of(own.Span[^1]) - OrderKey<TLabel>.Of(own.Span[0]);
        if (extent != (Int128)(long)stride * (count - 1))
        {
            return null;
        }

        var range = Lookup<TLabel>.Range(own.Span[0], (long)stride, count);
        int[] places = new LabelSearch<TLabel>(range, period: 0).FindAll(own);
        if (range.KeyStep != (long)stride || places.Contains(-1))
        {
            return null;
        }

        var labels = range.ToArray(axis.Title);
        int[] positions = Bulk.Filled(count, -1);
        Bulk.For(places.Length, (start, end) => PlaceOwn(own.Span[..end], start, places, labels, positions));
        return (axis.WithLabels(new Lookup<TLabel>(labels)).WithBoundsFrom([axis], [positions]), positions);
    }

    [MethodImpl(Jit.Hot)]
    private static void PlaceOwn<TLabel>(
        ReadOnlySpan<TLabel> own,
        int start,
        int[] places,
        TLabel[] labels,
        int[] positions
    )
    {
        for (int position = start; position < own.Length; position++)
        {
            labels[places[position]] = own[position];
            positions[places[position]] = position;
        }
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
