namespace TypedDims;

/// <summary>The same cells in another order, or under other axes.</summary>
internal static class Rearranging
{
    public static DimArray<T, TDims> Permute<T, TDims>(this DimArray<T> array, int[] order) =>
        new(array.Storage.Permute(order), array.Axes.Pick(order), array.Metadata);

    /// <summary>A view on axes that stand for the array's one for one, and so keep its coordinates.</summary>
    /// <param name="order">The array's dimension behind each, if they are in another order.</param>
    public static DimArray<T, TDims> OnAxes<T, TDims>(this DimArray<T> array, AxisList axes, int[]? order = null)
    {
        var metadata = array.Metadata;
        if (!metadata.Coordinates.IsEmpty)
        {
            metadata = metadata.With(
                metadata.Coordinates.Moved(order is null ? array.Axes : array.Axes.Pick(order), axes)
            );
        }

        return new(order is null ? array.Storage : array.Storage.Permute(order), axes, metadata);
    }

    /// <summary>
    /// A view in which axes that are known by name alone are of the declared dimensions among others.
    /// </summary>
    public static IDimArray Adopting(this IDimArray array, IEnumerable<Axis> others) =>
        array.Adopting(others.Select(axis => axis.Dimension).OfType<Dimension>());

    /// <summary>A view in which the axes that have the names of some dimensions are of those.</summary>
    public static IDimArray Adopting(this IDimArray array, IEnumerable<Dimension> dimensions)
    {
        var axes = array.Axes;
        foreach (var dimension in dimensions)
        {
            int number = axes.IndexOf(dimension);
            axes = number < 0 ? axes : axes.With(number, dimension.Adopt(axes[number]));
        }

        return axes == array.Axes ? array : array.OnAxes(axes);
    }

    /// <summary>The array with its values and its coordinates in memory.</summary>
    public static DimArray<T, TDims> InMemory<T, TDims>(this DimArray<T> array)
    {
        var metadata = array.Metadata;
        if (!metadata.Coordinates.IsEmpty)
        {
            metadata = metadata.With(metadata.Coordinates.Select((_, values) => values.InMemory()));
        }

        return new(array.Storage.Load(), array.Axes, metadata);
    }

    /// <summary>The values of a fresh, row-major array on other axes of as many cells.</summary>
    public static DimArray<T, TDims> Reshaped<T, TDims>(this DimArray<T> fresh, AxisList axes) =>
        new(fresh.Storage.Reshaped(axes.Lengths()), axes, fresh.Metadata);

    /// <param name="fresh">Row-major values in memory, or any in chunks.</param>
    public static Storage<T> Reshaped<T>(this Storage<T> fresh, int[] shape) =>
        fresh.Shape.SequenceEqual(shape) ? fresh
        : fresh is Strided<T> || fresh.Size <= 1 ? new Strided<T>(fresh.Load().Buffer, shape)
        : new LazyView<T>(new ReshapedSource<T>(fresh, shape));

    public static DimArray<T, AnyDims> WithFirst<T>(this DimArray<T> array, int number) =>
        array.Permute<T, AnyDims>([number, .. array.Axes.Others(number)]);

    public static DimArray<T, TDims> WithAxis<T, TDims>(DimArray<T> array, int number, Axis axis) =>
        array.OnAxes<T, TDims>(Replacing(array.Axes, number, axis));

    public static AxisList Replacing(AxisList axes, int number, Axis axis) =>
        axis.Length == axes[number].Length
            ? AxisList.Checked([.. axes.With(number, axis).AsSpan()])
            : throw new DimensionMismatchException(
                $"{axes[number].Title} has {Text.Count(axes[number].Length, "position")}, so it cannot take {Text.Count(axis.Length, "label")}."
            );
}
