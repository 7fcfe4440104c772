namespace TypedDims.Templates;

/// <summary>
/// The overloads of <c>MapSlices</c> for each rank of the dimensions that are kept and of those that the function
/// gives.
/// </summary>
internal static class SliceTemplate
{
    public static string Write() =>
        $$"""
            public static partial class Slicing
            {
            {{string.Concat(
                from kept in Rank.All
                from made in Rank.All
                where kept.Count + made.Count <= Rank.Max
                select Overload(kept, made with { Prefix = "TN" })
            )}}
            }
            """;

    private static string Overload(Rank kept, Rank made) =>
        $$"""
                /// <summary>
                /// A function's result for each slice along the dimensions that are not kept: <c>air.Per&lt;(Lat, Lon)&gt;().MapSlices((DimArray&lt;float, Time&gt; series) => …)</c>.
                /// The result's dimensions come first. The first slice is computed at once, to learn their axes.
                /// </summary>
                /// <exception cref="DimensionMismatchException">The function takes other dimensions than those, or its results differ in their labels.</exception>
                [ReturnsCopy]
                public static DimArray<TOut, ({{made.Types}}, {{kept.Types}})> MapSlices<T, TDims, TSlice, TOut, {{kept.Types}}, {{made.Types}}>(
                    this Per<T, TDims, {{kept.List}}> per, Func<DimArray<T, TSlice>, DimArrayBase<TOut, {{made.List}}>> function) {{kept.Constraints}} {{made.Constraints}} =>
                    Apply<T, TSlice, TOut>(per.Array, per.Kept, function).As<({{made.Types}}, {{kept.Types}})>();

                /// <summary>The result of a function that takes a record, for each slice along the dimensions that are not kept. The result's dimensions come first.</summary>
                /// <exception cref="DimensionMismatchException">The record has other dimensions than those, or the results differ in their labels.</exception>
                [ReturnsCopy, OverloadResolutionPriority(-1)]
                public static DimArray<TOut, ({{made.Types}}, {{kept.Types}})> MapSlices<T, TDims, TRecord, TOut, {{kept.Types}}, {{made.Types}}>(
                    this Per<T, TDims, {{kept.List}}> per, Func<TRecord, DimArrayBase<TOut, {{made.List}}>> function)
                    where TRecord : DimArray<T>, IDimData<TRecord> {{kept.Constraints}} {{made.Constraints}} =>
                    ToRecords<T, TRecord, TOut>(per.Array, per.Kept, function).As<({{made.Types}}, {{kept.Types}})>();

            """;
}
