namespace TypedDims.Tests;

/// <summary>Long lanes in many groups or periods, loaded, deferred and in chunks, against LINQ.</summary>
public class ScatteredGroupTests
{
    private const int Length = 140_000;

    public static TheoryData<int, int, string> Cases =>
        new()
        {
            { 1, 7, "loaded" },
            { 1, 5000, "loaded" },
            { 5, 300, "loaded" },
            { 1, 300, "deferred" },
            { 2, 5000, "deferred" },
            { 2, 7, "chunked" },
        };

    private static DimArray<double, (X, Y)> Values(int lanes) =>
        DimArray.FromFunction(X.Range(0, 1, Length), Y.Range(0, 1, lanes), (x, y) =>
            x % 1009 == 3 ? NaN : ((x * 31) + y) % 101
        );

    private static DimArray<double, (X, Y)> Held(DimArray<double, (X, Y)> values, string how) =>
        how switch
        {
            "deferred" => values.Defer() * 1.0,
            "chunked" => new Chunked<double>(values, 9000, 2).As<(X, Y)>(),
            _ => values,
        };

    [Theory, MemberData(nameof(Cases))]
    public void Groups_of_scattered_positions(int lanes, int count, string how)
    {
        var values = Values(lanes);
        var held = Held(values, how);
        var keys = DimArray.FromFunction(values.X.Axis, x => x % 11 == 0 && how != "chunked" ? NaN : x * 7L % count);
        double[] keyOf = keys.ToArray();
        var expected = values
            .Y[^1]
            .ToArray()
            .Index()
            .Where(cell => !double.IsNaN(keyOf[cell.Index]))
            .GroupBy(cell => keyOf[cell.Index], cell => cell.Item)
            .OrderBy(group => group.Key)
            .ToList();
        var present = expected.ConvertAll(group => group.Where(value => !double.IsNaN(value)).ToArray());
        var groups = held.X.GroupBy(Bin.Dim, keys);

        Assert.Equal(present.Select(group => group.Sum()), groups.Sum().Y[^1].ToArray());
        Assert.Equal(expected.Select(group => group.Sum()), groups.Sum(skipMissing: false).Y[^1].ToArray());
        Assert.Equal(present.Select(group => group[^1]), groups.Last().Y[^1].ToArray());
        Assert.Equal(
            present.Select(group => group.Count(value => value > 50)),
            (held > 50).X.GroupBy(Bin.Dim, keys).CountTrue().Y[^1].ToArray()
        );
    }

    [Theory]
    [InlineData("deferred")]
    [InlineData("chunked")]
    public void Many_short_blocks(string how)
    {
        var values = Values(2);

        var expected = values.Y[1].ToArray().Chunk(9).Select(block => block.Sum());
        Assert.Equal(expected, Held(values, how).X.Coarsen(9).Sum(skipMissing: false).Y[1].ToArray());
    }

    [Fact]
    public void Names_are_equal_by_their_text_whether_or_not_they_are_one_object()
    {
        string[] shared = ["a", "b", null];
        var names = DimArray.FromFunction(X.Range(0, 1, 9000), x => x % 2 == 0 ? shared[x % 3] : $"{"abc"[x % 3]}");
        var ones = DimArray.Filled(1, names.X.Axis);

        var counts = ones.X.GroupBy(Row.Dim, names).Sum();

        Assert.Equal(["a", "b", "c"], counts.Row.Labels);
        Assert.Equal([3000, 3000, 1500], counts.ToArray());
    }

    [Theory]
    [InlineData(300, 200)]
    [InlineData(3, 20_000)]
    [InlineData(20_000, 3)]
    public void Operands_may_lie_in_different_orders(int rows, int columns)
    {
        var (xs, ys, zs) = (X.Range(0, 1, rows), Y.Range(0, 1, columns), Z.Range(0, 1, 2));
        var a = DimArray.FromFunction(xs, zs, ys, (x, z, y) => x + (3 * y) + z);
        var b = DimArray.FromFunction(ys, zs, xs, (y, z, x) => (5 * x) - y + z);
        var expected = DimArray.FromFunction(xs, zs, ys, (x, z, y) => (6 * x) + (2 * y) + (2 * z));

        Assert.Equal(expected.ToArray(), (a + b).ToArray());
        Assert.Equal(expected.Per<Y>().Max().ToArray(), (b.Defer() + a).Per<Y>().Max().ToArray());
        b.Assign(b.Defer() + a);
        Assert.Equal(expected.ToArray(), b.Transpose<(X, Z, Y)>().ToArray());
    }
}
