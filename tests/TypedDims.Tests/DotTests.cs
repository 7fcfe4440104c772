namespace TypedDims.Tests;

/// <summary>
/// Plain loops give the expected values. The operands are small whole numbers, so that any order of sums is exact.
/// </summary>
public class DotTests
{
    [Fact]
    public void Untyped_arrays_name_the_dimensions_to_sum_over()
    {
        DimArray<int> table = OneToSix();
        DimArray<int> factors = DimArray.Create([1, 10, 100], Col.Axis("a", "b", "c"));

        Assert.Equal([321, 654], table.Dot(factors, over: ["col"]).As<Row>().ToArray());
        Assert.Equal([17, 29, 45], table.Dot(table, over: ["Row"]).ToArray());
        Assert.Throws<DimensionMismatchException>(() => table.Dot(factors, over: ["Row"]));
    }

    [Theory]
    [InlineData(1, 1, 20_011, 1)] // Vector by vector, in pieces.
    [InlineData(1, 1100, 19, 1)] // Matrix by vector.
    [InlineData(1, 1, 9000, 7)]
    [InlineData(700, 1, 3, 1)] // Many short vectors.
    [InlineData(40, 3, 3, 3)] // Many small matrices.
    [InlineData(3, 13, 17, 11)] // Matrices with partial slivers.
    [InlineData(1, 301, 5, 270)] // Several tiles.
    [InlineData(1, 100, 300, 17)] // Several blocks of rows and terms.
    [InlineData(2, 5, 9000, 4)] // Terms in pieces.
    public void Products_match_plain_loops_in_any_layout(int batch, int rows, int terms, int columns)
    {
        var random = new Random(terms);
        var (ids, xs, ys, zs) = (
            Id.Range(0, 1, batch),
            X.Range(0, 1, rows),
            Y.Range(0, 1, terms),
            Z.Range(0, 1, columns)
        );
        var a = DimArray.FromFunction(ids, xs, ys, (_, _, _) => random.Next(-9, 10));
        var b = DimArray.FromFunction(ids, ys, zs, (_, _, _) => random.Next(-9, 10));
        var (left, right) = (a.ToArray(), b.ToArray());
        var expected = DimArray.FromFunction(ids, xs, zs, (id, x, z) =>
        {
            int sum = 0;
            for (int y = 0; y < terms; y++)
            {
                sum += left[(((id * rows) + x) * terms) + y] * right[(((id * terms) + y) * columns) + z];
            }

            return sum;
        });

        Check<double>(a, b, expected);
        Check<float>(a, b, expected);
        Check<int>(a, b, expected);
    }

    [Fact]
    public void Several_dimensions_may_be_rows_or_terms()
    {
        var random = new Random(1);
        var (xs, ys, zs, ids) = (X.Range(0, 1, 7), Y.Range(0, 1, 9), Z.Range(0, 1, 10), Id.Range(0, 1, 11));
        var a = DimArray.FromFunction(xs, ys, zs, (_, _, _) => (double)random.Next(9));
        var b = DimArray.FromFunction(zs, ids, ys, (_, _, _) => (double)random.Next(9));
        var all = a.Outer<(X, Y, Z, Id)>(b);
        Assert.Equal(all.Per<(X, Id)>().Sum(), a.Dot<(X, Id)>(b));
        Assert.Equal(all.Y[0].Z.Sum(), a.Y[0].Dot<(X, Id)>(b.Y[0]));
        var plane = b.Z[0];
        Assert.Equal(a.Outer<(Z, Id, X, Y)>(plane).Y.Sum(), a.Dot<(Z, Id, X)>(plane));
    }

    [Fact]
    public void Complex_matrices_multiply()
    {
        var a = DimArray.FromFunction(X.Range(0, 1, 9), Y.Range(0, 1, 10), (x, y) => new Complex(x - y, x * y));
        var b = DimArray.FromFunction(Y.Range(0, 1, 10), Z.Range(0, 1, 11), (y, z) => new Complex(y + z, 3 - z));
        Assert.Equal(a.Outer<(X, Y, Z)>(b).Y.Sum(), a.Dot<(X, Z)>(b));
    }

    [Fact]
    public void Integer_matrices_keep_every_digit_or_throw()
    {
        const long Large = (1L << 55) + 1;
        var ones = DimArray.Filled(1L, Y.Range(0, 1, 10), Z.Range(0, 1, 10));
        var large = DimArray.Filled(Large, X.Range(0, 1, 10), Y.Range(0, 1, 10));
        Assert.All(large.Dot<(X, Z)>(ones).ToArray(), sum => Assert.Equal(10 * Large, sum));
        Assert.Throws<OverflowException>(() => large.Dot<(X, Z)>(ones * 100));
        var bytes = DimArray.Filled((byte)26, X.Range(0, 1, 10), Y.Range(0, 1, 10));
        Assert.Throws<OverflowException>(() => bytes.Dot<(X, Z)>(ones.ConvertTo<byte>()));
        Assert.Throws<OverflowException>(() => bytes.Dot<X>(ones.Z[0].ConvertTo<byte>()));
        Assert.Throws<OverflowException>(() => bytes.Dot<Y>(DimArray.Filled((byte)1, bytes.X.Axis)));
    }

    [Fact]
    public void Floats_sum_in_doubles_and_a_gap_spoils_only_its_sums()
    {
        var a = DimArray.FromFunction(X.Range(0, 1, 7), Y.Range(0, 1, 101), (_, y) => y == 0 ? 1 << 24 : 1f);
        a[(X.Index(6), Y.Index(50))] = float.NaN;
        var ones = DimArray.Filled(1f, a.Y.Axis, Z.Range(0, 1, 9));
        var expected = DimArray.FromFunction(a.X.Axis, ones.Z.Axis, (x, _) => x == 6 ? float.NaN : (1 << 24) + 100);
        Assert.Equal(expected, a.Dot<(X, Z)>(ones));
        Assert.Equal(expected.Z[0], a.Dot<X>(ones.Z[0]));
    }

    private static void Check<T>(
        DimArray<int, (Id, X, Y)> a,
        DimArray<int, (Id, Y, Z)> b,
        DimArray<int, (Id, X, Z)> sums
    )
    {
        var (left, right, expected) = (a.ConvertTo<T>(), b.ConvertTo<T>(), sums.ConvertTo<T>());
        Assert.True(expected == left.Dot<(Id, X, Z)>(right));
        var turned = left.Transpose<(Y, X, Id)>().Copy();
        Assert.True(expected == turned.Dot<(Z, X, Id)>(right.Transpose<(Z, Y, Id)>().Copy()).Transpose<(Id, X, Z)>());
        Assert.True(expected.Z.Reverse() == left.Y.Reverse().Dot<(Id, X, Z)>(right.Y.Reverse().Z.Reverse()));
        Assert.True(expected.Id[0].Z[0] == left.Id[0].Transpose<(Y, X)>().Copy().Dot<X>(right.Id[0].Z[0]));
    }
}
