using System.Text.Json;
using System.Text.Json.Serialization;
using TypedDims;

// Each value spells its positions, 100 t + 10 y + x, so that the expected results can be worked out on paper.
DateTime day = new(2020, 1, 31);
DateTime[] days = [day.AddDays(-1), day, day.AddDays(1)];
double[] lons = [0, 10];
float[] values =
[
    .. from t in Enumerable.Range(0, 3)
    from y in Enumerable.Range(0, 73)
    from x in Enumerable.Range(0, 2)
    select 100f * t + 10 * y + x,
];
float[] cosines = [.. Enumerable.Range(0, 73).Select(y => MathF.Cos((90 - 2.5f * y) * MathF.PI / 180))];

var air = new Temperature(values, Time.Axis(days), Lat.Range(start: 90, step: -2.5, count: 73), Lon.Axis(lons));
var nextYear = new Temperature(values, Time.Axis(days.Select(d => d.AddYears(1))), air.Lat.Axis, air.Lon.Axis);
var weights = DimArray.Create(cosines, air.Lat.Axis);

Map mean = air.Time.Mean();
Temperature anomaly = air - mean;
var london = air.Lat.Near(51.5).Lon.Near(-0.1);
float warmest = london.Time.Max();
var series = air.Per<Time>().Weighted(weights).Mean();
var seasonal = air.Time.GroupBy(Month.Dim, day => day.Month).Mean();
var smooth = air.Time.Resample(Every.Month).Mean().Time.Rolling(12).Mean();
var weather = new Weather(air.Copy(), mean);
var runs = Temperature.Stack(Run.Axis("a", "b"), air, anomaly);
Temperature longer = Temperature.Concat<Time>(air, nextYear);
float cell = air[Lon.Near(10), Time.At(day), Lat.At(50)];

foreach (Time t in air.Time.Positions)
foreach (Lat y in air.Lat.Positions)
foreach (Lon x in air.Lon.Positions)
    air[t, y, x] -= 273.15f;

Show("weights", weights.Axes);
Show("mean", mean[Lat.At(87.5), Lon.At(10)]);
Show("anomaly", anomaly.Max());
Show("warmest", warmest);
Show("series", MathF.Round(series.Time[0], 2));
Show("seasonal", $"{seasonal.Axes} {seasonal.Month.At(1).Min():F0}");
Show("smooth", $"{smooth.Time.Length} {smooth.Count()}");
Show("weather", weather.Time.Mean().Lat.Near(90).Lon[1].Air + weather.Lat[0].Elevation.Lon[0]);
Show("runs", runs.Axes);
Show("longer", longer.Time.Length);
Show("cell", cell);
Show("celsius", air[Time.Index(0), Lat.Index(0), Lon.Index(0)]);
Show("unnamed", runs.Run[1].Lon[0][(Time.Index(0), Lat.Index(3))]);
Show("checked", ((DimArray<float>)mean).As<(Lon, Lat)>().ConvertTo<double>().Per<Lon>().Median().Lon[0]);
Show("fixed", DimArray.Create([3, 4, 12], Xyz.Axis()).Xyz.Sum());
var context = new Context(new() { Converters = { new DimJsonConverter<DimArray<float, Time>>() } });
Show(
    "json",
    (
        JsonSerializer.Deserialize(JsonSerializer.Serialize(mean, context.Map), context.Map) == mean,
        JsonSerializer.Serialize(london, context.Series)[..13]
    )
);
Show("printed", air.ToString().Split('\n')[0]);

static void Show(string name, object value) =>
    Console.WriteLine(FormattableString.Invariant($"{name}: {value}").Replace('×', 'x'));

[Dimension<DateTime>]
public readonly partial struct Time;

[Dimension<double>(Name = "latitude", Units = "degrees_north")]
public readonly partial struct Lat;

[Dimension<double>(Period = 360)]
public readonly partial struct Lon;

[Dimension<string>]
public readonly partial struct Run;

[Dimension<int>]
public readonly partial struct Month;

[Dimension(Length = 3)]
public readonly partial struct Xyz;

[DimArray<float, (Time, Lat, Lon)>(Name = "air", Units = "K")]
public partial record Temperature;

[DimArray<float, (Lat, Lon)>, JsonConverter(typeof(DimJsonConverter<Map>))]
public partial record Map;

[DimStack]
public partial record Weather(Temperature Air, Map Elevation);

[JsonSerializable(typeof(Map)), JsonSerializable(typeof(DimArray<float, Time>), TypeInfoPropertyName = "Series")]
[JsonSerializable(typeof(float)), JsonSerializable(typeof(double)), JsonSerializable(typeof(DateTime))]
partial class Context : JsonSerializerContext;
