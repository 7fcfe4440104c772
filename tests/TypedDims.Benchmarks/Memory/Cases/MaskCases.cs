namespace TypedDims.Benchmarks;

internal sealed class MaskCases() : FamilyCases(Families.Masks)
{
    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases.Add("compare with a number", d => d.A > d.High, "x > high").Pin(Shape.Outer, Element.Float);
        cases.Add(
            "count above",
            d => (d.A > d.High).AlongTime().CountTrue(),
            "np.count_nonzero(v > high)",
            "np.count_nonzero(x > high, k)"
        );
        cases
            .Add("count all above", d => (d.A > d.High).CountTrue(), "np.count_nonzero(x > high)")
            .Pin(Shape.Outer, Element.Float);
        cases.Add("replace where", d => d.A.Mask(d.Mask, d.High), "np.where(m, high, x)");
    }

    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add("mask where", d => d.A.Mask(d.Mask), "np.where(m, np.nan, x)");
        cases.Add("is missing", d => d.A.IsMissing(), "np.isnan(x)").WithGaps();
        cases.Add("count present", d => d.Time.Count(), "n - np.count_nonzero(np.isnan(x), k)", "s.count()").WithGaps();
    }

    protected override void OfIntegers(Operations<int> cases) =>
        cases.Add("equal arrays", d => d.A == d.Once("copy", d => d.A.Copy()), "np.array_equal(x, twin)");

    protected override void OfBooleans(Operations<bool> cases)
    {
        cases.Add("and not", d => d.A & !d.B, "x & ~y");
        cases.Add("all", d => d.Time.All(), "x.all(k)");
    }
}
