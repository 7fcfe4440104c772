namespace TypedDims.Templates;

/// <summary>The statistics that put new dimensions before those that a reduction leaves.</summary>
internal sealed class StatisticsTemplate(Rank rest)
{
    private const string Fractions = "where T : IFloatingPoint<T>";

    private readonly string _others = rest.Each(", TD#", "");
    private readonly string _constraints = $"where TNew : struct, IDimension<TNew> {rest.Constraints}";
    private readonly string _result = rest.ListAfterNew;
    private readonly string _source = $"this IReducible<T, {rest.List}> source";
    private readonly string _weighted = $"this Weighted<T, {rest.List}> source";

    public static string Write() =>
        string.Concat(
            Enumerable
                .Range(0, Rank.Max)
                .Select(count => new Rank(count))
                .Append(Rank.Unknown)
                .Select(rank => new StatisticsTemplate(rank).Classes())
        );

    private string Classes() =>
        $$"""
            public static partial class Distributions
            {
            {{Quantiles()}}{{Histogram()}}{{(rest.Count + 2 <= Rank.Max ? JointHistogram() : "")}}}

            public static partial class Weighting
            {
            {{Weighted()}}}

            public static partial class Correlations
            {
            {{Lagged()}}{{(
                rest.Count > 0 || rest.IsUnknown
                    ? Matrix("Covariance", "int ddof = 1, ", "ddof, ") + Matrix("Correlation", "", "")
                    : ""
            )}}}

            """;

    private string Quantiles() =>
        $$"""
                /// <summary>Several quantiles at once, along a new first dimension whose labels, from 0 to 1, say which.</summary>
                [IntegersBecomeDoubles]
                public static DimArray<T, {{_result}}> Quantile<T, TNew{{_others}}>({{_source}}, Axis<TNew, double> quantiles, bool skipMissing = true)
                    {{Fractions}} {{_constraints}} => QuantilesAs<T, {{_result}}>(source.Plan, quantiles, skipMissing);

            """;

    private string Histogram() =>
        $$"""
                /// <summary>How many values lie in each interval of an axis, such as <c>Bins</c> gives, or equal each of its labels. The axis comes first. Missing values and those outside are not counted.</summary>
                public static DimArray<long, {{_result}}> Histogram<T, TNew, TKey{{_others}}>({{_source}}, Axis<TNew, TKey> bins)
                    {{_constraints}} => Histograms.Of<T, {{_result}}>(source.Plan, bins);

            """;

    private string JointHistogram()
    {
        string result = rest.IsUnknown ? rest.List : $"(TNew, TSecond{_others})";
        return $$"""
                /// <summary>How many pairs of a value and that of another array, which is broadcast by name, lie in each pair of intervals. The two axes come first.</summary>
                /// <exception cref="DimensionMismatchException">The other has a dimension that the array lacks, or other labels.</exception>
                public static DimArray<long, {{result}}> Histogram<T, TOther, TNew, TKey, TSecond, TSecondKey{{_others}}>(
                    {{_source}}, Axis<TNew, TKey> bins, [Broadcasts] DimArray<TOther> other, Axis<TSecond, TSecondKey> otherBins)
                    where TSecond : struct, IDimension<TSecond> {{_constraints}} =>
                    Histograms.OfPairs<T, TOther, {{result}}>(source.Plan, bins, other, otherBins);

            """;
    }

    private string Weighted() =>
        $$"""
                /// <summary>Several weighted quantiles at once, along a new first dimension whose labels, from 0 to 1, say which.</summary>
                /// <exception cref="InvalidOperationException">A weight is negative.</exception>
                public static DimArray<T, {{_result}}> Quantile<T, TNew{{_others}}>({{_weighted}}, Axis<TNew, double> quantiles, bool skipMissing = true)
                    {{Fractions}} {{_constraints}} => source.Quantiles<{{_result}}>([quantiles], quantiles.Labels, skipMissing);

                /// <summary>The sum of the weights of the values in each interval of an axis, which comes first.</summary>
                public static DimArray<double, {{_result}}> Histogram<T, TNew, TKey{{_others}}>({{_weighted}}, Axis<TNew, TKey> bins)
                    {{Fractions}} {{_constraints}} => source.Totals<{{_result}}>(bins);

            """;

    private string Lagged() =>
        $$"""
                /// <summary>Pearson's correlation of each value with that of another array a lag of positions later, so that the array leads at a positive lag. The axis of lags comes first.</summary>
                /// <exception cref="DimensionMismatchException">The other lacks this dimension, has one that the array lacks, or has other labels.</exception>
                [IntegersBecomeDoubles]
                public static DimArray<T, {{_result}}> LaggedCorrelation<T, TOther, TLabel, TDims, TNew{{_others}}>(
                    this IAlong<T, TLabel, TDims, {{rest.List}}> along, [Broadcasts] DimArray<TOther> other, Axis<TNew, int> lags, bool skipMissing = true)
                    {{Fractions}} {{_constraints}} => Lagged<T, TOther, {{_result}}>(along.Array, along.Number, other, lags, skipMissing);

            """;

    private string Matrix(string statistic, string parameters, string arguments) =>
        $$"""
                /// <summary>The {{statistic.ToLowerInvariant()}} of each two positions of a dimension that is kept, over the pairs in which both are present.</summary>
                /// <param name="variables">That dimension.</param>
                /// <param name="copy">Another dimension, which gets the same labels and comes first.</param>
                /// <exception cref="DimensionMismatchException">The variables are reduced or absent, or the array already has the copy.</exception>
                [IntegersBecomeDoubles]
                public static DimArray<T, {{_result}}> {{statistic}}Matrix<T, TNew, TKey{{_others}}>(
                    {{_source}}, Dimension variables, Dimension<TNew, TKey> copy, {{parameters}}bool skipMissing = true)
                    {{Fractions}} {{_constraints}} =>
                    Matrix<T, {{_result}}>(source.Plan, variables, copy, (values, partners) => values.{{statistic}}(partners, {{arguments}}skipMissing));

            """;
}
