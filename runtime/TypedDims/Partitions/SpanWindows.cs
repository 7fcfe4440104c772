namespace TypedDims;

/// <summary>For each step of a path, those less than a distance behind it, and perhaps those up to it ahead.</summary>
internal static class SpanWindows
{
    public static Segments Of<TLabel>(Axis<TLabel> axis, Selection path, double reach, bool looksAhead)
    {
        var labels = axis.Lookup.Select(path);
        bool hasKeys = OrderKey<TLabel>.Exists && axis.Period is null;
        if (hasKeys && labels.KeyStep != 0)
        {
            return OfRange(labels.Count, Math.Abs((double)labels.KeyStep), reach, looksAhead);
        }

        var ranges = axis.ForEachPosition("RollingSpan", 2 * sizeof(int), () =>
            FreshMemory.Allocate<(int Start, int End)>(axis.Length)
        );
        var stored = labels.AsMemory(axis.Title);
        if (hasKeys)
        {
            var measure = new ByKeys<TLabel>(labels.Tolerance);
            Bulk.ForPieces(stored.Length, (start, end) =>
                Slide(stored.Span, measure, reach, looksAhead, start..end, ranges)
            );
        }
        else
        {
            Slide(stored.Span, new ByLine<TLabel>(axis, labels.Tolerance), reach, looksAhead, .., ranges);
        }

        return new(ranges.Length, step => ranges[step]);
    }

    private static Segments OfRange(int count, double step, double reach, bool looksAhead)
    {
        int behind = (int)Math.Clamp(Math.Ceiling(reach / step) - 1, 0, count);
        int ahead = looksAhead ? (int)Math.Min(Math.Floor(reach / step), count) : 0;
        return new(count, at => (Math.Max(0, at - behind), (int)Math.Min(count, at + 1L + ahead))) { AreEven = true };
    }

    [MethodImpl(Jit.Hot)]
    private static void Slide<TLabel, TMeasure>(
        ReadOnlySpan<TLabel> labels,
        TMeasure measure,
        double reach,
        bool looksAhead,
        Range steps,
        (int Start, int End)[] ranges
    )
        where TMeasure : struct, IMeasure<TLabel>
    {
        var (first, count) = steps.GetOffsetAndLength(labels.Length);
        int start = count == 0 ? 0 : FirstWithin(labels[..(first + 1)], measure, reach);
        int end = first;
        for (int step = first; step < first + count; step++)
        {
            // A label that is the distance away but for its rounding counts as exactly that far.
            var label = labels[step];
            double slack = measure.Slack(label);
            while (start < step && measure.Apart(labels[start], label) >= reach - slack)
            {
                start++;
            }

            end = Math.Max(end, step + 1);
            while (looksAhead && end < labels.Length && measure.Apart(label, labels[end]) <= reach + slack)
            {
                end++;
            }

            ranges[step] = (start, end);
        }
    }

    // Where the window of the last of some labels starts.
    private static int FirstWithin<TLabel, TMeasure>(ReadOnlySpan<TLabel> labels, TMeasure measure, double reach)
        where TMeasure : struct, IMeasure<TLabel>
    {
        double limit = reach - measure.Slack(labels[^1]);
        int low = 0;
        int high = labels.Length - 1;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = measure.Apart(labels[middle], labels[^1]) >= limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private interface IMeasure<TLabel>
    {
        double Apart(TLabel from, TLabel to);

        double Slack(TLabel label);
    }

    private readonly struct ByKeys<TLabel>(Tolerance tolerance) : IMeasure<TLabel>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Apart(TLabel from, TLabel to)
        {
            var (x, y) = (OrderKey<TLabel>.Of(from), OrderKey<TLabel>.Of(to));
            return OrderKey<TLabel>.Distance(Math.Min(x, y), Math.Max(x, y));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Slack(TLabel label) =>
            OrderKey<TLabel>.IsFloating ? tolerance.At(OrderKey<TLabel>.ToDouble(OrderKey<TLabel>.Of(label))) : 0;
    }

    private readonly struct ByLine<TLabel>(Axis<TLabel> axis, Tolerance tolerance) : IMeasure<TLabel>
    {
        public double Apart(TLabel from, TLabel to) => Math.Abs(axis.Line.Distance(from, to));

        public double Slack(TLabel label) =>
            tolerance.At(axis.Line.CrossesSeam ? axis.Period!.Value : LabelScale<TLabel>.Default!.ToDouble(label));
    }
}
