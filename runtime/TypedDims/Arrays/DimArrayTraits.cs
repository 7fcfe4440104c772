namespace TypedDims;

/// <summary>
/// An array's size and dimensions. They are extensions, so that a dimension may have one of their names.
/// </summary>
public static class DimArrayTraits
{
    extension(IDimArray array)
    {
        /// <summary>The number of dimensions.</summary>
        public int Rank => array.Axes.Count;

        /// <summary>The length of each dimension.</summary>
        public IReadOnlyList<int> Shape => array.Axes.Lengths();

        /// <summary>The number of cells.</summary>
        public long Size => array.Axes.Aggregate(1L, (size, axis) => checked(size * axis.Length));
    }

    extension<T>(DimArray<T> array)
    {
        /// <summary>
        /// The value of an array that has exactly one cell, such as a reduction's result in generic code.
        /// </summary>
        /// <exception cref="InvalidOperationException">It has more cells, or none.</exception>
        public T Value =>
            array.Storage.Size == 1 && array.Storage.Load() is var cells
                ? cells.Buffer[cells.Offset]
                : throw new InvalidOperationException(
                    $"Value needs an array of one cell, and this one of {array.Axes} has {array.Storage.Size}."
                );
    }

    extension<T, TDims>(DimArrayBase<T, TDims>)
    {
        /// <summary>The dimensions of this array type: its rank, names and fixed sizes.</summary>
        public static DimList Dims => DimList.Of<TDims>();
    }
}
