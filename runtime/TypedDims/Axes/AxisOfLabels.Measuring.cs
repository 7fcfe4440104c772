namespace TypedDims;

// Distances and neighbours, which all come from the axis's line.
public partial record Axis<TLabel>
{
    private AxisLine<TLabel>? _line;

    internal AxisLine<TLabel> Line => _line ??= new(Lookup, Period ?? 0);

    /// <summary>The line, if the positions follow it; else the labels as they are written, with no seam.</summary>
    internal AxisLine<TLabel> LineOfPositions
    {
        get
        {
            bool followsLine = Period is null || (Line.CrossesSeam && Line.Order != AxisOrder.Unordered);
            return followsLine ? Line : new(Lookup, 0);
        }
    }

    /// <summary>
    /// The positions from one end of the line to the other, in the axis's direction. That is their own order, unless a
    /// selection across the seam was sorted by label.
    /// </summary>
    internal Selection RequirePath(string operation)
    {
        if (Line.Order != AxisOrder.Unordered)
        {
            return Selection.Stride(0, Length);
        }

        RequireSorted(operation);
        return Line.Sorted(descending: Order == AxisOrder.Descending);
    }

    /// <summary>The signed distance from each position of a path to the next, none of which is 0.</summary>
    internal double[] RequireGaps(Selection path, AxisLine<TLabel> line, string operation)
    {
        double[] gaps = ForEachPosition(operation, sizeof(double), () =>
            FreshMemory.Allocate<double>(Math.Max(0, path.Count - 1))
        );
        RequireDistinct();
        if (OrderKey<TLabel>.Exists && Period is null)
        {
            var labels = Lookup.Select(path);
            Bulk.For(gaps.Length, (start, end) => MeasureGaps(labels, start, gaps.AsSpan(start..end)));
            return gaps;
        }

        for (int step = 0; step < gaps.Length; step++)
        {
            var from = Lookup[path[step]];
            var to = Lookup[path[step + 1]];
            gaps[step] = line.Distance(from, to);
            if (gaps[step] == 0)
            {
                throw new InvalidOperationException(
                    $"{operation} needs distinct labels, and {Text.Of(from)} and {Text.Of(to)} are the same place on "
                        + $"{Title}. Drop one with Except."
                );
            }
        }

        return gaps;
    }

    internal override string DescribeStrayLabel()
    {
        if (LabelScale<TLabel>.Default is not { } scale || Length < 3 || Lookup.ComputedStep != 0)
        {
            return "";
        }

        var sorted = Lookup.Select(Search.Sorted());
        double GapBelow(int rank) => scale.Distance(sorted[rank - 1], sorted[rank]);
        int above = Enumerable.Range(1, Length - 1).MaxBy(GapBelow);
        if (GapBelow(above) <= scale.Distance(sorted[0], sorted[Length - 1]) / 2)
        {
            return "";
        }

        var stray = sorted[2 * above >= Length ? above : above - 1];
        return $" {Title} jumps from {Text.Of(sorted[above - 1])} to {Text.Of(sorted[above])}: "
            + $"if {Text.Of(stray)} is a mistake, drop it with Except.";
    }

    [MethodImpl(Jit.Hot)]
    private static void MeasureGaps(Lookup<TLabel> labels, int start, Span<double> gaps)
    {
        TLabel[]? buffer = null;
        long from = OrderKey<TLabel>.Of(labels[start]);
        for (int step = 0; step < gaps.Length; )
        {
            foreach (var label in labels.Block(start + step + 1, start + gaps.Length + 1, ref buffer))
            {
                long to = OrderKey<TLabel>.Of(label);
                gaps[step++] = from <= to ? OrderKey<TLabel>.Distance(from, to) : -OrderKey<TLabel>.Distance(to, from);
                from = to;
            }
        }
    }

    // The label before or after one that a cyclic axis may lack, which is across the seam if the line goes there.
    private int NeighbourOnCycle(TLabel label, bool isPrevious, out double distance)
    {
        distance = 0;
        if (IndexOf(label) is >= 0 and var own)
        {
            return own;
        }

        var wrapped = Search.Wrap(label);
        int position = isPrevious ? Search.AtOrBefore(wrapped) : Search.AtOrAfter(wrapped);
        position = position >= 0 ? position : Search.Sorted(descending: isPrevious)[0];
        distance = isPrevious ? Line.Distance(Lookup[position], label) : Line.Distance(label, Lookup[position]);
        distance += distance < 0 && Line.GoesRound ? Period!.Value : 0;
        return distance >= 0 ? position : -1;
    }

    // Labels that already cross the seam come in the order that Between gives on sorted ones: upwards from its start.
    private Selection InOrderFrom(TLabel from, Selection selection)
    {
        double period = Period!.Value;
        double slack = Lookup.Tolerance.At(period);
        double Ahead(int position)
        {
            double distance = LabelScale<TLabel>.Default!.Distance(from, Lookup[position]) + slack;
            return distance - (period * Math.Floor(distance / period));
        }

        var positions = Enumerable.Range(0, selection.Count).Select(index => selection[index]);
        int[] ordered =
        [
            .. Line.Order == AxisOrder.Descending ? positions.OrderByDescending(Ahead) : positions.OrderBy(Ahead),
        ];
        return positions.SequenceEqual(ordered) ? selection : Selection.Of(ordered);
    }
}
