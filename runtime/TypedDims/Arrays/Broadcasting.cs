namespace TypedDims;

/// <summary>What becomes of the units of two operands.</summary>
internal enum UnitRule
{
    /// <summary>The operands are in the same units, as in a sum.</summary>
    Same,

    /// <summary>They survive only if the other operand has none.</summary>
    Product,

    /// <summary>The left's survive only if the right has none.</summary>
    Quotient,

    None,
}

/// <summary>Lines operands up by dimension. Labels are compared, never aligned.</summary>
internal static class Broadcasting
{
    /// <summary>A view of an array in the shape of axes that include its own.</summary>
    public static Storage<T> SpreadOver<T>(this DimArray<T> array, AxisList target)
    {
        if (array.Axes == target)
        {
            return array.Storage;
        }

        Check(array.Axes, target);
        return array.Axes.HasOrderOf(target)
            ? array.Storage
            : array.Storage.Arrange(array.Axes.NumbersOf(target), target.Lengths());
    }

    /// <summary>An array's values in the row-major order of axes that include its own.</summary>
    public static T[] ValuesOn<T>(this DimArray<T> array, AxisList target) =>
        Copying.Clone(array.SpreadOver(target).Load()).Buffer;

    /// <summary>
    /// What <see cref="ValuesOn"/> gives, to read at once. They are not copied if they lie so already.
    /// </summary>
    public static ReadOnlyMemory<T> ViewOn<T>(this DimArray<T> array, AxisList target)
    {
        var cells = array.SpreadOver(target).Load();
        return cells.Size > 0 && cells.IsContiguous
            ? new(cells.Buffer, cells.Offset, (int)cells.Size)
            : new(Copying.Clone(cells).Buffer);
    }

    public static void Check(AxisList operand, AxisList target)
    {
        foreach (var axis in operand.AsSpan())
        {
            if (target.IndexOf(axis) < 0)
            {
                throw new DimensionMismatchException(
                    $"{operand} does not broadcast to {target}, which lacks {axis.Title}. Use Outer for every combination."
                );
            }
        }

        foreach (var axis in operand.AsSpan())
        {
            target[target.IndexOf(axis)].RequireSameLabels(axis);
        }
    }

    /// <summary>
    /// Combines two arrays. The result has the axes and metadata of the one with more dimensions, else of the left.
    /// </summary>
    public static DimArray<TOut, TDims> Combine<TLeft, TRight, TOut, TDims>(
        DimArray<TLeft> left,
        DimArray<TRight> right,
        BinaryKernel<TLeft, TRight, TOut> kernel,
        UnitRule units,
        Caller caller = Caller.Library,
        ValueChange change = ValueChange.Derived
    )
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);

        // In generic code the compiler takes the left's dimensions for the result's, so the right must fit them.
        bool rightLeads =
            right.Axes.Count > left.Axes.Count
            && (typeof(TDims) == typeof(AnyDims) || DimList.Of<TDims>().Rank == right.Axes.Count);
        var axes = rightLeads ? right.Axes : left.Axes;
        var metadata = rightLeads
            ? right.Metadata.After(change, left.Metadata)
            : left.Metadata.After(change, right.Metadata);
        return new(
            Elementwise.Zip(left.SpreadOver(axes), right.SpreadOver(axes), kernel, caller),
            axes,
            metadata.WithUnits(Units(left.Units, right.Units, units))
        );
    }

    /// <summary>A plain value as an array without dimensions, which broadcasts to any.</summary>
    public static DimArray<T> Scalar<T>(T value) =>
        new DimArray<T, NoDims>(Strided<T>.Repeat(value, []), AxisList.None, Metadata.None);

    public static string? Units(string? left, string? right, UnitRule rule) =>
        rule switch
        {
            UnitRule.Same => left ?? right,
            UnitRule.Product when left is null || right is null => left ?? right,
            UnitRule.Quotient when right is null => left,
            _ => null,
        };
}
