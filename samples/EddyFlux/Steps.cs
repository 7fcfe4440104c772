using static EddyFlux.Quantity;

namespace EddyFlux;

/// <summary>One stage of the pipeline. It leaves its input as it is.</summary>
internal interface IStep
{
    Readings Apply(Readings data);
}

/// <summary>
/// Drops what a sensor flags. The sonic anemometer's flag is 0 when all is well, and the gas analyser's 0 or from 240
/// up.
/// </summary>
internal sealed record Diagnostics : IStep
{
    public Readings Apply(Readings data) =>
        data.Without([U, V, W, SonicTemperature], data.Of(SonicFlag) > 0)
            .Without([Water, CarbonDioxide], (data.Of(GasFlag) > 0) & (data.Of(GasFlag) < 240))
            .Variable.Except(SonicFlag, GasFlag);
}

/// <summary>Drops values that nature does not produce.</summary>
internal sealed record PhysicalBounds : IStep
{
    private static readonly DimArray<(double Least, double Most), Variable> Limits = DimArray.FromPairs<
        (double, double),
        Variable,
        Quantity
    >(
        Variable.Dim,
        (U, (-100, 100)),
        (V, (-100, 100)),
        (W, (-50, 50)),
        (SonicTemperature, (-60, 60)),
        (Water, (0, 80)),
        (CarbonDioxide, (200, 5000)),
        (Pressure, (40, 110))
    );

    public Readings Apply(Readings data) =>
        data.Zip(
            Limits.Variable.Reindex(data.Variable.Labels, fill: (Least: double.MinValue, Most: double.MaxValue)),
            (value, limit) => value >= limit.Least && value <= limit.Most ? value : double.NaN
        );
}

/// <summary>Puts the samples on an even axis, with missing values where the logger skipped some.</summary>
internal sealed record ContinuousTime : IStep
{
    private static readonly TimeSpan LongestGap = TimeSpan.FromDays(1);

    public Readings Apply(Readings data)
    {
        var (time, step) = (data.Time.Axis, LoggerFiles.UsualStep(data));
        var gaps = DimArray.FromFunction(time, each => each.Ticks).Time.Diff();
        return gaps.Max() <= LongestGap.Ticks
            ? data.Time.Reindex(
                Time.Range(time.Onset, step, (int)Math.Round((time.Labels[^1] - time.Onset) / step) + 1).Labels,
                LabelMatch.Nearest,
                within: step * 0.49
            )
            : throw new InvalidDataException(
                $"Over a day is missing before {gaps.Time.LabelOfMax():s}. Put each stretch in a folder of its own."
            );
    }
}

/// <summary>
/// Drops lone spikes from a group of quantities together. A sample scores its distance from the running median, less
/// the mean of its neighbours' distances, in running median distances. It is a spike where a group's scores add up to
/// the threshold in standard deviations.
/// </summary>
internal sealed record Despiking(TimeSpan Window, params IReadOnlyList<(Quantity[] Members, double Threshold)> Groups)
    : IStep
{
    private const double MadsPerDeviation = 1 / 0.6745;

    public Readings Apply(Readings data)
    {
        int window = data.SamplesIn(Window) | 1;
        var distance = (data - data.Time.Rolling(window, minCount: 1, centered: true).Median()).Abs();
        var usual = distance.Time.Rolling(window, minCount: 1, centered: true).Median();
        var neighbours = (distance.Time.Shift(1).FillMissing(0) + distance.Time.Shift(-1).FillMissing(0)) / 2;
        var score = (distance - neighbours) / usual.Mask(usual.EqualTo(0));
        return Groups.Aggregate(data, (kept, group) =>
            kept.Without(
                group.Members,
                score.Variable.At(group.Members).Variable.Sum() >= group.Threshold * MadsPerDeviation
            )
        );
    }
}

/// <summary>Draws a line across gaps of up to some samples.</summary>
internal sealed record GapFilling(int LongestGap) : IStep
{
    public Readings Apply(Readings data) => data.Time.FillGaps(largestGap: data.Time.Axis.TimeStep * (LongestGap + 1));
}

/// <summary>
/// Turns each period's wind about the vertical and then the cross axis, so that its mean v and w are 0.
/// </summary>
internal sealed record DoubleRotation(TimeSpan Period) : IStep
{
    public Readings Apply(Readings data)
    {
        data = data.Without([U, V, W], data.Variable.At([U, V, W]).IsMissing().Variable.Any());
        DimArray<double, Time> Mean(DimArray<double, Time> series) =>
            series.Time.Coarsen(data.SamplesIn(Period)).Transform(period => period.Mean());
        (DimArray<double, Time> Along, DimArray<double, Time> Across) Turn(
            DimArray<double, Time> x,
            DimArray<double, Time> y
        ) =>
            Mean(y).Atan2(Mean(x)) is var angle
                ? ((x * angle.Cos()) + (y * angle.Sin()), (y * angle.Cos()) - (x * angle.Sin()))
                : default;

        var (level, v) = Turn(data.Of(U), data.Of(V));
        var (u, w) = Turn(level, data.Of(W));
        return data.With((U, u), (V, v), (W, w));
    }
}
