namespace TypedDims;

/// <summary>How an operation cuts a source into lanes, and where each lane's results go.</summary>
/// <param name="Along">The dimensions that a lane runs along, in row-major order.</param>
/// <param name="OutputDimension">The place, among the other dimensions, of the one that holds a lane's results.</param>
/// <param name="OutputLength">The number of results of each lane.</param>
internal sealed record LaneLayout(int[] Along, int OutputDimension, int OutputLength)
{
    public int[] Across(int rank) => [.. Enumerable.Range(0, rank).Except(Along)];

    public int[] ResultShape(int[] shape)
    {
        int[] others = Array.ConvertAll(Across(shape.Length), d => shape[d]);
        return [.. others[..OutputDimension], OutputLength, .. others[OutputDimension..]];
    }

    public int[] AcrossInResult(int rank) =>
        [.. Enumerable.Range(0, rank - Along.Length + 1).Where(d => d != OutputDimension)];

    public double LaneLength(int[] shape) => Box.CellsOf(Along.Select(d => shape[d]));

    /// <summary>A source's cuts across the lanes, at their places in the result.</summary>
    public ChunkLayout ResultLayout(ChunkLayout source, int[] outputCuts)
    {
        var cuts = source.CutsOf(Across(source.Cuts.Length));
        return source with { Cuts = [.. cuts[..OutputDimension], outputCuts, .. cuts[OutputDimension..]] };
    }

    /// <summary>The whole lanes behind a box of results.</summary>
    public Storage<T> LanesOf<T>(Storage<T> source, Box results) =>
        source.Crop(
            Box.Whole(source.Shape).With(Across(source.Shape.Length), results.Pick(AcrossInResult(source.Shape.Length)))
        );

    /// <summary>
    /// The dimensions across the lanes in the source's memory order, and the same dimensions in the result.
    /// </summary>
    public (int[] Source, int[] Result) AcrossInMemoryOrder<T>(Strided<T> source)
    {
        int[] across = Across(source.Shape.Length),
            ordered = source.InMemoryOrder(across);
        return (
            ordered,
            Array.ConvertAll(ordered, d =>
                Array.IndexOf(across, d) is var kept && kept < OutputDimension ? kept : kept + 1
            )
        );
    }
}
