using Transport;

namespace TypedDims.Samples.Tests;

public sealed class TransportTests() : SampleTest("Transport")
{
    private static Problem Dantzig => Problem.Read(Repository.File("samples/Transport/data/dantzig"));

    [Fact]
    public void Dantzigs_problem_costs_what_he_found()
    {
        Assert.Contains("The least cost is 153.675.", Run().Checked);
        var plan = Dantzig.Solve();
        Close([300, 325, 275], plan.Shipped.Plant.Sum().ToArray());
        Close([0.153, 0.225, 0.126], plan.DemandPrice.ToArray());
    }

    [Fact]
    public void A_missing_cost_closes_a_route()
    {
        var problem = Dantzig;
        problem.Cost.Assign(double.NaN, Plant.At("Seattle"), Market.At("Chicago"));
        Close([(325 * 0.225) + (300 * 0.162) + (275 * 0.126)], [(problem.Solve().Shipped * problem.Cost).Sum()]);
    }

    [Theory]
    [InlineData("SEATTLE,35\nSan Diego,600", "cannot meet a demand of 900")]
    [InlineData("Seattle,-1\nSan Diego,6000", "from 0 up")]
    [InlineData("Seatle,350\nSan Diego,600", "Seatle")]
    public void Bad_supplies_get_a_message(string rows, string part)
    {
        Array.ForEach(["cost.csv", "demand.csv"], name =>
            File.Copy(Repository.File($"samples/Transport/data/dantzig/{name}"), Folder[name])
        );
        Folder.Write("supply.csv", "plant,supply\n" + rows);
        Assert.Contains(part, Run(".").Errors);
    }
}
