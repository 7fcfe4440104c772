namespace TypedDims;

/// <summary>The distinct keys of some items as an axis, and the position of each item's key on it.</summary>
/// <param name="Axis">The keys: sorted, or else in order of first appearance.</param>
/// <param name="Positions">For each item; -1 where its key is missing or not on the axis.</param>
internal sealed record KeyColumn(Axis Axis, int[] Positions) : IGridKey
{
    int IGridKey.Length => Axis.Length;

    public static KeyColumn Of<TDim, TLabel>(
        Dimension<TDim, TLabel> dimension,
        ReadOnlyMemory<TLabel> keys,
        bool sorted = true
    )
        where TDim : struct, IDimension<TDim>
    {
        var (labels, positions) = DistinctKeys.Of(keys, sorted);
        return new(
            dimension.Axis(Lookup<TLabel>.IsUnlabelled ? Lookup<TLabel>.Positions(labels.Length) : new(labels)),
            positions
        );
    }

    /// <summary>
    /// Columns whose labels keep their order if the items run through a whole grid in row-major order, and are sorted
    /// if not.
    /// </summary>
    public static KeyColumn[] OfGrid(params Func<bool, KeyColumn>[] columns) =>
        RowGrid.OrderedKeys(KeepOrder.IfRowMajor, order =>
            Array.ConvertAll(columns, column => column(order == LabelOrder.Sorted))
        );

    /// <summary>Does work on every combination of some keys, unless they are too many for memory.</summary>
    /// <param name="bytesEach">What the work needs for a combination, besides sorting the items into them.</param>
    public static T ForCombinations<T>(KeyColumn[] keys, int bytesEach, Func<T> work)
    {
        double count = RowGrid.SizeOf(keys);
        static string Keys(KeyColumn key) => $"{key.Axis.Title} ({key.Axis.Length}: {key.Axis.LabelSummary()})";
        string Request() =>
            $"The keys of {Text.Count(keys[0].Positions.Length, "item")} make {MemoryLimit.Number(count)} "
            + $"combinations: {string.Join(" × ", keys.Select(Keys))}.";
        return MemoryLimit.Guard(count, bytesEach + (2 * sizeof(int)), Request, work);
    }

    /// <summary>For each item, the row-major cell that its keys name; -1 where one is missing.</summary>
    public static int[] Cells(KeyColumn[] keys) => RowGrid.CellsOf(keys, keys[0].Positions.Length);

    /// <summary>The labels of a row-major cell, as in (a, x).</summary>
    public static string Describe(IEnumerable<Axis> axes, int cell)
    {
        var labels = new Stack<string>();
        foreach (var axis in axes.Reverse())
        {
            labels.Push(Text.Of(axis.LabelAt(cell % axis.Length)));
            cell /= axis.Length;
        }

        return Text.Tuple(labels);
    }
}
