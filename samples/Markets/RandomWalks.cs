namespace Markets;

internal static class RandomWalks
{
    /// <summary>Two files of made-up prices, which start in different years.</summary>
    public static string[] Write(Sample sample)
    {
        Console.WriteLine("No files were given, so these prices are synthetic.");
        var random = new Random(1);
        string One(string ticker, int firstYear)
        {
            var days = Date.Range(new(firstYear, 1, 1), Every.Day, (2024 - firstYear) * 365)
                .Labels.Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday));
            var moves = DimArray.FromFunction(Date.Axis(days), _ => (random.NextDouble() - 0.49) / 25);
            var close = 100 * moves.Date.CumSum().Exp();
            var open = close.Date.Shift(1, fill: 100);
            string path = sample.Output($"synthetic/{ticker}.csv");
            Csv.Write(
                path,
                new History(
                    open.Round(2),
                    (1.005 * open.Zip(close, Math.Max)).Round(2),
                    (0.995 * open.Zip(close, Math.Min)).Round(2),
                    close.Round(2)
                ),
                Sample.Overwrite
            );
            return path;
        }

        return [One("OLD", 2020), One("NEW", 2022)];
    }
}
