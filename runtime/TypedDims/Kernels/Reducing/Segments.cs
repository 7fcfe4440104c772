namespace TypedDims;

/// <summary>
/// The parts of a lane that each give one result: all of it, its groups, its bins or its windows.
/// A segment is a range of steps, and a step is a position unless <see cref="Order"/> says otherwise.
/// </summary>
/// <param name="Count">The number of segments.</param>
/// <param name="Range">The steps of each.</param>
internal sealed record Segments(int Count, Func<int, (int Start, int End)> Range)
{
    /// <summary>The position at each step.</summary>
    public int[]? Order { get; init; }

    /// <summary>Where each segment's result goes, if not in segment order.</summary>
    public int[]? Outputs { get; init; }

    /// <summary>Whether segments overlap, with starts and ends that never go back.</summary>
    public bool Slides { get; init; }

    /// <summary>How many present values a result needs.</summary>
    public int MinCount { get; init; } = 1;

    public static Segments Whole(int length) => new(1, _ => (0, length));

    /// <summary>Groups from the group of each position. A position of group -1 is in none.</summary>
    public static Segments OfGroups(int[] groupOf, int count)
    {
        int[] starts = new int[count + 1];
        foreach (int group in groupOf.Where(group => group >= 0))
        {
            starts[group + 1]++;
        }

        for (int group = 0; group < count; group++)
        {
            starts[group + 1] += starts[group];
        }

        int[] order = new int[starts[count]],
            next = [.. starts];
        for (int position = 0; position < groupOf.Length; position++)
        {
            if (groupOf[position] >= 0)
            {
                order[next[groupOf[position]]++] = position;
            }
        }

        bool inPlace = order.Length == 0 || (order[^1] == order.Length - 1 && order.SequenceEqual(Enumerable.Range(0, order.Length)));
        return new(count, group => (starts[group], starts[group + 1])) { Order = inPlace ? null : order };
    }

    public int PositionAt(int step) => Order is null ? step : Order[step];

    public int OutputOf(int segment) => Outputs is null ? segment : Outputs[segment];

    /// <summary>The positions of one segment.</summary>
    public Selection Positions(int segment)
    {
        var (start, end) = Range(segment);
        return Order is null ? Selection.Stride(start, end - start) : Selection.Of(Order[start..end]);
    }

    /// <summary>How many values of a segment must be present. To propagate missing values is to need them all.</summary>
    public int Required(int length, bool skipMissing) => skipMissing ? MinCount : Math.Max(MinCount, length);
}
