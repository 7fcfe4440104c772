namespace EddyFlux;

/// <summary>What a station measures. <see cref="LoggerFiles"/> has the units.</summary>
internal enum Quantity
{
    U,
    V,
    W,
    SonicTemperature,
    Water,
    CarbonDioxide,
    Pressure,
    SonicFlag,
    GasFlag,
    AirTemperature,
    Humidity,
}

[Dimension<DateTime>(Name = "time")]
internal readonly partial struct Time;

[Dimension<Quantity>(Name = "variable")]
internal readonly partial struct Variable;

[Dimension<double>(Name = "scale", Units = "s")]
internal readonly partial struct Scale;

[DimArray<double, (Variable, Time)>]
internal sealed partial record Readings
{
    public DimArray<double, Time> Of(Quantity quantity) => this.Variable.At(quantity);

    /// <summary>A copy in which some quantities are missing at some times.</summary>
    public Readings Without(IEnumerable<Quantity> quantities, DimArray<bool, Time> when) =>
        this.Mask(
            DimArray
                .FromFunction(this.Variable.Axis, quantities.Contains)
                .Outer<(Variable, Time)>(when, (chosen, now) => chosen && now)
        );

    /// <summary>A copy with new series for some quantities.</summary>
    public Readings With(params IEnumerable<(Quantity Quantity, DimArray<double, Time> Series)> changes)
    {
        var copy = this.Copy();
        foreach (var (quantity, series) in changes)
        {
            copy.Assign(series, Variable.At(quantity));
        }

        return copy;
    }

    public int SamplesIn(TimeSpan period) => Math.Max(1, (int)Math.Round(period / this.Time.Axis.TimeStep));
}
