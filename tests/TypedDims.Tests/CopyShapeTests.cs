using CsCheck;
using static TypedDims.Tests.LaneShapes;

namespace TypedDims.Tests;

/// <summary>Copies and choices between layouts, for each size of element, against reading cell by cell.</summary>
public class CopyShapeTests
{
    public static TheoryData<string> Shapes => Names;

    [Fact]
    public void A_transposed_copy_has_every_cell() =>
        Gen.Select(Gen.Int[1, 4], Gen.Int[1, 150], Gen.Int[1, 70], Gen.Int[0, 5])
            .Holds(
                shape =>
                {
                    var (depth, rows, columns, type) = shape;
                    Action[] checks =
                    [
                        () => Transposes(depth, rows, columns, i => (byte)(i % 251)),
                        () => Transposes(depth, rows, columns, i => (short)i),
                        () => Transposes(depth, rows, columns, i => i),
                        () => Transposes(depth, rows, columns, i => (double)i),
                        () => Transposes(depth, rows, columns, i => (decimal)i),
                        () => Transposes(depth, rows, columns, i => $"{i}"),
                    ];
                    checks[type]();
                },
                count: 60
            );

    [Theory, MemberData(nameof(Shapes))]
    public void Positions_are_taken_and_put(string shape)
    {
        var a = Build(shape, random => (double)random.Next(1000));
        int[] positions = [7, 0, 3, 8, 4];
        var expected = Lanes(a)
            .Select(lane => lane.Select((value, x) => positions.Contains(x) ? -value : value))
            .SelectMany(lane => lane)
            .ToArray();

        Agree(a, lane => positions.Select(x => lane[x]), a.X[positions]);
        Agree(a, lane => Enumerable.Reverse(lane), a.X.Reverse().Copy());
        a.Assign(-a.X[positions], X.At(positions));

        Assert.Equal(expected, Lanes(a).SelectMany(lane => lane));
    }

    [Theory, MemberData(nameof(Shapes))]
    public void Operands_are_broadcast_along_short_and_long_runs(string shape)
    {
        var a = Build(shape, random => (float)random.Next(1000));

        Agree(a, lane => lane.Select(value => (double)value - lane[2]), a - a.X[2]);
        Agree(
            a,
            lane => lane.Select((value, x) => (double)value + x),
            a + DimArray.FromFunction(a.X.Axis, x => (float)x)
        );
    }

    [Fact]
    public void A_mask_chooses_values_of_any_size()
    {
        var a = Build("middle", random => random.Next(100));
        static IEnumerable<double> Expected(int[] lane) => lane.Select(value => value > 50 ? 7.0 : value);

        Agree(a, Expected, a.ConvertTo<byte>().Mask(a > 50, (byte)7));
        Agree(a, Expected, a.ConvertTo<short>().Mask(a > 50, (short)7));
        Agree(a, Expected, a.Mask(a > 50, 7));
        Agree(a, Expected, a.ConvertTo<double>().Mask(a > 50).FillMissing(7));
        Agree(a, Expected, a.Mask(a > 50).FillMissing(7));
        Agree(a, Expected, a.ConvertTo<decimal>().Mask(a > 50, 7m));
        Agree(a, lane => lane.Select(value => value > 50 ? 1.0 : 0), a.ConvertTo<float>().Mask(a > 50).IsMissing());
    }

    [Fact]
    public void Writing_into_an_array_too_large_for_the_cache_changes_only_its_own_cells()
    {
        var large = DimArray.Filled((byte)0, X.Range(0, 1, 5000), Y.Range(0, 1, 5100));
        var part = large.X[3..90].Y[5..1300];
        var turned = DimArray.FromFunction(part.Y.Axis, part.X.Axis, (y, x) => (byte)((x + (3 * y)) % 100));

        part.Assign(turned);
        part.Assign(part.Defer() + (byte)1);

        byte Expected(int x, int y) =>
            (byte)(x is >= 3 and < 90 && y is >= 5 and < 1300 ? ((x + (3 * y)) % 100) + 1 : 0);
        Assert.True(DimArray.FromFunction(X.Range(0, 1, 95), Y.Range(0, 1, 1400), Expected) == large.X[..95].Y[..1400]);
    }

    private static void Transposes<T>(int depth, int rows, int columns, Func<int, T> value)
    {
        T At(int z, int x, int y) => value((((z * rows) + x) * columns) + y);
        var a = DimArray.FromFunction(Z.Range(0, 1, depth), X.Range(0, 1, rows), Y.Range(0, 1, columns), At);

        var expected =
            from y in Enumerable.Range(0, columns)
            from z in Enumerable.Range(0, depth)
            from x in Enumerable.Range(0, rows)
            select At(z, x, y);
        Assert.True(expected.SequenceEqual(a.Transpose<(Y, Z, X)>().ToArray()));
    }
}
