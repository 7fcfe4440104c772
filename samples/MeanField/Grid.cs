namespace MeanField;

[Dimension<double>(Name = "load")]
internal readonly partial struct Load;

[Dimension<double>(Name = "temperature")]
internal readonly partial struct Temperature;

[Dimension]
internal readonly partial struct Row;

/// <summary>The loads and temperatures to scan, a column of each. One may be shorter.</summary>
[DimStack]
internal sealed partial record Grid(DimArray<double, Row> Loads, DimArray<double, Row> Temperatures)
{
    public static (Axis<Load, double>, Axis<Temperature, double>) Read(string path)
    {
        var grid = Csv.Read<Grid>(path);
        static IEnumerable<double> Labels(DimArray<double, Row> column) =>
            column.Row.DropMissing().ToArray().Distinct().Order();
        return
            grid.Loads.Min() >= 0
            && grid.Temperatures.Min() > 0
            && double.IsFinite(grid.Loads.Max() + grid.Temperatures.Max())
            ? (Load.Axis(Labels(grid.Loads)), Temperature.Axis(Labels(grid.Temperatures)))
            : throw new InvalidDataException($"{path} needs loads from 0 up and temperatures above 0.");
    }
}
