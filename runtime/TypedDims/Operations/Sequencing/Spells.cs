namespace TypedDims;

/// <summary>
/// Runs of true values in a mask, such as dry spells. A run ends where its group or window does, and lengths count
/// positions.
/// </summary>
[ReturnsCopy]
public static partial class Spells
{
    /// <summary>The length of the longest run; 0 if no value is true.</summary>
    /// <example>
    /// <code>
    /// var longestFrost = (air &lt; 273.15).Time.Resample(Every.Year).LongestRun();
    /// </code>
    /// </example>
    [EachLayer]
    public static DimArray<int, TRest> LongestRun<TRest>(this IReducible<bool, TRest> source) =>
        OverRuns<TRest>(source.Plan, nameof(LongestRun), Math.Max);

    /// <summary>The number of runs of at least some length.</summary>
    [EachLayer]
    public static DimArray<int, TRest> CountRuns<TRest>(this IReducible<bool, TRest> source, int minLength = 1) =>
        OverRuns<TRest>(source.Plan, nameof(CountRuns), (count, length) => length >= minLength ? count + 1 : count);

    /// <summary>The number of positions in runs of at least some length.</summary>
    [EachLayer]
    public static DimArray<int, TRest> CountInRuns<TRest>(this IReducible<bool, TRest> source, int minLength) =>
        OverRuns<TRest>(source.Plan, nameof(CountInRuns), (count, length) =>
            length >= minLength ? count + length : count
        );

    /// <summary>For each true value the length of its whole run, and for each false one 0.</summary>
    [EachLayer]
    public static DimArray<int, TDims> RunLengths<TLabel, TDims, TRest>(
        this IAlong<bool, TLabel, TDims, TRest> along
    ) => Lanes.Map<bool, int, TDims>(along.Array, along.Number, along.Axis, [MethodImpl(Jit.Hot)] (lane, results) =>
        {
            results.Clear();
            for (var (start, end) = NextRun(lane, 0); start < end; (start, end) = NextRun(lane, end))
            {
                results[start..end].Fill(end - start);
            }
        });

    private static DimArray<int, TRest> OverRuns<TRest>(
        ReductionPlan<bool> plan,
        string name,
        Func<int, int, int> include
    ) => plan.Gather<int, TRest>(new(name, KeepsUnits: false, NeedsData: false), [MethodImpl(Jit.Hot)] (values) =>
        {
            int result = 0;
            for (var (start, end) = NextRun(values, 0); start < end; (start, end) = NextRun(values, end))
            {
                result = include(result, end - start);
            }

            return result;
        });

    /// <summary>The first run from a position on; an empty one if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Start, int End) NextRun(ReadOnlySpan<bool> values, int start)
    {
        while (start < values.Length && !values[start])
        {
            start++;
        }

        int end = start;
        while (end < values.Length && values[end])
        {
            end++;
        }

        return (start, end);
    }
}
