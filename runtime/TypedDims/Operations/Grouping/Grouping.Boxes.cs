namespace TypedDims;

// Blocks over several dimensions.
public static partial class Grouping
{
    /// <summary>
    /// Groups the cells into blocks over several dimensions at once, each labelled by its first labels.
    /// </summary>
    /// <param name="blocks">Each dimension with the number of positions along it.</param>
    /// <param name="trim">Leaves out the last blocks that are not full.</param>
    /// <exception cref="DimensionMismatchException">The array lacks one of the dimensions.</exception>
    /// <example>
    /// <code>
    /// Temperature coarse = air.Coarsen([(Lat.Dim, 2), (Lon.Dim, 2)]).Median();
    /// </code>
    /// </example>
    public static IReducible<T, TDims> Coarsen<T, TDims>(
        this DimArrayBase<T, TDims> array,
        (Dimension Dimension, int Length)[] blocks,
        bool trim = false
    ) => new Planned<T, TDims>(Boxes.Blocks(trim).Plan(array, blocks));

    /// <inheritdoc cref="Coarsen{T, TDims}(DimArrayBase{T, TDims}, ValueTuple{Dimension, int}[], bool)"/>
    public static IReducible<T, AnyDims> Coarsen<T>(
        this DimArray<T> array,
        (string Name, int Length)[] blocks,
        bool trim = false
    ) => new Planned<T, AnyDims>(Boxes.Blocks(trim).Plan(array, Boxes.Named(array.Axes, blocks)));
}
