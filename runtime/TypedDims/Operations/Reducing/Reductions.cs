namespace TypedDims;

/// <summary>
/// Reductions that keep or ignore the element type. Missing values are skipped unless <c>skipMissing</c> is false, and
/// a result with no data behind it is missing; where its type has no missing value, that throws
/// <see cref="InvalidOperationException"/>. With no dimension left, the result is a plain value.
/// </summary>
[ReturnsCopy]
public static partial class Reductions
{
    /// <summary>The sum, accumulated in a wider type.</summary>
    /// <exception cref="OverflowException">An integer sum does not fit the element type.</exception>
    /// <example>
    /// <code>
    /// var rain = DimArray.Create([49, double.NaN, 47], Month.Axis(1, 2, 3));
    /// double total = rain.Month.Sum(); // 96
    /// double strict = rain.Month.Sum(skipMissing: false); // NaN
    /// </code>
    /// </example>
    public static DimArray<T, TRest> Sum<T, TRest>(this IReducible<T, TRest> source, bool skipMissing = true)
        where T : IAdditionOperators<T, T, T> =>
        Folds.Sum<T, T, TRest>(source.Plan, skipMissing, value => value, value => value);

    /// <summary>The product.</summary>
    /// <exception cref="OverflowException">An integer product does not fit the element type.</exception>
    [EachLayer]
    public static DimArray<T, TRest> Product<T, TRest>(this IReducible<T, TRest> source, bool skipMissing = true)
        where T : IMultiplyOperators<T, T, T> =>
        Folds.Product<T, T, TRest>(source.Plan, skipMissing, value => value, value => value);

    /// <summary>The least value.</summary>
    public static DimArray<T, TRest> Min<T, TRest>(this IReducible<T, TRest> source, bool skipMissing = true)
        where T : IComparable<T>? =>
        Folds.Extreme<T, LessOperator<double>, TRest>(source.Plan, nameof(Min), skipMissing);

    /// <summary>The greatest value.</summary>
    /// <example>
    /// <code>
    /// DimArray&lt;float, (Lat, Lon)&gt; records = air.Time.Max();
    /// float highest = air.Max();
    /// </code>
    /// </example>
    public static DimArray<T, TRest> Max<T, TRest>(this IReducible<T, TRest> source, bool skipMissing = true)
        where T : IComparable<T>? =>
        Folds.Extreme<T, GreaterOperator<double>, TRest>(source.Plan, nameof(Max), skipMissing);

    /// <summary>The number of values that are not missing.</summary>
    [EachLayer]
    public static DimArray<int, TRest> Count<T, TRest>(this IReducible<T, TRest> source) =>
        Tallies.CountPresent<T, int, TRest>(source.Plan, nameof(Count));

    /// <summary>The first value that is not missing.</summary>
    public static DimArray<T, TRest> First<T, TRest>(this IReducible<T, TRest> source) =>
        Folds.First<T, TRest>(source.Plan);

    /// <summary>The last value that is not missing.</summary>
    public static DimArray<T, TRest> Last<T, TRest>(this IReducible<T, TRest> source) =>
        Folds.Last<T, TRest>(source.Plan);

    /// <summary>The number of true values.</summary>
    [EachLayer]
    public static DimArray<int, TRest> CountTrue<TRest>(this IReducible<bool, TRest> source) =>
        Tallies.Count<int, TRest>(source.Plan, nameof(CountTrue), counted: true);

    /// <summary>Whether any value is true; false if there are none.</summary>
    [EachLayer]
    public static DimArray<bool, TRest> Any<TRest>(this IReducible<bool, TRest> source) =>
        Tallies.Any<TRest>(source.Plan);

    /// <summary>Whether every value is true; true if there are none.</summary>
    [EachLayer]
    public static DimArray<bool, TRest> All<TRest>(this IReducible<bool, TRest> source) =>
        Tallies.All<TRest>(source.Plan);

    /// <summary>The mean of complex values.</summary>
    public static DimArray<Complex, TRest> Mean<TRest>(
        this IReducible<Complex, TRest> source,
        bool skipMissing = true
    ) => Folds.ComplexMean<TRest>(source.Plan, skipMissing);

    /// <summary>
    /// Your own reduction, from the values that are present, in order. It is not called where there are none.
    /// </summary>
    public static DimArray<TResult, TRest> Reduce<T, TResult, TRest>(
        this IReducible<T, TRest> source,
        Func<ReadOnlySpan<T>, TResult> reduce,
        bool skipMissing = true
    ) =>
        source.Plan.Gather<TResult, TRest>(new(nameof(Reduce), skipMissing, Caller: Caller.User), values =>
            reduce(values)
        );

    /// <summary>
    /// Your own reduction, from an associative function of an earlier and a later value. Its cost does not grow with a
    /// window's length.
    /// </summary>
    public static DimArray<T, TRest> Aggregate<T, TRest>(
        this IReducible<T, TRest> source,
        Func<T, T, T> combine,
        bool skipMissing = true
    ) => Folds.Combined<T, TRest>(source.Plan, new(nameof(Aggregate), skipMissing, Caller: Caller.User), combine);
}
