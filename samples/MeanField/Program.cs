using MeanField;
using TypedDims.Plot;

return Sample.Run(args, "[grid.csv] [--damping SHARE] [--out FOLDER]", mostInputs: 1, sample =>
{
    var (loads, temperatures) = sample.Inputs is [var path]
        ? Grid.Read(path)
        : (Load.Range(0.005, 0.005, 30), Temperature.Range(0.02, 0.04, 24));
    var solver = new Solver(sample.Number("--damping", 0, 0.95) ?? 0.3);
    State? Solve(double load, double temperature) => solver.Solve(new Hopfield(load, temperature), Hopfield.Recalled);

    var states = DimArray
        .FromFunction(temperatures, loads, (temperature, load) => (load, temperature))
        .MapInParallel(point => Solve(point.load, point.temperature));
    var names = Hopfield.Recalled.Parameter.Axis;
    var scan = DimArray.Stack(
        names,
        names.Labels.Select(name => states.Map(state => state?[Parameter.At(name)] ?? double.NaN))
    );

    // The greatest load at which the pattern is still recalled. Above a temperature of 1 it never is.
    bool Recalls(double load, double temperature) => Solve(load, temperature)?[Parameter.At("m")] > 1e-3;
    var critical = DimArray
        .FromLabels(temperatures)
        .MapInParallel(each =>
            each < 1 ? Solver.Boundary(load => Recalls(load, each), 0, 0.2, precision: 1e-4) : double.NaN
        ) with
    {
        Name = "critical_load",
    };

    Console.WriteLine($"{states.Count()} of {states.Size} points converged.\n{critical}\n");
    Csv.Write(sample.Output("scan.csv"), scan, Sample.Overwrite with { Wide = nameof(Parameter) });
    Csv.Write(sample.Output("critical.csv"), critical, Sample.Overwrite);

    var figure = (scan.Parameter.At("m") with { Name = "overlap m" }).Plot();
    figure.Add.ScatterLine(critical.ToArray(), [.. temperatures.Labels], ScottPlot.Colors.Red).LineWidth = 2;
    figure.SavePng(sample.Output("phases.png"), 700, 520);
});
