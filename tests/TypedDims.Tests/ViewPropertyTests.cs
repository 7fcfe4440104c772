using CsCheck;

namespace TypedDims.Tests;

/// <summary>Random strides, orders, gaps and empty axes, against loops over the labels.</summary>
public class ViewPropertyTests
{
    private static readonly Gen<Cut> Cuts =
        from length in Gen.Frequency((6, Gen.Int[0, 5]), (3, Gen.Int[6, 24]), (1, Gen.Int[60, 90]))
        from start in Gen.Frequency((2, Gen.Const(0)), (1, Gen.Int[0, length]))
        from step in Gen.OneOfConst(1, 1, 1, 2, -1, -3)
        select new Cut(length, start, step);

    private static readonly Gen<View> Views = Gen.Select(Cuts, Cuts, Cuts, Gen.Int[0, 5], (x, y, z, layout) =>
        new View(x, y, z, layout)
    );

    [Fact]
    public void A_view_flattens_as_its_labels_say() =>
        Views.Holds(view =>
        {
            var a = view.Build();
            Assert.Equal(view.Values(Value), a.ToArray());
            Assert.Equal(
                from z in view.Z.Labels
                from x in view.X.Labels
                from y in view.Y.Labels
                select Value(x, y, z),
                a.Transpose<(Z, X, Y)>().ToArray()
            );
            Assert.Equal(view.Y.Labels, a.Y.Labels);
            Assert.Equal(view.Values((x, y, z) => (x, y, z, Value(x, y, z))), a.Cells(X.Dim, Y.Dim, Z.Dim));
        });

    [Fact]
    public void Broadcasting_matches_a_loop() =>
        Views.Holds(view =>
        {
            var a = view.Build();
            var plane = DimArray.FromFunction(a.Z.Axis, a.X.Axis, (z, x) => (z * 7.0) - x);
            Assert.Equal(
                view.Values((x, y, z) => ((z * 7.0) - x) * (Value(x, y, z) - y)),
                (plane * (a - DimArray.FromFunction(a.Y.Axis, y => (double)y))).ToArray()
            );
        });

    [Fact]
    public void Reductions_match_a_loop() =>
        Views.Holds(view =>
        {
            var a = view.Build();
            double[][] alongY =
            [
                .. from x in view.X.Labels
                from z in view.Z.Labels
                select view.Y.Labels.Select(y => Value(x, y, z)).ToArray(),
            ];
            double[][] perZ =
            [
                .. from z in view.Z.Labels
                select (from x in view.X.Labels from y in view.Y.Labels select Value(x, y, z)).ToArray(),
            ];
            CheckReductions(a.Y, a.ConvertTo<float>().Y, a.ConvertTo<long?>().Y, alongY);
            CheckReductions(a.Per<Z>(), a.ConvertTo<float>().Per<Z>(), a.ConvertTo<long?>().Per<Z>(), perZ);
            Close(
                alongY.Select(lane =>
                    lane.All(double.IsNaN)
                        ? NaN
                        : lane.Zip(view.Y.Labels, (value, y) => value * y).Where(double.IsFinite).Sum()
                ),
                a.Y.Weighted(DimArray.FromFunction(a.Y.Axis, y => y)).Sum().ToArray()
            );
            Assert.Equal(
                alongY.Select(lane => lane.All(double.IsNaN) ? (int?)null : Array.IndexOf(lane, lane.Max())),
                a.Y.ArgMaxOrNull().ToArray()
            );
        });

    [Fact]
    public void Assignment_matches_a_loop() =>
        Views.Holds(view =>
        {
            var a = view.Build();
            a.Assign(DimArray.FromFunction(a.Y.Axis, y => -1.0 - y), X.Where(x => x % 3 != 1), Z.Between(2, 9));
            Assert.Equal(
                view.Values((x, y, z) => x % 3 != 1 && z is >= 2 and <= 9 ? -1.0 - y : Value(x, y, z)),
                a.ToArray()
            );
        });

    [Fact]
    public void Label_search_matches_a_loop() =>
        Gen.Select(Gen.Int[-20, 20].ArrayUnique[0, 12], Gen.Int[0, 4], Gen.Int[-25, 25], Gen.Int[-25, 25])
            .Holds(
                test =>
                {
                    var (labels, kind, from, to) = test;
                    var a = Numbered(
                        kind switch
                        {
                            0 => X.Axis(labels),
                            1 => X.Axis(labels.Order()),
                            2 => X.Axis(labels.OrderDescending()),
                            _ => X.Range(labels.FirstOrDefault(), kind == 3 ? 3 : -2, labels.Length),
                        }
                    );
                    labels = [.. a.X.Labels];
                    Assert.Equal(Array.IndexOf(labels, from), a.X.Axis.IndexOf(from));
                    Assert.Equal(
                        labels.Where(label => label >= Math.Min(from, to) && label <= Math.Max(from, to)),
                        a.X.Between(from, to).X.Labels
                    );
                    Assert.Equal(labels.Order(), a.X.SortByLabel().X.Labels);
                    if (labels.Length > 0)
                    {
                        Assert.Equal(
                            labels.OrderBy(label => Math.Abs(label - to)).ThenByDescending(label => label).First(),
                            labels[a.X.Near(to)]
                        );
                    }
                },
                count: 1000
            );

    private static double Value(int x, int y, int z) =>
        ((x * 31) + (y * 17) + (z * 7)) % 11 == 0 ? NaN : (((x * 131) + (y * y * 37) + (z * 53)) % 101) - 50;

    private static void CheckReductions<TRest>(
        IReducible<double, TRest> doubles,
        IReducible<float, TRest> floats,
        IReducible<long?, TRest> integers,
        double[][] lanes
    )
    {
        IEnumerable<double> Naive(Func<double[], double> reduce) =>
            lanes.Select(lane =>
                lane.Where(value => !double.IsNaN(value)).Order().ToArray() is { Length: > 0 } present
                    ? reduce(present)
                    : NaN
            );

        Close(Naive(v => v.Sum()), doubles.Sum().ToArray());
        Close(Naive(v => v.Sum()), floats.Sum().ConvertTo<double>().ToArray());
        Close(Naive(v => v.Sum()), integers.Sum().ConvertTo<double>().ToArray());
        Close(
            lanes.Select(lane => lane.Length == 0 ? NaN : lane.Average()),
            doubles.Mean(skipMissing: false).ToArray()
        );
        Close(Naive(v => v.Average()), integers.Mean().ToArray());
        Close(Naive(v => v[0]), floats.Min().ConvertTo<double>().ToArray());
        Close(Naive(v => v[^1]), integers.Max().ConvertTo<double>().ToArray());
        Close(
            Naive(v => (v.Sum(value => value * value) - (v.Sum() * v.Sum() / v.Length)) / (v.Length - 1)),
            doubles.Var().ToArray(),
            1e-9
        );
        Close(Naive(v => (v[v.Length / 2] + v[(v.Length - 1) / 2]) / 2), doubles.Median().ToArray());
        Assert.Equal(lanes.Select(lane => lane.Count(value => !double.IsNaN(value))), floats.Count().ToArray());
    }

    private sealed record Cut(int Length, int Start, int Step)
    {
        public int[] Labels { get; } =
        [.. Enumerable.Range(Start, Length - Start).OrderBy(label => label * Step).Where((_, i) => i % Step == 0)];
    }

    private sealed record View(Cut X, Cut Y, Cut Z, int Layout)
    {
        public IEnumerable<T> Values<T>(Func<int, int, int, T> value) =>
            from x in X.Labels
            from y in Y.Labels
            from z in Z.Labels
            select value(x, y, z);

        public DimArray<double, (X, Y, Z)> Build()
        {
            var (x, y, z) = (
                Tests.X.Range(0, 1, X.Length),
                Tests.Y.Range(0, 1, Y.Length),
                Tests.Z.Range(0, 1, Z.Length)
            );
            DimArray<double> stored = Layout switch
            {
                0 => DimArray.FromFunction(z, y, x, (k, j, i) => Value(i, j, k)),
                1 => DimArray.FromFunction(y, x, z, (j, i, k) => Value(i, j, k)),
                2 => DimArray.FromFunction(x, z, y, (i, k, j) => Value(i, j, k)),
                _ => DimArray.FromFunction(x, y, z, Value),
            };
            return stored.Transpose<(X, Y, Z)>().X[X.Start.., X.Step].Y[Y.Start.., Y.Step].Z[Z.Start.., Z.Step];
        }
    }
}
