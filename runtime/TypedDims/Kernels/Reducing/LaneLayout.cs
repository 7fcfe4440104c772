namespace TypedDims;

/// <summary>How an operation cuts a source into lanes, and where each lane's results go.</summary>
/// <param name="Along">The dimensions that a lane runs along, in row-major order.</param>
/// <param name="OutputDimension">The place, among the other dimensions, of the one that holds a lane's results.</param>
/// <param name="OutputLength">The number of results of each lane.</param>
internal sealed record LaneLayout(int[] Along, int OutputDimension, int OutputLength)
{
    public int[] Across(int rank)
    {
        int[] across = new int[rank - Along.Length];
        for (int d = 0, count = 0; d < rank; d++)
        {
            if (!Along.Contains(d))
            {
                across[count++] = d;
            }
        }

        return across;
    }

    public int[] ResultShape(int[] shape)
    {
        int[] result = new int[shape.Length - Along.Length + 1];
        result[OutputDimension] = OutputLength;
        for (int d = 0; d < shape.Length; d++)
        {
            if (!Along.Contains(d))
            {
                result[PlaceInResult(d)] = shape[d];
            }
        }

        return result;
    }

    /// <summary>Where a dimension across the lanes stands in the result.</summary>
    public int PlaceInResult(int dimension)
    {
        int place = dimension;
        foreach (int along in Along)
        {
            place -= along < dimension ? 1 : 0;
        }

        return place < OutputDimension ? place : place + 1;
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
}
