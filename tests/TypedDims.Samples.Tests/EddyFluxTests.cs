using EddyFlux;
using static EddyFlux.Quantity;

namespace TypedDims.Samples.Tests;

public sealed class EddyFluxTests() : SampleTest("EddyFlux")
{
    // The whole pipeline again, in pandas and NumPy.
    private const string Compute = """
        import glob, pandas as pd
        d = pd.concat(pd.read_csv(f, skiprows=[0, 2, 3]) for f in sorted(glob.glob(sys.argv[1] + '/TOA5*'))).reset_index(drop=True)
        d.loc[d.diag_csat > 0, ['Ux', 'Uy', 'Uz', 'Ts']] = np.nan
        for group in ['Ux', 'Uy', 'Uz'], ['Ts'], ['h2o'], ['co2']:
            running = lambda x: x.rolling(6001, center=True, min_periods=1).median()
            far = (d[group] - running(d[group])).abs()
            spikes = ((far - (far.shift(1).fillna(0) + far.shift(-1).fillna(0)) / 2) / running(far)).sum(axis=1) >= 6 / 0.6745
            d.loc[spikes, group] = np.nan
        d = d[['Ux', 'Uy', 'Uz', 'Ts', 'h2o', 'co2', 'press']].interpolate(limit_area='inside')
        mean = d[['Ux', 'Uy', 'Uz']].mean().values
        along = mean / np.linalg.norm(mean)
        across = np.cross([0, 0, 1], along); across /= np.linalg.norm(across)
        u, v, w = np.array([along, across, np.cross(along, across)]) @ d[['Ux', 'Uy', 'Uz']].values.T
        cov = lambda x: np.cov(w, x, ddof=0)[0, 1]
        density = 1000 * d.press.mean() / 287.04 / (d.Ts.mean() + 273.15)
        give('fluxes', [u.mean(), (cov(u) ** 2 + cov(v) ** 2) ** 0.25, 1004.67 * density * cov(d.Ts), 2450 * cov(d.h2o), cov(d.co2), 1])
        give('covariance', cov(d.Ts)); give('finest', np.mean((w[::2] - w[1::2]) * (d.Ts.values[::2] - d.Ts.values[1::2])) / 4)
        """;

    [FactWithData("pandas")]
    public void Real_files_give_the_fluxes_of_numpy()
    {
        _ = Run(Repository.Data("eddy")).Checked;
        var expected = Python.Numbers(Folder.Path, Compute, Repository.Data("eddy"));
        Close(
            expected["fluxes"],
            ((DimStack)Csv.Read<Fluxes>(Result("fluxes.csv"))).Layers.SelectMany(each =>
                each.Layer.ConvertTo<double>().ToArray()
            ),
            1e-9
        );
        Close([0, 0], NetCdf.Read<Readings>(Result("rotated.nc")).Variable.At([V, W]).Time.Mean().ToArray());

        var parts = NetCdf.Read<DimArray<double, (Scale, Time)>>(Result("fluxes.nc"), "Decomposition");
        Close(expected["covariance"], parts.Scale.Sum().ToArray());
        Close(expected["finest"], parts.Scale.At(0.1).ToArray());
    }

    [Fact]
    public void The_synthetic_faults_are_mended()
    {
        Assert.Contains("synthetic", Run().Checked);
        var data = NetCdf.Read<Readings>(Result("rotated.nc"));

        // The flagged 3 s and the skipped 21 s stay gaps. The spikes of 25 m/s and the impossible CO₂ are filled.
        Assert.Equal(
            (36000, 36000 - 31 - 210, 36000 - 210),
            (data.Time.Length, data.Of(U).Count(), data.Of(CarbonDioxide).Count())
        );
        Assert.InRange(data.Of(U).Max(), 0, 8);

        // Air at 21 °C holds 18.3 g/m³.
        Assert.Equal(18.3 / 2, data.Of(Water).Mean(), 0.03);
        Close(
            data.Of(W).Time.Coarsen(18000).Covariance(data.Of(SonicTemperature), ddof: 0).ToArray(),
            Csv.Read<DimArray<double, (Scale, Time)>>(Result("decomposition.csv")).Scale.Sum().ToArray()
        );
    }

    [Theory]
    [InlineData("Ux,Uy,Uz,Ts", "m/s,m/s,m/s,K", "1,2,3,300", "Ts is in K")]
    [InlineData("Ux,Uy,Uz,Tx", "m/s,m/s,m/s,C", "1,2,3,20", "no values of Ts")]
    [InlineData("Ux,Uy,Uz,Ts", "m/s,m/s,m/s,C", "1,2,oops,20", "line 5, column 4")]
    public void Bad_files_get_a_message(string names, string units, string row, string part)
    {
        Folder.Write(
            "a.dat",
            $"\"TOA5\",\"test\"\nTIMESTAMP,{names}\nTS,{units}\n,Smp,Smp,Smp,Smp\n2020-01-01 00:00:00.1,{row}\n2020-01-01 00:00:00.2,{row}\n"
        );
        Assert.Contains(part, Run(".").Errors);
    }
}
