namespace TypedDims.Analyzers;

/// <summary>TD1002 and TD1010: operands whose dimensions or units do not go together.</summary>
internal static class BroadcastCheck
{
    public static Problem? Check(IBinaryOperation binary)
    {
        if (
            binary.OperatorMethod is not { } method
            || ArrayType.Of(binary.LeftOperand) is not { } left
            || ArrayType.Of(binary.RightOperand) is not { } right
        )
        {
            return null;
        }

        bool isEquality = binary.OperatorKind is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals;
        return isEquality ? Units(left, right, binary.Syntax)
            : !method.IsInLibrary() ? null
            : Either(left, right, binary)
                ?? (KeepsUnits(binary.OperatorKind) ? Units(left, right, binary.Syntax) : null);
    }

    public static Problem? Check(ICompoundAssignmentOperation compound) =>
        (compound.OperatorMethod is null || compound.OperatorMethod.IsInLibrary())
        && ArrayType.Of(compound.Target) is { } target
        && ArrayType.Of(compound.Value) is { } value
            ? Within(value, target, compound.Syntax)
                ?? (KeepsUnits(compound.OperatorKind) ? Units(target, value, compound.Syntax) : null)
            : null;

    public static Problem? Check(AssignmentExpressionSyntax invalid, SemanticModel model) =>
        !invalid.IsKind(SyntaxKind.SimpleAssignmentExpression)
        && ArrayType.Of(model.GetTypeInfo(invalid.Left).Type) is { } target
        && ArrayType.Of(model.GetTypeInfo(invalid.Right).Type) is { } value
            ? Within(value, target, invalid)
            : null;

    public static Problem? Check(Call call)
    {
        if (call.Arguments.IsEmpty || ArrayType.Behind(call.Receiver?.Type) is not { } target)
        {
            return null;
        }

        if (call.IsLibrary && call.Name == "Zip")
        {
            return ArrayType.Of(call.Values("right").FirstOrDefault()) is { } other
                ? Either(target, other, call.Operation)
                : null;
        }

        // A point selector takes its dimension out of what is assigned to.
        var dropped = call.Values("selectors")
            .Where(selector => !selector.Type.Is("RangeSelector"))
            .Select(selector => selector.Type.SelectedDimension())
            .OfType<ITypeSymbol>();

        // Keys lie over the dimensions that are grouped or sorted, so not over the rest.
        var untouched =
            call.IsLibrary
            && call.Name is "GroupBy" or "SortBy"
            && call.Receiver!.Type.TypeArgument("TRest") is { } rest
                ? DimensionLists.Items(rest)
                : [];
        var cells = target with { Dims = target.Dims.RemoveAll(dropped.Concat(untouched).Has) };
        return (
            from argument in call.Arguments
            where argument.Parameter?.Attribute("BroadcastsAttribute") is not null
            let operand = ArrayType.Of(argument.Value)
            where operand is not null
            select Within(operand, cells, argument.Value.Syntax)
                ?? (call.IsLibrary && call.Name == "EqualTo" ? Units(target, operand, call.Operation.Syntax) : null)
        ).FirstOrDefault(problem => problem is not null);
    }

    private static bool KeepsUnits(BinaryOperatorKind kind) =>
        kind
            is BinaryOperatorKind.Add
                or BinaryOperatorKind.Subtract
                or BinaryOperatorKind.LessThan
                or BinaryOperatorKind.LessThanOrEqual
                or BinaryOperatorKind.GreaterThan
                or BinaryOperatorKind.GreaterThanOrEqual;

    private static Problem? Either(ArrayType left, ArrayType right, IOperation operation) =>
        left.Covers(right) || right.Covers(left)
            ? null
            : new(
                Rules.NoBroadcast,
                operation.Syntax.GetLocation(),
                $"{left.Show(right)} and {right.Show(left)} do not broadcast. Use Outer for every combination.",
                operation.Syntax is BinaryExpressionSyntax binary
                && left.Union(right) is { Length: <= DimensionLists.MaxRank } all
                    ? $".Outer<{all.AsCode(operation.SemanticModel!, binary)}>({{right}}{Function(binary.OperatorToken.Text, left.Element)})"
                    : null
            );

    // The lambda's parameters may shadow the user's variables, since its body uses none of them.
    private static string Function(string symbol, ITypeSymbol element)
    {
        var plain = element
            is INamedTypeSymbol
            {
                OriginalDefinition.SpecialType: SpecialType.System_Nullable_T,
                TypeArguments: [var underlying]
            }
            ? underlying
            : element;
        bool widensToInt =
            plain.SpecialType is >= SpecialType.System_Char and <= SpecialType.System_UInt16
            && symbol[0] is not ('<' or '>');
        return symbol == "*" ? ""
            : widensToInt ? $", (x, y) => checked(({element.Short()})(x {symbol} y))"
            : $", (x, y) => x {symbol} y";
    }

    private static Problem? Within(ArrayType operand, ArrayType target, SyntaxNode place) =>
        operand.Dims.FirstOrDefault(dimension => !target.Has(dimension)) is { } extra
            ? new(
                Rules.NoBroadcast,
                place.GetLocation(),
                $"{operand.Show(target)} does not broadcast to {target.Show(operand)}. Select or reduce along {extra.Name} first."
            )
            : null;

    private static Problem? Units(ArrayType left, ArrayType right, SyntaxNode place) =>
        !left.Type.SameAs(right.Type) && left.Units is { } x && right.Units is { } y && x != y
            ? new(
                Rules.DifferentUnits,
                place.GetLocation(),
                $"{left.Type.Name} is in \"{x}\" and {right.Type.Name} is in \"{y}\". Convert one of them first."
            )
            : null;
}
