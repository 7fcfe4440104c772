using System.Globalization;
using System.Runtime;

namespace TypedDims.Tests;

[CollectionDefinition(nameof(SettingsTests), DisableParallelization = true)]
[Collection(nameof(SettingsTests))]
public class SettingsTests
{
    [Fact]
    public void Results_do_not_depend_on_the_thread_count()
    {
        var random = new Random(1);
        var a = DimArray.FromFunction(X.Range(0, 1, 70), Y.Range(0, 1, 50), Z.Range(0, 1, 300), (_, _, _) =>
            random.NextDouble()
        );
        double[] Results(int threads)
        {
            int usual = DimSettings.MaxThreads;
            DimSettings.MaxThreads = threads;
            try
            {
                DimArray<double>[] results =
                [
                    a.X.Sum(),
                    a.Z.Std(),
                    a.Per<Y>().Mean(),
                    a.X.Median(),
                    (a - a.Y.Mean()).Exp(),
                    a.Transpose<(Z, Y, X)>(),
                ];
                return [a.Sum(), .. results.SelectMany(result => result.ToArray())];
            }
            finally
            {
                DimSettings.MaxThreads = usual;
            }
        }

        Assert.True(Results(1).SequenceEqual(Results(7)));
    }

    [Fact]
    public void Results_on_one_long_lane_do_not_depend_on_the_thread_count()
    {
        var random = new Random(1);
        var a = DimArray.FromFunction(X.Range(0, 1, 400_000), _ => random.NextDouble());
        double[] Results(int threads)
        {
            int usual = DimSettings.MaxThreads;
            DimSettings.MaxThreads = threads;
            try
            {
                return [a.Sum(), (a.Defer() * a).Std(), .. a.X.CumSum().ToArray(), .. a.X.Rolling(9).Mean().ToArray()];
            }
            finally
            {
                DimSettings.MaxThreads = usual;
            }
        }

        Assert.True(Results(1).SequenceEqual(Results(7)));
    }

    [Theory]
    [InlineData(10_000, GCLatencyMode.Interactive, true)]
    [InlineData(0, GCLatencyMode.Interactive, false)]
    [InlineData(0.001, GCLatencyMode.Interactive, false)]
    [InlineData(10_000, GCLatencyMode.SustainedLowLatency, false)]
    public void Large_results_ask_for_a_collection_only_if_the_host_allows(
        double milliseconds,
        GCLatencyMode mode,
        bool asks
    )
    {
        const long Large = 32 << 20;
        var (usualPause, usualMode) = (DimSettings.MaxCollectionPause, GCSettings.LatencyMode);
        GC.Collect();
        (DimSettings.MaxCollectionPause, GCSettings.LatencyMode) = (TimeSpan.FromMilliseconds(milliseconds), mode);
        try
        {
            var reuse = new MemoryReuse();
            int before = GC.CollectionCount(GC.MaxGeneration);
            reuse.BeforeAllocating(Large);
            Assert.Equal(before, GC.CollectionCount(GC.MaxGeneration));

            reuse.BeforeAllocating(Large);
            Assert.Equal(before + (asks ? 1 : 0), GC.CollectionCount(GC.MaxGeneration));
        }
        finally
        {
            (DimSettings.MaxCollectionPause, GCSettings.LatencyMode) = (usualPause, usualMode);
        }
    }

    [Fact]
    public void Collections_wait_for_their_share_of_time_unless_they_free_memory()
    {
        var budget = new PauseBudget();

        budget.Spend(TimeSpan.FromMilliseconds(200), freedBytes: 400_000_000);

        // Of 200 ms, 100 were saved up and 10 earned. The other 90 are a twelfth of 1,080.
        Assert.False(budget.HasTimeAt(TimeSpan.FromMilliseconds(1070)));
        Assert.True(budget.HasTimeAt(TimeSpan.FromMilliseconds(1090)));
    }

    [Fact]
    public void An_error_names_the_first_value_that_fails_whichever_thread_meets_one_first() =>
        Fails<OverflowException>(
            () => DimArray.FromFunction(X.Range(0, 1, 1_000_000), x => x < 120_000 ? 1 : -x).ConvertTo<byte>(),
            "-120000"
        );

    [Fact]
    public void An_error_on_another_thread_keeps_its_type() =>
        Assert.Throws<OverflowException>(() => DimArray.Filled(int.MaxValue, Member.Axis(1 << 20)) + 1);

    [Fact]
    public void Text_does_not_depend_on_the_culture()
    {
        static string Texts() =>
            (Air() / -3).Lat[..1]
            + Assert.Throws<LabelNotFoundException>(() => Air().Lat.At(-12.5)).Message
            + Assert.Throws<ArgumentOutOfRangeException>(() => Air().Lat[-1]).Message;

        var (usual, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign, odd.DateTimeFormat.TimeSeparator) = (
            ",",
            "~",
            "."
        );
        string expected = Texts();
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.Equal(expected, Texts());
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }
}
