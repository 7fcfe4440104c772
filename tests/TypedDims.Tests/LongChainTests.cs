using Cells = TypedDims.DimArray<double, (TypedDims.Tests.X, TypedDims.Tests.Y)>;

namespace TypedDims.Tests;

/// <summary>Deferred and lazy steps cost in step with their number, and need no deep stack.</summary>
public class LongChainTests
{
    // Far too small for a call or more for each step.
    private const int SmallStack = 256 << 10;

    private static readonly Dictionary<string, Func<Cells, Cells>> Steps = new()
    {
        ["used twice"] = x => x + (x * 0.001),
        ["map"] = x => x.Map(value => value + 1),
        ["mask"] = x => x.Mask(x > 20, x - 17) + 1,
        ["transpose"] = x => (x.Transpose<(Y, X)>() + 1).Transpose<(X, Y)>(),
        ["mirror"] = x => (x + x.X.Reverse().X.Relabel(x.X.Axis)) / 2,
        ["neighbours"] = x => (x.X.Shift(1, fill: 1) + x.Y.Roll(-1)) / 2,
        ["roll"] = x => x.X.Roll(1),
        ["reindex"] = x => x.X.Reindex(x.X.Labels.Reverse()),
        ["rejoin"] = x => x.X[1..].X.Concat(x.X[..1] + 1),
        ["stack"] = x => DimArray.Stack(Run.Axis("a", "b"), x + 1, x).Run[0],
    };

    public static TheoryData<string> Names => [.. Steps.Keys];

    private static Cells Grid() => DimArray.FromFunction(X.Range(0, 1, 6), Y.Range(0, 1, 4), (x, y) => (4.0 * x) + y);

    private static Cells Lazy(Cells values) => new Chunked<double>(values, 4, 3).As<(X, Y)>();

    private static Cells Repeat(Cells start, int count, Func<Cells, Cells> step) =>
        Enumerable.Range(0, count).Aggregate(start, (x, _) => step(x));

    /// <summary>The bytes that some work allocates, on a thread with a small stack.</summary>
    private static long Cost(Action work)
    {
        long bytes = 0;
        Exception failure = null;
        var thread = new Thread(
            () =>
            {
                failure = Record.Exception(work);
                bytes = GC.GetAllocatedBytesForCurrentThread();
            },
            SmallStack
        );
        thread.Start();
        thread.Join();
        Assert.Null(failure);
        return bytes;
    }

    private static void GrowsInStep(Action<int> work, int count = 200)
    {
        long few = Cost(() => work(count));
        Assert.InRange(Cost(() => work(10 * count)), 0, 20 * few);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_chain_has_the_values_of_a_loop_in_memory(string name)
    {
        var expected = new[] { 200, 2000 }.ToDictionary(count => count, count => Repeat(Grid(), count, Steps[name]));

        GrowsInStep(count => Assert.Equal(expected[count], Repeat(Grid().Defer(), count, Steps[name]).Load()));
        GrowsInStep(count => Assert.Equal(expected[count], Repeat(Lazy(Grid()), count, Steps[name]).Load()));
    }

    [Fact]
    public void A_value_used_twice_is_computed_once()
    {
        var ones = DimArray.Filled(1f, X.Range(0, 1, 1000));
        var source = new Chunked<float>(ones, 250);
        var (deferred, lazy) = (ones.Defer(), source.As<X>());
        for (int step = 0; step < 16; step++)
        {
            deferred += deferred * 0.01f;
            lazy += lazy * 0.01f;
        }

        Assert.All(deferred.ToArray(), value => Assert.Equal(1.17258, value, 1e-5));
        Assert.Equal(1.17258, lazy.Mean(), 1e-5);
        Assert.Equal(4, source.Reads.Count);
    }

    [Fact]
    public void Reductions_that_stay_lazy_share_their_work_too()
    {
        static Cells Step(Cells x) => (x + x.X.Rolling(2, minCount: 1).Max() - x.X.Coarsen(1).Min()).X.FillForward();
        using var scope = Streaming.Use(memoryBudget: 300);

        GrowsInStep(
            count => Assert.Equal(Repeat(Grid(), count, Step), Repeat(Lazy(Grid()), count, Step).Load()),
            count: 10
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Concat_in_a_loop_costs_in_step(bool toTheFront) =>
        GrowsInStep(
            count =>
            {
                var days = DimArray.FromFunction(Time.Range(Start, Every.Day, count), Y.Axis(0, 1), (day, y) =>
                    day.Ticks + y
                );
                var store = new Chunked<long>(days, 1, 2).As<(Time, Y)>();
                var all = store.Time[..0];
                for (int i = 0; i < count; i++)
                {
                    all = toTheFront
                        ? store.Time[^(i + 1)..^i].Time.Concat(all)
                        : all.Time.Concat(store.Time[i..(i + 1)] + 0);
                    all = all.Transpose<(Y, Time)>().Y.Reverse().Transpose<(Time, Y)>().Y.Reverse();
                }

                Assert.Equal(days, all.Load());
                Assert.Equal(days.Time.Max(), all.Time.Max());
            },
            count: 300
        );

    [Fact]
    public void Stacks_are_joined_in_a_loop_too() =>
        GrowsInStep(
            count =>
            {
                var values = Series([.. Enumerable.Range(0, count)]);
                var lazy = new Chunked<int>(values, 1).As<X>();
                var store = new DimStack(("a", lazy), ("b", -lazy)).Along(X.Dim);
                DimStack all = store[..1];
                for (int i = 1; i < count; i++)
                {
                    all = all.Along(X.Dim).Concat(store[i..(i + 1)]);
                }

                Assert.True(values == all["a"] && -values == all["b"]);
            },
            count: 300
        );

    [Fact]
    public void Joins_with_arithmetic_between_them_keep_their_chunks()
    {
        var store = new Chunked<int>(Series([.. Enumerable.Range(0, 600)]), 2).As<X>();
        var all = store.X[..2];
        for (int start = 2; start < 600; start += 2)
        {
            all = all.X.Concat(store.X[start..(start + 2)]) + 1;
        }

        Assert.Equal([2], all.ChunkShape);
        Assert.Equal(Enumerable.Range(0, 600).Select(i => i + 300 - Math.Max(1, i / 2)), all.ToArray());
    }

    [Fact]
    public void Joins_that_share_a_part_keep_their_own_labels()
    {
        static DimArray<int, X> One(int label) => Numbered(X.Axis(label));
        var shared = One(1).X.Concat(One(2)).X.Concat(One(3), One(4));

        var first = shared.X.Concat(One(5));
        var second = shared.X.Concat(One(9));
        var backwards = first.X.Reverse().X.Concat(One(0));
        var front = One(7).X.Concat(shared);

        Assert.Equal([1, 2, 3, 4], shared.X.Labels);
        Assert.Equal([1, 2, 3, 4, 5], first.X.Labels);
        Assert.Equal([1, 2, 3, 4, 9], second.X.Labels);
        Assert.Equal([5, 4, 3, 2, 1, 0], backwards.X.Labels);
        Assert.Equal([7, 1, 2, 3, 4], front.X.Labels);
        Assert.Equal([AxisOrder.Descending, AxisOrder.Unordered], [backwards.X.Axis.Order, front.X.Axis.Order]);
    }

    [Fact]
    public void A_long_deferred_expression_behaves_as_a_short_one()
    {
        var values = DimArray.FromFunction(X.Range(0, 1, 300), Y.Range(0, 1, 300), (x, y) => (300.0 * x) + y);
        List<double> seen = [];
        var chain = Repeat(values.Defer(), 100, x => x + 1);
        var noted = chain.Map(value =>
        {
            seen.Add(value);
            return value;
        });
        var expected = (values + 100).X.Reverse().ToArray();

        Assert.Null(noted.ChunkShape);
        Assert.Equal((89_999.0 * 45_000) + (100 * 90_000), chain.Sum());
        Assert.Equal(noted.ToArray(), seen);
        values.Assign(chain.X.Reverse().X.Relabel(values.X.Axis), where: chain > 0);
        Assert.Equal(expected, values.ToArray());
    }

    [Fact]
    public void A_function_of_spans_may_write_before_it_reads_when_it_runs_in_place()
    {
        var values = Series(1.0, 2, 3);

        values.Assign(
            values
                .Defer()
                .MapSpans<double, double, X>(
                    (cells, results) =>
                    {
                        results.Fill(10);
                        System.Numerics.Tensors.TensorPrimitives.Add(results, cells, results);
                    }
                )
        );

        Assert.Equal([11, 12, 13], values.ToArray());
    }
}
