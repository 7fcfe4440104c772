using System.Numerics;
using TypedDims.Signal;

namespace PulsarScreen;

/// <summary>
/// A moving pulsar behind a screen that bends light along one line. The screen and the telescope are at rest.
/// </summary>
/// <param name="PulsarDistance">In kpc.</param>
/// <param name="ScreenDistance">In kpc.</param>
/// <param name="Velocity">The pulsar's, across the line of sight, in km/s.</param>
/// <param name="Angle">From that velocity's axis to the line of images, in degrees.</param>
internal sealed record Scattering(
    Images Images,
    double PulsarDistance,
    double ScreenDistance,
    double Velocity,
    double Angle
)
{
    private const double Light = 299_792_458;
    private const double Au = 149_597_870_700;
    private const double Kiloparsec = 648_000_000 / Math.PI * Au;

    public Paths Trace()
    {
        var (near, far) = (ScreenDistance * Kiloparsec, (PulsarDistance - ScreenDistance) * Kiloparsec);
        var offset = Images.Position * Au;
        double speed = 1000 * Velocity * Math.Cos(double.DegreesToRadians(Angle));
        return new(
            (offset * offset * ((1 / near) + (1 / far)) * (1e6 / (2 * Light))) with
            {
                Name = "delay",
                Units = "µs",
            },
            (offset * (-1e6 * speed / (far * Light))) with
            {
                Name = "delay rate",
                Units = "µs/s",
            }
        );
    }

    /// <summary>The intensity of all the images' waves together.</summary>
    public DimArray<double, (Time, Frequency)> DynamicSpectrum(
        Axis<Time, double> time,
        Axis<Frequency, double> frequency
    )
    {
        var paths = Trace();
        var lags = paths.Lag + paths.LagRate.Outer<(Image, Time)>(DimArray.FromLabels(time));
        var cycles = lags.Outer<(Image, Time, Frequency)>(DimArray.FromLabels(frequency));
        var waves =
            cycles.Map(each => Complex.FromPolarCoordinates(1, 2 * Math.PI * each))
            * Images.Real.Zip(Images.Imaginary, (real, imaginary) => new Complex(real, imaginary));
        return waves.Image.Sum().Abs().Pow(2) with { Name = "intensity" };
    }

    /// <summary>The power of a dynamic spectrum's transform along both dimensions, which is 1 at the origin.</summary>
    public static DimArray<double, (Delay, Doppler)> SecondarySpectrum(DimArray<double, (Time, Frequency)> dynamic)
    {
        var transform = dynamic.Time.Fft(Doppler.Dim).Frequency.Fft(Delay.Dim).Doppler.FftShift().Delay.FftShift();
        return (transform.Abs() / dynamic.Sum()).Pow(2) with { Name = "power" };
    }
}
