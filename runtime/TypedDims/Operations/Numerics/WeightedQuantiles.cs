namespace TypedDims;

/// <summary>Quantiles of values with weights, as in Akinshin's "Weighted quantile estimators" (2023), type 7.</summary>
internal static class WeightedQuantiles
{
    public static DimArray<T, TAll> Of<T, TAll>(
        ReductionPlan<T> plan,
        Storage<double> weights,
        Axis[] made,
        double[] quantiles,
        bool skipMissing
    )
        where T : IFloatingPoint<T>
    {
        Distributions.RequireQuantiles(quantiles);
        var call = new ReductionCall("Quantile", skipMissing);
        var pairs = plan.Zip(
            weights,
            Elementwise.Each<T, double, (double Value, double Weight)?>(
                (value, weight) => weight == 0 || !Missing<T>.Is(value) ? (double.CreateChecked(value), weight) : null
            )
        );
        return pairs.Several<T, TAll>(call, made, (present, results) =>
        {
            using var values = new Scratch<double>(present.Length);
            using var sizes = new Scratch<double>(present.Length);
            int count = 0;
            foreach (var pair in present)
            {
                (values.Array[count], sizes.Array[count]) = pair.GetValueOrDefault();
                count += sizes.Array[count] > 0 ? 1 : 0;
            }

            values.Span[..count].Sort(sizes.Span[..count]);
            for (int i = 0; i < results.Length; i++)
            {
                results[i] =
                    count == 0
                        ? plan.NoData<T>(call)
                        : T.CreateChecked(OfSorted(values.Span[..count], sizes.Span[..count], quantiles[i]));
            }
        });
    }

    // The values lie side by side, each as wide as its weight. The result is their mean over a stretch as wide as one
    // of Kish's effective sample, which moves from the first end to the last as q grows.
    private static double OfSorted(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double q)
    {
        double total = 0;
        double squares = 0;
        foreach (double weight in weights)
        {
            total += weight;
            squares += weight * weight;
        }

        double width = squares / total;
        double from = q * (total - width);
        double to = from + width;
        double sum = 0;
        double covered = 0;
        double start = 0;
        for (int i = 0; i < values.Length && start < to; start += weights[i++])
        {
            double overlap = Math.Min(to, start + weights[i]) - Math.Max(from, start);
            if (overlap > 0)
            {
                sum += overlap * values[i];
                covered += overlap;
            }
        }

        return sum / covered;
    }
}
