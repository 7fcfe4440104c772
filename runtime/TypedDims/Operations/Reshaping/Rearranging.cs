namespace TypedDims;

public abstract partial record DimArray<T>
{
    /// <summary>
    /// A typed view of this array. Dimensions match by name, ignoring case, in any order, and labels are converted to
    /// the declared types. <c>As&lt;AnyDims&gt;()</c> gives an untyped array every operation of a typed one.
    /// </summary>
    /// <typeparam name="TDims">One dimension, or a tuple of two to six.</typeparam>
    /// <exception cref="DimensionMismatchException">
    /// The dimensions differ, or a label does not fit its type.
    /// </exception>
    public DimArray<T, TDims> As<TDims>()
    {
        if (typeof(TDims) == typeof(AnyDims))
        {
            return this as DimArray<T, TDims> ?? new(Storage, Axes, Metadata);
        }

        var dimensions = DimList.Of<TDims>();
        int[] order = [.. dimensions.Select(Axes.IndexOf)];
        return order.Length == Axes.Count && Axes.Others(order).Length == 0
            ? new(Storage.Permute(order), Axes.Pick(order).AdoptedBy(dimensions), Metadata)
            : throw new DimensionMismatchException($"The array has {Axes}, not {dimensions} in any order.");
    }

    /// <summary>A view with the dimensions in another order. It costs nothing at any size.</summary>
    /// <typeparam name="TOrder">The array's dimensions, reordered.</typeparam>
    /// <exception cref="DimensionMismatchException">The list has other dimensions.</exception>
    public DimArray<T, TOrder> Transpose<TOrder>() => As<TOrder>();

    /// <summary>A view with the dimensions in the order of these names, ignoring case.</summary>
    /// <exception cref="DimensionMismatchException">They are not the array's dimensions, each once.</exception>
    public DimArray<T> Transpose(params IReadOnlyList<string> names)
    {
        int[] order = [.. names.Select(Axes.IndexOf)];
        return order.Order().SequenceEqual(Enumerable.Range(0, Axes.Count))
            ? this.Permute<T, AnyDims>(order)
            : throw new DimensionMismatchException($"The array has {Axes}, not {Text.Tuple(names)} in any order.");
    }

    /// <summary>
    /// A view in which each dimension becomes the one at its place in another list, and keeps its labels.
    /// </summary>
    /// <typeparam name="TNames">As many dimensions as the array has.</typeparam>
    /// <exception cref="DimensionMismatchException">The ranks differ, or a label does not fit its new type.</exception>
    public DimArray<T, TNames> Rename<TNames>()
    {
        var dimensions = DimList.Of<TNames>();
        return dimensions.Rank == Axes.Count
            ? new(Storage, Axes.AdoptedBy(dimensions), Metadata)
            : throw new DimensionMismatchException(
                $"Rename needs a dimension for each of {Axes}, and got {dimensions}."
            );
    }
}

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
        array.Storage.IsChunked ? throw Storage<T>.NotInMemory() : array.Copy();

    public static DimArray<T, AnyDims> WithFirst<T>(this DimArray<T> array, int number) =>
        array.Permute<T, AnyDims>([number, .. array.Axes.Others(number)]);
}
