namespace TypedDims.Benchmarks;

internal sealed class PairedCases() : FamilyCases(Families.Paired)
{
    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add(
            "weighted mean",
            d => d.Time.Weighted(d.Weights).Mean(),
            "np.moveaxis(p, k, -1) @ w / w.sum()",
            "np.average(p, k, w)",
            "a.weighted(weights).mean('time')"
        );
        cases.Add(
            "weighted std",
            d => d.Time.Weighted(d.Weights).Std(ddof: 0),
            "np.sqrt(np.average((p - np.average(p, k, w, keepdims=True)) ** 2, k, w))",
            "a.weighted(weights).std('time')"
        );
        cases.Add(
            "covariance",
            d => d.Time.Covariance(d.B),
            "((p - p.mean(k, keepdims=True)) * (q - q.mean(k, keepdims=True))).sum(k) / (n - 1)",
            "xr.cov(a, b, 'time')",
            "xr.cov(a.astype(float), b.astype(float), 'time')"
        );
        cases.Add(
            "correlation",
            d => d.Time.Correlation(d.B),
            "np.corrcoef(v, y)[0, 1]",
            "xr.corr(a, b, 'time')",
            "xr.corr(a.astype(float), b.astype(float), 'time')"
        );
    }

    protected override void OfIntegers(Operations<int> cases) =>
        cases.Add(
            "weighted mean",
            d => d.Time.Weighted(d.Weights).Mean(),
            "np.average(x, k, w)",
            "a.weighted(weights).mean('time')"
        );
}
