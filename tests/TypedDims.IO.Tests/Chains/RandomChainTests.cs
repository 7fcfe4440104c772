using CsCheck;
using Values = TypedDims.DimArray<double, TypedDims.AnyDims>;

namespace TypedDims.IO.Tests.Chains;

/// <summary>
/// Random chains of operations give one result in memory, deferred, and lazily from a Zarr store with random chunks.
/// The environment variable TYPEDDIMS_CASES sets how many are tried.
/// </summary>
[Collection(nameof(RandomChainTests))]
[CollectionDefinition(nameof(RandomChainTests), DisableParallelization = true)]
public class RandomChainTests : FileTest
{
    private const int QuickCases = 150;

    // Under a tiny budget each cell is a task of its own, so larger arrays would take long and show nothing more.
    private const int MostCells = 120;

    private static readonly Gen<Chain> Chains = Gen.Select(
        Gen.Frequency((1, Gen.Const(0)), (4, Gen.Const(1)), (25, Gen.Int[2, 7])).Array[1, 4],
        Gen.Int.Array[1, 24],
        Gen.OneOfConst(300L, 2000, 20_000, 1 << 28),
        Gen.Int[1, 2],
        Gen.Int,
        (shape, steps, budget, threads, seed) => new Chain(shape, steps, budget, threads, seed)
    );

    private readonly HashSet<string> _taken = [];

    [Fact]
    public void A_chain_gives_one_result_however_it_runs()
    {
        int cases = Cases.Count(QuickCases);
        int threads = DimSettings.MaxThreads;
        try
        {
            for (uint i = 0; i < cases; i++)
            {
                // CsCheck's own seed fixes only the first case.
                Chains.Sample(Check, seed: new PCG(1, 0x9E3779B97F4A7C15 * (i + 1)).ToString(), iter: 1, threads: 1);
            }
        }
        finally
        {
            DimSettings.MaxThreads = threads;
        }

        // A step that is always refused would test nothing.
        Assert.Empty(cases < QuickCases ? [] : ChainSteps.Names.Except(_taken));
    }

    private static Values RandomValues(int[] shape, Random random)
    {
        int Direction() => random.Next(3) == 0 ? -1 : 1;
        Func<int, Axis>[] makers =
        [
            length => Time.Range(Start, TimeSpan.FromDays(Direction()), length),
            length => Lat.Range(10, 2.5 * Direction(), length),
            length => Lon.Axis(Enumerable.Range(0, length).Select(i => (double)i * i)),
            length => Month.Range(6, Direction(), length),
        ];
        random.Shuffle(makers);
        int longest = shape.Length > 2 ? 7 - shape.Length : int.MaxValue;
        Axis[] axes = [.. shape.Zip(makers, (length, make) => make(Math.Min(length, longest)))];
        double[] cells = new double[axes.Aggregate(1, (size, axis) => size * axis.Length)];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = random.Next(7) == 0 ? NaN : random.Next(-5, 10);
        }

        return DimArray.Create(cells, axes).As<AnyDims>();
    }

    // The steps that apply, with the last result.
    private static (List<(int Seed, string Name)> Steps, Values Result) RunInMemory(Values start, int[] seeds)
    {
        List<Values> results = [start];
        List<(int, string)> steps = [];
        foreach (int seed in seeds)
        {
            try
            {
                var (name, result) = ChainSteps.Take(results[^1], Earlier(results, seed), seed);
                if (result.Size <= MostCells && result.Shape.All(length => length <= MostCells))
                {
                    results.Add(result.As<AnyDims>());
                    steps.Add((seed, name));
                }
            }
            catch (Exception error) when (IsRefusal(error))
            {
                // The step does not fit this array, so the chain goes on without it.
            }
        }

        return (steps, results[^1]);
    }

    private static bool IsRefusal(Exception error) =>
        error is DimensionMismatchException or InvalidOperationException or ArgumentException or OverflowException;

    private static Values Earlier(List<Values> results, int seed) => results[^Math.Min(results.Count, 1 + (seed & 3))];

    private static Values Run(Values start, IEnumerable<int> seeds, Func<Values, Values, int, Values> take)
    {
        List<Values> results = [start];
        foreach (int seed in seeds)
        {
            results.Add(take(results[^1], Earlier(results, seed), seed));
        }

        return results[^1];
    }

    private static Values Take(Values x, Values earlier, int seed) =>
        ChainSteps.Take(x, earlier, seed).Result.As<AnyDims>();

    // Fuse and a few others refuse deferred values.
    private static Values TakeDeferred(Values x, Values earlier, int seed)
    {
        try
        {
            return Take(x, earlier, seed).Defer();
        }
        catch (InvalidOperationException error) when (error.Message.Contains("Call Load() first"))
        {
            return Take(x.Load(), earlier.Load(), seed).Defer();
        }
    }

    private static void Agree(Values expected, Values actual, string what)
    {
        var loaded = actual.Load();
        Assert.True(expected == loaded, $"{what}\nExpected {expected}\nActual {loaded}");
    }

    private void Check(Chain chain)
    {
        var random = new Random(chain.Seed);
        var values = RandomValues(chain.Shape, random);
        var (steps, expected) = RunInMemory(values, chain.Steps);
        int[] seeds = [.. steps.Select(step => step.Seed)];
        string names = string.Join(", ", steps.Select(step => step.Name));
        _taken.UnionWith(steps.Select(step => step.Name.Split(" along ")[0]));
        var stored = Stored(values, random);
        DimSettings.MaxThreads = chain.Threads;
        using var scope = Streaming.Use(chain.Budget);

        var lazy = Run(stored, seeds, Take);
        Agree(expected, lazy, $"Lazily: {names}");
        Assert.True(expected == lazy, $"In blocks: {names}");

        var deferred = Run(values.Defer(), seeds, TakeDeferred);
        Agree(expected, deferred, $"Deferred: {names}");
        if (deferred.Shape.SequenceEqual(values.Shape))
        {
            // The expected array may be a view of the one that is overwritten.
            double[] cells = expected.ToArray();
            values.Assign(deferred.WithAxes(values.Axes));
            Assert.True(cells.SequenceEqual(values.ToArray()), $"In place: {names}");
        }
    }

    private Values Stored(Values values, Random random)
    {
        IDimArray[] types = [values, values.ConvertTo<float>(), values.ConvertTo<short?>(), values.ConvertTo<long?>()];
        string path = Folder[$"{Guid.NewGuid():N}.zarr"];
        var options = new ZarrOptions
        {
            Format = random.Next(2, 4),
            Chunks = values.Axes.ToDictionary(axis => axis.Name, axis => random.Next(1, axis.Length + 2)),
        };
        Zarr.Write(path, types[random.Next(types.Length)], options);
        return Zarr.Open(path)["values"].ConvertTo<double>().WithAxes(values.Axes).As<AnyDims>();
    }

    private sealed record Chain(int[] Shape, int[] Steps, long Budget, int Threads, int Seed);
}
