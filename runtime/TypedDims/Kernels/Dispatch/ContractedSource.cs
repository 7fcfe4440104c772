namespace TypedDims;

/// <summary>Sums of products of operands that are not in memory, added up a tile of each at a time.</summary>
/// <param name="shape">The lengths of all dimensions: the kept ones, and then those that are summed.</param>
/// <param name="kept">How many are kept.</param>
/// <param name="outer">The operand that is read once, which should be the larger.</param>
/// <param name="inner">The other.</param>
internal sealed class ContractedSource<T>(int[] shape, int kept, Factor<T> outer, Factor<T> inner)
    : BlockSource<T>(shape[..kept], Operand.Of(outer.Values), Operand.Of(inner.Values))
{
    // Both tiles, their packed copies and the products share a thread's part of the budget.
    private const int BuffersPerTile = 4;

    public override bool RunsTasks => true;

    public override void Read(Box box, Strided<T> destination)
    {
        var number = NumberType<T>.Require("Dot");
        var add = Elementwise.Each<T, T, T>(number.Add);
        var whole = Box.Whole(shape).With([.. Enumerable.Range(0, kept)], box);
        Copying.Copy(Strided<T>.Repeat(PlainNumber<int>.Instance.ConvertTo(0, number), box.Count), destination);

        foreach (var tile in Tiles(outer, whole))
        {
            using var left = Block<T>.Of(outer.Within(tile));
            foreach (var part in Tiles(inner, tile))
            {
                Streaming.CancellationToken.ThrowIfCancellationRequested();
                using var right = Block<T>.Of(inner.Within(part));
                var own = left.Cells.Crop(outer.Own(part.Within(tile))).InMemory;
                var products = new Contraction(part.Count, kept, outer.Numbers, inner.Numbers).Run(
                    own,
                    right.Cells,
                    number
                );
                var sums = destination.Crop(new Box(part.Start[..kept], part.Count[..kept]).Within(box)).InMemory;
                Copying.Copy(Elementwise.Zip(sums, products, add), sums);
            }
        }
    }

    protected override ChunkLayout FindLayout()
    {
        int[]? CutsOf(Factor<T> factor, int dimension) =>
            factor.Numbers[dimension] is >= 0 and var own ? factor.Values.Layout.Cuts[own] : null;
        return new(
            [.. Enumerable.Range(0, kept).Select(dimension => CutsOf(outer, dimension) ?? CutsOf(inner, dimension))],
            BuffersPerTile * CellBytes,
            Streaming.TileBytes
        );
    }

    /// <summary>A box cut along a factor's dimensions, so that its part of each fits.</summary>
    private static IEnumerable<Box> Tiles(Factor<T> factor, Box box)
    {
        var layout = factor.Values.Layout;
        double most = Streaming.TileBytes / BuffersPerTile / layout.BytesPerCell;
        return Tiling
            .Of(factor.Own(box), layout.Cuts, most, splitsChunks: true)
            .Boxes.Select(own => box.With(factor.Dimensions, own));
    }
}

/// <summary>An operand of a sum of products.</summary>
/// <param name="Numbers">For each of all dimensions, its number in the values, or -1.</param>
internal sealed record Factor<T>(Storage<T> Values, int[] Numbers)
{
    /// <summary>For each dimension of the values, its number among all.</summary>
    public int[] Dimensions { get; } =
    [.. Enumerable.Range(0, Values.Shape.Length).Select(own => Array.IndexOf(Numbers, own))];

    public Box Own(Box all) => all.Pick(Dimensions);

    public Storage<T> Within(Box all) => Values.Crop(Own(all));
}
