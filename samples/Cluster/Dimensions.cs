namespace Cluster;

[Dimension<DateTime>(Name = "time")]
internal readonly partial struct Time;

[Dimension<double>(Name = "lat")]
internal readonly partial struct Lat;

[Dimension<double>(Name = "lon")]
internal readonly partial struct Lon;

[DimArray<float, (Time, Lat, Lon)>]
internal sealed partial record Temperature;
