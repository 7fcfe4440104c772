namespace Scintillometer;

/// <summary>In UTC.</summary>
[Dimension<DateTime>(Name = "time")]
internal readonly partial struct Time;

[Dimension<double>(Name = "height", Units = "m")]
internal readonly partial struct Height;

[Dimension<string>]
internal readonly partial struct Column;

[Dimension]
internal readonly partial struct Point;

[DimArray<double, (Time, Height)>]
internal sealed partial record Profile;

/// <summary>In K, hPa, m/s and W/m².</summary>
[DimStack]
internal sealed partial record Weather(Trace Temperature, Trace Pressure, Trace Wind, Trace Sunlight);

/// <summary>In SI units.</summary>
internal static class Air
{
    public const double Gravity = 9.81;
    public const double Karman = 0.4;
    public const double Freezing = 273.15;
    public const double DryConstant = 287.04;
    public const double VapourConstant = 461.5;
    public const double HeatCapacity = 1004.67;
    public const double DryHeatCapacity = 1003.5;
    public const double LatentHeat = 2.45e6;
}
