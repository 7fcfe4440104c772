using Google.OrTools.LinearSolver;

namespace Transport;

[Dimension<string>]
internal readonly partial struct Plant;

[Dimension<string>]
internal readonly partial struct Market;

/// <summary>
/// Meet every market's demand from the plants' supplies at the least cost. A route whose cost is missing is closed.
/// </summary>
[DimStack]
internal sealed partial record Problem(
    DimArray<double, Plant> Supply,
    DimArray<double, Market> Demand,
    DimArray<double, (Plant, Market)> Cost
)
{
    public static Problem Read(string folder)
    {
        var cost = Csv.Read<DimArray<double, (Plant, Market)>>(Path.Combine(folder, "cost.csv"));
        var supply = Csv.Read<DimArray<double, Plant>>(Path.Combine(folder, "supply.csv"));
        var demand = Csv.Read<DimArray<double, Market>>(Path.Combine(folder, "demand.csv"));

        // The files may list their names in any order and case, but must list the same ones.
        static Func<string, string> AsIn(IEnumerable<string> names) =>
            name =>
                names.FirstOrDefault(name.Equals)
                ?? names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase), name);
        cost = cost.Plant.Relabel(AsIn(supply.Plant.Labels)).Market.Relabel(AsIn(demand.Market.Labels));
        var problem = new Problem(
            supply.Plant.SortByLabel(),
            demand.Market.SortByLabel(),
            cost.Plant.SortByLabel().Market.SortByLabel()
        );
        return
            (supply >= 0).All()
            && (demand >= 0).All()
            && double.IsFinite(demand.Sum())
            && !cost.Map(double.IsInfinity).Any()
            ? problem
            : throw new InvalidDataException(
                "Every supply and demand must be a number from 0 up, and demands and costs must be finite."
            );
    }

    public Plan Solve()
    {
        using var solver = Solver.CreateSolver("GLOP");
        var routes = Cost.Map(cost => solver.MakeNumVar(0, double.IsNaN(cost) ? 0 : double.PositiveInfinity, ""));

        var limits = routes.Market.Reduce(Total).Zip(Supply, (sent, supply) => solver.Add(sent <= supply));
        var needs = routes.Plant.Reduce(Total).Zip(Demand, (received, demand) => solver.Add(received >= demand));
        solver.Minimize(
            routes.Zip(Cost.FillMissing(0), (amount, cost) => amount * cost).Aggregate((sum, term) => sum + term)
        );

        return solver.Solve() == Solver.ResultStatus.OPTIMAL
            ? new(
                routes.Map(route => route.SolutionValue()) with
                {
                    Name = "shipped",
                },
                limits.Map(limit => limit.DualValue()),
                needs.Map(need => need.DualValue())
            )
            : throw new InvalidOperationException(
                $"The open routes cannot meet a demand of {Demand.Sum()} from a supply of {Supply.Sum()}."
            );
    }

    private static LinearExpr Total(ReadOnlySpan<Variable> amounts) => amounts.ToArray().Sum();
}

/// <summary>The best shipments, and what one more unit of each supply or demand would add to the cost.</summary>
[DimStack]
internal sealed partial record Plan(
    DimArray<double, (Plant, Market)> Shipped,
    DimArray<double, Plant> SupplyPrice,
    DimArray<double, Market> DemandPrice
);
