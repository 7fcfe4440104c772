using System.Text.Json;

namespace TypedDims.IO.Tests.Workflows;

public class XarrayGalleryTests : Workflow
{
    [FactWithData("xarray")]
    public void Anomalies_of_every_variable_from_its_monthly_climatology()
    {
        var cities = NetCdf.Open<DimStack>(CitiesPath);
        var months = cities.Along(Time.Dim).GroupBy(Month.Dim, time => time.Month);
        var scores = (cities - months.Transform(month => month.Mean())) / months.Transform(month => month.Std());
        NetCdf.Write(Folder["scores.nc"], scores);

        var saved = NetCdf.Read<Daily>(Folder["scores.nc"], "tas");

        Agrees(
            saved,
            CitiesPath,
            "months = ds.tas.astype(float).groupby('time.month')\nresult = (months - months.mean()).groupby('time.month') / months.std(ddof=1)",
            1e-4
        );
        Agrees(saved.Coordinates.Single(each => each.Name == "lat").Values, CitiesPath, "result = ds.lat");
    }

    [FactWithData("xarray")]
    public void Seasonal_means_of_monthly_means_weighted_by_their_days()
    {
        Cities monthly = NetCdf.Read<Cities>(CitiesPath).Time.Resample(Every.Month).Mean();

        var seasons = monthly.Time.GroupBy(Season.Dim, Seasons.Of).WeightedByBounds().Mean();

        Agrees(
            seasons.Pr,
            CitiesPath,
            "result = ds.pr.groupby('time.season').mean().sel(season=['DJF', 'MAM', 'JJA', 'SON']).rename(season='Season')"
        );
    }

    [FactWithData("xarray")]
    public void Area_weighted_mean_and_quantiles_of_temperature()
    {
        var celsius = NetCdf.Read<Scenario>(ScenarioPath) - 273.15;
        var area = (DimArray.FromLabels(celsius.Latitude.Axis) * Math.PI / 180).Cos();

        var weighted = celsius.Per<ModelTime>().Weighted(area);

        const string Weighted =
            "w = (ds.air_temperature - 273.15).weighted(np.cos(np.deg2rad(ds.latitude.astype(float))))\n";
        Agrees(weighted.Mean(), ScenarioPath, Weighted + "result = w.mean(['latitude', 'longitude'])");
        Agrees(
            weighted.Quantile(Bin.Axis(0.1, 0.9)),
            ScenarioPath,
            Weighted + "result = w.quantile([0.1, 0.9], dim=['latitude', 'longitude']).rename(quantile='Bin')"
        );
    }

    [FactWithData("xarray")]
    public void Wind_at_the_level_of_the_jet()
    {
        var era = NetCdf.Open<Reanalysis>(ReanalysisPath).Month.At(1).Latitude.Between(20, 60);
        var speed = ((era.U * era.U) + (era.V * era.V)).Sqrt();

        var atJet = era.Level[speed.Level.ArgMax()];

        Agrees(
            atJet.Z,
            ReanalysisPath,
            "e = ds.sel(month=1, latitude=slice(60, 20))\nresult = e.z.isel(level=np.hypot(e.u.astype(float), e.v.astype(float)).argmax('level'))"
        );
    }

    [FactWithData("xarray")]
    public void A_model_joined_from_files_on_the_real_calendar()
    {
        string pattern = Repository.Data("netcdf/tas_Amon_*.nc");
        var model = NetCdf.Open<DimStack>(pattern).Along(ModelTime.Dim).ConvertCalendar(Time.Dim);

        var year = model.Along(Time.Dim).During(2030).Per("time").Mean();

        Agrees(
            year["tas"],
            ScenarioPath,
            $"import glob\ntas = xr.concat([xr.open_dataset(p).tas for p in sorted(glob.glob({JsonSerializer.Serialize(pattern)}))], 'time')\n"
                + "result = tas.convert_calendar('standard', align_on='date').sel(time='2030').mean(['lat', 'lon'])"
        );
    }
}
