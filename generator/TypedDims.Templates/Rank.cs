namespace TypedDims.Templates;

/// <summary>
/// The pieces of source text that depend on a rank. In a pattern, # stands for a dimension's number from 1 and @ from
/// 0.
/// </summary>
internal sealed record Rank(int Count, string Prefix = "TD")
{
    public const int Max = 6;

    public static IEnumerable<Rank> All => Enumerable.Range(1, Max).Select(count => new Rank(count));

    /// <summary>A list that is known only at run time, and so is the one after it.</summary>
    public static Rank Unknown { get; } = new(0) { IsUnknown = true };

    public bool IsUnknown { get; private init; }

    /// <summary>The dimension list: the bare dimension at rank 1, else a tuple.</summary>
    public string List =>
        IsUnknown ? "AnyDims"
        : Count == 0 ? "NoDims"
        : Count == 1 ? Types
        : $"({Types})";

    public string Types => Each(Prefix + "#");

    /// <summary>The list with a new first dimension.</summary>
    public string ListAfterNew =>
        IsUnknown ? "AnyDims"
        : Count == 0 ? "TNew"
        : $"(TNew, {Types})";

    public string Constraints => Each($"where {Prefix}# : struct, IDimension<{Prefix}#>", " ");

    public string Each(string pattern, string separator = ", ") => Each(pattern, separator, Enumerable.Range(0, Count));

    public static string Each(string pattern, string separator, IEnumerable<int> order) =>
        string.Join(separator, order.Select(index => pattern.Replace("#", $"{index + 1}").Replace("@", $"{index}")));
}
