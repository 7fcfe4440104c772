using System.Numerics;

namespace TypedDims.Benchmarks;

[Dimension<DateTime>]
public readonly partial struct Time;

[Dimension<double>]
public readonly partial struct Lat;

[Dimension<double>]
public readonly partial struct Lon;

[Dimension<int>]
public readonly partial struct Month;

[DimArray<float, (Time, Lat, Lon)>]
public partial record Temperature;

/// <summary>Daily maps of random temperatures. The peers get the same values.</summary>
internal sealed class Cube<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public const int Days = 1460,
        Rows = 90,
        Columns = 180;

    public Cube(bool gaps, int days = Days)
    {
        var random = new Random(1);
        Values = new T[days * Rows * Columns];
        for (int i = 0; i < Values.Length; i++)
        {
            Values[i] = gaps && random.Next(100) == 0 ? T.NaN : T.CreateChecked(250 + (50 * random.NextDouble()));
        }

        Air = DimArray.Create(
            Values,
            Time.Range(new(2020, 1, 1), Every.Day, days),
            Lat.Range(-89, 2, Rows),
            Lon.Range(0, 2, Columns)
        );
        (Mean, Std) = (Air.Time.Mean(), Air.Time.Std());
        Weights = DimArray.FromFunction(Air.Lat.Axis, lat => T.CreateChecked(Math.Cos(lat * Math.PI / 180)));
        Name = $"float{8 * System.Runtime.CompilerServices.Unsafe.SizeOf<T>()}{(gaps ? " with NaN" : "")}";
    }

    public string Name { get; }

    public T[] Values { get; }

    public DimArray<T, (Time, Lat, Lon)> Air { get; }

    public DimArray<T, (Lat, Lon)> Mean { get; }

    public DimArray<T, (Lat, Lon)> Std { get; }

    public DimArray<T, Lat> Weights { get; }
}
