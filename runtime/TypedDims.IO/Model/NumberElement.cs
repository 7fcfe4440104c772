namespace TypedDims.IO;

/// <summary>A number type as files store it.</summary>
internal interface INumberElement
{
    /// <summary>What NetCDF puts in cells that were never written.</summary>
    object DefaultFill { get; }

    /// <summary>The value least likely to be data: the least, or of an unsigned type the greatest.</summary>
    object Extreme { get; }

    /// <summary>The integer type of the same size and the other signedness; null for a floating type.</summary>
    Element? OtherSign { get; }

    bool IsSigned { get; }

    /// <summary>Another number as this type; null if that would change an integer.</summary>
    object? Exactly(object number);

    void Accept(INumberVisitor visitor);

    TResult Accept<TResult>(INumberVisitor<TResult> visitor);
}

internal interface INumberVisitor
{
    void Visit<T>()
        where T : struct, INumber<T>;
}

internal interface INumberVisitor<out TResult>
{
    TResult Visit<T>(NumberElement<T> element)
        where T : unmanaged, INumber<T>, IMinMaxValue<T>;
}

/// <inheritdoc cref="INumberElement"/>
internal sealed class NumberElement<T>(string name, T defaultFill) : Element<T>(name), INumberElement
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    public object DefaultFill => defaultFill;

    public object Extreme => IsSigned ? T.MinValue : T.MaxValue;

    public bool IsSigned => T.IsNegative(T.MinValue);

    public Element? OtherSign =>
        default(T) switch
        {
            sbyte => Of(typeof(byte)),
            byte => Of(typeof(sbyte)),
            short => Of(typeof(ushort)),
            ushort => Of(typeof(short)),
            int => Of(typeof(uint)),
            uint => Of(typeof(int)),
            long => Of(typeof(ulong)),
            ulong => Of(typeof(long)),
            _ => null,
        };

    public object? Exactly(object number)
    {
        if (number is T)
        {
            return number;
        }

        if (IsFloating)
        {
            return T.CreateSaturating(BoxedNumber.AsDouble(number));
        }

        return AsInteger(number);
    }

    public static bool Holds(Int128 integer) => Int128.CreateChecked(T.CreateSaturating(integer)) == integer;

    public void Accept(INumberVisitor visitor) => visitor.Visit<T>();

    public TResult Accept<TResult>(INumberVisitor<TResult> visitor) => visitor.Visit(this);

    // Apart, because a method that uses 128 bits cannot be compiled ahead of time.
    private static T? AsInteger(object number) =>
        BoxedNumber.AsInteger(number) is { } integer && Holds(integer) ? T.CreateChecked(integer) : null;
}
