namespace TypedDims.IO.Tests;

/// <summary>A test of stores that hold a variable <c>v</c> along time.</summary>
public abstract class StoreTest : FileTest
{
    protected static DimArray<double, Time> Days(int first, params double[] values) =>
        DimArray.Create(values, Time.Range(Start.AddDays(first), Every.Day, values.Length)) with
        {
            Name = "v",
        };

    protected static ZarrOptions InChunks(int days, int format = 2) =>
        new()
        {
            Format = format,
            Overwrite = true,
            Chunks = new Dictionary<string, int> { ["time"] = days },
        };

    /// <summary>Writes in the format that the name says, over what is there. Zarr's chunks hold two days.</summary>
    protected static void Overwrite(string path, IDimData data)
    {
        Action write = Path.GetExtension(path) switch
        {
            ".nc" => () => NetCdf.Write(path, data, new() { Overwrite = true }),
            ".nc4" => () =>
                NetCdf.Write(
                    path,
                    data,
                    new()
                    {
                        Overwrite = true,
                        Format = NetCdfFormat.NetCdf4,
                        Deflate = 1,
                    }
                ),
            ".h5" => () => Hdf5.Write(path, data, new() { Overwrite = true }),
            ".csv" => () => Csv.Write(path, data, new() { Overwrite = true }),
            _ => () => Zarr.Write(path, data, InChunks(2, path.Contains("v3.") ? 3 : 2)),
        };
        write();
    }

    protected static void AppendTo(string path, IDimData data)
    {
        if (Path.GetExtension(path) is ".nc" or ".nc4")
        {
            NetCdf.Append(path, data);
        }
        else
        {
            Zarr.Append(path, data, "time");
        }
    }

    protected static DimArray<double, Time> Open(string path) =>
        Path.GetExtension(path) switch
        {
            ".nc" or ".nc4" => NetCdf.Open<DimArray<double, Time>>(path),
            ".h5" => Hdf5.Open<DimArray<double, Time>>(path),
            ".csv" => Csv.Read<DimArray<double, Time>>(path),
            _ => Zarr.Open<DimArray<double, Time>>(path),
        };

    protected static double[] ValuesIn(string path) => Open(path).ToArray();

    /// <summary>A lazy day of the value 9, which runs an action when it is read.</summary>
    protected static DimArray<double> DayThatCalls(int day, Action action) =>
        DimArray.FromSource(new CallingSource(action), Days(day, 9).Axes) with
        {
            Name = "v",
        };

    private sealed class CallingSource(Action action) : ChunkedSource<double>([1], [1])
    {
        public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<double> destination)
        {
            action();
            destination.Fill(9);
        }
    }
}
