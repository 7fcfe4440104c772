namespace TypedDims.Benchmarks;

internal sealed class ShiftCases() : FamilyCases(Families.Shifts)
{
    protected override void OfAnyType<T>(Operations<T> cases)
    {
        cases.Add("roll", d => d.Time.Roll(3), "np.roll(x, 3, k)");
        cases.Add(
            "pad with edges",
            d => d.Time.PadWith(PadMode.Edge, 2, 2),
            "np.pad(x, [(2, 2) if axis == k else (0, 0) for axis in range(x.ndim)], 'edge')"
        );
    }

    protected override void OfNumbers<T>(Operations<T> cases) =>
        cases.Add("diff", d => d.Time.Diff(), "x[$1:] - x[$:-1]");

    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add("shift", d => d.Time.Shift(2), "s.shift(2)", "a.shift(time=2)");
        cases.Add("percent change", d => d.Time.PercentChange(), "x[$1:] / x[$:-1] - 1");
        cases.Add("log change", d => d.Time.LogChange(), "np.log(x[$1:] / x[$:-1])");
    }
}
