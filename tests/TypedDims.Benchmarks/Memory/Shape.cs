namespace TypedDims.Benchmarks;

/// <summary>The lengths of an array, and the dimension that operations run along. That one is always Time.</summary>
/// <param name="SmallLengths">Those for checking results alone.</param>
/// <param name="Along">The number of Time. The others are Lat and Lon.</param>
internal sealed record Shape(string Name, int[] Lengths, int[] SmallLengths, int Along)
{
    public static readonly Shape Outer = new("outer", [1460, 90, 180], [120, 40, 48], 0);
    public static readonly Shape Middle = Outer with { Name = "middle", Along = 1 };
    public static readonly Shape Inner = Outer with { Name = "inner", Along = 2 };
    public static readonly Shape Series = new("series", [10_000_000], [5000], 0);
    public static readonly Shape Tall = new("tall", [1_000_000, 8], [3000, 8], 0);
    public static readonly Shape Across = Tall with { Name = "across", Along = 1 };
    public static readonly Shape Tiny = new("tiny", [32, 3], [32, 3], 0);

    public static readonly Shape[] All = [Outer, Middle, Inner, Series, Tall, Across, Tiny];
    public static readonly Shape[] Cubes = [Outer, Middle, Inner];
}
