namespace TypedDims;

/// <summary>
/// An auxiliary coordinate, whose element type is known only at run time. It converts to the array that you assign it
/// to, numbers of any type to numbers: <c>DimArray&lt;double&gt; latitude = sst.Coordinates["latitude"];</c>
/// </summary>
public sealed partial class Coordinate
{
    private readonly string _name;

    internal Coordinate(string name, IDimArray values) => (_name, Values) = (name, values);

    /// <summary>The values on their axes, with their units and attributes.</summary>
    public IDimArray Values { get; }

    /// <inheritdoc cref="ConvertTo"/>
    public static implicit operator DimArray<double>(Coordinate coordinate) => coordinate.ConvertTo<double>();

    /// <inheritdoc cref="ConvertTo"/>
    public static implicit operator DimArray<float>(Coordinate coordinate) => coordinate.ConvertTo<float>();

    /// <inheritdoc cref="ConvertTo"/>
    public static implicit operator DimArray<int>(Coordinate coordinate) => coordinate.ConvertTo<int>();

    /// <inheritdoc cref="ConvertTo"/>
    public static implicit operator DimArray<long>(Coordinate coordinate) => coordinate.ConvertTo<long>();

    /// <inheritdoc cref="ConvertTo"/>
    public static implicit operator DimArray<string>(Coordinate coordinate) => coordinate.ConvertTo<string>();

    /// <inheritdoc cref="ConvertTo"/>
    public static implicit operator DimArray<DateTime>(Coordinate coordinate) => coordinate.ConvertTo<DateTime>();

    /// <inheritdoc cref="ConvertTo"/>
    public static implicit operator DimArray<TimeSpan>(Coordinate coordinate) => coordinate.ConvertTo<TimeSpan>();

    /// <inheritdoc cref="ConvertTo"/>
    public static implicit operator DimArray<CalendarDate>(Coordinate coordinate) =>
        coordinate.ConvertTo<CalendarDate>();

    /// <summary>Where the values are less than a number.</summary>
    public static DimArray<bool> operator <(Coordinate coordinate, double value) =>
        coordinate.Compare<LessOperator<double>>(value);

    /// <summary>Where the values are greater than a number.</summary>
    public static DimArray<bool> operator >(Coordinate coordinate, double value) =>
        coordinate.Compare<GreaterOperator<double>>(value);

    /// <summary>Where the values are at most a number.</summary>
    public static DimArray<bool> operator <=(Coordinate coordinate, double value) =>
        coordinate.Compare<LessOrEqualOperator<double>>(value);

    /// <summary>Where the values are at least a number.</summary>
    public static DimArray<bool> operator >=(Coordinate coordinate, double value) =>
        coordinate.Compare<GreaterOrEqualOperator<double>>(value);

    /// <summary>The values as an array of a type, which is a copy only if they are numbers of another.</summary>
    /// <exception cref="InvalidCastException">They are of another type, and are not numbers.</exception>
    /// <exception cref="OverflowException">A number does not fit.</exception>
    public DimArray<T> ConvertTo<T>() =>
        Values as DimArray<T>
        ?? (
            Values.HoldsNumbers && NumberType<T>.Default is not null
                ? Values.ConvertTo<T>()
                : throw new InvalidCastException(
                    $"The coordinate {_name} holds {Text.TypeName(Values.ElementType)}, not {Text.TypeName(typeof(T))}."
                )
        );

    /// <summary>The values as an array prints them.</summary>
    public override string ToString() => Values.ToString()!;

    // The number takes the type of the values, as it does beside an array.
    private DimArray<bool, AnyDims> Compare<TComparison>(double value)
        where TComparison : IComparison<double> =>
        Broadcasting.Combine<double, double, bool, AnyDims>(
            ConvertTo<double>(),
            Broadcasting.Scalar(Values is DimArray<float> ? (float)value : value),
            Comparing.Run<double, TComparison>,
            UnitRule.None
        );
}
