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

/// <summary>Daily maps of random temperatures.</summary>
internal sealed class Cube<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public const int Days = 1460,
        Rows = 90,
        Columns = 180;

    public Cube(int days = Days)
    {
        var random = new Random(1);
        Values = new T[days * Rows * Columns];
        for (int i = 0; i < Values.Length; i++)
        {
            Values[i] = T.CreateChecked(250 + (50 * random.NextDouble()));
        }

        Air = DimArray.Create(
            Values,
            Time.Range(new(2020, 1, 1), Every.Day, days),
            Lat.Range(-89, 2, Rows),
            Lon.Range(0, 2, Columns)
        );
        Mean = Air.Time.Mean();
        Name = $"float{8 * System.Runtime.CompilerServices.Unsafe.SizeOf<T>()}";
    }

    public string Name { get; }

    public T[] Values { get; }

    public DimArray<T, (Time, Lat, Lon)> Air { get; }

    public DimArray<T, (Lat, Lon)> Mean { get; }
}
