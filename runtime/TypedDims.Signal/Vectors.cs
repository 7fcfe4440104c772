namespace TypedDims.Signal;

/// <summary>
/// Vectors whose components lie along a dimension: <c>wind.Xyz.Norm()</c>. Another array is broadcast by name, and a
/// missing component makes its result missing.
/// </summary>
[ReturnsCopy]
public static partial class Vectors
{
    /// <summary>The length of each vector.</summary>
    [EachLayer]
    public static DimArray<T, TRest> Norm<T, TLabel, TDims, TRest>(this IAlong<T, TLabel, TDims, TRest> along)
        where T : IFloatingPointIeee754<T> => along.Dot(along.Array).Sqrt() with { Units = along.Array.Units };

    /// <summary>The length of the vector.</summary>
    public static T Norm<T, TLabel, TDims>(this IAlong<T, TLabel, TDims, NoDims> along)
        where T : IFloatingPointIeee754<T> => Norm<T, TLabel, TDims, NoDims>(along).Value;

    /// <summary>The scalar product with other vectors.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The other array lacks this dimension, has one that this lacks, or has other labels.
    /// </exception>
    public static DimArray<T, TRest> Dot<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        [Broadcasts] DimArray<T> other
    )
        where T : IFloatingPointIeee754<T>
    {
        var second = Checked(along, other);
        bool sumsInDoubles = typeof(T) == typeof(float) || typeof(T) == typeof(double);
        return sumsInDoubles && AreInMemory(along.Array, other)
            ? along.Array.Dot(second, over: [along.Axis.Name]).As<TRest>()
            : along.With(along.Array * second).Sum(skipMissing: false);
    }

    /// <inheritdoc cref="Dot{T, TLabel, TDims, TRest}"/>
    public static T Dot<T, TLabel, TDims>(this IAlong<T, TLabel, TDims, NoDims> along, [Broadcasts] DimArray<T> other)
        where T : IFloatingPointIeee754<T> => Dot<T, TLabel, TDims, NoDims>(along, other).Value;

    /// <summary>The vector product with other vectors.</summary>
    /// <exception cref="DimensionMismatchException">
    /// There are not three components, or the other array does not fit.
    /// </exception>
    public static DimArray<T, TDims> Cross<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        [Broadcasts] DimArray<T> other
    )
        where T : IFloatingPointIeee754<T>
    {
        var operand = Checked(along, other);
        if (along.Axis.Length != 3)
        {
            throw new DimensionMismatchException(
                $"A cross product needs three components, and {along.Axis.Name} has {along.Axis.Length}."
            );
        }

        if (Zip(along, operand, VectorKernels.Cross) is { } product)
        {
            return product;
        }

        var second = along.With(Spread(along.Array, operand));
        return (along.Roll(-1) * second.Roll(1)) - (along.Roll(1) * second.Roll(-1));
    }

    /// <summary>The part of each vector that lies along another.</summary>
    /// <inheritdoc cref="Dot{T, TLabel, TDims, TRest}"/>
    public static DimArray<T, TDims> Project<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        [Broadcasts] DimArray<T> onto
    )
        where T : IFloatingPointIeee754<T>
    {
        var operand = Checked(along, onto);
        if (Zip(along, operand, VectorKernels.Project) is { } projection)
        {
            return projection with { Units = along.Array.Units };
        }

        var unit = Unit(along.With(Spread(along.Array, operand)));
        return (unit * along.Dot(unit).As<AnyDims>()) with { Units = along.Array.Units };
    }

    /// <summary>The part of each vector that is perpendicular to another.</summary>
    /// <inheritdoc cref="Dot{T, TLabel, TDims, TRest}"/>
    public static DimArray<T, TDims> Reject<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        [Broadcasts] DimArray<T> from
    )
        where T : IFloatingPointIeee754<T> =>
        Zip(along, Checked(along, from), VectorKernels.Reject) is { } rejection
            ? rejection with
            {
                Units = along.Array.Units,
            }
            : along.Array - along.Project(from);

    /// <summary>Each vector multiplied by one matrix: component i becomes Σ matrix[i, j] × component j.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The matrix does not have a row and a column for each component.
    /// </exception>
    public static DimArray<T, TDims> Rotate<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        T[,] matrix
    )
        where T : IFloatingPointIeee754<T>
    {
        RequireComponents(along.Axis, matrix.GetLength(1), "columns");
        RequireComponents(along.Axis, matrix.GetLength(0), "rows");
        double[] factors = [.. matrix.Cast<T>().Select(Simd.Widen)];
        return along.MapLaneBlocks(along.Axis.Labels, (LaneBlock<T> values, LaneBlock<T> results) =>
            VectorKernels.Multiply(values, factors, results)
        );
    }

    /// <summary>
    /// Each vector multiplied by its own matrix, whose columns lie along this dimension and whose other dimensions
    /// broadcast by name.
    /// </summary>
    /// <param name="rows">The dimension of the matrices' rows, whose positions become the components.</param>
    /// <exception cref="DimensionMismatchException">The matrices are not square, or do not fit.</exception>
    public static DimArray<T, TDims> Rotate<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        DimArray<T> matrices,
        Dimension rows
    )
        where T : IFloatingPointIeee754<T>
    {
        var each = matrices.Along(rows.TypeName);
        RequireComponents(along.Axis, each.Axis.Length, "rows");
        var components = Enumerable.Range(0, each.Axis.Length).Select(row => along.Dot(each[row]));
        var rotated = DimArray.Stack(along.Axis, components).Transpose(along.Array.Axes.Names).As<TDims>();
        return rotated with { Units = along.Array.Units };
    }

    private static void RequireComponents(Axis axis, int count, string lines)
    {
        if (count != axis.Length)
        {
            throw new DimensionMismatchException(
                $"{axis.Name} has {axis.Length} components, and the matrix has {count} {lines}."
            );
        }
    }

    private static bool AreInMemory(IDimArray first, IDimArray second) =>
        first.ChunkShape is null && second.ChunkShape is null;

    /// <summary>Another array's values on the axes of an array.</summary>
    private static DimArray<T, TDims> Spread<T, TDims>(DimArrayBase<T, TDims> array, DimArray<T, AnyDims> other)
        where T : IFloatingPointIeee754<T>
    {
        var ones = array.MapSpans((ReadOnlySpan<T> _, Span<T> results) => results.Fill(T.One));
        return (ones with { Units = null }) * other;
    }

    /// <summary>A kernel's results with the metadata of a product. Null unless both arrays suit the kernels.</summary>
    private static DimArray<T, TDims>? Zip<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        DimArray<T, AnyDims> other,
        VectorKernel kernel
    )
        where T : IFloatingPointIeee754<T>
    {
        var array = along.Array;
        if (!AreInMemory(array, other) || along.Axis.Length > VectorKernels.MostComponents)
        {
            return null;
        }

        // It is never computed, but it compares the labels, and knows the units and attributes.
        var product = array.Defer() * other;
        bool isShared = other.Rank == 1;
        bool isAlike = other.Axes.Names.SequenceEqual(array.Axes.Names);
        var cells = (isShared || isAlike ? other : (DimArray<T>)Spread(array.Defer(), other)).AsMemory();
        var zipped = along.MapLaneBlocks(along.Axis.Labels, (LaneBlock<T> values, LaneBlock<T> results) =>
        {
            var others = new LaneBlock<T>(cells, isShared ? 1 : values.Count, values.Length, values.Stride);
            VectorKernels.Zip(values, others, results, kernel);
        });
        return zipped with { Units = product.Units, Attributes = product.Attributes };
    }

    private static DimArray<T> Frame<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> field,
        Axis rows,
        DimArray<T>? reference
    )
        where T : IFloatingPointIeee754<T>
    {
        var z = Unit(field);
        reference ??= DimArray.Create([.. field.Axis.Labels.Select((_, i) => i == 0 ? T.One : T.Zero)], field.Axis);
        var y = Unit(field.With(field.With(z).Cross(reference)));
        return DimArray.Stack(rows, field.With(y).Cross(z), y, z);
    }

    private static DimArray<T, TDims> Unit<T, TLabel, TDims, TRest>(IAlong<T, TLabel, TDims, TRest> along)
        where T : IFloatingPointIeee754<T> => (along.Array / along.Norm().As<AnyDims>()) with { Units = null };

    // Without the component dimension, a number would pass for a vector of equal components.
    private static DimArray<T, AnyDims> Checked<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        DimArray<T> other
    ) =>
        other.Axes.Has(along.Axis.Name) && other.Rank <= along.Array.Rank
            ? other.As<AnyDims>()
            : throw new DimensionMismatchException(
                $"The other vectors need {along.Axis.Name} and may have any of {along.Array.Axes}, "
                    + $"and have {other.Axes}."
            );
}
