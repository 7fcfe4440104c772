namespace TypedDims.Signal;

/// <summary>One lane as doubles, which is how Math.NET takes it.</summary>
internal static class Lane
{
    /// <summary>A function of doubles as one of any floating type.</summary>
    public static LaneFunction<T, T> Function<T>(Func<double[], double[]> function)
        where T : IFloatingPointIeee754<T> =>
        (values, results) =>
            System.Numerics.Tensors.TensorPrimitives.ConvertTruncating<double, T>(function(Doubles(values)), results);

    public static double[] Doubles<T>(ReadOnlySpan<T> values)
        where T : INumberBase<T>
    {
        double[] doubles = new double[values.Length];
        System.Numerics.Tensors.TensorPrimitives.ConvertTruncating<T, double>(values, doubles);
        return doubles;
    }

    public static int[] Present(double[] values) =>
        [.. Enumerable.Range(0, values.Length).Where(i => !double.IsNaN(values[i]))];

    public static double[] Pick(this double[] values, int[] positions) =>
        Array.ConvertAll(positions, position => values[position]);

    /// <summary>
    /// Where some labels lie on an axis's line, from its first finite label, so that large ones keep their digits.
    /// </summary>
    public static double[] Places<TLabel>(Axis<TLabel> axis, IEnumerable<TLabel>? labels = null)
    {
        labels ??= axis.Labels;
        if (axis.Length == 0)
        {
            return [.. labels.Select(_ => double.NaN)];
        }

        var origin = axis.Labels.FirstOrDefault(IsFinite, axis.Labels[0]);
        return [.. labels.Select(label => axis.Place(label, origin))];
    }

    /// <summary>An axis that measures between labels as they are written.</summary>
    public static Axis<TLabel> WithoutPeriod<TLabel>(Axis<TLabel> axis) => Axis.Create<TLabel>(axis.Name);

    /// <summary>The distance between labels, in seconds for times.</summary>
    public static double Step<TLabel>(Axis<TLabel> axis, string operation) =>
        axis.Spacing == AxisSpacing.None ? 1
        : axis is { Spacing: AxisSpacing.Regular, Length: > 1 } ? axis.Step
        : throw new InvalidOperationException(
            $"{operation} needs two or more evenly spaced labels, and has {axis}. Use Interpolate, Resample or FillGrid first."
        );

    private static bool IsFinite<TLabel>(TLabel label) =>
        label switch
        {
            double number => double.IsFinite(number),
            float number => float.IsFinite(number),
            Half number => Half.IsFinite(number),
            _ => true,
        };
}
