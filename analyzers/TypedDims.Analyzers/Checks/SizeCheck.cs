namespace TypedDims.Analyzers;

/// <summary>TD1007: constants and literal data against sizes that the compiler can see.</summary>
internal static class SizeCheck
{
    public static Problem? Check(IPropertyReferenceOperation indexer) =>
        indexer.Arguments is [var position, ..]
        && indexer.Instance?.Type is { Name: "Along" } along
        && along.TypeArgument("TDim") is { } dimension
        && dimension.FixedLength() is { } length
            ? Position(position.Value, dimension, length) ?? Range(indexer.Arguments, dimension, length)
            : null;

    public static Problem? Check(IObjectCreationOperation creation) =>
        creation.Arguments is [{ Parameter.Name: "values" }, _, ..]
        && creation.Type?.Attribute(Symbols.DimArrayAttribute) is not null
            ? Data(creation.Arguments)
            : null;

    public static Problem? Check(Call call)
    {
        if (!call.IsLibrary)
        {
            return null;
        }

        var owner = call.Method.ContainingType;
        return call.Name switch
        {
            "Create" when owner.Name == "DimArray" => Data(call.Arguments),
            "Index" when owner.FixedLength() is { } length => Position(call.Arguments[0].Value, owner, length),
            "Axis"
            or "Range" when owner.FixedLength() is { } length && WrittenLength(call) is { } given && given != length =>
                new(
                    Rules.WrongSize,
                    call.Operation.Syntax.GetLocation(),
                    $"{owner.Name} has a fixed length of {length}, and this axis has {given}."
                ),
            "Stack"
                when call.Arguments is [var axis, var arrays]
                    && Length(axis.Value) is { } length
                    && arrays.Value.Elements()?.Count() is { } given
                    && given != length => new(
                Rules.WrongSize,
                call.Operation.Syntax.GetLocation(),
                $"Stack needs an array for each of the {length} positions of its axis, and got {given}."
            ),
            _ => null,
        };
    }

    private static Problem? Position(IOperation value, ITypeSymbol dimension, int length) =>
        Offset(value, length) is { } offset && (offset < 0 || offset >= length)
            ? new(
                Rules.WrongSize,
                value.Syntax.GetLocation(),
                $"{dimension.Name} has no position {value.Syntax}. Its positions are 0 to {length - 1}."
            )
            : null;

    private static Problem? Range(ImmutableArray<IArgumentOperation> arguments, ITypeSymbol dimension, int length) =>
        arguments[0].Value is IRangeOperation range
        && (range.LeftOperand is null ? 0 : Offset(range.LeftOperand, length)) is { } start
        && (range.RightOperand is null ? length : Offset(range.RightOperand, length)) is { } end
        && (start != 0 || end != length)
            ? new(
                Rules.WrongSize,
                range.Syntax.GetLocation(),
                $"{dimension.Name} has a fixed length of {length}, so no array holds only {range.Syntax} of it. Select one position instead."
            )
            : null;

    private static int? Offset(IOperation value, int length) =>
        value.Unconverted() switch
        {
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd => length
                - (fromEnd.Operand.ConstantValue.Value as int?),
            var plain => plain?.ConstantValue.Value as int?,
        };

    private static Problem? Data(ImmutableArray<IArgumentOperation> arguments)
    {
        IOperation[] ordered =
        [
            .. arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value),
        ];
        int?[] lengths = [.. ordered.Skip(1).Select(Length)];
        int?[] given = ordered[0].Unconverted() is IArrayCreationOperation array
            ? [.. array.DimensionSizes.Select(size => size.ConstantValue.Value as int?)]
            : [ordered[0].Elements()?.Count()];
        long? cells = lengths.Aggregate((long?)1, (product, length) => product * length);
        string? message =
            given.Length == 1
                ? given[0] is { } count && cells is not null && count != cells
                    ? $"The axes have {string.Join(" × ", lengths)} positions, so they need {cells} values, not {count}."
                    : null
                : given
                    .Zip(lengths, (size, length) =>
                        size is null || length is null || size == length
                            ? null
                            : $"The values have a dimension of length {size} where its axis has {length}."
                    )
                    .FirstOrDefault(fault => fault is not null);
        return message is null ? null : new(Rules.WrongSize, ordered[0].Syntax.GetLocation(), message);
    }

    private static int? Length(IOperation axis) =>
        axis.Unconverted() is var value && value?.Type.TypeArgument("TDim")?.FixedLength() is { } length ? length
        : value is IInvocationOperation { TargetMethod: { Name: "Axis" or "Range" } method } invocation
        && method.ContainingType.IsDimension()
        && Call.Of(invocation) is { } call
            ? WrittenLength(call)
        : null;

    private static int? WrittenLength(Call axis) =>
        axis.Arguments.FirstOrDefault(argument => argument.Parameter?.Name is "labels" or "count" or "length")
            is { } size
            ? size.Parameter!.Name == "labels"
                ? size.Value.Elements()?.Count()
                : size.Value.ConstantValue.Value as int?
            : null;
}
