namespace TypedDims;

// Joining arrays by label.
public static partial class DimArray
{
    /// <summary>
    /// Two arrays on the same labels along every dimension that they share; missing where one has no value.
    /// </summary>
    /// <param name="within">
    /// Lets a label match the nearest one within this distance, on the dimensions whose labels it fits: numbers or
    /// times.
    /// </param>
    /// <exception cref="InvalidOperationException">
    /// An axis that differs has a label twice, or a gap is in a type that cannot hold one.
    /// </exception>
    /// <example>
    /// <code>
    /// var north = air.Lat.Between(0, 90);
    /// var tropics = air.Lat.Between(-23.5, 23.5);
    /// var (left, right) = DimArray.Align(north, tropics); // both from 0 to 23.5
    /// </code>
    /// </example>
    public static (DimArray<TLeft, TLeftDims> Left, DimArray<TRight, TRightDims> Right) Align<
        TLeft,
        TLeftDims,
        TRight,
        TRightDims
    >(
        DimArrayBase<TLeft, TLeftDims> left,
        DimArrayBase<TRight, TRightDims> right,
        JoinKind join = JoinKind.Inner,
        LabelDistance? within = null
    )
    {
        var joins = Joins([left.Axes, right.Axes], join, within);
        return (Aligned<TLeft, TLeftDims>(left, joins[0]), Aligned<TRight, TRightDims>(right, joins[1]));
    }

    /// <inheritdoc cref="Align{TLeft, TLeftDims, TRight, TRightDims}"/>
    public static (DimArray<TLeft> Left, DimArray<TRight> Right) Align<TLeft, TRight>(
        DimArray<TLeft> left,
        DimArray<TRight> right,
        JoinKind join = JoinKind.Inner,
        LabelDistance? within = null
    ) => Align<TLeft, AnyDims, TRight, AnyDims>(left.As<AnyDims>(), right.As<AnyDims>(), join, within);

    /// <summary>Any number of arrays on the same labels; missing where one has no value.</summary>
    /// <inheritdoc cref="Align{TLeft, TLeftDims, TRight, TRightDims}"/>
    public static DimArray<T, TDims>[] Align<T, TDims>(
        IEnumerable<DimArrayBase<T, TDims>> arrays,
        JoinKind join = JoinKind.Inner,
        LabelDistance? within = null
    )
    {
        DimArray<T>[] parts = [.. arrays];
        return
        [
            .. parts.Zip(Joins([.. parts.Select(part => part.Axes)], join, within), (part, joins) =>
                Aligned<T, TDims>(part, joins)
            ),
        ];
    }

    /// <summary>
    /// One array with the values of two, on the joined labels. To let the first win a conflict, use <c>Align</c> and
    /// <c>FillMissing</c>.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// Both have a value for a cell, and they differ. For values that are not in memory, reading that cell throws.
    /// </exception>
    /// <inheritdoc cref="Align{TLeft, TLeftDims, TRight, TRightDims}"/>
    [ReturnsCopy]
    public static DimArray<T, TDims> Merge<T, TDims>(
        DimArrayBase<T, TDims> left,
        DimArrayBase<T, TDims> right,
        JoinKind join = JoinKind.Outer,
        LabelDistance? within = null
    )
    {
        var joins = Joins([left.Axes, right.Axes], join, within);
        DimArray<T, TDims> Plain(DimArrayBase<T, TDims> array, int side) => Aligned<T, TDims>(array, joins[side]);
        DimArray<(bool Present, T Value), TDims> Flagged(DimArrayBase<T, TDims> array, int side) =>
            Aligned<(bool, T), TDims>(
                array.Apply<T, (bool, T), TDims>(Merging<T>.Flag),
                joins[side],
                (false, default!)
            );

        // The values of other types are compared by their own code, which may not expect threads.
        var caller = NumberType<T>.Default is null ? Caller.User : Caller.Library;
        var merging = new Merging<T>(isImmediate: left.Storage is Strided<T> && right.Storage is Strided<T>);
        var merged = Missing<T>.Exists
            ? Broadcasting.Combine<T, T, T, TDims>(
                Plain(left, 0),
                Plain(right, 1),
                merging.Overlay,
                UnitRule.None,
                caller
            )
            : Broadcasting.Combine<(bool, T), (bool, T), T, TDims>(
                Flagged(left, 0),
                Flagged(right, 1),
                merging.OverlayFlagged,
                UnitRule.None,
                caller
            );

        if (merging.HasConflict)
        {
            var pairs = Flagged(left, 0).Zip(Flagged(right, 1), (x, y) => (Left: x, Right: y));
            var cell = pairs.Cells().First(each => Merging<T>.Conflict(each.Value.Left, each.Value.Right));
            throw new ArgumentException(
                $"Cannot merge: at {cell.Labels} the arrays hold {Text.Quoted(cell.Value.Left.Value)} and {Text.Quoted(cell.Value.Right.Value)}."
            );
        }

        return merged with
        {
            Units = left.Units ?? right.Units,
            Attributes = left.Attributes.JoinedWith(right.Attributes),
        };
    }

    // For each array and each of its dimensions: the joined axis, and its own positions on it unless nothing changes.
    private static (Axis Axis, int[]? Positions)[][] Joins(AxisList[] arrays, JoinKind join, LabelDistance? within)
    {
        var joins = Array.ConvertAll(arrays, axes => axes.Select(axis => (axis, (int[]?)null)).ToArray());
        bool isUsed = within is null;
        foreach (var axis in AxisList.Union(arrays))
        {
            var owners = arrays
                .Select((axes, array) => (Array: array, Number: axes.IndexOf(axis)))
                .Where(owner => owner.Number >= 0)
                .ToArray();
            var joined = axis.Join([.. owners.Select(owner => arrays[owner.Array][owner.Number])], join, within);
            isUsed = isUsed || axis.Takes(within!.Value);
            for (int i = 0; i < owners.Length && joined.Positions is not null; i++)
            {
                var own = arrays[owners[i].Array][owners[i].Number];
                joins[owners[i].Array][owners[i].Number] = (own.WithLabelsOf(joined.Axes[i]), joined.Positions[i]);
            }
        }

        return isUsed || arrays.Length == 0
            ? joins
            : throw new ArgumentException(
                $"The distance {within} fits the labels of none of {AxisList.Union(arrays)}.",
                nameof(within)
            );
    }

    private static DimArray<T, TDims> Aligned<T, TDims>(
        DimArray<T> array,
        (Axis Axis, int[]? Positions)[] joins,
        FillValue<T> fill = default
    )
    {
        var aligned = new DimArray<T, TDims>(array.Storage, array.Axes, array.Metadata);
        for (int number = 0; number < joins.Length; number++)
        {
            aligned = joins[number].Positions is { } positions
                ? aligned.Take<T, TDims>(number, positions, joins[number].Axis, nameof(Align), fill)
                : aligned;
        }

        return aligned;
    }
}
