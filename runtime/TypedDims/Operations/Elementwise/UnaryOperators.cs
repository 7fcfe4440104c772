namespace TypedDims;

/// <summary>Operators on one array, and equality cell by cell.</summary>
[ReturnsCopy]
public static partial class UnaryOperators
{
    extension<T, TDims>(DimArrayBase<T, TDims>)
        where T : INumberBase<T>
    {
        /// <summary>Negates each value.</summary>
        /// <exception cref="OverflowException">An integer's negative does not fit its type.</exception>
        public static DimArray<T, TDims> operator -(DimArrayBase<T, TDims> array) =>
            array.Apply(Unary.Kernel<T, NegateOperator<T>>(), keepsUnits: true);
    }

    extension<T, TDims>(DimArrayBase<T?, TDims>)
        where T : struct, INumberBase<T>
    {
        /// <summary>Negates each value that is not null.</summary>
        /// <exception cref="OverflowException">An integer's negative does not fit its type.</exception>
        public static DimArray<T?, TDims> operator -(DimArrayBase<T?, TDims> array) =>
            array.Apply(Elementwise.Each<T?, T?>(value => checked(-value)), keepsUnits: true);
    }

    extension<T>(DimArray<T>)
        where T : INumberBase<T>
    {
        /// <summary>Negates each value.</summary>
        public static DimArray<T> operator -(DimArray<T> array) => -array.As<AnyDims>();
    }

    extension(DimArray<bool>)
    {
        /// <summary>Negates a mask.</summary>
        public static DimArray<bool> operator !(DimArray<bool> mask) => mask ^ true;
    }

    extension<TDims>(DimArrayBase<bool, TDims>)
    {
        /// <summary>Negates a mask.</summary>
        public static DimArray<bool, TDims> operator !(DimArrayBase<bool, TDims> mask) => mask ^ true;
    }

    /// <summary>Where the array holds a value. A missing value equals nothing.</summary>
    [EachLayer]
    public static DimArray<bool, TDims> EqualTo<T, TDims>(this DimArrayBase<T, TDims> array, T value) =>
        array.EqualTo(Broadcasting.Scalar(value));

    /// <summary>
    /// Where the array holds the same as another, which is broadcast by name. A missing value equals nothing.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// The other has a dimension that this one lacks, or other labels.
    /// </exception>
    [EachLayer]
    public static DimArray<bool, TDims> EqualTo<T, TDims>(
        this DimArrayBase<T, TDims> array,
        [Broadcasts] DimArray<T> other
    ) => Broadcasting.Combine<T, T, bool, TDims>(array, other, Comparing.Run<T, EqualOperator<T>>, UnitRule.None);
}
