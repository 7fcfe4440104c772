using V3 = System.Numerics.Vector3;

namespace TypedDims.Signal.Tests;

/// <summary>System.Numerics gives the expected values.</summary>
public class VectorTests
{
    private static readonly V3[] First = [new(1, 2, 3), new(-4, 0.5f, 2)];
    private static readonly V3[] Second = [new(0, 3, 4), new(2, -1, 7)];

    [Fact]
    public void Products_and_projections_match()
    {
        var (a, b) = (Of(First), Of(Second).Transpose<(Xyz, X)>());
        static V3 Projection(V3 of, V3 onto) => onto * V3.Dot(of, onto) / onto.LengthSquared();

        Close(First.Select(each => (double)each.Length()), a.Xyz.Norm().ToArray(), 1e-6);
        Close(First.Zip(Second, (x, y) => (double)V3.Dot(x, y)), a.Xyz.Dot(b).ToArray(), 1e-6);
        Same(First.Zip(Second, V3.Cross), a.Xyz.Cross(b));
        Same(First.Select(each => V3.Cross(each, Second[0])), a.Xyz.Cross(b.X[0]));
        Same(First.Zip(Second, Projection), a.Xyz.Project(b));
        Same(First.Zip(Second, (x, y) => x - Projection(x, y)), a.Xyz.Reject(b));
        Assert.Equal(5, b.X[0].Xyz.Norm());
    }

    [Fact]
    public void One_matrix_or_a_series_rotates()
    {
        Same(
            First.Select(each => new V3(-each.Y, each.X, each.Z)),
            Of(First)
                .Xyz.Rotate(
                    new double[,]
                    {
                        { 0, -1, 0 },
                        { 1, 0, 0 },
                        { 0, 0, 1 },
                    }
                )
        );

        var frame = Of(Second).Xyz.FieldAlignedFrame(Run.Axis("x", "y", "z"));
        static V3 Aligned(V3 vector, V3 field)
        {
            var (z, y) = (V3.Normalize(field), V3.Normalize(V3.Cross(field, V3.UnitX)));
            return new(V3.Dot(vector, V3.Cross(y, z)), V3.Dot(vector, y), V3.Dot(vector, z));
        }

        Same(First.Zip(Second, Aligned), Of(First).Xyz.Rotate(frame, Run.Dim));
    }

    [Fact]
    public void Misfits_are_errors_and_a_missing_component_spreads()
    {
        var flat = DimArray.Create([1.0, double.NaN], Y.Axis(0, 1));
        Assert.Equal(double.NaN, flat.Y.Norm());
        Fails<DimensionMismatchException>(() => _ = flat.Y.Cross(flat), "three components");
        Fails<DimensionMismatchException>(() => _ = Of(First).Xyz.Rotate(new double[2, 2]), "2 columns");
        Fails<DimensionMismatchException>(() => _ = Of(First).Xyz.Dot(Of(First).Xyz[0]), "Xyz");
    }

    private static DimArray<double, (X, Xyz)> Of(IEnumerable<V3> vectors) =>
        DimArray.Create(
            [.. vectors.SelectMany(each => new double[] { each.X, each.Y, each.Z })],
            X.Axis(0, 1),
            Xyz.Axis()
        );

    private static void Same(IEnumerable<V3> expected, DimArray<double, (X, Xyz)> actual) =>
        Close(Of(expected).ToArray(), actual.ToArray(), 1e-6);
}
