using static EddyFlux.Quantity;

namespace EddyFlux;

/// <summary>
/// A gas analyser's factory curve: mmol/m³ per kPa is A·x + B·x² + C·x³, where x is absorptance × span per kPa.
/// </summary>
internal sealed record Analyser(double A, double B, double C, double Span)
{
    private const double GramsPerMillimole = 0.018015;

    public static Analyser Parse(string text) =>
        Array.ConvertAll(text.Split(','), part => double.TryParse(part, out double number) ? number : double.NaN)
            is [> 0 and var a, var b, var c, > 0 and var span]
        && double.IsFinite(a + b + c + span)
            ? new(a, b, c, span)
            : throw new ArgumentException($"--analyser takes four numbers, A,B,C,SPAN, not {text}.");

    public double Density(double absorptance, double pressure) =>
        Curve(absorptance * Span / pressure) * pressure * GramsPerMillimole;

    public double Absorptance(double density, double pressure)
    {
        double wanted = density / GramsPerMillimole / pressure,
            x = 0;

        // Newton's method from 0 finds the root on the curve's first branch.
        for (int step = 0; step < 8; step++)
        {
            x -= (Curve(x) - wanted) / (A + (x * ((2 * B) + (3 * C * x))));
        }

        return x * pressure / Span;
    }

    private double Curve(double x) => x * (A + (x * (B + (x * C))));
}

/// <summary>
/// Removes the drift of dirt on the analyser's windows, which dims its light by a factor: in each of the hygrometer's
/// intervals, the factor that makes the two agree. Times that the hygrometer does not cover stay as they are.
/// </summary>
internal sealed record WaterCalibration(Analyser Analyser, Readings Slow) : IStep
{
    public Readings Apply(Readings data)
    {
        // A slow row is the mean of the interval that ends at its time.
        var (origin, step) = (
            Slow.Time.Labels[0],
            Slow.Time.Length > 1
                ? LoggerFiles.UsualStep(Slow)
                : throw new InvalidDataException("The hygrometer needs two or more rows.")
        );
        DateTime IntervalEnd(DateTime time) => origin + (step * Math.Ceiling((time - origin) / step));
        Readings means = data.Time.GroupBy(Time.Dim, IntervalEnd).Mean().Transpose<(Variable, Time)>();
        var reference = Slow.Of(AirTemperature).Zip(Slow.Of(Humidity), VapourDensity).Time.Reindex(means.Time.Labels);

        DimArray<double, Time> Transmitted(DimArray<double, Time> water, Readings at) =>
            1 - water.Zip(at.Of(Pressure), Analyser.Absorptance);
        var cleaning = (Transmitted(reference, means) / Transmitted(means.Of(Water), means)).Time.LookUp(
            DimArray.FromFunction(data.Time.Axis, IntervalEnd)
        );
        var corrected = (1 - (Transmitted(data.Of(Water), data) * cleaning)).Zip(data.Of(Pressure), Analyser.Density);
        return data.With((Water, corrected.FillMissing(data.Of(Water))));
    }

    /// <summary>In g/m³, from °C and percent, by Bolton's form of the Magnus formula.</summary>
    public static double VapourDensity(double celsius, double humidity) =>
        18.015 * 6.112 * humidity * Math.Exp(17.67 * celsius / (celsius + 243.5)) / (8.314 * (celsius + 273.15));
}
