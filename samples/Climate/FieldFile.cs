namespace Climate;

/// <summary>
/// Opens a field whatever its file calls the dimensions: the CF conventions tell them by their units.
/// </summary>
internal static class FieldFile
{
    public static Field Open(string path, string? variable)
    {
        variable ??= NetCdf
            .Open(path)
            .Layers.FirstOrDefault(each => each.Layer.Axes.Select(Role).OfType<string>().Distinct().Count() == 3)
            .Name
            ?? throw new InvalidDataException($"{path} has no variable over time, latitude and longitude.");
        var values = NetCdf.Open<DimArray<float>>(path, variable);
        foreach (var axis in values.Axes.Where(axis => Role(axis) is null))
        {
            values =
                axis.Length == 1
                    ? values.Along(axis.Name)[0]
                    : throw new InvalidDataException(
                        $"{variable} has {axis.Length} positions along {axis.Name}, which is not time, latitude or longitude."
                    );
        }

        return values.WithAxes(values.Axes.Select(axis => axis with { Name = Role(axis)! })).As<(Time, Lat, Lon)>();
    }

    private static string? Role(Axis axis) =>
        axis.LabelType == typeof(DateTime) || axis.LabelType == typeof(CalendarDate)
            ? nameof(Time)
            : axis.Units?.ToLowerInvariant().Replace("degrees", "degree").Replace("_", "") switch
            {
                "degreenorth" or "degreen" => nameof(Lat),
                "degreeeast" or "degreee" => nameof(Lon),
                _ => null,
            };
}
