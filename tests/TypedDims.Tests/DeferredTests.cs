namespace TypedDims.Tests;

public class DeferredTests
{
    private static DimArray<double, (X, Y)> Grid() =>
        DimArray.FromFunction(X.Range(0, 1, 70), Y.Range(0, 1, 70), (x, y) => (100.0 * x) + y);

    [Fact]
    public void An_expression_waits_and_then_runs()
    {
        var (a, row) = (Grid(), DimArray.FromFunction(Y.Range(0, 1, 70), y => y + 1.0));
        var deferred = ((a.Defer() - row) / row).Abs().Mask(a < 5, 0);
        Fails<InvalidOperationException>(() => deferred.X.Sum(), "Load()");

        a.X[69].Y[0] = 7;
        double Expected(int x, int y) =>
            (x, y) == (69, 0) ? 6
            : x == 0 && y < 5 ? 0
            : Math.Abs(((100.0 * x) - 1) / (y + 1));
        Assert.Equal(DimArray.FromFunction(a.X.Axis, a.Y.Axis, Expected), deferred.Load());
        Assert.Equal([Expected(69, 3), Expected(68, 3)], deferred.Transpose<(Y, X)>().X[^2.., -1].Y[3].ToArray());
    }

    [Fact]
    public void A_selection_computes_only_its_own_cells()
    {
        int calls = 0;
        Assert.Equal(-205, Grid().Defer().Map(value => (++calls, -value).Item2).X[2].Y.At(5));
        Assert.Equal(1, calls);
    }

    [Fact]
    public void Assign_runs_it_in_place_without_a_copy()
    {
        var a = DimArray.Filled(3.0, Member.Axis(100_000));
        a.Assign((a.Defer() * a) + 1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        a.Assign((a.Defer() * a) + 1);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 80_000);
        Assert.Equal((101, 101), (a.Min(), a.Max()));
    }

    [Fact]
    public void An_operand_may_overlap_the_destination_in_any_way()
    {
        var a = Grid();
        a.Assign(a.Defer() - a.X[0] + a.Rename<(Y, X)>());
        Assert.Equal(DimArray.FromFunction(a.X.Axis, a.Y.Axis, (x, y) => (100.0 * x) + (100 * y) + x), a);

        a = Grid();
        a.Assign(a.X[[2, 1]].X.Relabel([1, 2]).Defer() * 2, X.At([1, 2]));
        Assert.Equal([0, 400, 200, 300], a.X[..4].Y[0].ToArray());
    }
}
