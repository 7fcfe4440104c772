namespace TypedDims.Tests.Differential;

internal sealed record Operation(string Xarray, Func<Case, IDimArray> Ours, Inputs Inputs = Inputs.Any);

/// <summary>
/// Each operation beside its equivalent in xarray or pandas. Where a default differs on purpose, the equivalent spells
/// ours out.
/// </summary>
internal static partial class Operations
{
    public static Operation[] All { get; } =
    [
        .. Reducing(),
        .. Grouping(),
        .. Times(),
        .. Windows(),
        .. Gaps(),
        .. Combining(),
        .. Reshaping(),
        .. Numerics(),
        .. Statistics(),
        .. Choosing(),
        .. Periods(),
        .. OfStacks(),
    ];

    private static Operation[] Reducing() =>
        [
            new("a.sum(d, min_count=1)", c => c.D.Sum()),
            new("a.prod(d, min_count=1)", c => c.D.Product()),
            new("a.mean(d)", c => c.D.Mean()),
            new("a.mean(d, skipna=False)", c => c.D.Mean(skipMissing: false)),
            new("a.min(d)", c => c.D.Min()),
            new("a.max([x for x in a.dims if x != d], skipna=False)", c => c.A.Per<Depth>().Max(skipMissing: false)),
            new("a.std(d, ddof=1)", c => c.D.Std()),
            new("a.var(d)", c => c.D.Var(ddof: 0)),
            new("a.std(d, ddof=1) / np.sqrt(a.count(d))", c => c.D.StdError()),
            new("a.median(d)", c => c.D.Median()),
            new("a.quantile(n / 5, d)", c => c.D.Quantile(c.N / 5.0)),
            new("a.count(d)", c => c.D.Count()),
            new("a.idxmax(d)", c => c.D.LabelOfMax()),
            new("(a > 8).any(d)", c => (c.A > 8).Along(Depth.Dim).Any()),
            new("(a > 1).all(d)", c => (c.A > 1).Along(Depth.Dim).All()),
            new("(a - w) * b", c => (c.A - c.W) * c.B),
            new("a.isel({d: (a[d] >= 3) & (a[d] <= 9)})", c => c.D.Between(3, 9)),
            new("a.sel({d: n * 1.75}, method='nearest')", c => c.D.Near(c.N * 1.75), Inputs.Ascending),
        ];

    private static Operation[] Grouping() =>
        [
            new(
                "a.groupby((a[d] // 1 % 3).rename('Month')).mean(d)",
                c => c.D.GroupBy(Month.Dim, depth => (int)depth % 3).Mean(),
                Inputs.Shuffled
            ),
            new("a.groupby(w.rename('Bin')).std(d, ddof=1)", c => c.D.GroupBy(Bin.Dim, c.W).Std()),
            new("a.groupby(w.rename('Bin')).first()", c => c.D.GroupBy(Bin.Dim, c.W).First()),
            new("a.groupby(w.rename('Bin')).median(d)", c => c.D.GroupBy(Bin.Dim, c.W).Median()),
            new("a.groupby_bins(d, [0, 3, 4, 9.1], right=False, labels=[0, 3, 4]).max(d).rename(Depth_bins='Bin')", c =>
                c.D.GroupBy(Bin.Dim.Bins(0, 3, 4, 9.1), depth => depth).Max()
            ),
            new(
                "a.groupby(b.isel({d: 0}, drop=True).round().rename('Bin')).mean()",
                c => c.A.Per<Depth>().GroupBy(Bin.Dim, c.B.Along(Depth.Dim)[0].Round()).Mean(),
                Inputs.Rank3
            ),
            new(
                "a.groupby('Time.month') - a.groupby('Time.month').mean(d)",
                c => c.A - c.T.GroupBy(Month.Dim, time => time.Month).Transform(month => month.Mean()),
                Inputs.Time
            ),
            new(
                "a.groupby('Time.season').mean(d).rename(season='Season').pipe(lambda r: r.assign_coords(Season=['DJFMAMJJASON'.index(s) / 3 for s in r.Season.values]).sortby('Season'))",
                c => c.T.GroupBy(Season.Dim, Seasons.Of).Mean(),
                Inputs.Time
            ),
            new("a.coarsen({d: n}, boundary='trim', coord_func=lambda x, axis: x[:, 0]).mean()", c =>
                c.D.Coarsen(c.N, trim: true).Mean()
            ),
            new("a.coarsen({d: n}, boundary='pad', coord_func=lambda x, axis: x[:, 0]).max()", c =>
                c.D.Coarsen(c.N).Max()
            ),
        ];

    private static Operation[] Times() =>
        [
            new("a.sortby(d).resample(Time='MS').mean()", c => c.T.Resample(Every.Month).Mean(), Inputs.Time),
            new(
                "a.sortby(d).resample(Time='QS-DEC').sum(min_count=1)",
                c => c.T.Resample(Every.Season).Sum(),
                Inputs.Time
            ),
            new("a.sortby(d).resample(Time='AS').max()", c => c.T.Resample(Every.Year).Max(), Inputs.Time),
            new(
                "a.sortby(d).resample(Time='W-MON', closed='left', label='left').first()",
                c => c.T.Resample(Every.Week).First(),
                Inputs.Time
            ),
            new(
                "lanes(a.sortby(d), d, lambda s: s.resample(f'{n}D').last())",
                c => c.T.Resample(Every.Days(c.N)).Last(),
                Inputs.Time
            ),
            new(
                "lanes(a.sortby(d), d, lambda s: s.resample(f'{5 * n}H').std())",
                c => c.T.Resample(Every.Hours(5 * c.N)).Std(),
                Inputs.Time
            ),
            new(
                "lanes(a.sortby(d), d, lambda s: s.tz_localize('UTC').tz_convert('America/New_York').resample('D').mean().tz_convert(None))",
                c => c.T.Resample(Every.Day, TimeZoneInfo.FindSystemTimeZoneById("America/New_York")).Mean(),
                Inputs.Time
            ),
            new("a.sel(Time=a.Time.dt.month == 1)", c => c.T.Where(time => time.Month == 1), Inputs.Time),
            new(
                "lanes(a, d, lambda s: s.asfreq('H'))",
                c => c.T.FillGrid(TimeSpan.FromHours(1)),
                Inputs.Time | Inputs.Ascending
            ),
        ];

    private static Operation[] Windows() =>
        [
            new("a.rolling({d: n}).mean()", c => c.D.Rolling(c.N).Mean()),
            new("a.rolling({d: n + 2}, min_periods=n, center=True).sum()", c =>
                c.D.Rolling(c.N + 2, c.N, centered: true).Sum()
            ),
            new("lanes(a, d, lambda s: s.rolling(n + 1, min_periods=2).var())", c => c.D.Rolling(c.N + 1, 2).Var()),
            new("a.rolling({d: n}, min_periods=1).max()", c => c.D.Rolling(c.N, 1).Max()),
            new("lanes(a, d, lambda s: s.rolling(n, min_periods=1, center=True).median())", c =>
                c.D.Rolling(c.N, 1, centered: true).Median()
            ),
            new("lanes(a, d, lambda s: s.rolling(3, min_periods=1, step=n).min())", c =>
                c.D.Rolling(3, 1, stride: c.N).Min()
            ),
            new(
                "xr.concat([a.shift({d: n * k}) for k in (-1, 0, 1)], 'k').mean('k').isel({d: slice(None, None, 2)})",
                c => c.D.Rolling(3, 1, centered: true, stride: 2, dilation: c.N).Mean()
            ),
            new(
                "lanes(a, d, lambda s: s.rolling(f'{14 * n}H').mean())",
                c => c.T.RollingSpan(TimeSpan.FromHours(14 * c.N)).Mean(),
                Inputs.Time
            ),
            new(
                "lanes(a, d, lambda s: s.rolling(f'{14 * n}H', center=True).max())",
                c => c.T.RollingSpan(TimeSpan.FromHours(14 * c.N), centered: true).Max(),
                Inputs.Time | Inputs.Ascending
            ),
            new("a.cumsum(d).where(a.notnull().cumsum(d) > 0)", c => c.D.CumSum()),
            new("a.cumprod(d, skipna=False)", c => c.D.Cumulative().Product(skipMissing: false)),
            new("lanes(a, d, lambda s: s.iloc[::-1].expanding(n).std().iloc[::-1])", c =>
                c.D.Cumulative(backward: true, c.N).Std()
            ),
            new("lanes(a, d, lambda s: s.ewm(alpha=n / 5).mean())", c => c.D.ExponentialMean(c.N / 5.0)),
            new("a.shift({d: n - 3})", c => c.D.Shift(c.N - 3)),
            new("a.shift({d: n}).isel({d: slice(n, None)})", c => c.D.Lag(c.N)),
            new("a.shift({d: -n}).isel({d: slice(None, -n)})", c => c.D.Lead(c.N)),
            new("a.roll({d: n - 3}, roll_coords=n % 2 == 0)", c => c.D.Roll(c.N - 3, withLabels: c.N % 2 == 0)),
            new("a.drop_vars(d).pad({d: (n, 1)}).rename({d: 'Member'})", c =>
                Unlabelled(c).Along(Member.Dim).Pad(c.N, 1)
            ),
            new("a.drop_vars(d).pad({d: (n, 2)}, mode='reflect').rename({d: 'Member'})", c =>
                Unlabelled(c).Along(Member.Dim).PadWith(PadMode.Reflect, c.N, 2)
            ),
            new("a.drop_vars(d).pad({d: (1, n)}, mode='edge').rename({d: 'Member'})", c =>
                Unlabelled(c).Along(Member.Dim).PadWith(PadMode.Edge, 1, c.N)
            ),
            // NumPy before 1.25 loses the period when it wraps more than once.
            new(
                "a.drop_vars(d).isel({d: np.take(np.arange(a.sizes[d]), range(-1, a.sizes[d] + n), mode='wrap')}).rename({d: 'Member'})",
                c => Unlabelled(c).Along(Member.Dim).PadWith(PadMode.Wrap, 1, c.N)
            ),
            new("a.diff(d)", c => c.D.Diff()),
            new("lanes(a, d, lambda s: s.pct_change(n, fill_method=None).iloc[n:])", c => c.D.PercentChange(c.N)),
            new("np.log(a).diff(d)", c => c.D.LogChange()),
            new("a.head({d: n})", c => c.D.Head(c.N)),
            new("a.tail({d: n})", c => c.D.Tail(c.N)),
        ];

    private static Operation[] Gaps() =>
        [
            new("a.isnull()", c => c.A.IsMissing()),
            new("a.where(~(w > 1))", c => c.A.Mask(c.W > 1)),
            new("a.where(~(b > 5), w)", c => c.A.Mask(c.B > 5, c.W)),
            new("a.fillna(n)", c => c.A.FillMissing(c.N)),
            new("a.fillna(b)", c => c.A.FillMissing(c.B)),
            new("a.ffill(d)", c => c.D.FillForward()),
            new("lanes(a, d, lambda s: s.bfill(limit=n))", c => c.D.FillBackward(c.N)),
            new("a.dropna(d)", c => c.D.DropMissing()),
            new("a.dropna(d, how='all')", c => c.D.DropMissing(all: true)),
        ];

    private static Operation[] Combining() =>
        [
            new("xr.align(a, c, join='inner')[1].sortby(d)", c =>
                DimArray.Align(c.A, c.C).Right.Along(Depth.Dim).SortByLabel()
            ),
            new(
                "xr.align(a, c, join='outer')[0]",
                c => DimArray.Align(c.A, c.C, JoinKind.Outer).Left,
                Inputs.Ascending
            ),
            new("xr.align(a, c, join='left')[1]", c => DimArray.Align(c.A, c.C, JoinKind.Left).Right, Inputs.Shuffled),
            new("xr.align(a, c, join='right')[0]", c => DimArray.Align(c.A, c.C, JoinKind.Right).Left),
            new(
                "c.reindex({d: a[d]}, method='nearest', tolerance=pd.Timedelta(hours=9))",
                c => DimArray.Align(c.A, c.C, JoinKind.Left, TimeSpan.FromHours(9)).Right,
                Inputs.Time | Inputs.Ascending
            ),
            new(
                "xr.merge([a.where(a > 5).rename('v'), a.isel({d: slice(n, None)}).rename('v')]).v",
                c => DimArray.Merge(c.A.Mask(c.A <= 5), c.D.Tail(Math.Max(0, c.D.Length - c.N))),
                Inputs.Ascending
            ),
            new("a.reindex({d: c[d]})", c => c.D.Reindex(Labels(c.C)), Inputs.Shuffled),
            new("a.reindex({d: c[d] + 0.2}, method='nearest', tolerance=n / 4)", c =>
                c.D.Reindex(Labels(c.C).Select(label => label + 0.2), LabelMatch.Nearest, c.N / 4.0)
            ),
            new("a.sortby(d).reindex({d: c[d]}, method='ffill')", c => c.D.Reindex(Labels(c.C), LabelMatch.Previous)),
            new("a.sortby(d).reindex({d: c[d]}, method='bfill', tolerance=1)", c =>
                c.D.Reindex(Labels(c.C), LabelMatch.Next, 1)
            ),
            new("a.sel({d: xr.DataArray([4.2, 1.1, 4.2], coords={'Month': [1, 2, 3]})}, method='nearest')", c =>
                c.D.LookUp(DimArray.Create([4.2, 1.1, 4.2], Month.Axis(1, 2, 3)), LabelMatch.Nearest)
            ),
            new(
                "a.sel(X=xr.DataArray([1, 0], coords={'Month': [1, 0]}), Y=xr.DataArray([9, 6], coords={'Month': [1, 0]}))",
                c => c.A.Per<Depth>().Pick(Month.Axis(1, 0), point => [X.At(point), Y.At(6 + (3 * point))]),
                Inputs.Rank3
            ),
            new("xr.concat([a, c], d)", c => c.D.Concat(c.C)),
            new("xr.concat([a, b], pd.Index([5, 7], name='Month'))", c =>
                DimArray.Stack<double>(Month.Axis(5, 7), c.A, c.B)
            ),
        ];

    private static Operation[] Reshaping() =>
        [
            new(
                "a.stack(Pair=['Y', 'X']).drop_vars(['Pair', 'X', 'Y']).rename(Pair='Member')",
                c =>
                    c.A.Per<Depth>()
                        .Fuse(Pair.Dim, Y.Dim, X.Dim)
                        .Pair.Relabel(Member.Axis(c.A.Axes["X"].Length * c.A.Axes["Y"].Length)),
                Inputs.Rank3
            ),
            new(
                "a.stack(Pair=['Y', 'X']).isel(Pair=slice(1, None)).unstack().sortby(['X', 'Y'])",
                c =>
                    c.A.Per<Depth>()
                        .Fuse(Pair.Dim, Y.Dim, X.Dim)
                        .Pair.Where(pair => pair != (9, 0))
                        .Pair.Unfuse(Y.Dim, X.Dim)
                        .Y.SortByLabel(),
                Inputs.Rank3
            ),
            new("a.expand_dims(Month=[n])", c => c.A.As<(X, Depth, Y)>().AddDimension(Month.Axis(c.N)), Inputs.Rank3),
            new("a.head({d: 1}).squeeze(d)", c => c.D.Head(1).Along(Depth.Dim).Squeeze()),
            new("a.assign_coords({d: -a[d]})", c => c.D.Relabel(depth => -depth)),
            new("a.sortby(w)", c => c.D.SortBy(c.W)),
            new("a.sortby(d, ascending=False)", c => c.D.SortByLabel(descending: true), Inputs.Shuffled),
            new("a.isel({d: [1, 0, 1]})", c => c.D[[1, 0, 1]]),
            new(
                "a.assign_coords({d: a[d] // 2}).drop_duplicates(d, keep='last' if n > 2 else 'first')",
                c => c.D.Relabel(depth => Math.Floor(depth / 2)).Along(Depth.Dim).DropDuplicates(c.N > 2),
                Inputs.Shuffled
            ),
        ];

    private static Operation[] Numerics() =>
        [
            new("a.weighted(w).mean(d)", c => c.D.Weighted(c.W).Mean()),
            new("a.weighted(b.fillna(0)).sum(d).where(a.count(d) > 0)", c => c.D.Weighted(c.B.FillMissing(0)).Sum()),
            new("a.weighted(w).std(d)", c => c.D.Weighted(c.W).Std(ddof: 0)),
            new("xr.dot(a, b, dims=['X', d]).where(a.sizes['X'] * a.sizes[d] > 0)", c => c.A.Dot<Y>(c.B), Inputs.Rank3),
            new("w * a.isel({d: 0}, drop=True)", c => c.W.Outer<(X, Depth, Y)>(c.D[0]), Inputs.Rank3),
            new("a.rank(d)", c => c.D.Rank()),
            new("xr.cov(a, b, d).where((a + b).count(d) > 1)", c => c.D.Covariance(c.B)),
            new("xr.corr(a, w, d)", c => c.D.Correlation(c.W)),
            new("a.differentiate(d)", c => c.D.Gradient()),
            new("a.differentiate(d, datetime_unit='s')", c => c.T.Gradient(), Inputs.Time),
            new("a.integrate(d).where(a.count(d) == max(1, a.sizes[d]))", c => c.D.Integrate(skipMissing: false)),
            new("lanes(a, d, lambda s: s.describe().reset_index(drop=True)).rename({d: 'Member'})", c =>
                DimArray.Stack<double>(
                    Member.Axis(8),
                    new Func<Description, double>[]
                    {
                        s => s.Count,
                        s => s.Mean,
                        s => s.Std,
                        s => s.Min,
                        s => s.LowerQuartile,
                        s => s.Median,
                        s => s.UpperQuartile,
                        s => s.Max,
                    }.Select(c.D.Describe().Map)
                )
            ),
        ];

    private static IReadOnlyList<double> Labels(DimArray<double> array) => array.Along(Depth.Dim).Labels;

    private static DimArray<double, AnyDims> Unlabelled(Case c) => c.D.Relabel(Member.Axis(c.D.Length));
}
