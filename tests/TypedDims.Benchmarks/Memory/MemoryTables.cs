namespace TypedDims.Benchmarks;

/// <summary>The results as Markdown. Every figure is how many times faster we are, as a geometric mean.</summary>
internal static class MemoryTables
{
    public static void Print(List<Result> results)
    {
        var isClimate = results.ToLookup(result => result.Case.Family == Families.Climate);
        if (isClimate.Contains(false))
        {
            ByFamily([.. isClimate[false]]);
            Slower([.. isClimate[false].Where(result => result.TimesFaster < 1)]);
        }

        if (isClimate.Contains(true))
        {
            Climate([.. isClimate[true]]);
        }
    }

    private static void ByFamily(Result[] results)
    {
        static void Means(string title, IEnumerable<Result> some) =>
            Row([title, .. Shape.All.Select(shape => Mean(some.Where(each => each.Case.Shape == shape))), Mean(some)]);

        Header(["Times faster", .. Shape.All.Select(shape => shape.Name), "all"]);
        foreach (var family in results.GroupBy(result => result.Case.Family))
        {
            Means(family.Key.Name, family);
        }

        Means("all", results);
        Summary(results);
    }

    private static void Slower(Result[] results)
    {
        if (results.Length == 0)
        {
            return;
        }

        Header(["Slower than Python", "ms", "Python, ms", "Times faster", "Python's form"]);
        foreach (var each in results.OrderBy(result => result.TimesFaster))
        {
            string form = each.Form.Replace("|", "\\|");
            Row([each.Case.Name, $"{each.Ours:G4}", $"{each.Python:G4}", $"{each.TimesFaster:F2}", $"`{form}`"]);
        }

        Console.WriteLine();
    }

    private static void Climate(Result[] results)
    {
        Header(["Times faster than xarray", "float, ms", .. Element.Floating.Select(element => element.Name)]);
        foreach (var operation in results.GroupBy(result => result.Case.Operation.Name))
        {
            var of = operation.ToLookup(result => result.Case.Element);
            string milliseconds = $"{of[Element.Float].SingleOrDefault()?.Ours:F1}";
            Row([operation.Key, milliseconds, .. Element.Floating.Select(element => Mean(of[element]))]);
        }

        Summary(results);
    }

    private static void Summary(Result[] results)
    {
        var worst = results.MinBy(result => result.TimesFaster);
        Console.WriteLine(
            $"\nOver {results.Length} cases, the geometric mean is {Mean(results)} "
                + $"and the least {worst.TimesFaster:F2}, for {worst.Case.Name}.\n"
        );
    }

    private static string Mean(IEnumerable<Result> results) =>
        results.Any() ? $"{Math.Exp(results.Average(result => Math.Log(result.TimesFaster))):F1}" : "";

    private static void Header(string[] titles)
    {
        Row(titles);
        Console.WriteLine($"|---|{string.Concat(Enumerable.Repeat("--:|", titles.Length - 1))}");
    }

    private static void Row(string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
