namespace TypedDims;

// The operations whose type arguments the caller writes. As extensions they would need T written too.
public abstract partial record DimArray<T>
{
    /// <summary>
    /// A typed view of this array. Dimensions match by name, ignoring case, in any order, and labels are converted to
    /// the declared types. <c>As&lt;AnyDims&gt;()</c> gives an untyped array every operation of a typed one.
    /// </summary>
    /// <typeparam name="TDims">One dimension, or a tuple of two to six.</typeparam>
    /// <exception cref="DimensionMismatchException">
    /// The dimensions differ, or a label does not fit its type.
    /// </exception>
    /// <example>
    /// <code>
    /// DimArray&lt;int&gt; untyped = DimArray.Create([23, 540], Axis.Create("site", "Oslo", "Bern"));
    /// int height = untyped.As&lt;Site&gt;().Site.At("Bern");
    /// </code>
    /// </example>
    public DimArray<T, TDims> As<TDims>()
    {
        if (typeof(TDims) == typeof(AnyDims))
        {
            return this as DimArray<T, TDims> ?? new(Storage, Axes, Metadata);
        }

        var dimensions = DimList.Of<TDims>();
        int[] order = Axes.NumbersOf(dimensions);
        return order.Length == Axes.Count && Axes.Others(order).Length == 0
            ? this.OnAxes<T, TDims>(Axes.Pick(order).AdoptedBy(dimensions), order)
            : throw new DimensionMismatchException($"The array has {Axes}, not {dimensions} in any order.");
    }

    /// <summary>A view with the dimensions in another order. It costs nothing at any size.</summary>
    /// <typeparam name="TOrder">The array's dimensions, reordered.</typeparam>
    /// <exception cref="DimensionMismatchException">The list has other dimensions.</exception>
    /// <example>
    /// <code>
    /// var timeLast = air.Transpose&lt;(Lat, Lon, Time)&gt;();
    /// </code>
    /// </example>
    public DimArray<T, TOrder> Transpose<TOrder>() => As<TOrder>();

    /// <summary>A view with the dimensions in the order of these names, ignoring case.</summary>
    /// <exception cref="DimensionMismatchException">They are not the array's dimensions, each once.</exception>
    public DimArray<T> Transpose(params IReadOnlyList<string> names)
    {
        int[] order = new int[names.Count];
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = Axes.IndexOf(names[i]);
        }

        return order.Length == Axes.Count && Axes.Others(order).Length == 0
            ? this.Permute<T, AnyDims>(order)
            : throw new DimensionMismatchException($"The array has {Axes}, not {Text.Tuple(names)} in any order.");
    }

    /// <summary>
    /// A view in which each dimension becomes the one at its place in another list, and keeps its labels.
    /// </summary>
    /// <typeparam name="TNames">As many dimensions as the array has.</typeparam>
    /// <exception cref="DimensionMismatchException">The ranks differ, or a label does not fit its new type.</exception>
    public DimArray<T, TNames> Rename<TNames>()
    {
        var dimensions = DimList.Of<TNames>();
        return dimensions.Rank == Axes.Count
            ? this.OnAxes<T, TNames>(Axes.AdoptedBy(dimensions))
            : throw new DimensionMismatchException(
                $"Rename needs a dimension for each of {Axes}, and got {dimensions}."
            );
    }

    /// <summary>
    /// A copy in another built-in number type, nullable or not. Fractions are cut off as in a cast, Booleans become
    /// 0 and 1, and missing values stay missing.
    /// </summary>
    /// <exception cref="OverflowException">A value, or a missing one, does not fit.</exception>
    [ReturnsCopy]
    public DimArray<TOut> ConvertTo<TOut>() => As<AnyDims>().ConvertTo<TOut>();

    /// <summary>Prepares to reduce all other dimensions at once: <c>air.Per&lt;Time&gt;().Mean()</c>.</summary>
    /// <typeparam name="TKept">The dimensions of the result, in any order.</typeparam>
    /// <exception cref="DimensionMismatchException">The array lacks one of them.</exception>
    public Per<T, AnyDims, TKept> Per<TKept>() => new(this);

    /// <summary>
    /// The product of every combination of this array's values and another's. Dimensions that both have are matched,
    /// not combined.
    /// </summary>
    /// <typeparam name="TAll">All dimensions of both, in any order.</typeparam>
    /// <exception cref="DimensionMismatchException">
    /// The list is not that, or labels differ on a shared dimension.
    /// </exception>
    [ReturnsCopy]
    public DimArray<T, TAll> Outer<TAll>(DimArray<T> other) =>
        Products.Outer<T, T, TAll>(
            this,
            other,
            NumberType<T>.Require(nameof(Outer)).Multiply,
            UnitRule.Product,
            Caller.Library
        );

    /// <summary>The result of a function for every combination of this array's values and another's.</summary>
    /// <inheritdoc cref="Outer{TAll}(DimArray{T})"/>
    [ReturnsCopy]
    public DimArray<T, TAll> Outer<TAll>(DimArray<T> other, Func<T, T, T> function) =>
        Products.Outer<T, T, TAll>(this, other, Elementwise.Each(function), UnitRule.None, Caller.User);

    /// <summary>A mask from a test of every combination of this array's values and another's.</summary>
    /// <inheritdoc cref="Outer{TAll}(DimArray{T})"/>
    [ReturnsCopy]
    public DimArray<bool, TAll> Outer<TAll>(DimArray<T> other, Func<T, T, bool> test) =>
        Products.Outer<T, bool, TAll>(this, other, Elementwise.Each(test), UnitRule.None, Caller.User);

    /// <summary>
    /// The sum of products over the shared dimensions that the list leaves out: <c>a.Dot&lt;(Row, Col)&gt;(b)</c>
    /// multiplies matrices. A missing value makes its sum missing.
    /// </summary>
    /// <typeparam name="TResult">
    /// Every dimension that only one array has, and any shared ones to keep, in any order.
    /// </typeparam>
    /// <exception cref="DimensionMismatchException">
    /// The list is not that, or labels differ on a shared dimension.
    /// </exception>
    /// <exception cref="OverflowException">An integer result does not fit.</exception>
    [ReturnsCopy]
    public DimArray<T, TResult> Dot<TResult>(DimArray<T> other) => Products.Dot<T, TResult>(this, other);
}
