namespace EddyFlux;

/// <summary>
/// A folder of Campbell TOA5 files: fast ones, with several rows a second, and perhaps slow ones with a reference
/// hygrometer.
/// </summary>
internal static class LoggerFiles
{
    private static readonly string[] Celsius = ["C", "degC", "Deg C", "°C"];

    // For each quantity: the names of its column, less any "_Avg", and the spellings of its unit.
    private static readonly Dictionary<Quantity, (string[] Names, string[] Units)> Columns = new()
    {
        [Quantity.U] = (["Ux"], ["m/s", "m s-1"]),
        [Quantity.V] = (["Uy"], ["m/s", "m s-1"]),
        [Quantity.W] = (["Uz"], ["m/s", "m s-1"]),
        [Quantity.SonicTemperature] = (["Ts", "T_SONIC"], Celsius),
        [Quantity.Water] = (["h2o"], ["g/m^3", "g m-3"]),
        [Quantity.CarbonDioxide] = (["co2"], ["mg/m^3", "mg m-3"]),
        [Quantity.Pressure] = (["press", "P"], ["kPa"]),
        [Quantity.SonicFlag] = (["diag_csat", "diag_sonic"], []),
        [Quantity.GasFlag] = (["diag_irga", "diag_gas"], []),
        [Quantity.AirTemperature] = (["AirTC", "TA"], Celsius),
        [Quantity.Humidity] = (["RH"], ["%"]),
    };

    public static (Readings Fast, Readings? Slow) Read(string path)
    {
        string[] files = File.Exists(path)
            ? [path]
            : Directory.GetFiles(path, "*.dat", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive });
        var byRate = files
            .Order(StringComparer.Ordinal)
            .Select(ReadOne)
            .ToLookup(each => each.Time.Length > 1 && UsualStep(each) < TimeSpan.FromSeconds(1));
        var fast = Joined([.. byRate[true]])
            ?? throw new InvalidDataException($"{path} has no .dat file with more than one row a second.");
        Quantity[] lacking =
        [
            .. new[] { Quantity.U, Quantity.V, Quantity.W, Quantity.SonicTemperature }.Where(each =>
                fast.Of(each).Count() == 0
            ),
        ];
        return lacking.Length == 0
            ? (fast.Variable.Except(Quantity.AirTemperature, Quantity.Humidity), Joined([.. byRate[false]]))
            : throw new InvalidDataException(
                $"{path} has no values of {string.Join(", ", lacking.Select(each => Columns[each].Names[0]))}."
            );
    }

    public static TimeSpan UsualStep(Readings readings) =>
        new((long)DimArray.FromFunction(readings.Time.Axis, time => time.Ticks).Time.Diff().Abs().Median());

    private static Readings? Joined(Readings[] parts) =>
        parts.Length == 0 ? null : (Readings)Readings.Concat<Time>(parts).Time.SortByLabel().Time.DropDuplicates();

    private static Readings ReadOne(string file)
    {
        var table = Csv.Read(file, new() { Keys = [new(nameof(Time), "TIMESTAMP")], AllowRepeatedLabels = true });
        var found = new Dictionary<Quantity, DimArray<double, Time>>();
        foreach (var (name, layer) in table.Layers)
        {
            foreach (
                var (quantity, (_, units)) in Columns.Where(each =>
                    each.Value.Names.Contains(
                        name.Replace("_Avg", "", StringComparison.OrdinalIgnoreCase),
                        StringComparer.OrdinalIgnoreCase
                    )
                )
            )
            {
                found[quantity] =
                    layer.ElementType == typeof(string)
                        ? Csv.Read<DimArray<double, Time>>(
                            file,
                            name,
                            new() { Keys = [new(nameof(Time), "TIMESTAMP")], AllowRepeatedLabels = true }
                        )
                    : layer.Units is null
                    || units.Length == 0
                    || units.Contains(layer.Units, StringComparer.OrdinalIgnoreCase)
                        ? layer.ConvertTo<double>().As<Time>()
                    : throw new InvalidDataException($"{file}: {name} is in {layer.Units}, and must be in {units[0]}.");
            }
        }

        return found.Count > 0
            ? DimArray.Stack(Variable.Axis(found.Keys), found.Values).Variable.Reindex(Columns.Keys) with
            {
                Name = null,
                Units = null,
            }
            : throw new InvalidDataException(
                $"{file} has none of the columns {string.Join(", ", Columns.Values.Select(each => each.Names[0]))}."
            );
    }
}
