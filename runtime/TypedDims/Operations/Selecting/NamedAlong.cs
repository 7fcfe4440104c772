namespace TypedDims;

/// <summary>
/// One dimension of an array, found by name. It selects by position and reduces; to use labels, check the array with
/// <c>As</c>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class NamedAlong<T> : IReducible<T, AnyDims>
{
    private readonly DimArray<T> _array;
    private readonly int _number;

    internal NamedAlong(DimArray<T> array, int number) => (_array, _number) = (array, number);

    /// <summary>The dimension's axis.</summary>
    public Axis Axis => _array.Axes[_number];

    ReductionPlan<T> IReducible<T, AnyDims>.Plan => ReductionPlan.Along(_array, _number);

    /// <summary>The view at a position, without this dimension.</summary>
    public DimArray<T> this[Index position] => _array.Drop<T, AnyDims>(_number, Axis.CheckPosition(position));

    /// <summary>The view of a range of positions, or of every <paramref name="step"/>-th of them.</summary>
    public DimArray<T> this[Range positions, int step = 1] =>
        _array.Select<T, AnyDims>(_number, Axis.CheckRange(positions, step));

    /// <summary>
    /// Joins this array and others end to end along this dimension. Labels along it may repeat; all others must agree.
    /// </summary>
    /// <exception cref="DimensionMismatchException">They differ in another dimension.</exception>
    [ReturnsCopy]
    public DimArray<T> Concat(params IEnumerable<DimArray<T>> others) =>
        Concatenation.Join<T, AnyDims>([_array, .. others], _number);
}
