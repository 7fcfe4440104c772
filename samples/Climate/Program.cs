using Climate;
using TypedDims.Plot;

return Sample.Run(args, "[file.nc [variable]] [--out FOLDER]", mostInputs: 2, sample =>
{
    var field = FieldFile.Open(
        sample.Inputs.FirstOrDefault(Sample.Shipped("winds.nc")),
        sample.Inputs.ElementAtOrDefault(1)
    );

    var months = field.Time.GroupBy(Month.Dim, date => date.Month);
    var climatology = months.Mean();
    Field anomaly = field - months.Expand(climatology);

    // A cell's area shrinks with the cosine of its latitude.
    var areas = DimArray.FromFunction(field.Lat.Axis, latitude => Math.Cos(double.DegreesToRadians(latitude)));
    var series = anomaly.Per<Time>().Weighted(areas).Mean();

    Console.WriteLine(
        $"The area-weighted anomaly of {field.Name}, by year:\n{series.Time.Resample(Every.Year).Mean()}\n"
    );
    NetCdf.Write(sample.Output("climate.nc"), new Results(climatology, anomaly, series), new() { Overwrite = true });
    Csv.Write(sample.Output("area_mean.csv"), series, Sample.Overwrite);
    field.Time.Mean().Plot().SavePng(sample.Output("mean.png"), 800, 420);
    series.Plot().SavePng(sample.Output("area_mean.png"), 800, 320);
});
