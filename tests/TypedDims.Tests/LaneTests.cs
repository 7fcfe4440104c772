namespace TypedDims.Tests;

/// <summary>What an add-on builds its kernels on.</summary>
public class LaneTests
{
    private static readonly DimArray<int, (X, Y, Z)> Cube = DimArray.FromFunction(
        X.Range(0, 1, 70),
        Y.Range(0, 1, 50),
        Z.Range(0, 1, 90),
        (x, y, z) => (x * 10_000) + (y * 100) + z
    );

    [Fact]
    public void Lanes_are_mapped_in_parallel()
    {
        static void Ends(ReadOnlySpan<int> lane, Span<int> results) => (results[0], results[1]) = (lane[0], lane[^1]);

        var expected = Cube.Y[[0, 49]];
        Assert.Equal(expected, Cube.Y.MapLanesInParallel([0, 49], new LaneFunction<int, int>(Ends)));
        var onMonths = Cube.Y.MapLanesInParallel(Month.Axis(0, 49), new LaneFunction<int, int>(Ends));
        Assert.Equal(expected.Transpose<(Y, X, Z)>().ToArray(), onMonths.ToArray());
        Assert.Equal(
            Cube,
            Cube.Z.MapLanesInParallel((ReadOnlySpan<int> lane, Span<int> results) => lane.CopyTo(results))
        );
    }

    [Fact]
    public void Blocks_hold_whole_lanes_of_views_and_of_chunks()
    {
        static void Ends(LaneBlock<int> values, LaneBlock<int> results) =>
            Lanes.Share(values.Count, cost: long.MaxValue, (first, end) =>
            {
                for (int lane = first; lane < end; lane++)
                {
                    var from = values.Memory.Span[values.OffsetOf(lane)..];
                    var to = results.Memory.Span[results.OffsetOf(lane)..];
                    (to[0], to[results.Stride]) = (from[0], from[(values.Length - 1) * values.Stride]);
                }
            });

        var chunked = new Chunked<int>(Cube, 30, 20, 40).As<(X, Y, Z)>();
        foreach (var array in new[] { Cube, Cube.X[3..], Cube.Z[.., -2], Cube.X[..0], chunked })
        {
            var expected = array.Y[[0, 49]].Load();
            Assert.True(expected == array.Y.MapLaneBlocks([0, 49], new LaneBlockFunction<int, int>(Ends)));
            var onMonths = array.Y.MapLaneBlocks(Month.Axis(0, 49), new LaneBlockFunction<int, int>(Ends));
            Assert.Equal(expected.Transpose<(Y, X, Z)>().ToArray(), onMonths.ToArray());
        }
    }

    [Fact]
    public void Many_labels_are_placed_at_once()
    {
        var noon = new DateTime(2020, 1, 1, 12, 0, 0);
        var times = Time.Range(noon, TimeSpan.FromSeconds(0.1), 9);
        double[] places = new double[3];
        foreach (var labels in new[] { times, Time.Axis([.. times.Labels]) })
        {
            times.Place(labels, 2, noon.AddSeconds(-1), places);
            Assert.Equal([1.2, 1.3, 1.4], places);
        }

        Lon.Axis(350, 0, 10).Place(Lon.Axis(355, 365, 10), 0, 0, places);
        Assert.Equal([-5, 5, 10], places);
        Assert.Throws<ArgumentOutOfRangeException>(() => times.Place(times, 7, noon, places));
    }

    [Fact]
    public void Only_floating_labels_have_a_tolerance()
    {
        Assert.Equal(0, X.Axis(1, 2).ToleranceAt(1));
        Assert.InRange(Depth.Axis([0.1f, 0.7f]).ToleranceAt(0.7), Math.Abs(0.7 - 0.7f), 1e-6);
    }
}
