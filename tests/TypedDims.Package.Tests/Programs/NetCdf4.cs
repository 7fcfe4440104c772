using TypedDims;
using TypedDims.IO;

var rain = new Rain([1.5f, float.NaN, 4], Time.Range(new(2020, 1, 1), Every.Day, 3));
NetCdf.Write("rain.nc", rain.Time[..2], new() { Format = NetCdfFormat.NetCdf4, Deflate = 1 });
NetCdf.Append("rain.nc", rain.Time[2..]);
Hdf5.Write("rain.h5", NetCdf.OpenTree("rain.nc"));
Zarr.Write("rain.zarr", Hdf5.Open<Rain>("rain.h5"));
Csv.Write("rain.csv", Zarr.Read<Rain>("rain.zarr"));
Console.WriteLine($"{NetCdf.Read<Rain>("rain.nc").Time.Sum()} {Csv.Read<Rain>("rain.csv") == rain}");

[Dimension<DateTime>]
readonly partial struct Time;

[DimArray<float, Time>(Name = "rain")]
partial record Rain;
