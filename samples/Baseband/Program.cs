using Baseband;
using Thread = Baseband.Thread;

return Sample.Run(
    args,
    "[file ...] [--rate HZ] [--channels COUNT] [--bits DEPTH] [--near DATE] [--integrate SAMPLES] [--vdif DEPTH] [--out FOLDER]",
    mostInputs: int.MaxValue,
    sample =>
    {
        using var files = new FileSequence(sample.Inputs.Count > 0 ? sample.Inputs : [WritePulses(sample)]);
        long? rate = sample.Number("--rate", 1, 1L << 40);
        var recording =
            !Mark5B.Starts(files) ? Vdif.Open(files, rate)
            : sample.Number("--channels", 1, 32) is { } channels
            && DateTime.TryParse(sample.Option("--near"), out var near)
                ? Mark5B.Open(files, channels, sample.Number("--bits", 1, 2) ?? 2, rate, near)
            : throw new ArgumentException(
                $"{files.Name} is Mark 5B, which needs --channels, and --near with a date such as 2014-06-01."
            );
        Console.WriteLine(
            $"{recording.Format.Bits}-bit {(recording.Format.IsComplex ? "complex" : "real")} samples at {recording.Rate} Hz from {recording.Start}\n{recording.Voltages}\n"
        );

        Hdf5.Write(
            sample.Output("power.h5"),
            recording.Power(sample.Number("--integrate", 1, int.MaxValue) ?? 1000),
            new() { Overwrite = true }
        );
        if (sample.Number("--vdif", 1, 8) is { } bits)
        {
            Vdif.Write(sample.Output("copy.vdif"), recording, bits);
        }
    }
);

// Noise that is three times as strong for a tenth of every 20 ms.
static string WritePulses(Sample sample)
{
    Console.WriteLine("No file was given, so this recording is synthetic.");
    var (random, path) = (new Random(1), sample.Output("synthetic.vdif"));
    var voltages = DimArray.FromFunction(
        Time.Range(0, 1e-6, 100_000),
        Thread.Axis(0, 1),
        Channel.Axis(4),
        (time, _, _) => new Complex((time % 0.02 < 0.002 ? 12 : 4) * (random.NextDouble() - 0.5), 0)
    );
    Vdif.Write(
        path,
        new(voltages, new(Quantizer.VdifLevels(2), false, 4, Samples: 5000), new(2024, 1, 1), 0, 1_000_000),
        bits: 2
    );
    return path;
}
