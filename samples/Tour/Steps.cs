using static System.FormattableString;

namespace Tour;

/// <summary>The tour itself.</summary>
internal static class Steps
{
    public static void Run(Weather weather, TextWriter output)
    {
        void Show(string title, object result) => output.WriteLine($"== {title} ==\n{result}\n");

        Show("The whole array", weather);

        // Selecting one label takes its dimension out of the type.
        DailyHigh high = weather.Variable.At("temp_max");
        Show("Select: the daily high", high);

        // So does reducing. mean.Date would not compile: TD1001, 'mean' has no dimension Date. It has (City).
        ByCity mean = high.Date.Mean();
        var hottest = high.Date.LabelOfMaxOrNull();
        var july = high.Date.Between(new DateOnly(2014, 7, 1), new DateOnly(2014, 7, 31)).Date.Mean();
        var figures = mean.City.Labels.Select(city =>
            Invariant(
                $"{city}: mean {mean.City.At(city):F2}, hottest day {hottest.City.At(city):yyyy-MM-dd}, July 2014 mean {july.City.At(city):F2}"
            )
        );
        Show("Reduce: temp_max by city", string.Join('\n', figures));

        // Operands line up by dimension, not by position.
        DailyHigh anomaly = high - mean;
        Show("Broadcast: the first days against each city's mean", anomaly.Date[..Math.Min(3, anomaly.Date.Length)]);

        // Stacking puts a new dimension first.
        var summary = ByCity.Stack(
            Statistic.Axis("min", "median", "max", "std"),
            high.Date.Min(),
            high.Date.Median(),
            high.Date.Max(),
            high.Date.Std()
        );
        Show("Stack: a summary of temp_max", summary);

        Show("Reduce the rest at once: the mean of each variable", weather.Per<Variable>().Mean());
    }
}
