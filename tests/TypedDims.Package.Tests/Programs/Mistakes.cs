using TypedDims;

var air = new Temperature(Time.Axis(DateTime.UnixEpoch), Lat.Axis(50), Lon.Axis(0));
Map mean = air.Time.Mean();
var london = air.Lat.Near(51.5).Lon.Near(-0.1);

mean.Time.Max();
var x = london + mean;
_ = air.Time.Mean().Lat;

[Dimension<DateTime>] public readonly partial struct Time;
[Dimension<double>] public readonly partial struct Lat;
[Dimension<double>] public readonly partial struct Lon;

[DimArray<float, (Time, Lat, Lon)>] public partial record Temperature;
[DimArray<float, (Lat, Lon)>] public partial record Map;
