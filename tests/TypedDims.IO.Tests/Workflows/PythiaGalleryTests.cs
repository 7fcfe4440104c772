namespace TypedDims.IO.Tests.Workflows;

public class PythiaGalleryTests : Workflow
{
    private const string InDoubles = "air = ds.air_temperature.astype(float)\n";

    [FactWithData("xarray")]
    public void A_standardised_index_of_a_region()
    {
        var box = NetCdf.Open<Scenario>(ScenarioPath)[Latitude.Between(20, 30), Longitude.Between(260, 280)];
        var anomaly = box.Per<ModelTime>().Mean() - box.Mean();

        var index = anomaly.ModelTime.Rolling(5, centered: true).Mean() / anomaly.Std();

        Agrees(
            index,
            ScenarioPath,
            InDoubles
                + """
                box = air.sel(latitude=slice(20, 30), longitude=slice(260, 280))
                anomaly = box.mean(['latitude', 'longitude']) - box.mean()
                result = anomaly.rolling(time=5, center=True).mean() / anomaly.std(ddof=1)
                """,
            1e-4
        );
    }

    [FactWithData("xarray")]
    public void A_map_of_significant_trends()
    {
        var fits = NetCdf.Open<Scenario>(ScenarioPath).ModelTime[..60].ModelTime.FitLine(per: TimeSpan.FromDays(3600));

        var trend = fits.Slope.Mask(fits.PValue > 0.05);

        Agrees(
            trend,
            ScenarioPath,
            InDoubles
                + """
                def slope(y):
                    fit = scipy.stats.linregress(np.arange(60) / 10, y)
                    return fit.slope if fit.pvalue <= 0.05 else np.nan
                result = xr.apply_ufunc(slope, air[:60], input_core_dims=[['time']], vectorize=True)
                """
        );
    }

    [FactWithData("xarray")]
    public void Every_field_cropped_to_the_highs_and_smoothed()
    {
        var july = NetCdf.Read<Reanalysis>(ReanalysisPath).Month.At(7).Level.At(500);
        var isHigh = july.Z > 57_700;

        var smooth = july.Mask(!isHigh)
            .CropTo(isHigh)
            .Rolling([(Latitude.Dim, 3), (Longitude.Dim, 3)], minCount: 1, centered: true)
            .Mean();

        Agrees(
            smooth.U,
            ReanalysisPath,
            """
            july = ds.sel(month=7, level=500)
            windows = july.u.where(july.z > 57700, drop=True).rolling(latitude=3, longitude=3, center=True).construct(latitude='i', longitude='j')
            result = windows.mean(['i', 'j'])
            """
        );
    }

    [FactWithData("xarray")]
    public void How_long_weather_takes_from_one_city_to_the_others()
    {
        var changes = NetCdf.Read<Cities>(CitiesPath).Tas.Time.Diff();

        var lagged = changes.Time.LaggedCorrelation(changes.City.At("Montréal"), Lag.Range(-3, 1, 7));

        Agrees(
            lagged,
            CitiesPath,
            """
            changes = ds.tas.diff('time').astype(float).to_pandas()
            rows = [changes.corrwith(changes.loc['Montréal'].shift(-lag), axis=1).values for lag in range(-3, 4)]
            result = xr.DataArray(rows, dims=['Lag', 'location'])
            """
        );
    }

    [FactWithData("xarray")]
    public void Zonal_means_of_eddy_fluxes()
    {
        var era = NetCdf.Open<Reanalysis>(ReanalysisPath);
        Reanalysis eddies = era - era.Longitude.Mean();

        var fluxes = (eddies * eddies.V).Longitude.Mean().Latitude.Coarsen(4, trim: true).Mean();

        Agrees(
            fluxes.U,
            ReanalysisPath,
            "eddies = ds.astype(float) - ds.astype(float).mean('longitude')\nresult = (eddies * eddies.v).mean('longitude').coarsen(latitude=4, boundary='trim').mean().u"
        );
    }
}
