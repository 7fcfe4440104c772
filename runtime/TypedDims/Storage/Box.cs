namespace TypedDims;

/// <summary>A range of positions along each dimension.</summary>
internal sealed record Box(int[] Start, int[] Count)
{
    public static Box Whole(int[] shape) => new(new int[shape.Length], shape);

    public static double CellsOf(IEnumerable<int> lengths) => lengths.Aggregate(1.0, (cells, length) => cells * length);

    public static double CellsOf(int[] lengths)
    {
        double cells = 1;
        foreach (int length in lengths)
        {
            cells *= length;
        }

        return cells;
    }

    public double Cells => CellsOf(Count);

    /// <summary>The least box that holds this one and another.</summary>
    public Box Around(Box other)
    {
        var around = new Box(new int[Start.Length], new int[Start.Length]);
        for (int d = 0; d < Start.Length; d++)
        {
            around.Start[d] = Math.Min(Start[d], other.Start[d]);
            around.Count[d] = Math.Max(Start[d] + Count[d], other.Start[d] + other.Count[d]) - around.Start[d];
        }

        return around;
    }

    /// <summary>The same cells, counted from the corner of a box around them.</summary>
    public Box Within(Box outer) => new([.. Start.Zip(outer.Start, (start, origin) => start - origin)], Count);

    public Box Pick(int[] dimensions) =>
        new(Array.ConvertAll(dimensions, d => Start[d]), Array.ConvertAll(dimensions, d => Count[d]));

    /// <summary>This box with the ranges of another along some dimensions.</summary>
    public Box With(int[] dimensions, Box ranges)
    {
        var box = new Box([.. Start], [.. Count]);
        for (int i = 0; i < dimensions.Length; i++)
        {
            (box.Start[dimensions[i]], box.Count[dimensions[i]]) = (ranges.Start[i], ranges.Count[i]);
        }

        return box;
    }
}
