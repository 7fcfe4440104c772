namespace TypedDims.Tests;

/// <summary>Kinds of fault that users of similar libraries have reported.</summary>
public class KnownFaultTests
{
    [Fact]
    public void Range_on_a_descending_axis()
    {
        var a = DimArray.Create([3, 2, 1], Lat.Axis(30, 20, 10));
        Assert.Equal([20, 10], a.Lat.Between(10, 20).Lat.Labels);
        Assert.Equal([2, 1], a.Lat.Between(10, 20).ToArray());
        Assert.Equal([2, 1], a.Lat.Between(20, 10).ToArray());
    }

    [Fact]
    public void Label_stored_as_float32()
    {
        float[] stored = [0.1f, 0.7f];
        var a = DimArray.Create([5, 6], Depth.Axis(stored));
        Assert.Equal(6, a.Depth.At(0.7));
        Assert.Equal([5, 6], a.Depth.Between(0.1, 0.7).ToArray());
        Assert.Equal([10, 12], (a + DimArray.Create([5, 6], Depth.Axis(0.1, 0.7))).ToArray());
        Assert.Equal(6, DimArray.Create([5, 6], Axis.Create("depth", stored)).As<Depth>().Depth.At(0.7));
        Assert.Equal(6, DimArray.Create([5, 6], Depth.Axis(0.1f, 0.7f)).Depth.At(0.7));
    }

    [Fact]
    public void Rounding_on_a_regular_axis()
    {
        var a = Numbered(Depth.Range(0, 0.1, 5));
        Assert.Equal(3, a.Depth.At(0.3));
        Assert.Equal([1, 2, 3], a.Depth.Between(0.1, 0.3).ToArray());
        Assert.Equal(3, Numbered(Depth.Range(-0.3, 0.1, 7)).Depth.Except(0.1, 0.2).Depth.At(0));
    }

    [Fact]
    public void Integer_labels()
    {
        var a = DimArray.Create([50, 60, 70], X.Axis(2, 0, 1));
        Assert.Equal((60, 50), (a.X.At(0), a.X[0]));
    }

    [Fact]
    public void Near_equal_labels_in_arithmetic() =>
        Fails<DimensionMismatchException>(
            () => _ = Numbered(Depth.Axis(0.2, 0.5)) + Numbered(Depth.Axis(0.2, 0.5001)),
            "along Depth",
            "position 1 is 0.5 in one and 0.5001 in the other"
        );

    [Fact]
    public void Concat_of_one_array()
    {
        var a = DimArray.FromPairs(Run.Dim, ("a", 1), ("b", 2));
        Assert.Equal(a, a.Run.Concat());
        Assert.Equal(OneToSix(), Table.Concat<Col>(OneToSix()));
    }

    [Fact]
    public void Repeated_key_in_rows()
    {
        (string Row, string Col, int Value)[] rows = [("a", "x", 1), ("a", "x", 2)];
        Fails<ArgumentException>(
            () => DimArray.FromRows(rows, Row.Dim, r => r.Row, Col.Dim, r => r.Col, r => r.Value),
            "Several rows",
            "(a, x)"
        );
        Assert.Equal(
            [3],
            DimArray
                .FromRows(
                    rows,
                    Row.Dim,
                    r => r.Row,
                    Col.Dim,
                    r => r.Col,
                    r => r.Value,
                    aggregate: values => values.Sum()
                )
                .ToArray()
        );
    }

    [Fact]
    public void Narrow_accumulator()
    {
        Assert.Equal(16777218f, Series(16777216f, 1, 1).X.Sum());
        var grid = DimArray.FromFunction(X.Range(0, 1, 3), Y.Range(0, 1, 100), (x, _) => x == 0 ? 16777216f : 1);
        Assert.All(grid.X.Sum().ToArray(), sum => Assert.Equal(16777218f, sum));
        Assert.All(grid.Transpose<(Y, X)>().Copy().X.Sum().ToArray(), sum => Assert.Equal(16777218f, sum));
        Assert.Equal(1e16 + 2, Series(1e16, 1, 1).X.Sum());
        Assert.Equal((Half)2050, Series((Half)2048, (Half)1, (Half)1).X.Sum());
    }

    [Fact]
    public void Strided_view()
    {
        var view = OneToSix().Col[1..];
        Assert.Equal([2, 3, 5, 6], view.ToArray());
        Assert.Equal(16, view.Sum());
    }

    [Fact]
    public void Sorting_by_value() =>
        Assert.Equal(
            [("b", 1), ("a", 9)],
            DimArray.FromPairs(Row.Dim, ("a", 9), ("b", 1)).Row.SortByValue().Cells(Row.Dim)
        );

    [Fact]
    public void Masking_64_bit_integers()
    {
        var a = Series(9007199254740993, 5);
        DimArray<long?, X> masked = a.Mask(a.EqualTo(5));
        Assert.Equal([9007199254740993, null], masked.ToArray());
    }

    [Fact]
    public void A_bin_with_no_data()
    {
        var a = DimArray.Create([NaN, NaN, 0, 0, 2, NaN], Time.Range(Start, Every.Hours(12), 6));
        Assert.Equal([NaN, 0, 2], a.Time.Resample(Every.Day).Sum().ToArray());
        Assert.Equal([null, 0, 2], a.ConvertTo<int?>().Time.Resample(Every.Day).Sum().ToArray());
    }

    [Fact]
    public void Boolean_weights()
    {
        Assert.Equal(6, Series(4.0, 8, 100).X.Weighted(Series(true, true, false)).Mean());
        Assert.Equal(6, Series(4, 8, 100).X.Weighted(Series(true, true, false)).Mean());
    }

    [Fact]
    public void Month_end()
    {
        var a = DimArray.FromPairs(Time.Dim, (new(2023, 4, 10, 9, 0, 0), 1), (new(2023, 4, 30, 18, 0, 0), 2));
        Assert.Equal([(new(2023, 4, 1), 2)], a.Time.Resample(Every.Month).Last().Cells(Time.Dim));
    }

    [Fact]
    public void Months_of_different_years()
    {
        var monthly = DimArray
            .FromPairs(Day.Dim, (new(2021, 3, 5), 1.0), (new(2022, 3, 9), 10))
            .Day.Resample(Every.Month)
            .Mean();
        Assert.Equal(13, monthly.Day.Length);
        Assert.Equal([(new(2021, 3, 1), 1), (new(2022, 3, 1), 10)], monthly.Day.DropMissing().Cells(Day.Dim));
    }

    [Fact]
    public void Skipped_local_midnight()
    {
        var a = DimArray.FromPairs(
            Instant.Dim,
            (new(2018, 11, 3, 12, 0, 0, TimeSpan.FromHours(-3)), 1.0),
            (new(2018, 11, 4, 12, 0, 0, TimeSpan.FromHours(-2)), 2)
        );
        var daily = a.Instant.Resample(Every.Day, TimeZoneInfo.FindSystemTimeZoneById("America/Sao_Paulo")).Sum();
        Assert.Equal([1, 2], daily.ToArray());
        Assert.Equal(
            (new DateTime(2018, 11, 4, 1, 0, 0), TimeSpan.FromHours(-2)),
            (daily.Instant.Labels[1].DateTime, daily.Instant.Labels[1].Offset)
        );
    }
}
