namespace Scintillometer;

internal enum Stability
{
    Stable,
    Unstable,
}

/// <summary>The sensible heat flux by free convection, and by Monin-Obukhov similarity with its scales.</summary>
[DimStack]
internal sealed partial record HeatFlux(
    Trace Cn2,
    Trace CT2,
    Trace FreeConvection,
    Trace SensibleHeat,
    Trace ObukhovLength,
    Trace FrictionVelocity,
    Trace TemperatureScale
)
{
    private const double Wavelength = 0.88;

    /// <param name="isUnstable">A scintillometer cannot tell which way heat flows.</param>
    public static HeatFlux Of(
        Trace cn2,
        Weather weather,
        DimArray<bool, Time> isUnstable,
        Func<Stability, double> height
    )
    {
        var (temperature, pressure) = (weather.Temperature, weather.Pressure);
        double refractivity = 77.6e-6 * (1 + (7.53e-3 / (Wavelength * Wavelength)));
        var ct2 = cn2 * (temperature * temperature / (refractivity * pressure)).Pow(2);
        var heatPerKelvin = Air.HeatCapacity * 100 * pressure / (Air.DryConstant * temperature);
        var free =
            heatPerKelvin
            * (1.165 * Air.Karman * height(Stability.Unstable))
            * ct2.Pow(0.75)
            * (Air.Gravity / temperature).Sqrt();

        var (stable, unstable) = (
            new Similarity(Stability.Stable, height(Stability.Stable)),
            new Similarity(Stability.Unstable, height(Stability.Unstable))
        );
        var scales = DimArray.FromFunction(cn2.Time.Axis, time =>
            (isUnstable.Time.At(time) ? unstable : stable).Iterate(
                ct2.Time.At(time),
                temperature.Time.At(time),
                weather.Wind.Time.At(time)
            )
        );
        var (friction, scale) = (scales.Map(each => each.Friction), scales.Map(each => each.Temperature));
        return new(
            cn2,
            ct2 with
            {
                Units = "K2 m-2/3",
            },
            free with
            {
                Units = "W/m2",
            },
            (-heatPerKelvin * friction * scale) with
            {
                Units = "W/m2",
            },
            scales.Map(each => each.Length) with
            {
                Units = "m",
            },
            friction with
            {
                Units = "m/s",
            },
            scale with
            {
                Units = "K",
            }
        );
    }
}

/// <summary>
/// Andreas's similarity functions for CT² and the Businger-Dyer wind profile, over a roughness length of a tenth of the
/// height.
/// </summary>
internal sealed record Similarity(Stability Stability, double Height)
{
    private const int MostSteps = 10;
    private const double CloseEnough = 0.1;

    /// <summary>The Obukhov length and the scales of velocity and temperature that agree with each other.</summary>
    public (double Length, double Friction, double Temperature) Iterate(double ct2, double temperature, double wind)
    {
        bool isStable = Stability == Stability.Stable;
        var (length, friction, scale) = (isStable ? 200.0 : -100, 0.0, 0.0);
        for (var (step, change) = (0, 1.0); step < MostSteps && change >= CloseEnough; step++)
        {
            double ratio = Height / length;
            double shape =
                4.9 * (isStable ? 1 + (2.2 * Math.Cbrt(ratio * ratio)) : Math.Pow(1 - (6.1 * ratio), -2.0 / 3));
            friction = Air.Karman * wind / (Math.Log(10) - WindCorrection(ratio) + WindCorrection(ratio / 10));
            scale = (isStable ? 1 : -1) * Math.Sqrt(ct2 * Math.Cbrt(Height * Height) / shape);

            double next = temperature * friction * friction / (Air.Gravity * Air.Karman * scale);
            (change, length) = (Math.Abs(next - length), next);
        }

        return double.IsNaN(length) ? (length, length, length) : (length, friction, scale);
    }

    private static double WindCorrection(double ratio) =>
        ratio > 0 ? -5 * ratio
        : Math.Pow(1 - (16 * ratio), 0.25) is var x
            ? Math.Log((1 + x) * (1 + x) * (1 + (x * x)) / 8) - (2 * Math.Atan(x)) + (Math.PI / 2)
        : 0;
}
