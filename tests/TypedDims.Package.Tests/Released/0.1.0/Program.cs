// Written against release 0.1.0. It must compile and pass unchanged, and the files beside it are that release's own.
using System.Text.Json;
using Apache.Arrow.Ipc;
using TypedDims;
using TypedDims.IO;
using TypedDims.Plot;
using TypedDims.Signal;
using TypedDims.Tables;

var (day, checks) = (new DateTime(2020, 3, 31), 0);
void Check(bool holds, [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(holds))] string what = "") =>
    checks += holds ? 1 : throw new InvalidOperationException(what);

// Dimensions.
var (time, lat, site) = (
    Time.Range(start: day, step: Every.Day, count: 2),
    Lat.Range(start: 60, step: -10, count: 3).AsIntervals(),
    Site.Axis("Oslo", "NA")
);
Check(Lat.Dim.Name == "latitude" && Xyz.Axis().Length == 3 && (Lat.Index(1) + 1 - 2).Position == 0 && Lat.Index(1) != Lat.Index(2));

// Array records.
var air = new Temperature(values: [1, 2, 3, 4, float.NaN, 6], time: time, lat: lat) with
{
    Attributes = [("source", "a formula"), ("version", 7)],
};
Check(
    air
        == new Temperature(
            new float[,]
            {
                { 1, 2, 3 },
                { 4, float.NaN, 6 },
            },
            time,
            lat
        )
        && new Temperature(time, lat).Sum() == 0
        && Temperature.Dims.Rank == 2
);
DimArray<float, (Time, Lat)> unnamed = air;
Temperature copy = unnamed.Copy();
copy[Lat.Index(1), Time.Index(1)] = 5;
copy.AsSpan()[Time.Index(0), Lat.Index(0)] += 10;
Check(copy[Time.At(day), Lat.Near(58, within: 3)] == 11 && copy[Lat.Contains(52)].Time.Sum() == 7);
copy.Assign(0, Lat.Between(40, 50), Time.Except(day));
copy.Assign(1, Lat.At([60]), Time.Where(each => each.Month == 3));
copy.Assign(9, Lat.Index(^1..), Time.Index(0));
Check(copy.ToArray() is [1, 2, 9, 4, 0, 0] && copy.Lat.ArgMinOrNull().ToArray() is [0, 1]);
Check(Temperature.Stack(site, air, copy).Site.At("NA") == copy && Temperature.Concat<Time>(air.Time[..1], air.Time[1..]) == air);
Check((air - air.Time.Mean()).Per<Lat>().Max().ToArray() is [1.5f, 0, 1.5f] && air.Time.Resample(Every.Quarter).Count().Time.Length == 2);

// Stack records.
var weather = new Weather(air, Elevation: DimArray.Create([10f, 20, 30], lat));
Weather north = weather.Lat.Between(50, 60);
Check(north.Time.Mean().Air.ToArray() is [2.5f, 2] && weather.Time[0].Lat.At(40).Elevation == 30);
Check(Weather.FromRows(weather.Rows()) == weather && weather.Rows().First() == new Weather.Row(day, 60, 1, 10) && Weather.From(weather) == weather);
Check(Weather.FromDimension(weather.ToDimension(Site.Dim).Site).Air == air && Weather.Concat<Lat>(north, weather.Lat[2..]) == weather);

// Add-ons.
Check(
    air.Lat.FillGaps()[(Time.Index(1), Lat.Index(1))] == 5 && air.ToDataFrame().To<Temperature>() == air && air.Plot().Axes.Title.Label.Text == "air"
);

// Files.
var dates = DimArray.Create(
    new long?[] { 9007199254740993, null },
    Model.Axis(new CalendarDate(2001, 2, 30, CalendarKind.Day360), new(2001, 3, 1, CalendarKind.Day360))
);
var station = new Station(air, DimArray.Create(["Ås", "a \"b\", c"], site), dates);
Check(dates.Model.Labels[1].DayOfYear == 61);

Directory.CreateDirectory("written");
NetCdf.Write("written/offset64.nc", weather, new() { RecordDimension = "Time" });
NetCdf.Write("written/cdf5.nc", station);
Hdf5.Write("written/station.h5", station);
Zarr.Write("written/v2.zip", station);
Zarr.Write(
    "written/v3.zip",
    station,
    new()
    {
        Format = 3,
        Compression = ZarrCompression.Zstd,
        Checksum = true,
    }
);
Csv.Write("written/long.csv", station);
Csv.Write("written/wide.csv", air, new() { Wide = "Lat" });
File.WriteAllText("written/station.json", JsonSerializer.Serialize(station));
var batch = station.ToRecordBatch();
using (var writer = new ArrowFileWriter(File.Create("written/station.arrow"), batch.Schema))
{
    writer.WriteRecordBatch(batch);
    writer.WriteEnd();
}

foreach (string folder in args.Append("written"))
{
    string In(string name) => Path.Combine(folder, name);
    Station[] whole =
    [
        NetCdf.Read<Station>(In("cdf5.nc")),
        Hdf5.Read<Station>(In("station.h5")),
        Zarr.Read<Station>(In("v2.zip")),
        Zarr.Open<Station>(In("v3.zip")),
        JsonSerializer.Deserialize<Station>(File.ReadAllText(In("station.json")))!,
    ];
    foreach (var read in whole)
    {
        Check(
            read == station
                && Equals(read.Air.Attributes["source"], "a formula")
                && $"{read.Air.Attributes["version"]}" == "7"
                && read.Air.Lat.Axis.Bounds?[0] == (55, 65)
        );
    }

    using var reader = new ArrowFileReader(File.OpenRead(In("station.arrow")));
    Check(reader.ReadNextRecordBatch().To<Station>() == station && NetCdf.Read<Weather>(In("offset64.nc")) == weather);
    Check(Csv.Read<Station>(In("long.csv")) == station && Csv.Read<Temperature>(In("wide.csv")) == air);
}

Console.WriteLine($"{checks} checks passed");

[Dimension<DateTime>]
internal readonly partial struct Time;

[Dimension<CalendarDate>]
internal readonly partial struct Model;

[Dimension<double>(Name = "latitude", Units = "degrees_north", Period = 360)]
internal readonly partial struct Lat;

[Dimension<string>]
internal readonly partial struct Site;

[Dimension(Length = 3)]
internal readonly partial struct Xyz;

[DimArray<float, (Time, Lat)>(Name = "air", Units = "K")]
internal sealed partial record Temperature;

[DimStack]
internal sealed partial record Weather(Temperature Air, DimArray<float, Lat> Elevation);

[DimStack]
internal sealed partial record Station(Temperature Air, DimArray<string, Site> Note, DimArray<long?, Model> Count);
