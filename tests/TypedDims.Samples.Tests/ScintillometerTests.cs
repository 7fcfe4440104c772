namespace TypedDims.Samples.Tests;

public sealed class ScintillometerTests() : SampleTest("Scintillometer")
{
    // From gampnico/scintillometry at commit fd67d33: the number of values, the sum of their sizes, and the one at
    // 11:35 UTC and 6,000 m.
    private static readonly (string Name, int Count, double Total, double Late)[] Expected =
    [
        ("CT2", 277, 1.9165311739280613, 0.02268741167677443),
        ("FreeConvection", 277, 2722.34603540014, 26.85431457476061),
        ("SensibleHeat", 277, 7918.825421726644, 94.08118763669903),
        ("ObukhovLength", 277, 116388.3605448989, -312.62030344487823),
        ("FrictionVelocity", 277, 110.44507860510919, 0.7030090120732041),
        ("TemperatureScale", 277, 11.695762268655029, -0.11758050021334283),
        ("Pressure", 2770, 208305245.60395056, 41672.23945304909),
        ("MixingRatio", 2770, 14.485284234154916, 0.0011131171064675289),
        ("PotentialTemperature", 2770, 819456.9649561406, 312.36577140000577),
        ("LapseRate", 2493, 18.72427361111068, 0.0065),
        ("MoistLapseRate", 2770, 17.78666347979984, 0.008234706504237289),
        ("StaticStability", 2493, 14.387099146381132, 0.005234658297703987),
        ("BulkRichardson", 277, 247202.7068202215, 282.87192595174884),
    ];

    [FactWithData]
    public void The_real_day_with_made_up_weather_matches_the_oracle()
    {
        string[] tables = ["weather", "temperature", "humidity"];
        Array.ForEach(tables, name =>
            Folder.Write(
                name,
                Shipped($"synthetic_{name}.csv").Replace("2024-06-01", "2009-09-09").Replace("2024-06-02", "2009-09-10")
            )
        );
        string output = Run([
            Data("readmet_example.mnd"),
            "--transect",
            Data("test_fake_path_transect.csv"),
            "--elevation",
            "612",
            .. tables.SelectMany(name => new[] { $"--{name}", name }),
        ]).Checked;
        Assert.Contains("44.48 m in stable air and 4.72 m", output);

        var results = new DimStack([
            .. ((DimStack)Csv.Read<Scintillometer.HeatFlux>(Result("fluxes.csv"))).Layers,
            .. ((DimStack)NetCdf.Read<Scintillometer.Sounding>(Result("profiles.nc"))).Layers,
        ]);
        foreach (var (name, count, total, late) in Expected)
        {
            var values = results.GetLayer<double>(name).As<AnyDims>();
            double[] then = values.Along(Scintillometer.Time.Dim).At(new DateTime(2009, 9, 9, 11, 35, 0)).ToArray();
            Close(
                [count, 1, 1],
                [values.Count(), values.Abs().Sum() / total, then[then.Length > 1 ? ^2 : 0] / late],
                1e-9
            );
        }
    }

    [FactWithData]
    public void The_real_day_alone_gives_the_instruments_own_figures()
    {
        _ = Run(Data("readmet_example.mnd")).Checked;
        var (ours, theirs) = (
            Csv.Read<Scintillometer.HeatFlux>(Result("fluxes.csv")),
            new Scintillometer.MndFile(Data("readmet_example.mnd"))
        );

        // The instrument has constants of its own.
        Assert.InRange((ours.CT2 / theirs.Optional("CT2") - 1).Abs().Max(), 0, 0.02);
        Assert.InRange((ours.FreeConvection / theirs.Optional("H_convection")).Median(), 0.95, 1.05);
        Assert.Equal((288, 0), (ours.CT2.Count(), ours.SensibleHeat.Count()));
        Assert.Contains(
            "2 measurements",
            Run(
                Data("test_fake_bls_data.mnd"),
                "--weather",
                Data("test_fake_ZEHNMIN Datensatz_20200603T0000_20200603T2350.csv"),
                "--transect",
                Data("test_fake_path_transect.csv")
            ).Checked
        );
    }

    [Fact]
    public void The_shipped_day_runs_and_bad_files_get_a_message()
    {
        Assert.Contains("48 synthetic measurements", Run().Checked);
        Assert.Equal(47, Csv.Read<Scintillometer.HeatFlux>(Result("fluxes.csv")).SensibleHeat.Count());

        Folder.Write("typo.mnd", Shipped("synthetic.mnd").Replace("01:00:00Z\t3.0", "01:00:00Z\t3,O"));
        Folder.Write("late.csv", Shipped("synthetic_weather.csv").Replace("2024", "2025"));
        Assert.Matches("typo.mnd.*line 13, column 2", Run("typo.mnd").Errors);
        Assert.Contains("does not start with FORMAT-1", Run("late.csv").Errors);
        Assert.Contains("late.csv has no values from 2024-06-01T00:30:00", Run("--weather", "late.csv").Errors);
    }

    [Fact]
    public void A_radiometers_columns_get_its_heights()
    {
        string Row(string first, Func<int, object> cell) =>
            $"{first};{string.Join(';', Enumerable.Range(1, 39).Select(cell))}\n";
        string path = Folder.Write(
            "temp.csv",
            "#HATPRO\n"
                + Row("rawdate", i => $"v{i:00}")
                + Row("2020-06-03 00:00:00", i => 300 - i)
                + Row("2020-06-03 00:10:00", i => 302 - i)
        );
        var profile = Scintillometer.Inputs.ReadProfile(
            path,
            Scintillometer.Time.Axis(new DateTime(2020, 6, 3, 0, 5, 0))
        );
        Assert.Equal([300, 298, 262], profile.Along(Scintillometer.Height.Dim).At([0, 30, 10_000]).ToArray());
    }

    private static string Data(string name) => Repository.Data($"scintillometer/{name}");

    private static string Shipped(string name) =>
        File.ReadAllText(Repository.File($"samples/Scintillometer/data/{name}"));
}
