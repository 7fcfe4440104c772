namespace TypedDims.Samples.Tests;

public sealed class MarketsTests() : SampleTest("Markets")
{
    private const string Compare = """
        import sys, os, numpy as np, pandas as pd
        files = {os.path.basename(f)[:-4]: pd.read_csv(f, index_col='Date', parse_dates=True) for f in sys.argv[1:]}
        prices = pd.concat(files, axis=1).sort_index().swaplevel(axis=1)
        def same(name, expected):
            ours = pd.read_csv(f'artifacts/Markets/{name}.csv', parse_dates=['Date']).pivot(index='Date', columns='Ticker')
            for column, table in expected.items():
                assert list(ours.index) == list(table.index)
                np.testing.assert_allclose(ours[column][list(files)], table, rtol=1e-10, atol=1e-14)
        close = prices.Close
        returns = close.pct_change(fill_method=None)
        same('daily', dict(Close=close, Return=returns, Average20=close.rolling(20).mean(), Average200=close.rolling(200).mean()))
        same('monthly', {c: prices[c].resample('MS').agg(how) for c, how in dict(Open='first', High='max', Low='min', Close='last').items()})
        long = (100 * returns).stack().rename_axis(['Date', 'Ticker']).reset_index(name='r')
        pivot = long.assign(Year=long.Date.dt.year.astype(str)).pivot_table('r', 'Year', 'Ticker', 'mean', margins=True)
        pd.testing.assert_frame_equal(pd.read_csv('artifacts/Markets/pivot.csv', index_col=0).rename(index=lambda s: s.lstrip("'")), pivot, check_names=False, rtol=1e-10)
        print(len(close))
        """;

    [FactWithData("pandas")]
    public void Real_prices_give_the_tables_of_pandas()
    {
        string[] files = [Repository.Data("csv/AAPL.csv"), Repository.Data("csv/BA.csv")];
        _ = Run(files).Checked;
        Assert.InRange(int.Parse(Python.Run(Folder.Path, Compare, files), null), 13_000, 14_000);
    }

    [FactWithPython("pandas")]
    public void The_synthetic_prices_do_too()
    {
        Assert.Contains("synthetic", Run().Checked);
        Assert.Equal(
            "1043\n",
            Python.Run(Folder.Path, Compare, Result("synthetic/OLD.csv"), Result("synthetic/NEW.csv"))
        );
        Assert.Contains("no closing prices", Run(Folder.Write("empty.csv", "Date,Open,High,Low,Close\n")).Errors);
        Assert.Contains("names must differ", Run(Result("synthetic/OLD.csv"), Result("synthetic/OLD.csv")).Errors);
    }
}
