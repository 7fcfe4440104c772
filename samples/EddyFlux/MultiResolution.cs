namespace EddyFlux;

internal static class MultiResolution
{
    /// <summary>
    /// The multi-resolution decomposition: what each doubling of the averaging time adds to the covariance of two
    /// quantities. The means count present samples only, so the parts add up to a period's covariance at any length and
    /// with gaps.
    /// </summary>
    public static DimArray<double, (Scale, Time)> Decompose(
        Readings data,
        Quantity first,
        Quantity second,
        TimeSpan period
    )
    {
        int samples = data.SamplesIn(period);
        var absent = data.Variable.At([first, second]).IsMissing().Variable.Any();
        var pair = data.Variable.At([first, second]).Mask(absent);
        int[] widths =
        [
            .. Enumerable
                .Range(1, Math.Max(1, (int)Math.Ceiling(Math.Log2(samples))))
                .Select(doublings => 1 << doublings),
        ];

        DimArray<double, Scale> OfPeriod(DimArray<double, (Variable, Time)> one)
        {
            DimArray<double, (Variable, Time)> Means(int width) =>
                one.Time.Coarsen(width).Transform(part => part.Mean()).Mask(one.IsMissing());
            double[] parts =
            [
                .. widths.Select(width =>
                    (Means(width / 2) - Means(width)).Variable.Product(skipMissing: false).Mean()
                ),
            ];
            return DimArray.Create(parts, Scale.Axis(widths.Select(width => width / data.Time.Axis.SamplingRate)));
        }

        var periods = pair.Time.Coarsen(samples);
        return DimArray
            .Stack(Time.Axis(periods.Axis.Labels), periods.Slices.Select(each => OfPeriod(each.Slice)))
            .Transpose<(Scale, Time)>() with
        {
            Name = "covariance",
        };
    }
}
