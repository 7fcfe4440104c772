namespace TypedDims;

// Bounds through the operations that change labels. Losing them would move an end-stamped cell to another period.
public partial record Axis<TLabel>
{
    // Cells whose widths differ by less than this fraction are alike: floating bounds are rounded one by one.
    private const double LikeWidths = 1e-4;

    /// <summary>The bounds that <c>AsIntervals</c> gives.</summary>
    internal (TLabel Lower, TLabel Upper)[] TouchingBounds(LabelPlace place)
    {
        _ = RequireScale("AsIntervals");
        bool isSorted = Order != AxisOrder.Unordered || Line.Order != AxisOrder.Unordered;
        if (!isSorted || (Length == 1 && Lookup.Step is null))
        {
            throw new InvalidOperationException(
                $"The bounds of {Title} follow only from two or more sorted labels. Give them with WithBounds."
            );
        }

        return ForEachPosition("AsIntervals", 4 * Unsafe.SizeOf<TLabel>(), () =>
            new TouchingIntervals<TLabel>(Lookup, Line, place).Bounds()
        );
    }

    /// <summary>
    /// This axis with the bounds that its labels have on the axes that they came from, if those all have bounds. A new
    /// label gets a cell like theirs where an even grid has room for one, and else a cell of no width.
    /// </summary>
    /// <param name="positions">For each source, the position there of each label here, or -1.</param>
    internal Axis<TLabel> WithBoundsFrom(Axis<TLabel>[] sources, int[][] positions)
    {
        var filled = Array.FindAll(sources, source => source.Length > 0);
        if (Intervals is not null || filled.Length == 0 || Array.Exists(filled, source => source.Intervals is null))
        {
            return this;
        }

        var reach = filled[0].CommonReach();
        bool hasRoom = reach is var (below, above) && Math.Abs(Line.Step ?? 0) >= (above - below) * (1 - LikeWidths);
        (TLabel, TLabel) Cell(TLabel label, int position)
        {
            int source = Array.FindIndex(positions, own => own[position] >= 0);
            if (source >= 0)
            {
                return sources[source].Intervals![positions[source][position]];
            }

            var scale = LabelScale<TLabel>.Default!;
            return hasRoom
                ? (scale.Add(label, reach!.Value.Below), scale.Add(label, reach.Value.Above))
                : (label, label);
        }

        return this with
        {
            Intervals = CheckBounds(Lookup.Select(Cell)),
        };
    }

    internal override Axis InBlocks(int size, int count)
    {
        var firsts = Select(Selection.Stride(0, count, size));
        if (Intervals is null || Line.Order == AxisOrder.Unordered)
        {
            return firsts.AsPoints();
        }

        (TLabel, TLabel) Hull(int block)
        {
            int first = block * size;
            TLabel Beside(Lookup<TLabel> bounds, int position) =>
                Line.CrossesSeam
                    ? LabelScale<TLabel>.Default!.Add(
                        bounds[position],
                        Line.Shift(Lookup[position]) - Line.Shift(Lookup[first])
                    )
                    : bounds[position];

            var members = Enumerable.Range(first, Math.Min(size, Length - first));
            var lower = members.Select(position => Beside(Intervals.Lower, position)).Min(Ordering<TLabel>.Comparer);
            var upper = members.Select(position => Beside(Intervals.Upper, position)).Max(Ordering<TLabel>.Comparer);
            return (lower!, upper!);
        }

        return firsts with
        {
            Intervals = firsts.CheckBounds(Enumerable.Range(0, count).Select(Hull)),
        };
    }

    // The signed distances from a label to its two bounds, if they are the same for every label.
    private (double Below, double Above)? CommonReach()
    {
        if (LabelScale<TLabel>.Default is not { } scale)
        {
            return null;
        }

        double Below(int position) => scale.Distance(Lookup[position], Intervals!.Lower[position]);
        double Above(int position) => scale.Distance(Lookup[position], Intervals!.Upper[position]);
        double slack = (Above(0) - Below(0)) * LikeWidths;
        bool IsLikeFirst(int position) =>
            Math.Abs(Below(position) - Below(0)) + Math.Abs(Above(position) - Above(0)) <= slack;
        return Enumerable.Range(0, Length).All(IsLikeFirst) ? (Below(0), Above(0)) : null;
    }
}
