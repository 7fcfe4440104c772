namespace TypedDims;

// Windows over several dimensions.
public static partial class Windowing
{
    /// <summary>
    /// A window over several dimensions at once for each cell. By default it trails along each, and its result is
    /// missing until it is full of present values.
    /// </summary>
    /// <param name="windows">Each dimension with the number of positions along it.</param>
    /// <param name="minCount">How many values must be present. The default is all of the window.</param>
    /// <param name="centered">Centres the window.</param>
    /// <exception cref="DimensionMismatchException">The array lacks one of the dimensions.</exception>
    /// <example>
    /// <code>
    /// Temperature smooth = air.Rolling([(Lat.Dim, 3), (Lon.Dim, 3)], minCount: 1, centered: true).Mean();
    /// </code>
    /// </example>
    [IntegersBecomeNullable]
    public static IReducible<T, TDims> Rolling<T, TDims>(
        this DimArrayBase<T, TDims> array,
        (Dimension Dimension, int Length)[] windows,
        int? minCount = null,
        bool centered = false
    ) => new Planned<T, TDims>(Boxes.Rolling(minCount, centered).Plan(array, windows));

    /// <inheritdoc cref="Rolling{T, TDims}(DimArrayBase{T, TDims}, ValueTuple{Dimension, int}[], int?, bool)"/>
    public static IReducible<T, AnyDims> Rolling<T>(
        this DimArray<T> array,
        (string Name, int Length)[] windows,
        int? minCount = null,
        bool centered = false
    ) => new Planned<T, AnyDims>(Boxes.Rolling(minCount, centered).Plan(array, Boxes.Named(array.Axes, windows)));
}
