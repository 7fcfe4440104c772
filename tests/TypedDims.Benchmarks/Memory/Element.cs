namespace TypedDims.Benchmarks;

/// <summary>What an array holds. With gaps, one value in a hundred is NaN.</summary>
internal sealed record Element(string Name, string NumPyType, bool HasGaps)
{
    public static readonly Element Float = new("float", "float32", HasGaps: false);
    public static readonly Element Double = new("double", "float64", HasGaps: false);
    public static readonly Element FloatNaN = new("float-nan", "float32", HasGaps: true);
    public static readonly Element DoubleNaN = new("double-nan", "float64", HasGaps: true);
    public static readonly Element Int = new("int", "int32", HasGaps: false);
    public static readonly Element Bool = new("bool", "bool", HasGaps: false);

    public static readonly Element[] All = [Float, DoubleNaN, Int, Double, FloatNaN, Bool];
    public static readonly Element[] Floating = [Float, FloatNaN, Double, DoubleNaN];
}
