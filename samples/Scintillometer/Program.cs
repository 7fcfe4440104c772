using Scintillometer;

return Sample.Run(
    args,
    "[file.mnd] [--transect CSV] [--weather CSV] [--temperature CSV] [--humidity CSV] [--elevation M] [--out FOLDER]",
    mostInputs: 1,
    sample =>
    {
        string? Table(string name) =>
            sample.Option($"--{name}") ?? (sample.Inputs.Count == 0 ? Sample.Shipped($"synthetic_{name}.csv") : null);
        var file = new MndFile(sample.Inputs is [var path] ? path : Sample.Shipped("synthetic.mnd"));
        var times = file.Cn2.Time.Axis;
        Console.WriteLine($"{times.Length} {(sample.Inputs.Count == 0 ? "synthetic " : "")}measurements");

        var weather = Table("weather") is { } station ? Inputs.ReadWeather(station, times) : Inputs.OwnWeather(file);
        var transect = Table("transect") is { } ground ? Transect.Read(ground) : null;
        double Height(Stability stability) =>
            transect?.EffectiveHeight(stability)
            ?? (
                file.Optional("pathHeight").Mean() is > 0 and var own
                    ? own
                    : throw new InvalidDataException("The .mnd file has no path height. Give --transect.")
            );
        Console.WriteLine(
            $"The effective height is {Height(Stability.Stable):F2} m in stable air and {Height(Stability.Unstable):F2} m in unstable air."
        );

        // Sunlight warms the ground, which makes the air unstable. Without it the direction is unknown, and so is the
        // similarity flux.
        var flux = HeatFlux.Of(
            file.Cn2,
            weather with
            {
                Wind = weather.Wind.Mask(weather.Sunlight.IsMissing()),
            },
            weather.Sunlight > 20,
            Height
        );
        Console.WriteLine(
            $"The free-convection flux by hour:\n{flux.FreeConvection.Time.Resample(Every.Hour).Mean()}\n"
        );
        Csv.Write(sample.Output("fluxes.csv"), flux, Sample.Overwrite);

        if ((Table("temperature"), Table("humidity")) is not (null, null) and var (warmth, water))
        {
            Profile Read(string? table) =>
                Inputs.ReadProfile(
                    table ?? throw new ArgumentException("--temperature and --humidity go together."),
                    times
                );
            var sounding = Sounding.Of(
                Inputs.Kelvin(Read(warmth)),
                Read(water) / 1000,
                weather,
                sample.Number("--elevation", -500.0, 9000) ?? 0
            );
            NetCdf.Write(sample.Output("profiles.nc"), sounding, new() { Overwrite = true });
        }
    }
);
