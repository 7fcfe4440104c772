namespace Scintillometer;

/// <summary>The tables beside a scintillometer's file, each brought onto its times.</summary>
internal static class Inputs
{
    private static readonly double[] RadiometerLevels =
    [
        0,
        10,
        30,
        50,
        75,
        100,
        125,
        150,
        200,
        250,
        325,
        400,
        475,
        550,
        625,
        700,
        800,
        900,
        1000,
        1150,
        1300,
        1450,
        1600,
        1800,
        2000,
        2200,
        2500,
        2800,
        3100,
        3500,
        3900,
        4400,
        5000,
        5600,
        6200,
        7000,
        8000,
        9000,
        10000,
    ];

    /// <summary>A ZAMG station's file. Only the irradiance may be lacking.</summary>
    public static Weather ReadWeather(string path, Axis<Time, DateTime> times)
    {
        Trace Read(string column) => OnTimes(Csv.Read<Trace>(path, column).Time, times, path);
        bool hasSunlight = Csv.Read(path, new() { Keys = [nameof(Time)] })
            .LayerNames.Contains("GSX", StringComparer.OrdinalIgnoreCase);
        var pressure = Read("P");
        return new(
            Kelvin(Read("TL")),
            pressure.Max() > 2000 ? pressure / 100 : pressure,
            Read("FFAM"),
            hasSunlight ? Read("GSX") : DimArray.Filled(double.NaN, times)
        );
    }

    /// <summary>The temperature and pressure that were set in the instrument, or that it measured.</summary>
    public static Weather OwnWeather(MndFile file) =>
        DimArray.Filled(double.NaN, file.Cn2.Time.Axis) is var unknown
        && new Weather(Kelvin(file.Optional("temperature")), file.Optional("pressure"), unknown, unknown) is var weather
        && (weather.Temperature + weather.Pressure).Count() > 0
            ? weather
            : throw new InvalidDataException("The .mnd file has no temperature and pressure. Give --weather.");

    /// <summary>
    /// A column of times, and then one for each height. Columns that are not named by their heights are a HATPRO
    /// radiometer's 39.
    /// </summary>
    public static Profile ReadProfile(string path, Axis<Time, DateTime> times)
    {
        var table = Csv.Read<DimArray<double, (Time, Column)>>(
            path,
            options: new() { Keys = [new(nameof(Time), Csv.Read(path).LayerNames[0])] }
        );
        double[] heights =
        [
            .. table.Column.Labels.Select(name => double.TryParse(name, out double height) ? height : double.NaN),
        ];
        heights =
            heights.Length > 1 && heights.All(double.IsFinite) ? heights
            : heights.Length == RadiometerLevels.Length ? RadiometerLevels
            : throw new InvalidDataException(
                $"{path} needs two or more columns named by their heights in m, or the {RadiometerLevels.Length} of a HATPRO."
            );
        return OnTimes(
            table.Column.Relabel(Height.Axis(heights)).Transpose<(Time, Height)>().Height.SortByLabel().Time,
            times,
            path
        );
    }

    public static DimArray<double, TDims> Kelvin<TDims>(DimArrayBase<double, TDims> temperature) =>
        (temperature + (temperature.Max() < 130 ? Air.Freezing : 0)) with
        {
            Units = "K",
        };

    private static DimArray<double, TDims> OnTimes<TDims, TRest>(
        IAlong<double, DateTime, TDims, TRest> series,
        Axis<Time, DateTime> times,
        string path
    ) =>
        series.With(series.FillGaps()).Interpolate(times) is var merged && merged.Count() > 0
            ? merged
            : throw new InvalidDataException(
                $"{path} has no values from {times.Labels[0]:s} to {times.Labels[^1]:s} UTC, when the scintillometer ran."
            );
}
