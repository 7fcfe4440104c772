using System.Diagnostics;

namespace TypedDims;

/// <summary>
/// Derivatives, as expressions of views that are a position apart. So any layout is as quick as any other.
/// </summary>
/// <param name="gaps">The distance from each position to the next.</param>
/// <param name="areEven">Whether those are all alike.</param>
internal sealed class Slopes<T>(int dimension, Strided<double> gaps, bool areEven)
    where T : INumberBase<T>
{
    /// <summary>The slopes along a path that visits each position once.</summary>
    public Storage<T> Of(Strided<T> values, Selection path)
    {
        var ordered = InOrder(values, path);
        int length = path.Count;
        Storage<T>[] parts =
        [
            Secants<T>(ordered, 0, 1, 1, Gap(0)),
            areEven ? Secants<T>(ordered, 0, length - 2, 2, 2 * Gap(0)) : Parabolas(ordered),
            Secants<T>(ordered, length - 2, 1, 1, Gap(length - 2)),
        ];
        return InOrder(Gathering.Concat(parts, dimension).InMemory, Inverse(path));
    }

    // A stride that visits every position is its own inverse.
    private static Selection Inverse(Selection path)
    {
        if (path.List is null)
        {
            return path;
        }

        int[] steps = new int[path.Count];
        for (int step = 0; step < steps.Length; step++)
        {
            steps[path[step]] = step;
        }

        return Selection.Of(steps);
    }

    [MethodImpl(Jit.Hot)]
    private static void Differences<TOut>(
        ReadOnlySpan<T> later,
        ReadOnlySpan<T> earlier,
        double width,
        Span<TOut> results
    )
        where TOut : INumberBase<TOut>
    {
        Debug.Assert(later.Length == results.Length && earlier.Length == results.Length);
        int i = 0;
        for (
            ;
            Arithmetic.IsFloatingVector<T>() && i <= results.Length - Vector<double>.Count;
            i += Vector<double>.Count
        )
        {
            VectorLoad.PrefetchStream(later, i);
            var rise = VectorLoad.At(later, i) - VectorLoad.At(earlier, i);
            VectorLoad.Store(width == 1 ? rise : rise / width, results, i);
        }

        for (; i < results.Length; i++)
        {
            results[i] = TOut.CreateChecked(
                (double.CreateChecked(later[i]) - double.CreateChecked(earlier[i])) / width
            );
        }
    }

    private static Storage<double> Apply<TOperator>(Storage<double> left, Storage<double> right)
        where TOperator : IBinaryOperator<double> =>
        Elementwise.Zip<double, double, double>(left, right, Arithmetic.Run<double, TOperator>);

    private double Gap(int step) => gaps.Buffer[step * gaps.Strides[0]];

    private Strided<T> InOrder(Strided<T> values, Selection path) =>
        path.List is null ? values.Slice(dimension, path) : Copying.Take(values, dimension, path.List);

    // Between even neighbours the value itself drops out, so it may be missing.
    private Storage<TOut> Secants<TOut>(Strided<T> values, int start, int count, int apart, double width = 1)
        where TOut : INumberBase<TOut> =>
        Elementwise.Zip<T, T, TOut>(
            Elementwise.Defer(values.Slice(dimension, Selection.Stride(start + apart, count))),
            values.Slice(dimension, Selection.Stride(start, count)),
            (later, earlier, results) => Differences(later, earlier, width, results)
        );

    /// <summary>The mean of the slopes on both sides, each weighted by the other side's width.</summary>
    private Storage<T> Parabolas(Strided<T> values)
    {
        int count = gaps.Shape[0] - 1;
        var before = Elementwise.Defer(gaps.Slice(0, Selection.Stride(0, count)));
        var after = Elementwise.Defer(gaps.Slice(0, Selection.Stride(1, count)));
        Storage<double> Side(int start, Storage<double> own, Storage<double> other)
        {
            var both = Apply<AddOperator<double>>(own, other);
            var factors = Apply<DivideOperator<double>>(Apply<DivideOperator<double>>(other, both), own);
            int[] sources = [.. values.Shape.Select((_, d) => d == dimension ? 0 : -1)];
            var spread = (values.Shape.Length == 1 ? factors : factors.Load()).Arrange(
                sources,
                values.ShapeWith(dimension, count)
            );
            return Apply<MultiplyOperator<double>>(Secants<double>(values, start, count, 1), spread);
        }

        var slopes = Apply<AddOperator<double>>(Side(0, before, after), Side(1, after, before));
        return slopes as Storage<T>
            ?? Elementwise.Map(slopes, Converting.Kernel(PlainNumber<double>.Instance, PlainNumber<T>.Instance));
    }
}
