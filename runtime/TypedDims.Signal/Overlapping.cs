namespace TypedDims.Signal;

/// <summary>A computation whose result at a position depends only on the values near it.</summary>
internal interface ILocalKernel
{
    /// <summary>How far on each side the values count.</summary>
    int Reach { get; }

    /// <summary>The free vectors that it needs at each end of a bundle.</summary>
    int Padding { get; }

    /// <summary>The vectors of working memory that it needs for strands of a length.</summary>
    long WorkFor(int length);

    /// <summary>Replaces the values between the paddings by their results.</summary>
    void Run(Span<Vector<double>> bundle, Span<Vector<double>> work);
}

/// <summary>Runs a local kernel. A long lane is cut into pieces that overlap, for vectors and threads.</summary>
internal static class Overlapping
{
    // Shorter pieces would spend more time on their ends, and longer ones would leave the cache.
    private const int ShortestPiece = 2048;

    // A piece of this many reaches repeats a quarter of the work.
    private const int ReachesPerPiece = 8;

    // Even a lane of few reaches is worth this many pieces: they fill the slots of two bundles.
    private const int FewestPieces = 8;

    // What a value takes, in additions.
    private const int Cost = 8;

    public static void Run<T, TOut>(LaneBlock<T> values, LaneBlock<TOut> results, ILocalKernel kernel)
        where T : INumberBase<T>
        where TOut : INumberBase<TOut>
    {
        void Map(int pieces, Cut read, Cut kept)
        {
            long pitch = read.Length + (2L * kernel.Padding);
            Tile.Each(
                pieces * values.Count,
                pitch,
                kernel.WorkFor(read.Length),
                pitch * Cost,
                [MethodImpl(Simd.Hot)]
                (tile) =>
                {
                    tile.Read(values, read, kernel.Padding);
                    for (int bundle = 0; bundle < tile.Bundles; bundle++)
                    {
                        kernel.Run(tile[bundle], tile.Work);
                    }

                    tile.Write(results, kept, kernel.Padding + kept.Start - read.Start);
                }
            );
        }

        var (length, reach) = (values.Length, kernel.Reach);
        long inner = length - (2L * reach);
        int piece = (int)Math.Max(ShortestPiece, Math.Min((long)ReachesPerPiece * reach, inner / FewestPieces));
        if (inner < 2L * piece || inner < 2L * reach)
        {
            Map(1, new(length), new(length));
            return;
        }

        int count = (int)(inner / piece);
        int rest = count * piece;
        Map(1, new(2 * reach), new(reach));
        Map(count, new(piece + (2 * reach), Hop: piece), new(piece, reach, Hop: piece));
        Map(1, new(length - rest, rest), new(length - rest - reach, rest + reach));
    }
}
