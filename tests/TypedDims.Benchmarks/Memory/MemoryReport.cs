namespace TypedDims.Benchmarks;

/// <summary>Every family of operations on arrays in memory, against the fastest form in Python.</summary>
internal static class MemoryReport
{
    private static readonly FamilyCases[] Catalog =
    [
        new ArithmeticCases(),
        new DeferredCases(),
        new FunctionCases(),
        new ConversionCases(),
        new MaskCases(),
        new ReductionCases(),
        new ExtremeCases(),
        new QuantileCases(),
        new PairedCases(),
        new GroupCases(),
        new WindowCases(),
        new CumulativeCases(),
        new ShiftCases(),
        new FillCases(),
        new CalculusCases(),
        new SelectionCases(),
        new AssignmentCases(),
        new SortingCases(),
        new AligningCases(),
        new JoiningCases(),
        new ReshapingCases(),
        new CreationCases(),
        new StackCases(),
        new UserFunctionCases(),
        new ProductCases(),
        new InterpolationCases(),
        new FilterCases(),
        new SpectrumCases(),
        new TrendCases(),
        new OutlierCases(),
        new VectorCases(),
    ];

    /// <param name="arguments">Words that a case's name must have, and the options in CONTRIBUTING.md.</param>
    /// <returns>Whether there were cases, and each gave the same result on both sides.</returns>
    public static bool Print(string[] arguments)
    {
        if (Families.All.Except(Catalog.Select(cases => cases.Family)).FirstOrDefault() is { } lacking)
        {
            throw new InvalidOperationException($"The family {lacking.Name} has no cases.");
        }

        var words = arguments.Except(["--all", "--check", "--list"]);
        bool Matches(Case each) =>
            words.All(word => $"/{each.Name}/".Contains(word, StringComparison.OrdinalIgnoreCase));

        Case[] cases = [.. Cases(everyCombination: arguments.Contains("--all")).Where(Matches)];
        if (cases.Length == 0)
        {
            Console.Error.WriteLine("No case has all of those words. --all adds the cases outside the spread.");
            return false;
        }

        if (arguments.Contains("--list"))
        {
            Array.ForEach(cases, each => Console.WriteLine(each.Name));
            return true;
        }

        bool checkOnly = arguments.Contains("--check");
        var results = CaseRunner.Run(cases, checkOnly);
        if (!checkOnly)
        {
            MemoryTables.Print(results);
        }

        Console.Error.WriteLine($"{results.Count} of {cases.Length} cases gave Python's result.");
        return results.Count == cases.Length;
    }

    private static IEnumerable<Case> Cases(bool everyCombination) =>
        Catalog
            .SelectMany((family, seed) => everyCombination ? family.All() : Spread.Of([.. family.All()], seed))
            .Concat(new ClimateCases().All());
}
