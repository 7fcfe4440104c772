namespace TypedDims;

/// <summary>
/// Finds, makes and fills gaps. Missing is NaN for floating types, and null for nullable and reference types.
/// </summary>
public static partial class MissingData
{
    /// <summary>Where values are missing.</summary>
    [ReturnsCopy, EachLayer]
    public static DimArray<bool, TDims> IsMissing<T, TDims>(this DimArrayBase<T, TDims> array) =>
        array.Apply<T, bool, TDims>(Gaps.Find);

    /// <summary>A copy that is missing where a mask is true. Integers become nullable, and keep every digit.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The mask has a dimension that the array lacks, or other labels.
    /// </exception>
    /// <example>
    /// <code>
    /// Temperature plausible = air.Mask(air > 340);
    /// </code>
    /// </example>
    [IntegersBecomeNullable, DecimalsBecomeNullable, ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Mask<T, TDims>(
        this DimArrayBase<T, TDims> array,
        [Broadcasts] DimArray<bool> where
    ) => array.Mask(where, Missing<T>.Require("Mask leaves gaps"));

    /// <summary>A copy that has a value where a mask is true.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The mask has a dimension that the array lacks, or other labels.
    /// </exception>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Mask<T, TDims>(
        this DimArrayBase<T, TDims> array,
        [Broadcasts] DimArray<bool> where,
        T value
    ) =>
        Replace(
            array,
            where,
            Broadcasting.Scalar(value),
            Missing<T>.Is(value) ? ValueChange.None : ValueChange.Adjusted
        );

    /// <summary>A copy that has another array's values where a mask is true.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The mask or the other has a dimension that the array lacks, or other labels.
    /// </exception>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Mask<T, TDims>(
        this DimArrayBase<T, TDims> array,
        [Broadcasts] DimArray<bool> where,
        [Broadcasts] DimArray<T> other
    ) => Replace(array, where, other, ValueChange.Adjusted);

    /// <summary>A copy with a value in each gap.</summary>
    /// <example>
    /// <code>
    /// var rain = DimArray.Create([49, double.NaN, 47], Month.Axis(1, 2, 3));
    /// var filled = rain.FillMissing(0.0); // 49, 0, 47
    /// </code>
    /// </example>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> FillMissing<T, TDims>(this DimArrayBase<T, TDims> array, T value) =>
        array.FillMissing(Broadcasting.Scalar(value));

    /// <summary>A copy with a value in each gap, which is no longer nullable.</summary>
    [ReturnsCopy, OverloadResolutionPriority(1)]
    public static DimArray<T, TDims> FillMissing<T, TDims>(this DimArrayBase<T?, TDims> array, T value)
        where T : struct =>
        array.Apply<T?, T, TDims>(
            (cells, results) => Gaps.Fill(cells, value, results),
            keepsUnits: true,
            ValueChange.Adjusted
        );

    /// <summary>The first present value of this array and another, which is broadcast by name.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The other has a dimension that this one lacks, or other labels.
    /// </exception>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> FillMissing<T, TDims>(
        this DimArrayBase<T, TDims> array,
        [Broadcasts] DimArray<T> other
    ) =>
        Broadcasting.Combine<T, T, T, TDims>(
            array,
            other,
            Arithmetic.Run<T, FirstPresentOperator<T>>,
            UnitRule.Same,
            change: ValueChange.Adjusted
        );

    /// <summary>A copy in which each gap has the last present value before it.</summary>
    /// <param name="limit">The most positions that one value fills.</param>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> FillForward<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int? limit = null
    ) => Carry(along, limit, backward: false);

    /// <summary>A copy in which each gap has the first present value after it.</summary>
    /// <param name="limit">The most positions that one value fills.</param>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> FillBackward<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int? limit = null
    ) => Carry(along, limit, backward: true);

    /// <summary>A copy without the positions at which any value is missing.</summary>
    /// <param name="all">Drops only those at which all values are.</param>
    [ReturnsCopy]
    public static DimArray<T, TDims> DropMissing<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        bool all = false
    )
    {
        var plan = ReductionPlan.Keeping(along.Array, [along.Number]);
        long[] present = new Planned<T, AnyDims>(plan).LongCount().ToArray();
        double needed = all ? 1 : plan.Layout.LaneLength(plan.Source.Storage.Shape);
        return along.Array.Select<T, TDims>(
            along.Number,
            Selection.Where(present.Length, position => present[position] >= needed)
        );
    }

    private static DimArray<T, TDims> Replace<T, TDims>(
        DimArrayBase<T, TDims> array,
        DimArray<bool> where,
        DimArray<T> other,
        ValueChange change
    )
    {
        var values = Elementwise.Choose(where.SpreadOver(array.Axes), other.SpreadOver(array.Axes), array.Storage);
        return new(values, array.Axes, array.Metadata.After(change, other.Metadata));
    }

    private static DimArray<T, TDims> Carry<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        int? limit,
        bool backward
    )
    {
        int most = limit ?? int.MaxValue;
        ArgumentOutOfRangeException.ThrowIfNegative(most, nameof(limit));
        return Lanes.Map<T, T, TDims>(
            along.Array,
            along.Number,
            along.Axis,
            (lane, results) => Gaps.Carry(lane, results, most, backward),
            change: ValueChange.None
        );
    }
}
