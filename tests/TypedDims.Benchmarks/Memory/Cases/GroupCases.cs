namespace TypedDims.Benchmarks;

internal sealed class GroupCases() : FamilyCases(Families.Groups)
{
    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases.Add(
            "sum by few keys",
            d => d.Time.GroupBy(Key.Dim, d.FewKeys).Sum(),
            "np.bincount(few, v)",
            "s.groupby(few).sum(min_count=1)",
            "a.groupby(few_keys).sum('time', min_count=1)"
        );
        cases.Add(
            "max by many keys",
            d => d.Time.GroupBy(Key.Dim, d.ManyKeys).Max(),
            "s.groupby(many).max()",
            "a.groupby(many_keys).max('time')"
        );
        cases
            .Add(
                "sum by name",
                d => d.Time.GroupBy(Site.Dim, d.Once("names", Names)).Sum(),
                "s.groupby(names).sum(min_count=1)"
            )
            .On(Shape.Series, Shape.Tall);
    }

    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add(
            "mean by month",
            d => d.Time.GroupBy(Month.Dim, time => time.Month).Mean(),
            "s.groupby(s.index.month).mean()",
            "a.groupby('time.month').mean('time')"
        );
        cases.Add(
            "mean by bin",
            d => d.Time.GroupBy(Frequency.Dim.Bins(0, 1.5, 2.5, 30, 4000), d.Scores).Mean(),
            "s.groupby(pd.cut(scores, [0, 1.5, 2.5, 30, 4000], right=False)).mean()",
            "a.groupby_bins(score_keys.rename('bin'), [0, 1.5, 2.5, 30, 4000], right=False).mean('time')"
        );
        cases.Add(
            "anomaly",
            d => d.A - d.Time.GroupBy(Key.Dim, d.FewKeys).Transform(group => group.Mean()),
            "s - s.groupby(few).transform('mean')",
            "a.groupby(few_keys) - a.groupby(few_keys).mean('time')"
        );
        cases.Add(
            "resample",
            d => d.Time.Resample(d.Period).Mean(),
            "s.resample(period).mean()",
            "a.resample(time=period).mean()"
        );
        cases.Add(
            "resample uneven",
            d => d.Uneven.AlongTime().Resample(d.Period).Max(),
            "s_uneven.resample(period).max()",
            "uneven.resample(time=period).max()"
        );
        cases.Add(
            "coarsen",
            d => d.Time.Coarsen(2).Mean(),
            "p.reshape(*p.shape[:k], -1, 2, *p.shape[k + 1:]).mean(k + 1)",
            "bn.nanmean(x.reshape(*x.shape[:k], -1, 2, *x.shape[k + 1:]), k + 1)",
            "a.coarsen(time=2).mean()"
        );
    }

    protected override void OfBooleans(Operations<bool> cases) =>
        cases.Add(
            "count by few keys",
            d => d.Time.GroupBy(Key.Dim, d.FewKeys).CountTrue(),
            "np.bincount(few, v)",
            "s.groupby(few).sum()",
            "a.groupby(few_keys).sum('time')"
        );

    private static DimArray<string, Time> Names<T>(Data<T> d)
        where T : unmanaged
    {
        string[] names = [.. Enumerable.Range(0, 1000).Select(number => $"site {number}")];
        return DimArray.Create(Array.ConvertAll(d.Order, position => names[position % names.Length]), d.Axis);
    }
}
