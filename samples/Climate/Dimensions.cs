namespace Climate;

// CalendarDate, unlike DateTime, also holds the dates of a climate model's calendar.
[Dimension<CalendarDate>(Name = "time")]
internal readonly partial struct Time;

[Dimension<double>(Name = "lat", Units = "degrees_north")]
internal readonly partial struct Lat;

[Dimension<double>(Name = "lon", Units = "degrees_east", Period = 360)]
internal readonly partial struct Lon;

[Dimension<int>(Name = "month")]
internal readonly partial struct Month;

[DimArray<float, (Time, Lat, Lon)>]
internal sealed partial record Field;

[DimStack]
internal sealed partial record Results(
    DimArray<float, (Month, Lat, Lon)> Climatology,
    Field Anomaly,
    DimArray<float, Time> AreaMean
);
