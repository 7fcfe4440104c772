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
        array.Storage switch
        {
            // Such as the labels of an axis, whose type then needs no kernels compiled.
            Strided<T> { IsContiguous: true, Size: > 0 and <= CacheBlocks.Length } few => new(
                new Span<T>(few.Buffer, few.Offset, (int)few.Size).ToArray(),
                few.Shape
            ),
            Strided<T> cells => Copying.Clone(cells),
            var pending => pending.Load(),
        };
}
