namespace TypedDims;

public static partial class DimArray
{
    /// <summary>
    /// An array whose values stay in a source until an operation needs them. <c>As</c> gives it typed dimensions.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The lengths of the axes are not the source's shape.</exception>
    public static DimArray<T> FromSource<T>(ChunkedSource<T> source, params IEnumerable<Axis> axes) =>
        new DimArray<T, AnyDims>(
            new LazyView<T>(new ChunkReader<T>(source)),
            Fitting(axes, [.. source.Shape]),
            Metadata.None
        );

    /// <summary>A view of an array's values on other axes of the same lengths.</summary>
    /// <exception cref="DimensionMismatchException">The lengths differ, or a dimension is given twice.</exception>
    public static DimArray<T> WithAxes<T>(this DimArray<T> array, params IEnumerable<Axis> axes) =>
        array.OnAxes<T, AnyDims>(Fitting(axes, array.Storage.Shape));

    private static AxisList Fitting(IEnumerable<Axis> axes, int[] shape) =>
        AxisList.Checked([.. axes]) is var list && list.Lengths().SequenceEqual(shape)
            ? list
            : throw new DimensionMismatchException(
                $"The values are {string.Join(" × ", shape)}, and {list} is {string.Join(" × ", list.Lengths())}."
            );
}
