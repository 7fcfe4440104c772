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

        a.X[69].Y[0] = 7;
        double Expected(int x, int y) =>
            (x, y) == (69, 0) ? 6
            : x == 0 && y < 5 ? 0
            : Math.Abs(((100.0 * x) - 1) / (y + 1));
        Assert.Equal(DimArray.FromFunction(a.X.Axis, a.Y.Axis, Expected), deferred.Load());
        Assert.Equal([Expected(69, 3), Expected(68, 3)], deferred.Transpose<(Y, X)>().X[^2.., -1].Y[3].ToArray());
    }

    [Theory]
    [InlineData(30)]
    [InlineData(1500)]
    public void Reductions_run_straight_on_it(int rows)
    {
        var a = DimArray.FromFunction(X.Range(0, 1, rows), Y.Range(0, 1, 200), (x, y) => (double)(((7 * x) + y) % 11));
        var deferred = (a.Defer() * 2) - 3;
        double Cell(int x, int y) => (2 * (((7 * x) + y) % 11)) - 3;
        IEnumerable<double> Column(int y) => Enumerable.Range(0, rows).Select(x => Cell(x, y));
        IEnumerable<double> Row(int x) => Enumerable.Range(0, 200).Select(y => Cell(x, y));

        Assert.Equal(a.Y.Axis.Labels.Select(y => Column(y).Sum()), deferred.X.Sum().ToArray());
        Assert.Equal(
            a.X.Axis.Labels.Select(x => Row(x).Count(cell => cell > 4)),
            (deferred > 4).Y.CountTrue().ToArray()
        );
        Assert.Equal(a.X.Axis.Labels.Select(x => Row(x).ToList().IndexOf(17)), deferred.Y.ArgMax().ToArray());
        Assert.Equal(a.X.Axis.Labels.Sum(x => Row(x).Sum()), deferred.Sum());
        Assert.Equal(
            a.Y.Axis.Labels.Select(y => Column(y).Where((_, x) => x % 2 == 1).Sum()),
            deferred.X.GroupBy(Odd.Dim, x => x % 2 == 1).Sum().Odd.At(true).ToArray()
        );
        Assert.Equal(Column(5).Zip(Column(5).Skip(1), Math.Max), deferred.X.Rolling(2).Max().Y[5].X[1..].ToArray());
    }

    [Fact]
    public void Windows_that_run_backwards_keep_their_places_on_a_long_lane()
    {
        const int Length = 70_000;
        var rising = DimArray.FromFunction(X.Range(0, 1, Length), x => (double)x).Defer();
        var positions = Enumerable.Range(0, Length);

        Assert.Equal(positions.Select(x => Length - x), rising.X.Cumulative(backward: true).Count().ToArray());
        Assert.Equal(positions.Select(x => (double)x), rising.X.Cumulative(backward: true).Min().ToArray());
    }

    [Fact]
    public void A_reduction_computes_each_cell_once_on_the_calling_thread_and_keeps_no_array()
    {
        var a = DimArray.Filled(2f, X.Range(0, 1, 2000), Y.Range(0, 1, 2000));
        int calls = 0;
        var counted = a.Defer().Map(value => (++calls, value + 1).Item2);
        _ = counted.X.Sum();
        calls = 0;

        long before = GC.GetAllocatedBytesForCurrentThread();
        var sums = counted.X.Sum();

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, a.Size);
        Assert.Equal((a.Size, 6000f, 6000f), (calls, sums.Min(), sums.Max()));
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
