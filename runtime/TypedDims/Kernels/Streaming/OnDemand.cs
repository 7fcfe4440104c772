namespace TypedDims;

/// <summary>
/// The cell-by-cell operations as sources, each box of which is one node of an expression over boxes of the operands.
/// </summary>
internal static class OnDemand
{
    public static Storage<TOut> Map<T, TOut>(Storage<T> source, UnaryKernel<T, TOut> kernel, Caller caller) =>
        View<TOut>(source.Shape, [Operand.Of(source)], caller, (box, supply) =>
        {
            var values = supply.Need(source.Crop(box));
            return () => new MapExpression<T, TOut>(Tree(values), kernel, caller);
        });

    public static Storage<TOut> Zip<TLeft, TRight, TOut>(
        Storage<TLeft> left,
        Storage<TRight> right,
        BinaryKernel<TLeft, TRight, TOut> kernel,
        Caller caller
    ) => View<TOut>(left.Shape, [Operand.Of(left), Operand.Of(right)], caller, (box, supply) =>
        {
            var x = supply.Need(left.Crop(box));
            var y = supply.Need(right.Crop(box));
            return () => new ZipExpression<TLeft, TRight, TOut>(Tree(x), Tree(y), kernel, caller);
        });

    public static Storage<T> Choose<T>(Storage<bool> mask, Storage<T> whenTrue, Storage<T> whenFalse) =>
        View<T>(
            mask.Shape,
            [Operand.Of(mask), Operand.Of(whenTrue), Operand.Of(whenFalse)],
            Caller.Library,
            (box, supply) =>
            {
                var tests = supply.Need(mask.Crop(box));
                var yes = supply.Need(whenTrue.Crop(box));
                var no = supply.Need(whenFalse.Crop(box));
                return () => new ChoiceExpression<T>(Tree(tests), Tree(yes), Tree(no));
            }
        );

    private static Expression<T> Tree<T>(Func<Storage<T>> needed) => Expression<T>.Of(needed());

    private static LazyView<T> View<T>(
        int[] shape,
        Operand[] operands,
        Caller caller,
        Func<Box, IOperandSupply, Func<Expression<T>>> prepare
    ) => new(new CellwiseSource<T>(shape, operands, caller, prepare));
}
