namespace TypedDims.Tests.Differential;

// Distributions, fits, selections by values, and whole stacks.
internal static partial class Operations
{
    private const string Both = "xr.Dataset({'a': a, 'b': b})";
    private const string Edges = "[1, 2.5, 4, 9]";

    private static Axis<Bin, double> Bins => Bin.Dim.Bins(1, 2.5, 4, 9);

    private static Operation[] Statistics() =>
        [
            new("a.quantile([0, 0.3, 1], d).rename(quantile='Bin')", c => c.D.Quantile(Bin.Axis(0, 0.3, 1))),
            new("a.quantile(np.arange(17) / 16, d).rename(quantile='Bin')", c =>
                c.D.Quantile(Bin.Range(0, 1 / 16.0, 17))
            ),
            // xarray drops every dimension of length 1 from a weighted quantile.
            new("a.weighted(w).quantile(n / 5, dim=d).broadcast_like(a.count(d))", c =>
                c.D.Weighted(c.W).Quantile(c.N / 5.0)
            ),
            new("a.weighted(w).quantile([0, 0.5, 1], dim=d).rename(quantile='Bin').broadcast_like(a.count(d))", c =>
                c.D.Weighted(c.W).Quantile(Bin.Axis(0, 0.5, 1))
            ),
            new($"each(lambda x: np.histogram(x, {Edges})[0], d, a, Bin=[1, 2.5, 4])", c => c.D.Histogram(Bins)),
            new($"each(lambda x, k: np.histogram(x, {Edges}, weights=k)[0], d, a, w, Bin=[1, 2.5, 4])", c =>
                c.D.Weighted(c.W).Histogram(Bins)
            ),
            new(
                $"each(lambda x, y: np.histogram2d(x, y, [{Edges}, [0, 5, 8]])[0], d, a, b, Bin=[1, 2.5, 4], Month=[0, 5])",
                c => c.D.Histogram(Bins, c.B, Month.Dim.Bins(0, 5, 8))
            ),
            new("each(lambda x: pd.Series(x // 2).mode().min(), d, a)", c => (c.A / 2).Floor().Along(Depth.Dim).Mode()),
            new("each(lambda x: pd.Series(x).skew() if np.nanstd(x) else np.nan, d, a)", c => c.D.Skewness()),
            new("each(lambda x: pd.Series(x).kurt() if np.nanstd(x) else np.nan, d, a)", c => c.D.Kurtosis()),
            new("each(lambda x: stats.kurtosis(x[~np.isnan(x)]), d, a)", c => c.D.Kurtosis(sample: false)),
            new("a.rolling({d: 5}).construct('k').reduce(stats.skew, 'k')", c =>
                c.D.Rolling(5).Skewness(sample: false)
            ),
            new(
                "each(lambda x, y: pd.Series(x).cov(pd.Series(y)), d, a, a.rename(X='Month'))",
                c => c.D.CovarianceMatrix(X.Dim, Month.Dim),
                Inputs.Rank3
            ),
            new(
                "each(lambda x, y: pd.Series(x).corr(pd.Series(y)), d, a, a.rename(Y='Month'))",
                c => c.D.CorrelationMatrix(Y.Dim, Month.Dim),
                Inputs.Rank3
            ),
            new(
                "each(lambda x, y: np.array([pd.Series(x).corr(pd.Series(y).shift(-k)) for k in (-2, 0, 3)]), d, a, b, Month=[-2, 0, 3])",
                c => c.D.LaggedCorrelation(c.B, Month.Axis(-2, 0, 3))
            ),
            new("each(lambda x, y: regress(x, y, 'stderr'), d, a[d], a).round(6)", c =>
                c.D.FitLine().SlopeError.Round(6)
            ),
            new("each(lambda x, y: regress(x, y, 'intercept'), d, b, a)", c =>
                c.D.FitLine(c.B).Map(fit => fit.Count < 3 ? NaN : fit.Intercept)
            ),
            new("each(lambda x, y: regress(x, y, 'intercept_stderr'), d, b, a).round(4)", c =>
                c.D.FitLine(c.B).InterceptError.Round(4)
            ),
            new("each(lambda x, y: regress(x, y, 'pvalue') if np.nanstd(y) else np.nan, d, a[d], a).round(6)", c =>
                c.D.FitLine().PValue.Round(6)
            ),
            new(
                "a.fillna(0).argmax([x for x in a.dims if x != d])['X']",
                c => c.A.FillMissing(0).Per<Depth>().ArgMax(X.Dim),
                Inputs.Rank3
            ),
            new(
                "a.stack(k=[x for x in a.dims if x != d]).pipe(lambda s: s.Y[s.fillna(99).argmin('k')].where(s.count('k') > 0))",
                c => c.A.Per<Depth>().LabelOfMinOrNull(Y.Dim),
                Inputs.Rank3
            ),
            new("each(lambda x: max(runs(x), default=0), d, a > 4)", c => (c.A > 4).Along(Depth.Dim).LongestRun()),
            new("each(lambda x: sum(k >= n for k in runs(x)), d, a > 4)", c =>
                (c.A > 4).Along(Depth.Dim).CountRuns(c.N)
            ),
            new("each(lambda x: sum(k for k in runs(x) if k >= n), d, a > 4)", c =>
                (c.A > 4).Along(Depth.Dim).CountInRuns(c.N)
            ),
            new("lanes(a > 4, d, lambda s: s.groupby((s != s.shift()).cumsum().values).transform('sum'))", c =>
                (c.A > 4).Along(Depth.Dim).RunLengths()
            ),
            new("(a > 4).sum(d)", c => (c.A > 4).Along(Depth.Dim).Sum()),
            new("(a > 4).mean(d)", c => (c.A > 4).Along(Depth.Dim).Mean()),
            new("(a > 4).weighted(w).mean(d)", c => (c.A > 4).Along(Depth.Dim).Weighted(c.W).Mean()),
            new("(a > 5).cumsum(d).assign_coords(a.coords)", c => (c.A > 5).Along(Depth.Dim).CumSum()),
            new("a.notnull().sum(d)", c => c.D.LongCount()),
            new("(a > 6).sum(d)", c => (c.A > 6).Along(Depth.Dim).LongCountTrue()),
        ];

    private static Operation[] Choosing() =>
        [
            new("a.isin([1, 2.5, n])", c => c.A.IsIn(1, 2.5, c.N)),
            new("a.isin(np.arange(20) / 2)", c => c.A.IsIn(Enumerable.Range(0, 20).Select(i => i / 2.0))),
            new("xr.where(w > 1, a, b)", c => (c.W > 1).Choose(c.A, c.B)),
            new("xr.where(a > 4, n, w)", c => (c.A > 4).Choose(c.N, c.W)),
            new("a.isel({d: b.fillna(0).argmax(d)})", c => c.D[c.B.FillMissing(0).Along(Depth.Dim).ArgMax()]),
            new("a.sel({d: b.fillna(0).idxmax(d)}).where(b.count(d) > 0)", c =>
                c.D.At(c.B.Along(Depth.Dim).LabelOfMax())
            ),
            new("a.where(b > 9, drop=True)", c => c.A.Mask(!(c.B > 9)).CropTo(c.B > 9)),
            new("a.reindex_like(c)", c => c.D.Reindex(c.C.Along(Depth.Dim).Axis)),
            new(
                "a.rolling({d: n, 'Y': 2}, min_periods=2).construct({d: 'i', 'Y': 'j'}).pipe(lambda r: r.mean(['i', 'j']).where(r.count(['i', 'j']) > 1))",
                c => c.A.Rolling([(Depth.Dim, c.N), (Y.Dim, 2)], minCount: 2).Mean(),
                Inputs.Rank3
            ),
            new(
                "a.rolling({d: 3, 'Y': n, 'X': 2}, center=True).construct({d: 'i', 'Y': 'j', 'X': 'k'}).median(['i', 'j', 'k'])",
                c => c.A.Rolling([(Depth.Dim, 3), (Y.Dim, c.N), (X.Dim, 2)], minCount: 1, centered: true).Median(),
                Inputs.Rank3
            ),
            new(
                "a.coarsen({d: n, 'Y': 2}, boundary='pad', coord_func=lambda x, axis: x[:, 0]).reduce(lambda x, axis: np.nanstd(x, axis, ddof=1))",
                c => c.A.Coarsen([(Depth.Dim, c.N), (Y.Dim, 2)]).Std(),
                Inputs.Rank3
            ),
            new("a.astype('float32') * 0.5 + w", c => (c.A.ConvertTo<float>() * 0.5) + c.W),
            new("w.astype(int) / 8.0 < a.astype('float32')", c => c.W.ConvertTo<int>() / 8.0 < c.A.ConvertTo<float>()),
        ];

    private static Operation[] Periods() =>
        [
            new(
                "a.isel(Time=a.Time.dt.strftime('%Y-%m') == '2019-12').pipe(lambda r: r if len(r.Time) else 1 / 0)",
                c => c.T.During(2019, 12),
                Inputs.Time | Inputs.Shuffled
            ),
            new(
                "a.isel(Time=a.Time.dt.year == a.Time.dt.year[0])",
                c => c.T.During(c.T.Labels.Count > 0 ? c.T.Labels[0].Year : 1),
                Inputs.Time
            ),
            new(
                "lanes(a.sortby(d), d, lambda s: s.resample(f'{n}D', offset='9H').mean())",
                c => c.T.Resample(Every.Days(c.N).StartingAt(TimeSpan.FromHours(9))).Mean(),
                Inputs.Time
            ),
            new(
                "lanes(a.sortby(d), d, lambda s: s.resample(f'{7 * n}H', closed='right', label='right').max())",
                c => c.T.Resample(Every.Hours(7 * c.N).IncludingEnd().LabelledByEnd()).Max(),
                Inputs.Time
            ),
            new(
                "a.weighted(a[d].copy(data=np.gradient(a[d]))).mean(d)",
                c => c.D.Relabel(c.D.Axis.AsIntervals()).Along(Depth.Dim).WeightedByBounds().Mean(),
                Inputs.Ascending
            ),
            new(
                "a.groupby(a.Time.copy(data=[pd.Timestamp(t).replace(year=2000).dayofyear for t in a.Time.values]).rename('Month')).mean(d)",
                c => c.T.GroupBy(Month.Dim, CalendarDays.Of).Mean(),
                Inputs.Time
            ),
            new(
                "a.convert_calendar('noleap', dim=d).convert_calendar('standard', dim=d)",
                c =>
                    c.T.ConvertCalendar(ModelTime.Dim, CalendarKind.NoLeap)
                        .Along(ModelTime.Dim)
                        .ConvertCalendar(Time.Dim),
                Inputs.Time
            ),
        ];

    private static Operation[] OfStacks() =>
        [
            new($"({Both} - {Both}.mean(d)).b", c => (Stack(c) - Stack(c).Along(Depth.Dim).Mean())["b"]),
            new($"(2 * {Both} / (w + 1)).a", c => (2 * Stack(c) / (c.W + 1))["a"]),
            new($"({Both} > 4).sum(d).b", c => (Stack(c) > 4).Along("depth").Sum()["b"]),
            new($"{Both}.groupby(w.rename('Bin')).mean(d).b", c =>
                Stack(c).Along(Depth.Dim).GroupBy(Bin.Dim, c.W).Mean()["b"]
            ),
            new($"{Both}.weighted(w).mean(d).b", c => Stack(c).Along("depth").Weighted(c.W).Mean()["b"]),
            new($"{Both}.where(~(a > 4)).fillna(n).b", c => Stack(c).Mask(c.A > 4).FillMissing(c.N)["b"]),
            new($"{Both}.ffill(d).shift({{d: n}}).diff(d).b", c =>
                Stack(c).Along("depth").FillForward().Along("depth").Shift(c.N).Along("depth").Diff()["b"]
            ),
            new($"{Both}.count([x for x in a.dims if x != d]).b", c => Stack(c).Per<Depth>().Count()["b"]),
            new($"{Both}.reindex_like(c).b", c => Stack(c).Along(Depth.Dim).Reindex(c.C.Along(Depth.Dim).Axis)["b"]),
            new($"{Both}.dropna(d).b", c => Stack(c).Along("depth").DropMissing()["b"]),
            new($"{Both}.sortby(w).b", c => Stack(c).Along(Depth.Dim).SortBy(c.W)["b"]),
            new(
                $"xr.merge([{Both}, c.rename('c')]).c",
                c => DimArray.Merge(Stack(c), c.C with { Name = "c" })["c"],
                Inputs.Ascending
            ),
            new("a.assign_coords(k=w).pipe(lambda r: (r + b).isel({d: slice(None, None, -2)}).k)", c =>
                (c.A.WithCoordinate("k", c.W) + c.B).Along(Depth.Dim)[.., -2].Coordinates.Single().Values
            ),
        ];

    private static DimStack Stack(Case c) => new(("a", c.A), ("b", c.B));
}
