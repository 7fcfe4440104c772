using TypedDims.Signal;

namespace TypedDims.Benchmarks;

internal sealed class OutlierCases() : FamilyCases(Families.Outliers)
{
    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add(
            "by the mean",
            d => d.Time.FindOutliers(OutlierMethod.Mean, threshold: 1.5),
            "np.abs(x - np.expand_dims(bn.nanmean(x, k), k)) > 1.5 * np.expand_dims(bn.nanstd(x, k, ddof=1), k)",
            "np.abs(stats.zscore(p, k, 1)) > 1.5",
            "np.abs(x - np.nanmean(x, k, float, keepdims=True)) > 1.5 * np.nanstd(x, k, float, ddof=1, keepdims=True)"
        );
        cases.Add(
            "by the median",
            d => d.Time.FindOutliers(threshold: 1.2),
            "(e := np.abs(x - np.expand_dims(bn.nanmedian(x, k), k))) > 1.2 * 1.4826 * "
                + "np.expand_dims(bn.nanmedian(e, k), k)"
        );
        cases
            .Add("replace", d => d.Time.ReplaceOutliers(d.Mask), "s.mask(m).interpolate(limit_area='inside')")
            .WithoutGaps()
            .On(Shape.Series, Shape.Tall, Shape.Tiny);
    }
}
