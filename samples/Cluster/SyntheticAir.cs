namespace Cluster;

/// <summary>
/// Made-up temperatures that are computed a chunk at a time: 280 K at first, warming by 0.2 K a decade, with a pattern
/// in longitude.
/// </summary>
internal sealed class SyntheticAir() : ChunkedSource<float>([3653, 45, 90], [100, 45, 90])
{
    public static Temperature Open() =>
        DimArray
            .FromSource(
                new SyntheticAir(),
                Time.Range(new(2000, 1, 1), Every.Day, 3653),
                Lat.Range(-88, 4, 45),
                Lon.Range(0, 4, 90)
            )
            .As<(Time, Lat, Lon)>() with
        {
            Name = "synthetic_air",
            Units = "K",
        };

    public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<float> destination)
    {
        for (int i = 0; i < destination.Length; i++)
        {
            var (day, longitude) = (start[0] + (i / (count[1] * count[2])), 4 * (start[2] + (i % count[2])));
            destination[i] = (float)(280 + (0.2 * day / 3652.5) + (5 * Math.Sin(double.DegreesToRadians(longitude))));
        }
    }
}
