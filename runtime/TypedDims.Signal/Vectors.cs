namespace TypedDims.Signal;

/// <summary>
/// Vectors whose components lie along a dimension: <c>wind.Xyz.Norm()</c>. Another array is broadcast by name, and a
/// missing component makes its result missing.
/// </summary>
[ReturnsCopy]
public static partial class Vectors
{
    /// <summary>The length of each vector.</summary>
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
        where T : IFloatingPointIeee754<T> => along.With(along.Array * Checked(along, other)).Sum(skipMissing: false);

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
        var second = along.With(along.Array.Map(_ => T.One) with { Units = null } * Checked(along, other));
        return along.Axis.Length == 3
            ? (along.Roll(-1) * second.Roll(1)) - (along.Roll(1) * second.Roll(-1))
            : throw new DimensionMismatchException(
                $"A cross product needs three components, and {along.Axis.Name} has {along.Axis.Length}."
            );
    }

    /// <summary>The part of each vector that lies along another.</summary>
    /// <inheritdoc cref="Dot{T, TLabel, TDims, TRest}"/>
    public static DimArray<T, TDims> Project<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        [Broadcasts] DimArray<T> onto
    )
        where T : IFloatingPointIeee754<T> =>
        Unit(along.With(along.Array.Map(_ => T.One) * Checked(along, onto))) is var unit
            ? unit * along.Dot(unit).As<AnyDims>() with { Units = along.Array.Units }
            : null!;

    /// <summary>The part of each vector that is perpendicular to another.</summary>
    /// <inheritdoc cref="Dot{T, TLabel, TDims, TRest}"/>
    public static DimArray<T, TDims> Reject<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        [Broadcasts] DimArray<T> from
    )
        where T : IFloatingPointIeee754<T> => along.Array - along.Project(from);

    /// <summary>Each vector multiplied by one matrix: component i becomes Σ matrix[i, j] × component j.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The matrix does not have a row and a column for each component.
    /// </exception>
    public static DimArray<T, TDims> Rotate<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        T[,] matrix
    )
        where T : IFloatingPointIeee754<T> =>
        matrix.GetLength(1) == along.Axis.Length
            ? Rotate(
                along,
                DimArray.Create([.. matrix.Cast<T>()], Axis.Unlabelled("the rows", matrix.GetLength(0)), along.Axis),
                "the rows"
            )
            : throw new DimensionMismatchException(
                $"{along.Axis.Name} has {along.Axis.Length} components, and the matrix has {matrix.GetLength(1)} columns."
            );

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
        where T : IFloatingPointIeee754<T> => Rotate(along, matrices, rows.TypeName);

    private static DimArray<T, TDims> Rotate<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        DimArray<T> matrices,
        string rows
    )
        where T : IFloatingPointIeee754<T>
    {
        var each = matrices.Along(rows);
        return each.Axis.Length == along.Axis.Length
            ? DimArray
                .Stack(along.Axis, Enumerable.Range(0, each.Axis.Length).Select(row => along.Dot(each[row])))
                .Transpose(along.Array.Axes.Names)
                .As<TDims>() with
            {
                Units = along.Array.Units,
            }
            : throw new DimensionMismatchException(
                $"{along.Axis.Name} has {along.Axis.Length} components, and the matrix has {each.Axis.Length} rows."
            );
    }

    private static DimArray<T> Frame<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> field,
        Axis rows,
        DimArray<T>? reference
    )
        where T : IFloatingPointIeee754<T>
    {
        var z = Unit(field);
        var y = Unit(
            field.With(
                field
                    .With(z)
                    .Cross(
                        reference
                            ?? DimArray.Create(
                                [.. field.Axis.Labels.Select((_, i) => i == 0 ? T.One : T.Zero)],
                                field.Axis
                            )
                    )
            )
        );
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
                $"The other vectors need {along.Axis.Name} and may have any of {along.Array.Axes}, and have {other.Axes}."
            );
}
