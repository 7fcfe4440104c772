namespace TypedDims;

/// <summary>The same cells in another order, or under other axes.</summary>
internal static class Rearranging
{
    public static DimArray<T, TDims> Permute<T, TDims>(this DimArray<T> array, int[] order) =>
        new(array.Storage.Permute(order), array.Axes.Pick(order), array.Metadata);

    /// <summary>The values of a fresh, row-major array on other axes of as many cells.</summary>
    public static DimArray<T, TDims> Reshaped<T, TDims>(this DimArray<T> fresh, AxisList axes) =>
        new(fresh.Storage.Reshaped(axes.Lengths()), axes, fresh.Metadata);

    public static Storage<T> Reshaped<T>(this Storage<T> fresh, int[] shape) =>
        fresh.Shape.SequenceEqual(shape) ? fresh : new Strided<T>(fresh.InMemory.Buffer, shape);

    /// <summary>A row-major copy, for an operation that must not load a chunked array unasked.</summary>
    public static DimArray<T, AnyDims> CopyInMemory<T>(this DimArray<T, AnyDims> array) =>
        array.Storage.IsChunked ? throw Storage<T>.NotInMemory() : new(array.CopyOfCells(), array.Axes, array.Metadata);

    public static DimArray<T, AnyDims> WithFirst<T>(this DimArray<T> array, int number) =>
        array.Permute<T, AnyDims>([number, .. array.Axes.Others(number)]);

    public static DimArray<T, TDims> WithAxis<T, TDims>(DimArray<T> array, int number, Axis axis) =>
        axis.Length == array.Axes[number].Length
            ? new(array.Storage, AxisList.Checked([.. array.Axes.With(number, axis).AsSpan()]), array.Metadata)
            : throw new DimensionMismatchException(
                $"{array.Axes[number].Title} has {Text.Count(array.Axes[number].Length, "position")}, so it cannot take {Text.Count(axis.Length, "label")}."
            );
}
