namespace TypedDims.Signal.Tests;

[Dimension<int>]
public readonly partial struct ModelLevel;

[Dimension<int>]
public readonly partial struct AirColumn;

[Dimension<double>]
public readonly partial struct Isobar;

public class LevelInterpolationTests
{
    private static readonly Axis<ModelLevel, int> Levels = ModelLevel.Axis(1, 2, 3);
    private static readonly Axis<AirColumn, int> Columns = AirColumn.Axis(0, 1);
    private static readonly Axis<Isobar, double> Wanted = Isobar.Axis(1000, 850, 500);

    // The second column stands on a mountain.
    private static readonly DimArray<double, (ModelLevel, AirColumn)> Pressure = DimArray.Create(
        [1000.0, 900, 700, 700, 500, 300],
        Levels,
        Columns
    );

    private static readonly DimArray<float, (ModelLevel, AirColumn)> Air = DimArray.Create(
        [20f, 12, 0, 4, -20, -40],
        Levels,
        Columns
    );

    [Fact]
    public void Each_column_follows_its_own_coordinate()
    {
        DimArray<float, (Isobar, AirColumn)> result = Air.ModelLevel.Interpolate(Pressure, Wanted);

        Assert.Equal([20, float.NaN, 10, 10, -20, -18], result.ToArray());
    }

    [Fact]
    public void A_stack_interpolates_each_layer()
    {
        var stack = new DimStack(("air", Air), ("pressure", Pressure));

        var result = stack.Along(ModelLevel.Dim).Interpolate(stack["pressure"], Wanted);
        var between = stack.Along("ModelLevel").Interpolate([2]);

        Assert.Equal([1000, double.NaN, 850, 850, 500, 500], result.GetLayer<double>("pressure").ToArray());
        Assert.Equal([0f, 4], between.GetLayer<float>("air").ToArray());
    }

    [Fact]
    public void A_stack_has_spectra_and_norms()
    {
        var along = new DimStack(("x", DimArray.Create([1, 2, 2], Levels))).Along(ModelLevel.Dim);

        Assert.Equal(5, along.Fft(Isobar.Dim).GetLayer<System.Numerics.Complex>("x").ToArray()[0].Real, 1e-12);
        Assert.Equal(0.5, along.FitPolynomial(AirColumn.Dim).GetLayer<double>("x").ToArray()[1], 1e-12);
        Assert.Equal(3, along.Norm()["x"].Max());
    }
}
