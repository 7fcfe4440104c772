using Markets;

return Sample.Run(args, "[prices.csv ...] [--out FOLDER]", mostInputs: int.MaxValue, sample =>
{
    var files = sample.Inputs.Count > 0 ? sample.Inputs : RandomWalks.Write(sample);
    var tickers = Ticker.Axis(files.Select(file => Path.GetFileNameWithoutExtension(file)));
    if (tickers.Labels.Distinct().Count() < files.Count)
    {
        throw new ArgumentException("Each file's name is its ticker, so the names must differ.");
    }

    History[] histories = [.. files.Select(file => (History)Csv.Read<History>(file).Date.SortByLabel())];
    if (Array.FindIndex(histories, each => each.Close.Count() == 0) is >= 0 and var empty)
    {
        throw new InvalidDataException($"{files[empty]} has no closing prices.");
    }

    Quotes Joined(Func<History, DimArray<double, Date>> column) =>
        DimArray.Stack(tickers, DimArray.Align([.. histories.Select(column)], JoinKind.Outer));
    var daily = new Bars(
        Joined(each => each.Open),
        Joined(each => each.High),
        Joined(each => each.Low),
        Joined(each => each.Close)
    );

    var close = daily.Close.Date;
    var indicators = new Indicators(
        daily.Close,
        close.PercentChange().Date.Reindex(close.Labels),
        close.Rolling(20).Mean(),
        close.Rolling(200).Mean()
    );
    var monthly = new Bars(
        daily.Open.Date.Resample(Every.Month).First(),
        daily.High.Date.Resample(Every.Month).Max(),
        daily.Low.Date.Resample(Every.Month).Min(),
        close.Resample(Every.Month).Last()
    );

    var pivot = indicators
        .Return.Cells(Ticker.Dim, Date.Dim)
        .GroupBy(Year.Dim, cell => $"{cell.Label2.Year:0000}", Ticker.Dim, cell => cell.Label1)
        .Select(cell => 100 * cell.Value)
        .WithMargin(Year.Dim, "All")
        .WithMargin(Ticker.Dim, "All")
        .Mean();

    Console.WriteLine($"The mean daily return, in percent:\n{pivot}\n");
    Csv.Write(sample.Output("daily.csv"), indicators, Sample.Overwrite);
    Csv.Write(sample.Output("monthly.csv"), monthly, Sample.Overwrite);
    Csv.Write(sample.Output("pivot.csv"), pivot, Sample.Overwrite with { Wide = nameof(Ticker) });
});
