namespace TypedDims;

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>The operators for arrays whose element types are known only at run time.</summary>
internal static class LayerArithmetic
{
    /// <summary>
    /// Arrays of one type keep it. Others meet in the wider: integers as floats, and floats as doubles.
    /// </summary>
    public static IDimArray Apply(Operator kind, IDimArray left, IDimArray right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        (left, right) = (left.Adopting(right.Axes), right.Adopting(left.Axes));
        var result = CommonKind(KindOf(kind, left), KindOf(kind, right)) switch
        {
            NumberKind.Int => Plain<int>(kind, left, right),
            NumberKind.Long => Plain<long>(kind, left, right),
            NumberKind.NullableLong => Lifted<long>(kind, left, right),
            NumberKind.Decimal => Plain<decimal>(kind, left, right),
            NumberKind.NullableDecimal => Lifted<decimal>(kind, left, right),
            NumberKind.Float => Plain<float>(kind, left, right),
            _ => Plain<double>(kind, left, right),
        };
        bool keepsType = kind < Operator.Less && left.ElementType == right.ElementType && left is not DimArray<bool>;
        return keepsType ? LayerTypes.Like(result, left) : result;
    }

    /// <summary>A number beside an array takes its type, unless that is of integers.</summary>
    public static IDimArray Beside(IDimArray array, double number) =>
        LayerTypes.KindOf(array) >= NumberKind.Decimal
            ? LayerTypes.Like(Broadcasting.Scalar(number), array)
            : Broadcasting.Scalar(number);

    /// <summary>A whole number beside an array takes its type, if that holds it.</summary>
    public static IDimArray Beside(IDimArray array, long number)
    {
        try
        {
            var scalar = Broadcasting.Scalar(number);
            return LayerTypes.KindOf(array) == NumberKind.None ? scalar : LayerTypes.Like(scalar, array);
        }
        catch (OverflowException)
        {
            return Broadcasting.Scalar(number);
        }
    }

    // A mask counts as 0 and 1.
    private static NumberKind KindOf(Operator kind, IDimArray array) =>
        LayerTypes.KindOf(array) is var number and not NumberKind.None ? number
        : array is DimArray<bool> ? NumberKind.Int
        : throw LayerTypes.DoesNotApply(kind < Operator.Less ? "Arithmetic" : "A comparison with numbers", array);

    private static NumberKind CommonKind(NumberKind left, NumberKind right) =>
        (left < right ? (left, right) : (right, left)) switch
        {
            (NumberKind.NullableLong, NumberKind.Decimal) => NumberKind.NullableDecimal,
            (NumberKind.Decimal or NumberKind.NullableDecimal, NumberKind.Float) => NumberKind.Double,
            var (_, wider) => wider,
        };

    private static IDimArray Plain<T>(Operator kind, IDimArray left, IDimArray right)
        where T : struct, INumber<T> =>
        kind switch
        {
            Operator.Add => Combine<T, T>(left, right, Arithmetic.Run<T, AddOperator<T>>, UnitRule.Same),
            Operator.Subtract => Combine<T, T>(left, right, Arithmetic.Run<T, SubtractOperator<T>>, UnitRule.Same),
            Operator.Multiply => Combine<T, T>(left, right, Arithmetic.Run<T, MultiplyOperator<T>>, UnitRule.Product),
            Operator.Divide => Combine<T, T>(left, right, Arithmetic.Run<T, DivideOperator<T>>, UnitRule.Quotient),
            Operator.Remainder => Combine<T, T>(left, right, Arithmetic.Run<T, RemainderOperator<T>>, UnitRule.Same),
            Operator.Less => Combine<T, bool>(left, right, Comparing.Run<T, LessOperator<T>>),
            Operator.LessOrEqual => Combine<T, bool>(left, right, Comparing.Run<T, LessOrEqualOperator<T>>),
            Operator.Greater => Combine<T, bool>(left, right, Comparing.Run<T, GreaterOperator<T>>),
            _ => Combine<T, bool>(left, right, Comparing.Run<T, GreaterOrEqualOperator<T>>),
        };

    private static IDimArray Lifted<T>(Operator kind, IDimArray left, IDimArray right)
        where T : struct, INumber<T> =>
        kind switch
        {
            Operator.Add => Combine<T?, T?>(left, right, Arithmetic.RunLifted<T, AddOperator<T>>, UnitRule.Same),
            Operator.Subtract => Combine<T?, T?>(
                left,
                right,
                Arithmetic.RunLifted<T, SubtractOperator<T>>,
                UnitRule.Same
            ),
            Operator.Multiply => Combine<T?, T?>(
                left,
                right,
                Arithmetic.RunLifted<T, MultiplyOperator<T>>,
                UnitRule.Product
            ),
            Operator.Divide => Combine<T?, T?>(
                left,
                right,
                Arithmetic.RunLifted<T, DivideOperator<T>>,
                UnitRule.Quotient
            ),
            Operator.Remainder => Combine<T?, T?>(
                left,
                right,
                Arithmetic.RunLifted<T, RemainderOperator<T>>,
                UnitRule.Same
            ),
            Operator.Less => Combine<T?, bool>(left, right, Comparing.RunLifted<T, LessOperator<T>>),
            Operator.LessOrEqual => Combine<T?, bool>(left, right, Comparing.RunLifted<T, LessOrEqualOperator<T>>),
            Operator.Greater => Combine<T?, bool>(left, right, Comparing.RunLifted<T, GreaterOperator<T>>),
            _ => Combine<T?, bool>(left, right, Comparing.RunLifted<T, GreaterOrEqualOperator<T>>),
        };

    private static DimArray<TOut, AnyDims> Combine<T, TOut>(
        IDimArray left,
        IDimArray right,
        BinaryKernel<T, T, TOut> kernel,
        UnitRule units = UnitRule.None
    ) => Broadcasting.Combine<T, T, TOut, AnyDims>(LayerTypes.As<T>(left), LayerTypes.As<T>(right), kernel, units);
}
