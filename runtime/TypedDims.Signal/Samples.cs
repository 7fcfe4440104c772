namespace TypedDims.Signal;

/// <summary>Lanes of any numbers as the complex points of a transform.</summary>
/// <param name="InPairs">Whether each two real values are one point.</param>
internal readonly record struct Samples<T>(LaneBlock<T> Lanes, bool InPairs)
    where T : INumberBase<T>
{
    public int Points => InPairs ? Lanes.Length / 2 : Lanes.Length;

    /// <summary>Reads a lane as a matrix of some columns, each of which is a strand.</summary>
    public void Read(Tile tile, int columns)
    {
        int rows = Points / columns;
        if (Lanes is LaneBlock<Complex> complex)
        {
            tile.ReadWaves(complex, new(rows, Hop: 1, Step: columns));
        }
        else if (InPairs && columns == 1)
        {
            tile.Read(Lanes, new(Lanes.Length));
        }
        else if (InPairs)
        {
            tile.Read(Lanes, new(rows, Hop: 2, Step: 2 * columns), spacing: 2);
            tile.Read(Lanes, new(rows, Start: 1, Hop: 2, Step: 2 * columns), at: 1, spacing: 2);
        }
        else
        {
            for (int bundle = 0; bundle < tile.Bundles; bundle++)
            {
                tile[bundle].Clear();
            }

            tile.Read(Lanes, new(rows, Hop: 1, Step: columns), spacing: 2);
        }
    }

    /// <summary>A point of the lane that starts the span.</summary>
    [MethodImpl(Simd.Inline)]
    public Complex At(ReadOnlySpan<T> lane, int point) =>
        typeof(T) == typeof(Complex) ? Unsafe.BitCast<T, Complex>(lane[point * Lanes.Stride])
        : InPairs ? new(Simd.Widen(lane[2 * point * Lanes.Stride]), Simd.Widen(lane[((2 * point) + 1) * Lanes.Stride]))
        : new(Simd.Widen(lane[point * Lanes.Stride]), 0);
}
