using CsCheck;

namespace TypedDims.Tests;

/// <summary>Values that are not in memory have the same type, operations and results.</summary>
public class StreamingTests
{
    private static readonly Dictionary<string, Func<DimArray<double, (Time, Lat, Lon)>, DimArray<double>>> Operations =
        new()
        {
            ["load"] = a => a,
            ["views"] = a => a.Time[1..].Lat.Reverse().Lon[.., 2].Time[.., -3].Transpose<(Lon, Time, Lat)>(),
            ["points"] = a => a.Lat[^1].Time[[2, 0, 2, 1]],
            ["gaps"] = a => a.Time.Shift(2).Lat.Pad(1, 2, fill: 7).Lon.Roll(1).Time[1..],
            ["arithmetic"] = a =>
                (((a - a.Time.Mean()) / a.Lat[0]) + a.Load().Defer()).Map(Math.Abs).Mask(a > 0.5).Time[.., 2],
            ["joins"] = a =>
                DimArray
                    .Stack(Run.Axis("a", "b"), a.Time.Concat(a.Load(), a.Time[..1]), a.Time.Concat(a, a.Time[..1]) * 2)
                    .Time[1..]
                    .Time.Max(),
            ["outer"] = a => a.Lat[0].Outer<(Lat, Time, Lon)>(a.Time[0]),
            ["mean"] = a => a.Time.Mean(),
            ["strict sum"] = a => a.Lat.Sum(skipMissing: false),
            ["std"] = a => a.Transpose<(Lon, Lat, Time)>().Time.Std(),
            ["extremes"] = a => a.Per<(Lon, Time)>().Max() - a.Min(),
            ["product"] = a => a.Lon.Product(),
            ["count"] = a => a.Per<Lat>().Count().ConvertTo<double>(),
            ["ordered"] = a => a.Per<Lat>().Last() + a.Per<Lat>().Aggregate((first, _) => first) + a.First(),
            ["weighted"] = a => a.Per<Time>().Weighted(a.Time[0].Abs().FillMissing(1)).Std(),
            ["correlation"] = a => a.Time.Covariance(a.Load().Lon[0]) + a.Load().Time.Covariance(a),
            ["median"] = a => a.Time.Median() + a.Per<Lat>().Quantile(0.3),
            ["position"] = a => a.Time.ArgMaxOrNull().ConvertTo<double>(),
            ["groups"] = a => a.Time.GroupBy(Month.Dim, day => day.Day % 3).Mean(),
            ["group median"] = a => a.Time.GroupBy(Month.Axis(2, 9, 0), day => day.Day % 3).Median(),
            ["anomaly"] = a => a - a.Time.GroupBy(Month.Dim, day => day.Day % 4).Transform(group => group.Last()),
            ["transposed groups"] = a =>
                a.Transpose<(Lon, Time, Lat)>().Time.GroupBy(Month.Dim, day => day.Day % 3).Std(),
            ["rows of points"] = a => a.Time[[2, 0, 2]].Lon[1..] + a.Lat[[1, 0]].Lat[0].Time[..3].Time.Mean().Lon[1..],
            ["regions"] = a => a.Per<Time>().GroupBy(Month.Dim, a.Time[0].Map(value => value > 0 ? 1 : 2)).Sum(),
            ["resample"] = a => a.Time.Resample(Every.Days(4)).Sum(skipMissing: false),
            ["resample backwards"] = a => a.Time.Reverse().Time.Resample(Every.Days(3)).First(),
            ["upsample"] = a => a.Time[..3].Time.Resample(Every.Hours(7)).Max(),
            ["coarsen"] = a => a.Lat.Coarsen(2, trim: true).Median(),
            ["rolling"] = a => a.Time.Rolling(3, minCount: 2).Mean().Time[1..].Lat.Mean(),
            ["strided rolling"] = a => a.Time.Rolling(2, centered: true, stride: 3).Std(),
            ["dilated rolling"] = a => a.Time.Rolling(3, minCount: 1, dilation: 2).Median().Time[2..],
            ["cumulative"] = a => a.Time.CumSum().Time[2..] + a.Time.Cumulative(backward: true).Min().Time[2..],
            ["lanes"] = a => a.Time.FillForward().Time.Diff().Time.Gradient(),
            ["drop"] = a => a.Time.DropMissing(all: true),
            ["slices"] = a => a.Time.MapSlices(series => series.Time[1..] - series.Time.Mean()).Time[1..],
            ["maps"] = a => a.Per<Time>().MapSlices((DimArray<double, (Lon, Lat)> map) => map.Lon.Sum()),
        };

    public static TheoryData<string> Names => [.. Operations.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Chunked_and_loaded_results_agree(string name) =>
        Gen.Select(
                Gen.Int[3, 30],
                Gen.Int[2, 6].Array[2],
                Gen.Int[1, 8].Array[3],
                Gen.OneOfConst(3000, 8000, 1 << 20),
                Gen.Int
            )
            .Holds(
                sample =>
                {
                    var (days, sides, chunks, budget, seed) = sample;
                    var random = new Random(seed);
                    var array = DimArray.FromFunction(
                        Time.Range(Start, Every.Day, days),
                        Lat.Range(0, 1, sides[0]),
                        Lon.Range(0, 1, sides[1]),
                        (_, _, _) => random.Next(8) == 0 ? NaN : random.NextDouble() - 0.4
                    );
                    var expected = Operations[name](array);
                    using var scope = Streaming.Use(budget);

                    var actual = Operations[name](new Chunked<double>(array, chunks).As<(Time, Lat, Lon)>());

                    Assert.Equal(expected.Axes, actual.Axes);
                    Close(expected.ToArray(), actual.ToArray(), 1e-10);
                },
                count: 25
            );

    [Fact]
    public void Selections_read_only_the_chunks_that_they_need()
    {
        var source = new Chunked<float>(Air(), 1, 2, 1);
        Temperature air = source.As<(Time, Lat, Lon)>();
        var lazy = ((air * 2) + 1).Map(value => -value).Time.Where(day => day.Day is 1 or 4).Lat.At(10);
        Assert.Empty(source.Reads);

        Assert.Equal(121, air[Lon.At(180), Time.At(Start.AddDays(1)), Lat.Near(9)]);
        Assert.Equal([-41, -641], lazy.Lon[0].ToArray());
        Assert.Equal([10, 310], air.Time[.., 3].Lat[1].Lon[0].ToArray());

        Assert.Equal(["1,1,1", "0,1,0", "3,1,0", "0,0,0", "3,0,0"], source.Reads);
    }

    [Fact]
    public void A_reduction_reads_each_chunk_once_whichever_way_it_runs()
    {
        var source = new Chunked<double>(
            DimArray.Filled(1.0, Time.Range(Start, Every.Day, 400), X.Range(0, 1, 50)),
            10,
            25
        );
        var array = source.As<(Time, X)>();
        using var scope = Streaming.Use(memoryBudget: 64_000);

        Action[] reductions =
        [
            () => _ = array.Time.Mean(),
            () => _ = array.X.Std(),
            () => _ = array.Sum(),
            () => _ = array.Time.GroupBy(Month.Dim, day => day.Day % 2).Mean(),
        ];
        foreach (var reduce in reductions)
        {
            source.Reads.Clear();
            reduce();
            Assert.Equal((80, 80), (source.Reads.Count, source.Reads.Distinct().Count()));
        }
    }

    [Fact]
    public void A_result_above_half_the_budget_stays_lazy()
    {
        var source = new Chunked<double>(
            DimArray.FromFunction(Time.Range(Start, Every.Day, 400), X.Range(0, 1, 50), (day, _) =>
                (day - Start).TotalDays
            ),
            10,
            25
        );
        using var scope = Streaming.Use(memoryBudget: 64_000);

        var smooth = source.As<(Time, X)>().Time.Rolling(3).Mean();

        Assert.Empty(source.Reads);
        Assert.Equal(199, smooth.Time[200].X[0]);
        Assert.Equal(["19,0", "20,0"], source.Reads);
        Assert.Null(smooth.Time.Max().ChunkShape);
    }

    [Fact]
    public void What_needs_memory_names_Load()
    {
        Temperature air = new Chunked<float>(Air(), 2, 2, 2).As<(Time, Lat, Lon)>();
        Action[] uses =
        [
            () => _ = air[Time.Index(0), Lat.Index(0), Lon.Index(0)],
            () => air.AsSpan(),
            () => air.Assign(1f),
            () => _ = air.Cells(),
        ];

        Assert.All(uses, use => Fails<InvalidOperationException>(use, "Call Load() first."));
        Assert.Contains("(values not loaded)", air.ToString());
        Assert.True(air == Air() && air != Air() * 2);
        using var scope = Streaming.Use(memoryBudget: 1000);
        Fails<InvalidOperationException>(
            () => new Chunked<double>(Series(new double[5000]), 100).As<X>().X.Median(),
            "memory budget is 1000",
            "Load()"
        );
    }

    [Fact]
    public void Long_work_reports_progress_and_stops_on_request()
    {
        var source = new Chunked<double>(Series(new double[40_000]), 100);
        using var cancellation = new CancellationTokenSource();
        List<double> shares = [];
        using var scope = Streaming.Use(memoryBudget: 16_000);

        _ = source.As<X>().Load(new Reporter(shares.Add));
        Assert.Equal(Enumerable.Range(1, 400).Select(done => done / 400.0), shares);

        source.Reads.Clear();
        using var stopping = Streaming.Use(
            progress: new Reporter(_ => cancellation.Cancel()),
            cancellationToken: cancellation.Token
        );
        Assert.Throws<OperationCanceledException>(() => source.As<X>().X.Sum());
        Assert.InRange(source.Reads.Count, 1, 399);
    }

    [Fact]
    public void Sizes_past_two_to_the_31_cells_work()
    {
        var huge = DimArray
            .FromSource(new Rows(), Time.Range(Start, Every.Hour, 2200), X.Range(0, 1, 1_000_000))
            .As<(Time, X)>();

        Assert.Equal((2_200_000_000, 2199), (huge.Size, huge.Time[^1].X[^1]));
        Assert.Equal(1099.5f, huge.Mean(skipMissing: false));
        Fails<InvalidOperationException>(() => huge.Load(), "too large for memory");
    }

    [Fact]
    public void A_function_of_slices_is_typed_in_and_out()
    {
        var air = Air();

        DimArray<float, (Month, Lon, Lat)> monthly = air.Per<(Lon, Lat)>()
            .MapSlices((DimArray<float, Time> series) => series.Time.GroupBy(Month.Dim, day => day.Month).Max());
        DimArray<string, Time> corners = air.Per<Time>()
            .ReduceSlices((DimArray<float, (Lat, Lon)> map) => $"{map.Lat.At(10).Lon.At(180)}");
        Temperature centred = air.Time.MapSlices(series =>
        {
            series.Assign(series - series.Time.Mean());
            return series;
        });

        Assert.Equal([300, 310, 320, 301, 311, 321], monthly.ToArray());
        Assert.Equal(["21", "121", "221", "321"], corners.ToArray());
        Assert.Equal([-150, -50, 50, 150], centred.Lat[2].Lon[1].ToArray());
        Assert.Equal(Air(), air);
        Fails<DimensionMismatchException>(
            () => air.Time.MapSlices(series => series.Time.Where(series > 105)),
            "differ along Time"
        );
        Fails<DimensionMismatchException>(
            () => air.As<AnyDims>().Per<Lat>().ReduceSlices((DimArray<float, Time> series) => 1),
            "The slices have (Time, Lon), and the function takes (Time)"
        );
    }

    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }

    private sealed class Rows() : ChunkedSource<float>([2200, 1_000_000], [1, 1_000_000])
    {
        public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<float> destination) =>
            destination.Fill(start[0]);
    }
}
