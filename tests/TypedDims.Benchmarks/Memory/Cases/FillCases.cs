namespace TypedDims.Benchmarks;

internal sealed class FillCases() : FamilyCases(Families.Fills)
{
    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add(
            "with a number",
            d => d.A.FillMissing(d.High),
            "np.where(np.isnan(x), high, x)",
            "(bn.replace(c := x.copy(), np.nan, high), c)[1]",
            "s.fillna(high)"
        );
        cases.Add("from an array", d => d.A.FillMissing(d.B), "np.where(np.isnan(x), y, x)");
        cases.Add("forward", d => d.Time.FillForward(), "bn.push(x, axis=k)", "s.ffill()");
        cases.Add(
            "backward with a limit",
            d => d.Time.FillBackward(limit: 2),
            "np.flip(bn.push(np.flip(x, k), 2, k), k)",
            "s.bfill(limit=2)"
        );
        cases
            .Add("drop missing", d => d.Time.DropMissing(), "x[~np.isnan(x).any(rest)]", "s.dropna()")
            .On(Shape.Series, Shape.Tall, Shape.Tiny);
        cases.ForEach(operation => operation.WithGaps());
    }
}
