using Cluster;
using TypedDims.Cluster;

return Sample.Run(args, "[store.zarr [variable]] [--out FOLDER]", mostInputs: 2, sample =>
{
    var air = sample.Inputs is [var path, ..]
        ? Zarr.Open<Temperature>(path, sample.Inputs.ElementAtOrDefault(1))
        : SyntheticAir.Open();
    string result = sample.Output("detrended.zarr");

    // Without this line, the same work runs on this process's threads.
    using var cluster = DimCluster.StartLocal(nodes: 3, Path.GetDirectoryName(result)!);

    var days = DimArray.FromFunction(air.Time.Axis, time => (float)(time - air.Time.Labels[0]).TotalDays);
    Temperature detrended = air.Time.MapSlices(series =>
        series - (days * (series.Time.Covariance(days) / days.Time.Var()))
    );
    Zarr.Write(result, detrended, new() { Overwrite = true });

    var trend = air.Time.Covariance(days) / days.Time.Var() * 3652.5f;
    Console.WriteLine($"{cluster.Nodes} nodes. Mean {air.Mean():F2}; mean trend {trend.Mean():F3} a decade.");
});
