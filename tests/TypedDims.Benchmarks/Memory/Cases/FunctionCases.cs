using System.Numerics;

namespace TypedDims.Benchmarks;

internal sealed class FunctionCases() : FamilyCases(Families.Functions)
{
    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases.Add("abs", d => d.A.Abs(), "np.abs(x)");
        cases.Add("clamp", d => d.A.Clamp(T.One, d.High), "x.clip(1, high)", "np.minimum(np.maximum(x, 1), high)");
    }

    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add("sqrt", d => d.A.Sqrt(), "np.sqrt(x)");
        cases.Add("log", d => d.A.Log(), "np.log(x)");
        cases.Add("exp", d => (d.A / d.High).Exp(), "np.exp(x / high)");
        cases.Add("sin", d => d.A.Sin(), "np.sin(x)");
        cases.Add("pow", d => d.A.Pow(T.CreateChecked(1.5)), "x ** 1.5");
        cases.Add("atan2", d => d.A.Atan2(d.B), "np.arctan2(x, y)");
        cases.Add("round", d => d.A.Round(1), "x.round(1)");
        cases.Add("complex abs", d => d.Once("waves", Waves).Abs(), "np.abs(waves)");
    }

    private static DimArray<Complex, AnyDims> Waves<T>(Data<T> d)
        where T : unmanaged, INumber<T> =>
        d.A.Zip(d.B, (x, y) => new Complex(double.CreateChecked(x), double.CreateChecked(y)));
}
