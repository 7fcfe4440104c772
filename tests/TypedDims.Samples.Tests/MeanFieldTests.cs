using MeanField;

namespace TypedDims.Samples.Tests;

public sealed class MeanFieldTests() : SampleTest("MeanField")
{
    [Fact]
    public void The_critical_load_nears_the_published_one()
    {
        _ = Run().Checked;
        var critical = Csv.Read<DimArray<double, Temperature>>(Result("critical.csv"));
        Assert.Equal(0.138, critical.Temperature[0], 3);
        Assert.True((critical.Temperature.Diff() < 0).All());

        // Near a temperature of 1, Amit, Gutfreund and Sompolinsky's line is T = 1 − 1.95·√load.
        Assert.Equal(1.95, 0.06 / Math.Sqrt(critical.Temperature.At(0.94)), 0.1);
    }

    [FactWithPython("scipy", "pandas")]
    public void A_scan_of_your_own_grid_solves_the_equations()
    {
        Folder.Write("grid.csv", "loads,temperatures\n0,0.05\n0.05,0.4\n0.2,\n");
        _ = Run("grid.csv").Checked;
        var numbers = Python.Numbers(
            Folder.Path,
            """
            import pandas as pd
            from scipy import integrate, stats
            scan = pd.read_csv(sys.argv[1])
            def sides(T, load, m, q, r):
                mean = lambda power: integrate.quad(lambda z: stats.norm.pdf(z) * np.tanh((m + np.sqrt(load * r) * z) / T) ** power, -9, 9, limit=400)[0]
                return mean(1), mean(2), q / (1 - (1 - q) / T) ** 2
            give('right', [sides(*row) for row in scan.values]); give('left', scan[['m', 'q', 'r']]); give('recalled', scan.m > 0.5)
            """,
            Result("scan.csv")
        );
        Close(numbers["right"], numbers["left"], 1e-6);
        Assert.Equal([1, 1, 0, 1, 1, 0], numbers["recalled"]);
    }

    [Fact]
    public void Damping_tames_another_model()
    {
        State start = new([0.0], Parameter.Axis("x"));
        Assert.Null(new Solver(Damping: 0).Solve(new Overshooting(), start));
        Close([2], new Solver(Damping: 0.6).Solve(new Overshooting(), start).ToArray(), 1e-8);
    }

    private sealed class Overshooting : IModel
    {
        public State Update(State state) => 6 - (2 * state);
    }
}
