namespace TypedDims;

/// <summary>
/// How to find the lanes of operands and of their results, numbered in the order in which the source lies in memory.
/// </summary>
internal sealed class LaneWalks
{
    private readonly LaneLayout _layout;
    private readonly int[] _across;

    public LaneWalks(LaneLayout layout, int[] sourceShape, int[] acrossInMemoryOrder, int[] sourceStrides)
    {
        (_layout, _across) = (layout, acrossInMemoryOrder);
        Across = new(sourceShape, sourceStrides, _across);
        Along = new(sourceShape, sourceStrides, layout.Along);
    }

    /// <summary>From lane to lane of the source.</summary>
    public Walk Across { get; }

    /// <summary>Along a lane of the source.</summary>
    public Walk Along { get; }

    public static LaneWalks Of<T>(Strided<T> source, LaneLayout layout) =>
        new(layout, source.Shape, source.InMemoryOrder(layout.Across(source.Shape.Length)), source.Strides);

    public Tile<T> SourceTile<T>(Strided<T> source) => new(source, Across, Along);

    /// <summary>A tile of another operand of the source's shape.</summary>
    public Tile<T> OperandTile<T>(Strided<T> operand) =>
        new(operand, operand.Walk(_across), operand.Walk(_layout.Along));

    public Tile<T> ResultTile<T>(Strided<T> result) =>
        new(
            result,
            result.Walk(Array.ConvertAll(_across, _layout.PlaceInResult)),
            result.Walk([_layout.OutputDimension])
        );
}
