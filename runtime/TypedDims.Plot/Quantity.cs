namespace TypedDims.Plot;

/// <summary>What is plotted, as numbers and in words.</summary>
internal static class Quantity
{
    private static readonly LabelFormat Format = new()
    {
        DateTimes = new("yyyy-MM-dd HH:mm:ss.FFF") { Midnight = LabelFormat.Date },
        DateTimeOffsets = new("yyyy-MM-dd HH:mm:ss.FFF zzz") { Midnight = "yyyy-MM-dd zzz" },
        Doubles = "G7",
        Floats = "G7",
        BracketsTuples = false,
        PrefersConvertible = true,
    };

    /// <summary>The values in memory as doubles, NaN where they are missing or infinite.</summary>
    public static DimArray<double> Numbers<T>(DimArray<T> array) =>
        typeof(T) == typeof(Complex)
            ? throw new InvalidOperationException("A plot needs real numbers. Use Abs, Real or Phase.")
            : array.Load().ConvertTo<double>().Map(value => double.IsFinite(value) ? value : double.NaN) with
            {
                Units = array.Units,
                Attributes = array.Attributes,
            };

    public static string Title(IDimArray array) => TextOf(array.Attributes, "long_name") ?? array.Name ?? "";

    public static string Caption(IDimArray array) => Caption(array.Name, array.Units);

    public static string Caption(string? name, string? units) =>
        string.IsNullOrEmpty(units) ? name ?? "" : $"{name} [{units}]".TrimStart();

    public static string? TextOf(AttributeSet attributes, string name) =>
        attributes.TryGetValue(name, out object? value) ? value as string : null;

    public static string Text(object label) => Format.Of(label);
}

/// <summary>The least and greatest of some values, which are never the same.</summary>
internal sealed class Extent
{
    public Extent(DimArray<double> values)
    {
        var (least, greatest) = values.Count() == 0 ? (0, 1) : (values.Min(), values.Max());
        double room = least < greatest ? 0 : Math.Max(0.5, Math.Abs(least) * 1e-6);
        (Least, Greatest) = (least - room, greatest + room);
    }

    public double Least { get; }

    public double Greatest { get; }
}
