namespace TypedDims.Samples.Tests;

/// <summary>The expected values are from mhvk/screens at commit 7952294, with NumPy's transform.</summary>
public sealed class PulsarScreenTests() : SampleTest("PulsarScreen")
{
    [Theory]
    [InlineData(
        "",
        9.676973845715011,
        -7.5825175052389574e-06,
        new[] { 1.6210578865643623, 0.21789193636177548, 0.0005340626410796661, 1.5124201040616707 }
    )]
    [InlineData(
        "--pulsar 1.2 --screen 0.4 --velocity 150 --angle 30",
        4.536081490178911,
        2.6259476727507395e-06,
        new[] { 0.3295176495675338, 1.8033836052242669, 0.003217197388422351, 1.538741520463567 }
    )]
    public void Delays_and_spectra_match(string options, double delayAtOneAu, double rateAtMinusOneAu, double[] spectra)
    {
        _ = Run(options.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Checked;
        var paths = Csv.Read<PulsarScreen.Paths>(Result("paths.csv"));
        Close([1, 0.0625, 0, 0.25], (paths.Lag / delayAtOneAu).ToArray());
        Close([1, 0.25, 0, -0.5], (paths.LagRate / rateAtMinusOneAu).ToArray());

        double[] dynamic = NetCdf.Read<DimArray<double>>(Result("spectra.nc"), "dynamic").ToArray(),
            secondary = NetCdf.Read<DimArray<double>>(Result("spectra.nc"), "secondary").ToArray();
        Close(spectra, [dynamic[(17 * 200) + 123], dynamic[^1], secondary[(101 * 180) + 92], secondary.Sum()], 1e-9);
        Assert.Equal(800, new ScottPlot.Image(Result("secondary.png")).Width);
    }

    [Fact]
    public void Impossible_input_gets_a_message()
    {
        Folder.Write("images.csv", "position,real,imaginary\n1,,0\n");
        Assert.Contains("each with a position", Run("images.csv").Errors);
        Assert.Contains("must be nearer", Run("--screen", "2").Errors);
        Assert.Contains("--angle takes a number from -360 to 360, not north", Run("--angle", "north").Errors);
    }
}
