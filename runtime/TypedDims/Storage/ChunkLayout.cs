namespace TypedDims;

/// <summary>Where values that are not in memory are cheap to cut, and what reading them costs.</summary>
/// <param name="Cuts">
/// For each dimension, the positions after 0 at which a chunk starts; null where any cut is as good as another.
/// </param>
/// <param name="BytesPerCell">The memory that each cell takes while it is read.</param>
/// <param name="Overhead">The memory that one reader takes besides.</param>
internal sealed record ChunkLayout(int[]?[] Cuts, double BytesPerCell, double Overhead)
{
    // A reference stands for an object of unknown size, most often a short string.
    public static int SizeOf<T>() =>
        Unsafe.SizeOf<T>() + (RuntimeHelpers.IsReferenceOrContainsReferences<T>() ? 48 : 0);

    public static int[] Regular(int length, int chunk, int offset = 0)
    {
        int count = (int)Math.Max(0, ((offset % chunk) + (long)length - 1) / chunk);
        var cuts = Enumerable.Range(1, count).Select(i => (int)(((long)i * chunk) - (offset % chunk)));
        string Request() =>
            $"A dimension of {Text.Count(length, "position")} is cut into {MemoryLimit.Number(count + 1.0)} chunks.";
        return MemoryLimit.Guard(count, sizeof(int), Request, cuts.ToArray);
    }

    /// <summary>The number of the chunk that holds a position.</summary>
    public static int ChunkOf(int[] cuts, int position) =>
        Array.BinarySearch(cuts, position) is var found && found >= 0 ? found + 1 : ~found;

    /// <summary>
    /// The layout of operands of one shape that are read together. Along each dimension the coarsest leads.
    /// </summary>
    public static ChunkLayout Together(params ChunkLayout[] layouts) =>
        new(
            [
                .. layouts[0]
                    .Cuts.Select(
                        (_, d) => layouts.Select(layout => layout.Cuts[d]).OfType<int[]>().MinBy(cuts => cuts.Length)
                    ),
            ],
            layouts.Sum(layout => layout.BytesPerCell),
            layouts.Max(layout => layout.Overhead)
        );

    public int[]?[] CutsOf(int[] dimensions) => Array.ConvertAll(dimensions, d => Cuts[d]);
}
