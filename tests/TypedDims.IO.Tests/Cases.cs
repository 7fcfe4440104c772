namespace TypedDims.IO.Tests;

internal static class Cases
{
    /// <summary>The number of random cases that TYPEDDIMS_CASES asks for, or else a share that is quick.</summary>
    public static int Count(int quickShare) =>
        int.TryParse(Environment.GetEnvironmentVariable("TYPEDDIMS_CASES"), out int asked) ? asked : quickShare;
}
