namespace TypedDims.Signal;

/// <summary>Labels that rise once they start at another position and wrap, as those of a transform do.</summary>
/// <param name="Start">That position.</param>
/// <param name="Rising">The labels from there.</param>
internal sealed record Rotation(int Start, Axis<double> Rising)
{
    private static readonly ConditionalWeakTable<Axis, Rotation?> Kept = [];

    /// <summary>Null if no rotation makes the labels rise. The answer is kept as long as the axis is.</summary>
    public static Rotation? Of(Axis<double> axis) => Kept.GetValue(axis, key => Find((Axis<double>)key));

    public void Copy<T>(LaneBlock<T> values, LaneBlock<T> results)
    {
        // In the lanes that lie side by side, the rotation moves two runs of cells.
        int slab = values.Length * values.Stride;
        int shift = Start * values.Stride;
        Lanes.Share(results.Memory.Length, results.Memory.Length, [MethodImpl(Simd.Hot)] (first, end) =>
        {
            var from = values.Memory.Span;
            var to = results.Memory.Span;
            for (int cell = first, within = first % slab, count; cell < end; cell += count)
            {
                bool isEarly = within < slab - shift;
                count = Math.Min(end - cell, (isEarly ? slab - shift : slab) - within);
                from.Slice(cell + (isEarly ? shift : shift - slab), count).CopyTo(to[cell..]);
                within = within + count == slab ? 0 : within + count;
            }
        });
    }

    [MethodImpl(Simd.Hot)]
    private static Rotation? Find(Axis<double> axis)
    {
        if (axis.Period is not null || axis.Length < 2)
        {
            return null;
        }

        using var memory = new Pooled<double>(axis.Length);
        var labels = memory.Span;
        axis.Place(axis, 0, 0, labels);
        int start = 0;
        int falls = labels[^1] < labels[0] ? 0 : 1;
        for (int i = 1; i < labels.Length; i++)
        {
            if (labels[i] <= labels[i - 1])
            {
                start = i;
                falls++;
            }
        }

        if (falls != 1)
        {
            return null;
        }

        labels[..start].Reverse();
        labels[start..].Reverse();
        labels.Reverse();
        return new(start, Axis.Create(axis.Name, memory.Items));
    }
}
