using EddyFlux;
using static EddyFlux.Quantity;

return Sample.Run(args, "[folder] [--minutes PERIOD] [--analyser A,B,C,SPAN] [--out FOLDER]", mostInputs: 1, sample =>
{
    var period = TimeSpan.FromMinutes(sample.Number("--minutes", 0.1, 1440) ?? 30);
    var analyser =
        sample.Option("--analyser") is { } curve ? Analyser.Parse(curve)
        : sample.Inputs.Count == 0 ? SyntheticStation.Analyser
        : null;
    var (data, slow) = LoggerFiles.Read(sample.Inputs is [var folder] ? folder : SyntheticStation.Write(sample));

    IStep?[] pipeline =
    [
        new Diagnostics(),
        new PhysicalBounds(),
        analyser is null
            ? null
            : new WaterCalibration(
                analyser,
                slow ?? throw new InvalidDataException("--analyser needs a slow file with AirTC and RH.")
            ),
        new ContinuousTime(),
        new Despiking(
            TimeSpan.FromMinutes(5),
            ([U, V, W], 6),
            ([SonicTemperature], 6),
            ([Water], 6),
            ([CarbonDioxide], 6)
        ),
        new GapFilling(LongestGap: 10),
        new DoubleRotation(period),
    ];
    foreach (var step in pipeline.OfType<IStep>())
    {
        data = step.Apply(data);
        Console.WriteLine(
            $"After {step.GetType().Name}: {data.Time.Length} samples, {data.Size - data.Count()} values missing"
        );
    }

    var fluxes = Fluxes.Of(data, period);
    var scales = MultiResolution.Decompose(data, W, SonicTemperature, period);
    Console.WriteLine($"\nThe sensible heat flux:\n{fluxes.SensibleHeat}\n");

    Csv.Write(sample.Output("fluxes.csv"), fluxes, Sample.Overwrite);
    Csv.Write(sample.Output("decomposition.csv"), scales, Sample.Overwrite);
    NetCdf.Write(
        sample.Output("fluxes.nc"),
        ((DimStack)fluxes).WithLayer("Decomposition", scales),
        new() { Overwrite = true }
    );
    NetCdf.Write(sample.Output("rotated.nc"), data with { Name = "readings" }, new() { Overwrite = true });
});
