namespace TypedDims.Benchmarks;

internal sealed class DeferredCases() : FamilyCases(Families.Deferred)
{
    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases.Add("formula", d => (((d.A.Defer() - d.B) * d.High) + d.A).Load(), "(x - y) * high + x");
        cases.Add(
            "count above",
            d => (d.A.Defer() > d.B).AlongTime().CountTrue(),
            "np.count_nonzero(x > y, k)",
            "np.count_nonzero(v > y)"
        );
        cases.Add(
            "greatest difference",
            d => (d.A.Defer() - d.B).Abs().AlongTime().Max(),
            "np.abs(p - q).max(k)",
            "bn.nanmax(np.abs(x - y), k)",
            "np.nanmax(np.abs(x - y), k)"
        );
    }

    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add(
            "mean product",
            d => (d.A.Defer() * d.B).AlongTime().Mean(),
            "(p * q).mean(k)",
            "bn.nanmean(x * y, k)",
            "np.nanmean(x * y, k)",
            "np.nanmean(x * y, k, float)"
        );
        cases.Add(
            "mean product by key",
            d => (d.A.Defer() * d.B).AlongTime().GroupBy(Key.Dim, d.FewKeys).Mean(),
            "np.bincount(few, v * y) / np.bincount(few)",
            "(s * r).groupby(few).mean()",
            "(a * b).groupby(few_keys).mean('time')"
        );
    }
}
