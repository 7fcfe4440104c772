namespace Tour;

[Dimension<DateOnly>]
internal readonly partial struct Date;

[Dimension<string>(Name = "location")]
internal readonly partial struct City;

[Dimension<string>]
internal readonly partial struct Variable;

[Dimension<string>]
internal readonly partial struct Statistic;

[DimArray<double, (Date, City, Variable)>(Name = "weather")]
internal sealed partial record Weather;

[DimArray<double, (Date, City)>(Name = "temp_max", Units = "°C")]
internal sealed partial record DailyHigh;

[DimArray<double, City>]
internal sealed partial record ByCity;
