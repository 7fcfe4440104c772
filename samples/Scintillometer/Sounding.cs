namespace Scintillometer;

/// <summary>What profiles of temperature and humidity say of the air's stability.</summary>
[DimStack]
internal sealed partial record Sounding(
    Profile Pressure,
    Profile MixingRatio,
    Profile PotentialTemperature,
    Profile LapseRate,
    Profile MoistLapseRate,
    Profile StaticStability,
    Trace BulkRichardson
)
{
    private const double HighestForRichardson = 6000;

    /// <param name="temperature">In K.</param>
    /// <param name="humidity">In kg/m³.</param>
    /// <param name="elevation">
    /// The station's, in m. Pressures are reduced by it to sea level before the potential temperature is taken.
    /// </param>
    public static Sounding Of(Profile temperature, Profile humidity, Weather weather, double elevation)
    {
        var z = DimArray.FromLabels(temperature.Height.Axis);
        var pressure = 100 * weather.Pressure * (-Air.Gravity * z / (Air.DryConstant * temperature)).Exp();
        var mixing = Air.DryConstant * humidity * temperature / pressure;
        var reduced =
            pressure * (Air.Gravity * elevation / (Air.DryConstant * temperature * (1 + (0.61 * mixing)))).Exp();
        var theta = temperature * (100_000 / reduced).Pow(Air.DryConstant / Air.HeatCapacity);

        // The lapse rate looks to the level above, and the stability to the one below.
        var lapse = (temperature - temperature.Height.Shift(-1)) / (z.Height.Shift(-1) - z);
        var stability = (theta - theta.Height.Shift(1)) / (z - z.Height.Shift(1));
        var latent = Air.LatentHeat * mixing / temperature;
        var moist =
            Air.Gravity
            * (1 + (latent / Air.DryConstant))
            / (Air.DryHeatCapacity + (Air.LatentHeat * latent / (Air.VapourConstant * temperature)));

        var layer = theta.Height.Between(double.MinValue, HighestForRichardson).Height;
        var richardson =
            Air.Gravity
            * layer.Axis.Distance(layer.Labels[0], layer.Labels[^1])
            * (layer[^1] - layer[0])
            / (layer.Mean() * weather.Wind.Pow(2));
        return new(
            pressure with
            {
                Units = "Pa",
            },
            mixing with
            {
                Units = "kg/kg",
            },
            theta with
            {
                Units = "K",
            },
            lapse with
            {
                Units = "K/m",
            },
            moist with
            {
                Units = "K/m",
            },
            stability with
            {
                Units = "K/m",
            },
            richardson with
            {
                Units = "1",
            }
        );
    }
}
