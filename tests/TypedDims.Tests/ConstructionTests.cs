namespace TypedDims.Tests;

public class ConstructionTests
{
    [Fact]
    public void Flat_values_are_not_copied()
    {
        int[] values = [1, 2, 3, 4];
        var table = new Table(values, Row.Axis("A", "B"), Col.Axis("C", "D"));
        values[2] = 9;
        Assert.Equal(9, table[Row.At("B"), Col.At("C")]);
    }

    [Fact]
    public void Rectangular_arrays_are_row_major()
    {
        Assert.Equal(
            [1, 3, 2, 4],
            new Table(
                new[,]
                {
                    { 1, 3 },
                    { 2, 4 },
                },
                Row.Axis("A", "B"),
                Col.Axis("C", "D")
            ).ToArray()
        );
        Assert.Equal(
            ["a", "b"],
            DimArray
                .Create(
                    new[,,]
                    {
                        {
                            { "a" },
                            { "b" },
                        },
                    },
                    X.Axis(0),
                    Y.Axis(0, 1),
                    Z.Axis(0)
                )
                .ToArray()
        );
    }

    [Fact]
    public void Wrong_sizes_are_refused()
    {
        var (rows, columns) = (Row.Axis("A", "B"), Col.Axis("a", "b", "c"));
        Fails<DimensionMismatchException>(
            () => _ = new Table(new int[5], rows, columns),
            "(Row, Col) of 2 × 3 needs 6 values, not 5"
        );
        Fails<DimensionMismatchException>(() => _ = new Table(new int[3, 2], rows, columns), "Row has 2 positions");
        Fails<DimensionMismatchException>(() => DimArray.Filled(0, [rows, rows]), "Row twice");
        Fails<InvalidOperationException>(
            () => DimArray.Filled(0, X.Range(0, 1, 100_000), Y.Range(0, 1, 100_000)),
            "too large"
        );
        Fails<ArrayTypeMismatchException>(() => DimArray.Create<object>(new string[2], rows), "exactly");
    }

    [Fact]
    public void Filled_and_computed_arrays()
    {
        Assert.Equal([0, 0, 0], new Wind(Xyz.Axis()).ToArray());
        Assert.Equal([7, 7], DimArray.Filled(7, X.Axis(1, 2)).ToArray());
        Assert.Equal(
            ["a1", "a2", "b1", "b2"],
            DimArray.FromFunction(Run.Axis("a", "b"), X.Axis(1, 2), (run, x) => run + x).ToArray()
        );
    }

    [Fact]
    public void Pairs_and_dictionaries_keep_their_order()
    {
        var pairs = DimArray.FromPairs(Run.Dim, ("B", 2), ("A", 1));
        Assert.Equal(["B", "A"], pairs.Run.Labels);
        Assert.Equal(1, pairs.Run.At("A"));
        Assert.Equal(pairs, DimArray.FromPairs(Run.Dim, new Dictionary<string, int> { ["B"] = 2, ["A"] = 1 }));
        Fails<ArgumentException>(
            () => DimArray.FromPairs(Run.Dim, ("A", 1), ("A", 2)),
            "Run already has the label \"A\""
        );
    }

    [Fact]
    public void Rows_with_several_keys()
    {
        (string Letter, int Number, int Value)[] rows = [("b", 2, 24), ("a", 1, 21), ("a", 2, 22), ("b", 1, 23)];
        var numbers = DimArray.FromRows(rows, Row.Dim, r => r.Letter, X.Dim, r => r.Number, r => r.Value);
        Assert.Equal(["a", "b"], numbers.Row.Labels);
        Assert.Equal([21, 22, 23, 24], numbers.ToArray());

        Fails<ArgumentException>(
            () => DimArray.FromRows(rows[..2], Row.Dim, r => r.Letter, X.Dim, r => r.Number, r => r.Value),
            "2 combinations of (Row, X): (a, 2), (b, 1)"
        );
        Assert.Equal(
            [21, null, null, 24],
            DimArray
                .FromRows(rows[..2], Row.Dim, r => r.Letter, X.Dim, r => r.Number, r => (int?)r.Value, fill: null)
                .ToArray()
        );
        Fails<ArgumentException>(
            () => DimArray.FromRows(rows, Row.Dim, _ => null, r => r.Value),
            "Row 0 has a missing key for Row"
        );
    }

    [Fact]
    public void A_builder_appends_labelled_values()
    {
        var builder = new DimArrayBuilder<double, Run, string>(Run.Dim);
        Assert.Equal(0, builder.Build().Run.Length);
        builder.Add("first", 1.5);
        var early = builder.Build();
        builder.Add("second", 2.5);
        Assert.Equal([("first", 1.5), ("second", 2.5)], builder.Build().Cells(Run.Dim));
        Assert.Equal([1.5], early.ToArray());
    }

    [Fact]
    public void Records_convert_without_copying_and_bring_their_metadata()
    {
        var unnamed = DimArray.Filled(1f, Time.Axis(Start), Lat.Axis(0), Lon.Axis(0)) with
        {
            Name = "x",
            Attributes = [("source", "test")],
        };
        Temperature air = unnamed;
        DimArray<float, (Time, Lat, Lon)> back = air;
        back.Assign(5f);
        Assert.Equal(5, unnamed.Value);
        Assert.Equal(("air", "K", "test"), (back.Name, back.Units, back.Attributes["source"]));
        Assert.Equal("x", ((Humidity)unnamed).Name);
        Assert.Equal("air", new Humidity(air).Name);
    }

    [Fact]
    public void Metadata_follows_the_data()
    {
        var air = Air() with { Attributes = [("source", "test"), ("level", 2)] };
        DimArray<float>[] results =
        [
            air.Time[1..],
            air.Lat.Where(y => y > 10),
            air.Time.Mean(),
            air - 1,
            air.Transpose<(Lon, Lat, Time)>(),
            air.Time.Concat(air),
            air.Abs(),
            air.Map(x => x),
        ];
        Assert.All(results, result =>
            Assert.Equal(
                ("air", "K", 2, "degrees_north"),
                (result.Name, result.Units, result.Attributes["level"], result.Axes["lat"].Units)
            )
        );
        Assert.All<DimArray<float>>([air.Time.Var(), air * air, 1 / air, air.Sqrt()], result =>
            Assert.Equal(("air", null), (result.Name, result.Units))
        );
        Assert.Equal([("level", 3)], air.Attributes.With("level", 3).Without("source"));
    }

    [Fact]
    public void Dimensions_are_known_from_the_type()
    {
        Assert.Equal(3, Temperature.Dims.Rank);
        Assert.Equal(["Time", "latitude", "Lon"], Temperature.Dims.Names);
        Assert.Equal([null, 3], Vectors.Dims.FixedLengths);
        Assert.Equal(
            (1, -1, 1, 2),
            (
                Temperature.Dims.IndexOf<Lat>(),
                Map.Dims.IndexOf<Time>(),
                Temperature.Dims.IndexOf("LATITUDE"),
                Temperature.Dims.IndexOf("lon")
            )
        );
        Assert.Equal((true, false), (Map.Dims.Has<Lat>(), Map.Dims.Has("time")));
        Assert.Same(Lon.Dim, DimList.Of<(Lat, Lon)>()[1]);
        Fails<DimensionMismatchException>(() => DimList.Of<(Lat, int)>(), "(Lat, int)", "no [Dimension]");
    }

    [Fact]
    public void Dimensions_are_known_from_a_value()
    {
        var air = Air();
        Assert.Equal(
            (3, 24, 1, 2, true),
            (air.Rank, air.Size, air.Lat.Number, air.Axes.IndexOf<Lon>(), air.Axes.Has("latitude"))
        );
        Assert.Equal([4, 3, 2], air.Shape);
        Assert.Same(air.Lat.Axis, air.Axes["Lat"]);
        Fails<DimensionMismatchException>(() => _ = air.Axes["depth"], "no dimension \"depth\"", "(Time, Lat, Lon)");
    }

    [Fact]
    public void Equality_compares_dimensions_labels_and_values()
    {
        var air = Air();
        air[Time.Index(0), Lat.Index(0), Lon.Index(0)] = float.NaN;
        var copy = air.Copy() with { Name = "other" };
        DimArray<float> untyped = air;
        Assert.True(
            air == copy
                && copy == air
                && untyped == copy
                && air == new Humidity(copy)
                && air.Equals(copy)
                && air != null
        );
        Assert.Equal(air.GetHashCode(), ((Temperature)copy).GetHashCode());
        Assert.True(air != Air());
        Assert.True(air != air.Transpose<(Lat, Time, Lon)>());
        Assert.True(Numbered(X.Axis(1, 2)) != Numbered(X.Axis(1, 3)));
    }
}
