namespace EddyFlux;

/// <summary>An hour of made-up readings at 10 Hz, with the faults that the pipeline is for.</summary>
internal static class SyntheticStation
{
    public static Analyser Analyser { get; } = new(4820, 3.79e6, -1.15e8, 0.99);

    /// <returns>The folder.</returns>
    public static string Write(Sample sample)
    {
        Console.WriteLine("No folder was given, so these readings are synthetic.");
        var (random, start) = (new Random(1), new DateTime(2024, 6, 1, 12, 0, 0));
        var time = Time.Range(start.AddSeconds(0.1), TimeSpan.FromSeconds(0.1), 36000);
        DimArray<double, Time> Eddies(double size) =>
            size * DimArray.FromFunction(time, _ => random.NextDouble() - 0.5).Time.ExponentialMean(0.05);

        var w = Eddies(8);
        DimArray<double, Time>[] series =
        [
            2 + Eddies(12) - (0.4 * w),
            1.5 + Eddies(12),
            0.1 + w,
            22 + Eddies(6) + (0.8 * w),
            11 + Eddies(3) + (0.3 * w),
            700 + Eddies(30) - (3 * w),
            98 + (0 * w),
            0 * w,
        ];
        var fast = DimArray.Stack(Column.Axis("Ux", "Uy", "Uz", "Ts", "h2o", "co2", "press", "diag_csat"), series);
        fast.Assign(25, Column.At("Ux"), Time.Where(each => each.Ticks % TimeSpan.FromSeconds(211).Ticks == 0));
        fast.Assign(-9999, Column.At("co2"), Time.At(start.AddMinutes(7)));
        fast.Assign(61440, Column.At("diag_csat"), Time.Between(start.AddSeconds(900), start.AddSeconds(903)));
        Toa5(
            sample.Output("synthetic/fast.dat"),
            fast.Time.Where(each => each.Minute != 40 || each.Second > 20),
            "m/s,m/s,m/s,C,g/m^3,mg/m^3,kPa,"
        );

        // The hygrometer finds less water than the analyser, whose windows are dirty.
        string slow = sample.Output("synthetic/slow.dat");
        Toa5(
            slow,
            DimArray.FromFunction(
                Column.Axis("AirTC_Avg", "RH_Avg"),
                Time.Range(start.AddMinutes(10), Every.Minutes(10), 6),
                (column, _) => column == "RH_Avg" ? 50.0 : 21
            ),
            "C,%"
        );
        return Path.GetDirectoryName(slow)!;
    }

    private static void Toa5(string path, DimArray<double, (Column, Time)> table, string units) =>
        File.WriteAllLines(
            path,
            [
                "\"TOA5\",\"synthetic\"",
                $"TIMESTAMP,{string.Join(',', table.Column.Labels)}",
                $"TS,{units}",
                string.Concat(table.Column.Labels.Select(_ => ",Smp")),
                .. table.Time.Slices.Select(row =>
                    $"\"{row.Label:yyyy-MM-dd HH:mm:ss.f}\",{string.Join(',', row.Slice.Round(4).ToArray())}"
                ),
            ]
        );
}

[Dimension<string>]
internal readonly partial struct Column;
