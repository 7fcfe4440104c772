namespace TypedDims;

/// <summary>Works on every cell of an array.</summary>
internal static class CellValues
{
    public static DimArray<TOut, TDims> Apply<T, TOut, TDims>(
        this DimArrayBase<T, TDims> array,
        UnaryKernel<T, TOut> kernel,
        bool keepsUnits = false,
        ValueChange change = ValueChange.Derived
    )
    {
        var metadata = keepsUnits ? array.Metadata : array.Metadata.WithoutUnits;
        return new(Elementwise.Map(array.Storage, kernel), array.Axes, metadata.After(change));
    }

    /// <summary>The values in row-major order, in memory of their own.</summary>
    public static Strided<T> CopyOfCells<T>(this DimArray<T> array) =>
        array.Storage is Strided<T> cells ? Copying.Clone(cells) : array.Storage.Load();
}
