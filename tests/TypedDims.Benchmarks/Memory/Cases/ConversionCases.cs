namespace TypedDims.Benchmarks;

internal sealed class ConversionCases() : FamilyCases(Families.Conversions)
{
    protected override void OfAnyType<T>(Operations<T> cases)
    {
        cases.Add("to double", d => d.A.ConvertTo<double>(), "x.astype('f8')");
        cases.Add("to float", d => d.A.ConvertTo<float>(), "x.astype('f4')");
        cases.Add("copy", d => d.A.Copy(), "x.copy()");
    }

    protected override void OfFloats<T>(Operations<T> cases) =>
        cases.Add("to int", d => d.A.ConvertTo<int>(), "p.astype('i4')").WithoutGaps();

    protected override void OfIntegers(Operations<int> cases) =>
        cases.Add("to nullable", d => d.A.AsNullable(), "x.astype('f8')", "s.astype('Int32')");
}
