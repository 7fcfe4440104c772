namespace Baseband;

/// <summary>What a frame's header says of it.</summary>
/// <param name="Second">Counted from any origin.</param>
/// <param name="Number">Its place in that second.</param>
/// <param name="Payload">Where its samples start.</param>
internal readonly record struct Frame(long Second, int Number, int Thread, long Payload, bool IsValid);

/// <summary>Decodes frames when the array over them is read.</summary>
internal sealed class FrameSource(FileSequence files, FrameFormat format, long[,] payloads)
    : ChunkedSource<Complex>(
        [payloads.GetLength(0) * format.Samples, payloads.GetLength(1), format.Channels],
        [
            format.Samples * Math.Max(1, ChunkCells / format.Samples / format.Channels / payloads.GetLength(1)),
            payloads.GetLength(1),
            format.Channels,
        ]
    )
{
    private const int ChunkCells = 1 << 18;

    // No payload starts where the first header does.
    private const long Absent = 0;

    /// <summary>A recording whose frames, in any order, lie where their headers say.</summary>
    /// <param name="rate">Null to count the frames in a second.</param>
    /// <param name="clock">The time of a frame's second.</param>
    public static Recording Open(
        FileSequence files,
        FrameFormat format,
        List<Frame> frames,
        long? rate,
        Func<long, DateTime> clock
    )
    {
        // An invalid frame's header may be wrong too.
        var valid = frames.FindAll(frame => frame.IsValid) is { Count: > 0 } some
            ? some
            : throw files.Error(0, "there is no whole, valid frame");
        var (origin, greatest) = (valid.Min(frame => frame.Second), valid.Max(frame => frame.Number));
        rate ??= valid.Exists(frame => frame.Second > origin)
            ? (greatest + 1L) * format.Samples
            : throw new InvalidDataException(
                $"{files.Name} is shorter than a second and does not give its sample rate. Give --rate."
            );
        long perSecond =
            rate % format.Samples == 0 && rate / format.Samples > greatest
                ? rate.Value / format.Samples
                : throw new InvalidDataException(
                    $"A rate of {rate} Hz does not fit {greatest + 1} or more whole frames of {format.Samples} samples in a second."
                );

        long Place(Frame frame) => ((frame.Second - origin) * perSecond) + frame.Number;
        var (first, last) = (valid.Min(Place), valid.Max(Place));
        var believed = frames.FindAll(frame =>
            frame.Number < perSecond && Place(frame) >= first - frames.Count && Place(frame) <= last + frames.Count
        );
        (first, last) = (believed.Min(Place), believed.Max(Place));
        if ((double)(last - first + 1) * format.Samples > int.MaxValue)
        {
            throw new InvalidDataException(
                $"{files.Name} spans over 2³¹ samples, which is more than one axis holds. Give fewer files at a time."
            );
        }

        var threads = Thread.Axis(believed.Select(frame => frame.Thread).Distinct().Order());
        long[,] payloads = new long[last - first + 1, threads.Length];
        foreach (var frame in valid)
        {
            ref long payload = ref payloads[Place(frame) - first, threads.IndexOf(frame.Thread)];
            payload =
                payload == Absent
                    ? frame.Payload
                    : throw files.Error(frame.Payload, $"frame {frame.Number} of thread {frame.Thread} is there twice");
        }

        var source = new FrameSource(files, format, payloads);
        var voltages = DimArray
            .FromSource(
                source,
                Time.Range(0, 1.0 / rate.Value, source.Shape[0]),
                threads,
                Channel.Axis(format.Channels)
            )
            .As<(Time, Thread, Channel)>();
        long seconds = (long)Math.Floor((double)first / perSecond);
        return new(
            voltages,
            format,
            clock(origin + seconds),
            (first - (seconds * perSecond)) * format.Samples,
            rate.Value
        );
    }

    public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<Complex> destination)
    {
        var (bytes, bits, parts, levels) = (new byte[format.PayloadBytes], format.Bits, format.Parts, format.Levels);
        double Level(long code) => levels[(bytes[code * bits / 8] >> (int)(code * bits % 8)) & (levels.Length - 1)];

        for (int thread = 0; thread < count[1]; thread++)
        {
            for (int time = 0; time < count[0]; time++)
            {
                var (frame, sample) = Math.DivRem(start[0] + time, format.Samples);
                long payload = payloads[frame, start[1] + thread];
                if (payload != Absent && (time == 0 || sample == 0))
                {
                    files.Read(payload, bytes);
                }

                var channels = destination.Slice(((time * count[1]) + thread) * count[2], count[2]);
                for (int channel = 0; channel < channels.Length; channel++)
                {
                    long code = (((long)sample * format.Channels) + start[2] + channel) * parts;
                    channels[channel] =
                        payload == Absent ? Complex.NaN : new(Level(code), parts == 2 ? Level(code + 1) : 0);
                }
            }
        }
    }
}
