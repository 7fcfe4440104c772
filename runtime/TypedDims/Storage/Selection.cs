namespace TypedDims;

/// <summary>Positions along one dimension: a stride, which a view can show, or a list, which needs a copy.</summary>
internal readonly struct Selection
{
    private Selection(int start, int step, int count, int[]? list) =>
        (Start, Step, Count, List) = (start, step, count, list);

    public int Start { get; }

    public int Step { get; }

    public int Count { get; }

    public int[]? List { get; }

    public int this[int index] => List is null ? Start + (index * Step) : List[index];

    // Normalised, so that a huge step over one position cannot overflow a stride.
    public static Selection Stride(int start, int count, int step = 1) =>
        new(count == 0 ? 0 : start, count > 1 ? step : 1, count, null);

    public static Selection Reversed(int length) => Stride(length - 1, length, -1);

    public static Selection Of(int[] positions) => new(0, 0, positions.Length, positions);

    /// <summary>The positions that another selection chooses among these.</summary>
    public Selection Then(Selection next)
    {
        var self = this;
        return List is null && next.List is null
            ? Stride(Start + (next.Start * Step), next.Count, Step * next.Step)
            : Of([.. Enumerable.Range(0, next.Count).Select(i => self[next[i]])]);
    }
}
