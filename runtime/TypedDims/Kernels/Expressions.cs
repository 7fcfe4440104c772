namespace TypedDims;

internal sealed class OperandExpression<T>(Strided<T> cells) : Expression<T>(cells.Shape, Caller.Library, 1)
{
    public override IEnumerable<int[]> OperandStrides => [cells.Strides];

    public override Storage<T> Slice(int dimension, Selection stride) => Of(cells.Slice(dimension, stride));

    public override Storage<T> Arrange(int[] sources, int[] newShape) => Of(cells.Arrange(sources, newShape));

    public override BlockReader<T> OpenBlocks() => new BlockCursor<T>(cells);

    public override bool IsDisturbedBy<TOut>(Strided<TOut> destination) =>
        ReferenceEquals(cells.Buffer, destination.Buffer)
        && !(cells.Offset == destination.Offset && cells.Strides.SequenceEqual(destination.Strides));
}

internal sealed class MapExpression<T, TOut>(Expression<T> source, UnaryKernel<T, TOut> kernel, Caller caller)
    : Expression<TOut>(source.Shape, Either(caller, source.Caller), source.Nodes + 1)
{
    public override IEnumerable<int[]> OperandStrides => source.OperandStrides;

    public override Storage<TOut> Slice(int dimension, Selection stride) => Over(source.Slice(dimension, stride));

    public override Storage<TOut> Arrange(int[] sources, int[] newShape) => Over(source.Arrange(sources, newShape));

    public override BlockReader<TOut> OpenBlocks()
    {
        var values = source.OpenBlocks();
        return new ComputingReader(Size, (block, results) => kernel(values.Read(block), results), values);
    }

    public override bool IsDisturbedBy<TOther>(Strided<TOther> destination) => source.IsDisturbedBy(destination);

    private MapExpression<T, TOut> Over(Storage<T> view) => new(Expression<T>.Of(view), kernel, Caller);
}

internal sealed class ZipExpression<TLeft, TRight, TOut>(
    Expression<TLeft> left,
    Expression<TRight> right,
    BinaryKernel<TLeft, TRight, TOut> kernel,
    Caller caller
) : Expression<TOut>(left.Shape, Either(caller, left.Caller, right.Caller), left.Nodes + right.Nodes + 1)
{
    public override IEnumerable<int[]> OperandStrides => [.. left.OperandStrides, .. right.OperandStrides];

    public override Storage<TOut> Slice(int dimension, Selection stride) =>
        Over(left.Slice(dimension, stride), right.Slice(dimension, stride));

    public override Storage<TOut> Arrange(int[] sources, int[] newShape) =>
        Over(left.Arrange(sources, newShape), right.Arrange(sources, newShape));

    public override BlockReader<TOut> OpenBlocks()
    {
        var (x, y) = (left.OpenBlocks(), right.OpenBlocks());
        return new ComputingReader(Size, (block, results) => kernel(x.Read(block), y.Read(block), results), x, y);
    }

    public override bool IsDisturbedBy<TOther>(Strided<TOther> destination) =>
        left.IsDisturbedBy(destination) || right.IsDisturbedBy(destination);

    private ZipExpression<TLeft, TRight, TOut> Over(Storage<TLeft> leftView, Storage<TRight> rightView) =>
        new(Expression<TLeft>.Of(leftView), Expression<TRight>.Of(rightView), kernel, Caller);
}

internal sealed class ChoiceExpression<T>(Expression<bool> mask, Expression<T> whenTrue, Expression<T> whenFalse)
    : Expression<T>(
        mask.Shape,
        Either(mask.Caller, whenTrue.Caller, whenFalse.Caller),
        mask.Nodes + whenTrue.Nodes + whenFalse.Nodes + 1
    )
{
    public override IEnumerable<int[]> OperandStrides =>
        [.. whenFalse.OperandStrides, .. whenTrue.OperandStrides, .. mask.OperandStrides];

    public override Storage<T> Slice(int dimension, Selection stride) =>
        Over(mask.Slice(dimension, stride), whenTrue.Slice(dimension, stride), whenFalse.Slice(dimension, stride));

    public override Storage<T> Arrange(int[] sources, int[] newShape) =>
        Over(
            mask.Arrange(sources, newShape),
            whenTrue.Arrange(sources, newShape),
            whenFalse.Arrange(sources, newShape)
        );

    public override BlockReader<T> OpenBlocks()
    {
        var (tests, yes, no) = (mask.OpenBlocks(), whenTrue.OpenBlocks(), whenFalse.OpenBlocks());
        return new ComputingReader(
            Size,
            (block, results) => Choosing.Run(tests.Read(block), yes.Read(block), no.Read(block), results),
            tests,
            yes,
            no
        );
    }

    public override bool IsDisturbedBy<TOther>(Strided<TOther> destination) =>
        mask.IsDisturbedBy(destination) || whenTrue.IsDisturbedBy(destination) || whenFalse.IsDisturbedBy(destination);

    private static ChoiceExpression<T> Over(Storage<bool> maskView, Storage<T> trueView, Storage<T> falseView) =>
        new(Expression<bool>.Of(maskView), Of(trueView), Of(falseView));
}
