namespace TypedDims;

/// <summary>The kinds of element type for which an operation of numbers is compiled.</summary>
internal enum NumberKind
{
    None,
    Int,
    Long,
    NullableLong,
    Decimal,
    NullableDecimal,
    Float,
    Double,
}

/// <summary>Element types that are known only at run time.</summary>
internal static class LayerTypes
{
    public static bool AreDeclared<TLayers>() => typeof(TLayers) != typeof(AnyLayers);

    public static bool IsFloating(IDimArray array) => KindOf(array) >= NumberKind.Float;

    /// <summary>The kind that holds all the array's values.</summary>
    public static NumberKind KindOf(IDimArray array)
    {
        var type = Nullable.GetUnderlyingType(array.ElementType) ?? array.ElementType;
        bool isNullable = type != array.ElementType;
        return Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => NumberKind.None,
            TypeCode.Double => NumberKind.Double,
            TypeCode.Single => NumberKind.Float,
            _ when type == typeof(Half) => NumberKind.Float,
            TypeCode.Decimal => isNullable ? NumberKind.NullableDecimal : NumberKind.Decimal,
            TypeCode.Int32 when !isNullable => NumberKind.Int,
            >= TypeCode.SByte and <= TypeCode.UInt64 => isNullable ? NumberKind.NullableLong : NumberKind.Long,
            _ => NumberKind.None,
        };
    }

    /// <summary>The array with elements of a type, which is a copy only if it holds other numbers.</summary>
    public static DimArray<T, AnyDims> As<T>(IDimArray array) =>
        (
            array as DimArray<T>
            ?? (
                array.HoldsNumbers && NumberType<T>.Default is not null && typeof(T) != typeof(bool)
                    ? array.ConvertTo<T>()
                    : throw new InvalidOperationException(
                        $"The values are {Text.TypeName(array.ElementType)}, not {Text.TypeName(typeof(T))}."
                    )
            )
        ).As<AnyDims>();

    /// <summary>An operand for a layer, on its dimensions and in its element type.</summary>
    public static DimArray<T, AnyDims> Operand<T>(IDimArray operand, IDimArray layer) =>
        As<T>(operand.Adopting(layer.Axes));

    /// <summary>A number as an element of a layer.</summary>
    public static T Element<T>(double number, string operation) =>
        NumberType<T>.Default is { } type
            ? PlainNumber<double>.Instance.ConvertTo(number, type)
            : throw new InvalidOperationException(
                $"{operation} with a number does not apply to {Text.TypeName(typeof(T))} values."
            );

    /// <summary>
    /// A layer on the declared dimensions of some operands, and in a type that holds their values too.
    /// </summary>
    /// <param name="operands">Arrays and numbers that go into the result.</param>
    public static IDimArray Holding(IDimArray layer, params object[] operands)
    {
        layer = layer.Adopting(operands.OfType<IDimArray>().SelectMany(operand => operand.Axes));
        static bool HasFractions(object operand) =>
            operand is double number
                ? !double.IsInteger(number) && !double.IsNaN(number)
                : IsFloating((IDimArray)operand);

        bool isWhole = KindOf(layer) is > NumberKind.None and < NumberKind.Decimal;
        bool getsGaps = operands.Any(operand => operand is double.NaN or IDimArray { CanHoldGaps: true });
        return isWhole && operands.Any(HasFractions) ? layer.ConvertTo<double>()
            : getsGaps ? GapTypes.LiftIfPossible(layer)
            : layer;
    }

    public static InvalidOperationException DoesNotApply(string operation, IDimArray array) =>
        new($"{operation} does not apply to {Text.TypeName(array.ElementType)} values.");

    /// <summary>Numbers in the element type of another array.</summary>
    public static IDimArray Like(IDimArray numbers, IDimArray prototype) =>
        numbers.ElementType == prototype.ElementType ? numbers : prototype.Accept(new Conversion(numbers));

    /// <summary>A result in the element type that a record's property for it has.</summary>
    public static IDimArray AsDeclared(IDimArray result, IDimArray original, LayerResult rule)
    {
        if (rule is LayerResult.Uniform or LayerResult.Unknown || result.ElementType == original.ElementType)
        {
            return result;
        }

        bool staysFractional = !original.CanHoldGaps
            ? original is DimArray<decimal>
            : IsFloating(original) && Nullable.GetUnderlyingType(original.ElementType) is null;
        if (rule == LayerResult.Averaged && !staysFractional)
        {
            return result;
        }

        return GapTypes.Lower(result, original)
            ?? (
                IsFloating(result) && KindOf(original) < NumberKind.Decimal
                    ? throw new InvalidOperationException(
                        $"The result has fractions, and the record declares {Text.TypeName(original.ElementType)}. Use ConvertTo<double>() first."
                    )
                    : Like(result, original)
            );
    }

    private sealed class Conversion(IDimArray numbers) : IDimArrayVisitor<IDimArray>
    {
        public IDimArray Visit<T>(DimArray<T> array) => numbers.ConvertTo<T>();
    }
}
