namespace TypedDims.Tests;

[Dimension<DateTime>]
public readonly partial struct Time;

[Dimension<double>(Name = "latitude", Units = "degrees_north")]
public readonly partial struct Lat;

[Dimension<double>(Period = 360)]
public readonly partial struct Lon;

[Dimension<double>]
public readonly partial struct Depth;

[Dimension<float>]
public readonly partial struct Height;

[Dimension<string>]
public readonly partial struct Run;

[Dimension<string>]
public readonly partial struct Row;

[Dimension<string>]
public readonly partial struct Col;

[Dimension<int>]
public readonly partial struct Month;

[Dimension<int>(Period = 24)]
public readonly partial struct Hour;

[Dimension<int>]
public readonly partial struct X;

[Dimension<int>]
public readonly partial struct Y;

[Dimension<int>]
public readonly partial struct Z;

[Dimension<long>]
public readonly partial struct Id;

[Dimension<byte>]
public readonly partial struct Band;

[Dimension<decimal>]
public readonly partial struct Price;

[Dimension<CalendarDate>]
public readonly partial struct ModelTime;

[Dimension<DateOnly>]
public readonly partial struct Day;

[Dimension<DateTimeOffset>]
public readonly partial struct Instant;

[Dimension<TimeSpan>]
public readonly partial struct Lag;

[Dimension<DayOfWeek>]
public readonly partial struct Weekday;

[Dimension<Station>]
public readonly partial struct Site;

[Dimension]
public readonly partial struct Member;

[Dimension(Length = 3)]
public readonly partial struct Xyz;

[Dimension<SeasonOfYear>]
public readonly partial struct Season;

[Dimension<bool>]
public readonly partial struct Odd;

[Dimension<double>]
public readonly partial struct Bin;

[Dimension<(int, int)>]
public readonly partial struct Pair;

[Dimension<(string, string)>]
public readonly partial struct Combination;

[Dimension<(int, int, int)>]
public readonly partial struct Triple;

public sealed record Station(string Code);

[DimArray<float, (Time, Lat, Lon)>(Name = "air", Units = "K")]
public partial record Temperature;

[DimArray<float, (Time, Lat, Lon)>]
public partial record Humidity;

[DimArray<float, (Lat, Lon)>]
public partial record Map;

[DimArray<int, (Row, Col)>]
public partial record Table;

[DimArray<double, Xyz>]
public partial record Wind;

[DimArray<double, (Member, Xyz)>]
public partial record Vectors;

[DimArray<int, (X, Y, Z, Month, Run, Row)>]
public partial record Six;

[DimStack]
public partial record Weather(Temperature Air, Map Elevation);

[DimStack]
public partial record Survey(Table Birds, DimArray<double, Row> Area, DimArray<string, Col> Observer);
