namespace TypedDims;

/// <summary>
/// Derivatives, as expressions of views that are a position apart. So any layout is as quick as any other.
/// </summary>
/// <param name="gaps">The distance from each position to the next.</param>
/// <param name="areEven">Whether those are all alike.</param>
internal sealed class Slopes<T>(int dimension, double[] gaps, bool areEven)
    where T : INumberBase<T>
{
    /// <summary>The slopes along a path that visits each position once.</summary>
    public Storage<T> Of(Strided<T> values, Selection path)
    {
        var ordered = InOrder(values, path);
        int length = path.Count;
        var inner = areEven
            ? Secants(ordered, 0, length - 2, 2, Constant(ordered, length - 2, 2 * gaps[0]))
            : Parabolas(ordered);
        Storage<double>[] parts =
        [
            Secants(ordered, 0, 1, 1, Constant(ordered, 1, gaps[0])),
            inner,
            Secants(ordered, length - 2, 1, 1, Constant(ordered, 1, gaps[^1])),
        ];
        var narrow = Converting.Kernel(PlainNumber<double>.Instance, PlainNumber<T>.Instance);
        var slopes = Gathering.Concat(
            Array.ConvertAll(parts, part => part as Storage<T> ?? Elementwise.Map(part, narrow)),
            dimension
        );
        return InOrder(slopes.InMemory, Inverse(path));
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

    private static Storage<double> Apply<TOperator>(Storage<double> left, Storage<double> right)
        where TOperator : IBinaryOperator<double> =>
        Elementwise.Zip<double, double, double>(Elementwise.Defer(left), right, Arithmetic.Run<double, TOperator>);

    private Strided<T> InOrder(Strided<T> values, Selection path) =>
        path.List is null ? values.Slice(dimension, path) : Copying.Take(values, dimension, path.List);

    // Between even neighbours the value itself drops out, so it may be missing.
    private Storage<double> Secants(Strided<T> values, int start, int count, int apart, Storage<double> widths) =>
        Apply<DivideOperator<double>>(
            Apply<SubtractOperator<double>>(Doubles(values, start + apart, count), Doubles(values, start, count)),
            widths
        );

    /// <summary>The mean of the slopes on both sides, each weighted by the other side's width.</summary>
    private Storage<double> Parabolas(Strided<T> values)
    {
        int count = gaps.Length - 1;
        var before = Gaps(values, 0, count);
        var after = Gaps(values, 1, count);
        var left = Apply<MultiplyOperator<double>>(Secants(values, 0, count, 1, before), after);
        var right = Apply<MultiplyOperator<double>>(Secants(values, 1, count, 1, after), before);
        return Apply<DivideOperator<double>>(
            Apply<AddOperator<double>>(left, right),
            Apply<AddOperator<double>>(before, after)
        );
    }

    private Storage<double> Doubles(Strided<T> values, int start, int count)
    {
        var part = Elementwise.Defer(values.Slice(dimension, Selection.Stride(start, count)));
        return part as Storage<double>
            ?? Elementwise.Map(part, Converting.Kernel(PlainNumber<T>.Instance, PlainNumber<double>.Instance));
    }

    private Strided<double> Constant(Strided<T> values, int count, double width) =>
        Strided<double>.Repeat(width, values.ShapeWith(dimension, count));

    private Strided<double> Gaps(Strided<T> values, int start, int count)
    {
        int[] sources = [.. values.Shape.Select((_, d) => d == dimension ? 0 : -1)];
        return new Strided<double>(gaps, [count], start).Arrange(sources, values.ShapeWith(dimension, count));
    }
}
