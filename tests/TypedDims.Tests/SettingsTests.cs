using System.Globalization;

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
