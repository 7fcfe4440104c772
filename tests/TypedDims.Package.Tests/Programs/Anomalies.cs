using TypedDims;
using TypedDims.IO;

// Each value is its day of the month, in January and February of a leap year.
var days = Time.Range(new(2020, 1, 1), Every.Day, 60);
float[] values = new float[60 * 100];
for (int i = 0; i < values.Length; i++)
{
    values[i] = days.Labels[i / 100].Day;
}

var options = new NetCdfOptions
{
    Format = NetCdfFormat.NetCdf4,
    Deflate = 1,
    Overwrite = true,
};
NetCdf.Write("air.nc", new Temperature(values, days, Lat.Range(-49.5, 1, 100)), options);

var air = NetCdf.Open<Temperature>("air.nc");
var months = air.Time.GroupBy(Month.Dim, day => day.Month);
Temperature anomaly = air - months.Transform(month => month.Mean());
NetCdf.Write("anomaly.nc", anomaly, options);

float[] read = NetCdf.Read<Temperature>("anomaly.nc").ToArray();
Console.WriteLine(FormattableString.Invariant($"{read[0]} {read[3099]} {read[3100]}"));
Console.WriteLine(System.Runtime.JitInfo.GetCompiledMethodCount());

[Dimension<DateTime>]
readonly partial struct Time;

[Dimension<double>]
readonly partial struct Lat;

[Dimension<int>]
readonly partial struct Month;

[DimArray<float, (Time, Lat)>(Name = "air")]
partial record Temperature;
