namespace TypedDims.Benchmarks;

internal sealed class ArithmeticCases() : FamilyCases(Families.Arithmetic)
{
    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases.Add("add two arrays", d => d.A + d.B, "x + y").Pin(Shape.Outer, Element.Int);
        cases.Add("multiply by a number", d => d.A * d.High, "x * high");
        cases
            .Add("subtract a map", d => d.A - d.Map, "x - z", "a - field")
            .NotOn(Shape.Series)
            .Pin(Shape.Outer, Element.Float);
        cases.Add("negate", d => -d.A, "-x");
    }

    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add("divide by a lane", d => d.A / d.Weights, "x / wk");
        cases
            .Add(
                "formula",
                d => ((d.A - T.CreateChecked(273.15)) * T.CreateChecked(1.8)) + T.CreateChecked(32),
                "(x - 273.15) * 1.8 + 32"
            )
            .Pin(Shape.Outer, Element.Float);
    }

    protected override void OfIntegers(Operations<int> cases) => cases.Add("remainder", d => d.A % 7, "x % 7");
}
