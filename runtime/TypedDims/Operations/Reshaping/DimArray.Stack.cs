namespace TypedDims;

// Joining arrays. The typed overloads of Stack come from the template.
public static partial class DimArray
{
    /// <summary>
    /// Joins arrays of the same dimensions and labels along a new first dimension, an array for each of its positions.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// The arrays differ, already have the dimension, or are not as many as its positions.
    /// </exception>
    [ReturnsCopy]
    public static DimArray<T> Stack<T>(Axis axis, params IEnumerable<DimArray<T>> arrays) =>
        StackAs<T, AnyDims>(axis, arrays);

    /// <summary>
    /// Joins arrays end to end along a dimension that they have. Labels along it may repeat; all others must agree.
    /// </summary>
    /// <exception cref="DimensionMismatchException">They lack the dimension, or differ in another.</exception>
    /// <example>
    /// <code>
    /// Temperature ends = DimArray.Concat(Time.Dim, air.Time[..7], air.Time[^7..]);
    /// </code>
    /// </example>
    [ReturnsCopy]
    public static DimArray<T, TDims> Concat<T, TDims>(
        Dimension dimension,
        params IEnumerable<DimArrayBase<T, TDims>> arrays
    )
    {
        var parts = NotEmpty<T>(arrays, nameof(Concat));
        return Concatenation.Join<T, TDims>(parts, parts[0].Axes.Require(dimension));
    }

    /// <summary>
    /// Joins this array and others end to end along this dimension. Labels along it may repeat; all others must agree.
    /// </summary>
    /// <exception cref="DimensionMismatchException">They differ in another dimension.</exception>
    [ReturnsCopy]
    public static DimArray<T, TDims> Concat<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        params IEnumerable<DimArrayBase<T, TDims>> others
    ) => Concatenation.Join<T, TDims>(NotEmpty<T>([along.Array, .. others], nameof(Concat)), along.Number);

    internal static DimArray<T, TDims> StackAs<T, TDims>(Axis axis, IEnumerable<DimArray<T>> arrays)
    {
        var parts = NotEmpty(arrays, nameof(Stack));
        var inner = parts[0].Axes;
        if (inner.IndexOf(axis) >= 0)
        {
            throw new DimensionMismatchException(
                $"Stack adds {axis.Title}, which the arrays already have: {inner}. Use Concat to join along it."
            );
        }

        if (parts.Length != axis.Length)
        {
            throw new DimensionMismatchException(
                $"Stack needs an array for each of the {Text.Count(axis.Length, "position")} of {axis.Title}, and got {parts.Length}."
            );
        }

        int[] sources = PositionLists.Sequence(-1, inner.Count + 1);
        int[] shape = [1, .. inner.Lengths()];
        var layers = new Storage<T>[parts.Length];
        for (int i = 0; i < layers.Length; i++)
        {
            layers[i] = Concatenation
                .InOrderOf(inner, parts[i], nameof(Stack))
                .SpreadOver(inner)
                .Arrange(sources, shape);
        }

        var coordinates = CoordinateJoins.Of(parts, _ => Axis.Unlabelled(axis.Name, 1), axis);
        var metadata = Concatenation.SharedMetadata(parts).With(coordinates);
        return new(Gathering.Concat(layers, 0), new([axis, .. inner.AsSpan()]), metadata);
    }

    private static DimArray<T>[] NotEmpty<T>(IEnumerable<DimArray<T>> arrays, string operation)
    {
        DimArray<T>[] parts = [.. arrays];
        return parts.Length > 0 && Array.TrueForAll(parts, part => part is not null)
            ? parts
            : throw new ArgumentException($"{operation} needs at least one array, and none may be null.");
    }
}
