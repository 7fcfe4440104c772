using PulsarScreen;
using TypedDims.Plot;

return Sample.Run(
    args,
    "[images.csv] [--pulsar KPC] [--screen KPC] [--velocity KM/S] [--angle DEGREES] [--out FOLDER]",
    mostInputs: 1,
    sample =>
    {
        var images = Csv.Read<Images>(sample.Inputs is [var path] ? path : Sample.Shipped("synthetic_images.csv"));
        if (!double.IsFinite((images.Position + images.Real + images.Imaginary).Sum(skipMissing: false)))
        {
            throw new InvalidDataException(
                "There must be one or more images, each with a position, a real and an imaginary part."
            );
        }

        var (pulsar, screen) = (
            sample.Number("--pulsar", 1e-6, 1e6) ?? 0.5,
            sample.Number("--screen", 1e-6, 1e6) ?? 0.25
        );
        var scattering =
            screen < pulsar
                ? new Scattering(
                    images,
                    pulsar,
                    screen,
                    sample.Number("--velocity", -1e5, 1e5) ?? -300,
                    sample.Number("--angle", -360.0, 360) ?? 67
                )
                : throw new ArgumentException(
                    $"The screen, at {screen} kpc, must be nearer than the pulsar, at {pulsar} kpc."
                );

        var dynamic = scattering.DynamicSpectrum(
            Time.Range(0, 5400.0 / 179, 180),
            Frequency.Range(315, 2.0 / 199, 200)
        );
        var secondary = Scattering.SecondarySpectrum(dynamic);

        Console.WriteLine(
            $"The delays of {(sample.Inputs.Count == 0 ? "the synthetic" : "your")} images, in µs:\n{scattering.Trace().Lag}\n"
        );
        Csv.Write(sample.Output("paths.csv"), scattering.Trace(), Sample.Overwrite);
        NetCdf.Write(
            sample.Output("spectra.nc"),
            new DimStack(("dynamic", dynamic), ("secondary", secondary)),
            new() { Overwrite = true }
        );
        dynamic.Transpose<(Frequency, Time)>().Plot().SavePng(sample.Output("dynamic.png"), 800, 560);
        (
            secondary.Delay.Between(-15, 15).Doppler.Between(-0.005, 0.005).Log10().Clamp(-4, 0) with
            {
                Name = "log10 of power",
            }
        )
            .Plot()
            .SavePng(sample.Output("secondary.png"), 800, 560);
    }
);
