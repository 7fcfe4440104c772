namespace Baseband;

/// <summary>Since the start. A sample can be shorter than a tick of <see cref="DateTime"/>.</summary>
[Dimension<double>(Name = "time", Units = "s")]
internal readonly partial struct Time;

[Dimension<int>(Name = "thread")]
internal readonly partial struct Thread;

[Dimension(Name = "channel")]
internal readonly partial struct Channel;

/// <summary>Real samples have no imaginary part. Those of an invalid or absent frame are NaN.</summary>
[DimArray<Complex, (Time, Thread, Channel)>(Name = "voltage")]
internal sealed partial record Voltages;

/// <summary>How a frame holds its samples.</summary>
/// <param name="Levels">The value of each code.</param>
/// <param name="Samples">The times in a frame.</param>
internal sealed record FrameFormat(float[] Levels, bool IsComplex, int Channels, int Samples)
{
    public int Bits => BitOperations.Log2((uint)Levels.Length);

    public int Parts => IsComplex ? 2 : 1;

    public int PayloadBytes => (int)((long)Samples * Channels * Parts * Bits / 8);
}

/// <param name="Second">The whole second in which the recording starts, in UTC.</param>
/// <param name="FirstSample">The samples of that second before the start.</param>
/// <param name="Rate">Samples a second.</param>
internal sealed record Recording(Voltages Voltages, FrameFormat Format, DateTime Second, long FirstSample, long Rate)
{
    /// <summary>To the nanosecond.</summary>
    public string Start => $"{Second:s}.{(Int128)FirstSample * 1_000_000_000 / Rate:D9}Z";

    /// <summary>The mean power in each run of some samples, which is read only when it is needed.</summary>
    public DimArray<float, (Time, Thread, Channel)> Power(int samples) =>
        Voltages
            .Map(each => (float)((each.Real * each.Real) + (each.Imaginary * each.Imaginary)))
            .Time.Coarsen(samples)
            .Mean() with
        {
            Name = "power",
            Attributes = [("start_time", Start), ("sample_rate", (double)Rate / samples)],
        };
}
