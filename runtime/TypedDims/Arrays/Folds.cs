namespace TypedDims;

/// <summary>
/// Chooses the fold for a reduction and an element type: vectors where a double holds every value exactly, else
/// scalars.
/// </summary>
internal static class Folds
{
    public static bool FitsDouble<T>() =>
        (Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) is var type
        && (
            type == typeof(Half)
            || (
                !type.IsEnum
                && Type.GetTypeCode(type)
                    is (>= TypeCode.SByte and <= TypeCode.UInt32)
                        or TypeCode.Single
                        or TypeCode.Double
            )
        );

    public static DimArray<TResult, TRest> Vectorised<T, TState, TResult, TRest>(
        ReductionPlan<T> plan,
        ReductionCall call,
        Formula formula,
        NumberType<T> input,
        NumberType<TResult> output,
        Storage<double>? partners = null
    )
        where TState : unmanaged, IVectorState<TState>
    {
        void Write(ReadOnlySpan<double> values, Span<TResult> results)
        {
            if (!Missing<TResult>.Exists && !Gaps.AreAbsent(values))
            {
                _ = plan.NoData<TResult>(call);
            }

            output.ConvertFrom(values, results);
        }

        return plan.Fold<double, TResult, TRest>(
            call,
            new VectorReducer<T, TState, TResult>(
                formula,
                (values, doubles) => input.ConvertTo(values, doubles, PlainNumber<double>.Instance),
                Write
            ),
            partners
        );
    }

    public static DimArray<TResult, TRest> Scalar<T, TState, TResult, TRest>(
        ReductionPlan<T> plan,
        ReductionCall call,
        Func<T, TState> lift,
        Func<TState, TState, TState> merge,
        Func<TState, long, TResult> finish
    ) => Scalar<T, TState, FunctionReduction<T, TState>, TResult, TRest>(plan, call, new(lift, merge), finish);

    public static DimArray<T, TRest> Combined<T, TRest>(
        ReductionPlan<T> plan,
        ReductionCall call,
        Func<T, T, T> merge
    ) => Scalar<T, T, CombiningReduction<T>, T, TRest>(plan, call, new(merge), (value, _) => value);

    /// <summary>A sum or a mean.</summary>
    public static DimArray<TResult, TRest> Total<T, TResult, TRest>(
        ReductionPlan<T> plan,
        ReductionCall call,
        Statistic statistic,
        NumberType<T> input,
        NumberType<TResult> output
    ) =>
        typeof(T) == typeof(float) || typeof(T) == typeof(Half) || SumsExactly(plan)
            ? Vectorised<T, SumState, TResult, TRest>(plan, call, new(statistic), input, output)
            : Vectorised<T, CompensatedSumState, TResult, TRest>(plan, call, new(statistic), input, output);

    /// <summary>The sum of cells that are numbers or nullable numbers.</summary>
    public static DimArray<TCell, TRest> Sum<TCell, T, TRest>(
        ReductionPlan<TCell> plan,
        bool skipMissing,
        Func<TCell, T> unwrap,
        Func<T, TCell> wrap
    )
        where T : IAdditionOperators<T, T, T>
    {
        var call = new ReductionCall(nameof(Sum), skipMissing);
        return FitsDouble<T>()
                ? Total<TCell, TCell, TRest>(
                    plan,
                    call,
                    Statistic.Sum,
                    NumberType<TCell>.Default!,
                    NumberType<TCell>.Default!
                )
            : typeof(T) == typeof(long)
                ? Scalar<TCell, Int128, LongSumReduction<TCell>, TCell, TRest>(plan, call, default, (sum, _) =>
                    wrap(Unsafe.BitCast<long, T>(checked((long)sum)))
                )
            : Scalar<TCell, T, TCell, TRest>(plan, call, unwrap, (x, y) => checked(x + y), (sum, _) => wrap(sum));
    }

    public static DimArray<T, TRest> Mean<T, TRest>(ReductionPlan<T> plan, bool skipMissing)
        where T : IFloatingPoint<T>
    {
        var call = new ReductionCall(nameof(Mean), skipMissing);
        return typeof(T) == typeof(decimal)
            ? Scalar<T, T, T, TRest>(
                plan,
                call,
                value => value,
                (x, y) => x + y,
                (sum, count) => sum / T.CreateChecked(count)
            )
            : Total<T, T, TRest>(plan, call, Statistic.Mean, PlainNumber<T>.Instance, PlainNumber<T>.Instance);
    }

    public static DimArray<Complex, TRest> ComplexMean<TRest>(ReductionPlan<Complex> plan, bool skipMissing) =>
        Scalar<Complex, Complex, Complex, TRest>(
            plan,
            new(nameof(Mean), skipMissing),
            z => z,
            Complex.Add,
            (sum, count) => sum / count
        );

    public static DimArray<T, TRest> First<T, TRest>(ReductionPlan<T> plan) =>
        Scalar<T, T, FirstReduction<T>, T, TRest>(plan, new(nameof(First)), default, (value, _) => value);

    public static DimArray<T, TRest> Last<T, TRest>(ReductionPlan<T> plan) =>
        Scalar<T, T, LastReduction<T>, T, TRest>(plan, new(nameof(Last)), default, (value, _) => value);

    public static DimArray<TCell, TRest> Product<TCell, T, TRest>(
        ReductionPlan<TCell> plan,
        bool skipMissing,
        Func<TCell, T> unwrap,
        Func<T, TCell> wrap
    )
        where T : IMultiplyOperators<T, T, T>
    {
        var call = new ReductionCall(nameof(Product), skipMissing, KeepsUnits: false);
        return FitsDouble<T>() && Missing<T>.Exists
            ? Vectorised<TCell, ProductState, TCell, TRest>(
                plan,
                call,
                new(Statistic.Product),
                NumberType<TCell>.Default!,
                NumberType<TCell>.Default!
            )
            : Scalar<TCell, T, TCell, TRest>(
                plan,
                call,
                unwrap,
                (x, y) => checked(x * y),
                (product, _) => wrap(product)
            );
    }

    public static DimArray<T, TRest> Extreme<T, TBeats, TRest>(ReductionPlan<T> plan, string name, bool skipMissing)
        where TBeats : IComparison<double>
    {
        var call = new ReductionCall(name, skipMissing);
        var comparer = Ordering<T>.Require(name);
        return FitsDouble<T>()
            ? Vectorised<T, ExtremeState<TBeats>, T, TRest>(
                plan,
                call,
                default,
                NumberType<T>.Default!,
                NumberType<T>.Default!
            )
            : Scalar<T, T, ExtremeReduction<T, TBeats>, T, TRest>(plan, call, new(comparer), (best, _) => best);
    }

    /// <summary>A variance, standard deviation or standard error.</summary>
    public static DimArray<TResult, TRest> Spread<T, TResult, TRest>(
        ReductionPlan<T> plan,
        Statistic statistic,
        int ddof,
        bool skipMissing,
        NumberType<T> input,
        NumberType<TResult> output
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(ddof);
        var call = new ReductionCall(statistic.ToString(), skipMissing, KeepsUnits: statistic != Statistic.Var);
        return Vectorised<T, VarianceState, TResult, TRest>(plan, call, new(statistic, ddof), input, output);
    }

    public static DimArray<T, TRest> Quantile<T, TRest>(ReductionPlan<T> plan, double q, bool skipMissing)
        where T : INumber<T> =>
        q is >= 0 and <= 1
            ? plan.MapSegments<T, TRest>(new(nameof(Quantile), skipMissing), job =>
                Quantiles.Run(job, q, () => plan.NoData<T>(new(nameof(Quantile))))
            )
            : throw new ArgumentOutOfRangeException(nameof(q), $"A quantile is from 0 to 1, not {Text.Of(q)}.");

    private static DimArray<TResult, TRest> Scalar<T, TState, TReduction, TResult, TRest>(
        ReductionPlan<T> plan,
        ReductionCall call,
        TReduction reduction,
        Func<TState, long, TResult> finish
    )
        where TReduction : struct, IScalarReduction<T, TState> =>
        plan.Fold<(TState, long), TResult, TRest>(
            call,
            new ScalarReducer<T, TState, TReduction, TResult>(reduction, finish, () => plan.NoData<TResult>(call))
        );

    // A double holds every whole number up to 2^53, and so any sum of 2^21 integers of 32 bits.
    private static bool SumsExactly<T>(ReductionPlan<T> plan) =>
        Type.GetTypeCode(Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) is >= TypeCode.SByte and <= TypeCode.UInt32
        && (plan.Segments.AreEven ? plan.Segments.Longest : plan.Layout.LaneLength(plan.Source.Storage.Shape))
            <= 1 << 21;
}
