using static EddyFlux.Quantity;

namespace EddyFlux;

/// <summary>Each period's fluxes, labelled by its first sample.</summary>
[DimStack]
internal sealed partial record Fluxes(
    DimArray<double, Time> WindSpeed,
    DimArray<double, Time> FrictionVelocity,
    DimArray<double, Time> SensibleHeat,
    DimArray<double, Time> LatentHeat,
    DimArray<double, Time> Carbon,
    DimArray<double, Time> Coverage
)
{
    private const double DryAirConstant = 287.04;
    private const double HeatCapacity = 1004.67;
    private const double JoulesPerGram = 2450;
    private const double StandardPressure = 101.325;

    public static Fluxes Of(Readings data, TimeSpan period)
    {
        int samples = data.SamplesIn(period);
        var periods = data.Time.Coarsen(samples);
        Readings mean = periods.Mean(),
            carried = periods.Covariance(data.Of(W), ddof: 0);
        var density =
            1000
            * mean.Of(Pressure).FillMissing(StandardPressure)
            / (DryAirConstant * (mean.Of(SonicTemperature) + 273.15));
        return new(
            mean.Of(U) with
            {
                Units = "m/s",
            },
            carried.Variable.At([U, V]).Variable.Norm().Sqrt() with
            {
                Units = "m/s",
            },
            (HeatCapacity * density * carried.Of(SonicTemperature)) with
            {
                Units = "W/m2",
            },
            (JoulesPerGram * carried.Of(Water)) with
            {
                Units = "W/m2",
            },
            carried.Of(CarbonDioxide) with
            {
                Units = "mg/m2/s",
            },
            periods.Count().Variable.At(W).ConvertTo<double>() / samples
        );
    }
}
