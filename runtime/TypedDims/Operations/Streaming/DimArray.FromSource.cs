namespace TypedDims;

public static partial class DimArray
{
    /// <summary>
    /// An array whose values stay in a source until an operation needs them. <c>As</c> gives it typed dimensions.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The lengths of the axes are not the source's shape.</exception>
    public static DimArray<T> FromSource<T>(ChunkedSource<T> source, params IEnumerable<Axis> axes) =>
        OnAxes(new LazyView<T>(new ChunkReader<T>(source)), axes, Metadata.None);

    /// <summary>A view of an array's values on other axes of the same lengths.</summary>
    /// <exception cref="DimensionMismatchException">The lengths differ, or a dimension is given twice.</exception>
    public static DimArray<T> WithAxes<T>(this DimArray<T> array, params IEnumerable<Axis> axes) =>
        OnAxes(array.Storage, axes, array.Metadata);

    private static DimArray<T, AnyDims> OnAxes<T>(Storage<T> values, IEnumerable<Axis> axes, Metadata metadata) =>
        AxisList.Checked([.. axes]) is var list && list.Lengths().SequenceEqual(values.Shape)
            ? new(values, list, metadata)
            : throw new DimensionMismatchException(
                $"The values are {string.Join(" × ", values.Shape)}, and {list} is {string.Join(" × ", list.Lengths())}."
            );
}
