using System.Numerics;
using System.Numerics.Tensors;

namespace TypedDims.Benchmarks;

internal sealed class UserFunctionCases() : FamilyCases(Families.UserFunctions)
{
    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases.Add("map", d => d.A.Map(value => (value * value) + T.One), "x * x + 1");
        cases.Add(
            "map in parallel",
            d => d.A.MapInParallel(value => value > d.High ? value : -value),
            "np.where(x > high, x, -x)"
        );
        cases.Add(
            "map spans",
            d =>
                d.A.MapSpans(
                    (ReadOnlySpan<T> values, Span<T> results) => TensorPrimitives.Multiply(values, values, results)
                ),
            "x * x"
        );
        cases.Add("zip", d => d.A.Zip(d.B, (x, y) => (x * y) + x), "x * y + x");
        cases.Add(
            "reduce",
            d => d.Time.Reduce(lane => TensorPrimitives.Max(lane) - TensorPrimitives.Min(lane)),
            "np.ptp(p, k)",
            "np.nanmax(x, k) - np.nanmin(x, k)"
        );
        cases.Add("aggregate", d => d.Time.Aggregate(T.Max), "np.maximum.reduce(p, k)", "np.fmax.reduce(x, k)");
        cases.Add(
            "map lanes",
            d => d.Time.MapLanes<T, T, DateTime, AnyDims, AnyDims>(RunningDifference),
            "np.diff(x, axis=k, prepend=x[$:1])"
        );
        cases
            .Add(
                "map slices",
                d => d.Time.MapSlices(lane => lane - lane.Min()),
                "np.apply_along_axis(lambda lane: lane - np.nanmin(lane), k, x)"
            )
            .On(Shape.Outer, Shape.Tall, Shape.Tiny);
    }

    private static void RunningDifference<T>(ReadOnlySpan<T> lane, Span<T> results)
        where T : INumber<T>
    {
        for (int i = 0; i < lane.Length; i++)
        {
            results[i] = lane[i] - lane[Math.Max(0, i - 1)];
        }
    }
}
