using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TypedDims.Benchmarks;

/// <summary>
/// The number of present values in a result and the sum of their magnitudes. It shows that both sides did the same
/// work, in whatever order of dimensions they give it.
/// </summary>
internal sealed record Digest(long Count, double Sum)
{
    public static Digest Of(object result) =>
        result switch
        {
            IDimArray array => array.Accept(new Visitor()),
            DimStack stack => Total(stack.LayerNames.Select(name => stack[name])),
            DimTree tree => Total(tree.Groups.Select(group => group.Stack)),
            ITuple tuple => Total(Enumerable.Range(0, tuple.Length).Select(item => tuple[item])),
            Description d => new(
                8,
                d.Count + d.Mean + d.Std + d.Min + d.LowerQuartile + d.Median + d.UpperQuartile + d.Max
            ),
            IEnumerable parts => Total(parts.Cast<object>()),
            _ => OfValues([result]),
        };

    private static Digest Total(IEnumerable<object> parts) =>
        parts.Select(Of).Aggregate(new Digest(0, 0), (sum, part) => new(sum.Count + part.Count, sum.Sum + part.Sum));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Digest OfValues<T>(T[] values)
    {
        long count = 0;
        double sum = 0;
        foreach (var value in values)
        {
            double magnitude = Math.Abs(Number(value));
            if (!double.IsNaN(magnitude))
            {
                count++;
                sum += magnitude;
            }
        }

        return new(count, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Number<T>(T value) =>
        value switch
        {
            null => double.NaN,
            float number => number,
            double number => number,
            int number => number,
            long number => number,
            bool flag => flag ? 1 : 0,
            Complex number => number.Magnitude,
            DateTime time => (time - new DateTime(2020, 1, 1)).TotalSeconds,
            _ => throw new NotSupportedException($"There is no digest of {value.GetType()}."),
        };

    private sealed class Visitor : IDimArrayVisitor<Digest>
    {
        public Digest Visit<T>(DimArray<T> array) =>
            typeof(T) == typeof(Description) ? Of(array.ToArray()) : OfValues(array.ToArray());
    }
}
