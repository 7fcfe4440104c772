using System.Numerics;
using TypedDims.Signal;

namespace TypedDims.Benchmarks;

internal sealed class VectorCases() : FamilyCases(Families.Vectors)
{
    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add(
            "norm",
            d => d.Vectors.AlongTime().Norm(),
            "np.sqrt(np.einsum('...i,...i', u := np.moveaxis(vectors, k, -1), u))",
            "np.linalg.norm(vectors, axis=k)"
        );
        cases.Add(
            "dot",
            d => d.Vectors.AlongTime().Dot(d.OtherVectors),
            "np.einsum('...i,...i', np.moveaxis(vectors, k, -1), np.moveaxis(other_vectors, k, -1))",
            "(vectors * other_vectors).sum(k)"
        );
        cases
            .Add("cross", d => d.Vectors.AlongTime().Cross(d.OtherVectors), "np.cross(vectors, other_vectors, axis=k)")
            .WithoutGaps();
        cases.Add(
            "project",
            d => d.Vectors.AlongTime().Project(d.OtherVectors),
            "other_vectors * ((vectors * other_vectors).sum(k, keepdims=True) / (other_vectors ** 2).sum(k, "
                + "keepdims=True))"
        );
        cases
            .Add(
                "rotate",
                d => d.Vectors.AlongTime().Rotate(d.Once("turn", _ => Turn<T>())),
                "np.tensordot(turn, vectors, (1, k))",
                "np.moveaxis(vectors, k, -1) @ turn.T"
            )
            .WithoutGaps();
        cases.ForEach(operation => operation.NotOn(Shape.Series));
    }

    private static T[,] Turn<T>()
        where T : INumber<T>
    {
        var cos = T.CreateChecked(0.6);
        var sin = T.CreateChecked(0.8);
        return new[,]
        {
            { cos, -sin, T.Zero },
            { sin, cos, T.Zero },
            { T.Zero, T.Zero, T.One },
        };
    }
}
