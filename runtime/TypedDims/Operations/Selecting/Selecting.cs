namespace TypedDims;

/// <summary>What a selector chose on the dimension with a number.</summary>
internal readonly record struct Pick(int Number, Selection Selection, bool IsPoint);

/// <summary>Reaches a dimension that the type does not name.</summary>
public static partial class Selecting
{
    /// <summary>
    /// A dimension of an array in generic code, or one of two that share a name. It is checked at run time.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The array lacks the dimension.</exception>
    public static Along<T, TDim, TLabel, TDims, AnyDims, DimArray<T, AnyDims>> Along<T, TDims, TDim, TLabel>(
        this DimArrayBase<T, TDims> array,
        Dimension<TDim, TLabel> dimension
    )
        where TDim : struct, IDimension<TDim>
    {
        int number = array.Axes.Require(dimension);
        var axes = array.Axes.With(number, dimension.Adopt(array.Axes[number]));
        bool isReady = axes == array.Axes && array is DimArray<T, TDims>;
        return new(isReady ? array : array.OnAxes<T, TDims>(axes), number);
    }

    /// <summary>A dimension of an untyped array, matched by name, with every operation of a typed one.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The array lacks the dimension, or its labels do not fit.
    /// </exception>
    public static Along<T, TDim, TLabel, AnyDims, AnyDims, DimArray<T, AnyDims>> Along<T, TDim, TLabel>(
        this DimArray<T> array,
        Dimension<TDim, TLabel> dimension
    )
        where TDim : struct, IDimension<TDim> => array.As<AnyDims>().Along(dimension);

    /// <summary>The dimension with this name, ignoring case.</summary>
    /// <exception cref="DimensionMismatchException">The array has none.</exception>
    public static NamedAlong<T> Along<T>(this DimArray<T> array, string name) => new(array, array.Axes.Require(name));

    /// <summary>
    /// The same dimension of another array of these dimensions, so that generic code can chain operations along it.
    /// </summary>
    /// <exception cref="DimensionMismatchException">That array has another dimension in its place.</exception>
    public static IAlong<TOther, TLabel, TDims, TRest> With<T, TOther, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        DimArrayBase<TOther, TDims> array
    ) =>
        array.Axes.IndexOf(along.Axis) == along.Number && array.Axes[along.Number] is Axis<TLabel>
            ? new PlainAlong<TOther, TLabel, TDims, TRest>(array, along.Number)
            : throw new DimensionMismatchException(
                $"{array.Axes} does not have {along.Axis.Title} where {along.Array.Axes} has it."
            );

    /// <summary>For generic code: a copy of these labels, in the order given.</summary>
    /// <exception cref="LabelNotFoundException">The axis lacks one of them.</exception>
    [ReturnsCopy]
    public static DimArray<T, TDims> At<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        IEnumerable<TLabel> labels
    ) => along.Array.Select<T, TDims>(along.Number, along.Axis.At(labels));

    /// <summary>For generic code: the labels from one to another, both included.</summary>
    public static DimArray<T, TDims> Between<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        TLabel from,
        TLabel to
    ) => along.Array.Select<T, TDims>(along.Number, along.Axis.Between(from, to));

    internal static Pick[] Resolve(AxisList axes, ISelector[] selectors)
    {
        var picks = selectors.Length == 0 ? [] : new Pick[selectors.Length];
        for (int i = 0; i < picks.Length; i++)
        {
            int number = axes.Require(selectors[i].Dimension);
            picks[i] = new(number, selectors[i].Find(axes[number]), selectors[i].IsPoint);
            foreach (var earlier in picks.AsSpan(0, i))
            {
                if (earlier.Number == number)
                {
                    throw new DimensionMismatchException($"{axes[number].Title} is selected twice.");
                }
            }
        }

        return picks;
    }
}
