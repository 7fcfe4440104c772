namespace TypedDims.Analyzers;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    public static ITypeSymbol? Nearest(string name, IEnumerable<ITypeSymbol> dimensions) =>
        dimensions
            .OrderBy(dimension => !IsNear(name, dimension.Name))
            .ThenBy(dimension => Distance(name, dimension.Name))
            .FirstOrDefault();

    /// <summary>Whether one name is a slip of the other, or its start, as Lat is of Latitude.</summary>
    public static bool IsNear(string typed, string name) =>
        Distance(typed, name) <= (Math.Min(typed.Length, name.Length) + 1) / 3
        || (name.Length > 2 && typed.StartsWith(name, StringComparison.OrdinalIgnoreCase));

    // Insertions, deletions, changes and swaps of neighbours, ignoring case.
    private static int Distance(string from, string to)
    {
        (from, to) = (from.ToUpperInvariant(), to.ToUpperInvariant());
        int[,] cost = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
