using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// Copies and cell-by-cell functions. On values in memory, <c>Map</c> runs your function on your thread, in row-major
/// order.
/// </summary>
public static partial class Mapping
{
    /// <summary>A copy of the values in row-major order: the last dimension varies fastest.</summary>
    [ReturnsCopy]
    public static T[] ToArray<T>(this DimArray<T> array) => Detach(array).Buffer;

    /// <summary>An array with its own copy of the values.</summary>
    [ReturnsCopy]
    public static DimArray<T, TDims> Copy<T, TDims>(this DimArrayBase<T, TDims> array) =>
        new(Detach(array), array.Axes, array.Metadata);

    /// <inheritdoc cref="Copy{T, TDims}"/>
    [ReturnsCopy]
    public static DimArray<T> Copy<T>(this DimArray<T> array) => array.As<AnyDims>().Copy();

    /// <summary>The array with its values in memory. Values that are already there are not copied.</summary>
    /// <param name="progress">Is told how much has been read, from 0 to 1.</param>
    public static DimArray<T, TDims> Load<T, TDims>(
        this DimArrayBase<T, TDims> array,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        using var scope = array.Storage.IsChunked
            ? Streaming.Use(progress: progress, cancellationToken: cancellationToken)
            : null;
        return new(array.Storage.Load(), array.Axes, array.Metadata);
    }

    /// <inheritdoc cref="Load{T, TDims}"/>
    public static DimArray<T> Load<T>(
        this DimArray<T> array,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => array.As<AnyDims>().Load(progress, cancellationToken);

    /// <summary>
    /// A view on which cell-by-cell operations wait, and then run together in one pass: <c>((air.Defer() - mean) /
    /// std).Load()</c>. <c>Assign</c> runs them into existing memory, which may be an operand's. Operands are read only
    /// then.
    /// </summary>
    public static DimArray<T, TDims> Defer<T, TDims>(this DimArrayBase<T, TDims> array) =>
        new(array.Storage is Strided<T> cells ? Expression<T>.Of(cells) : array.Storage, array.Axes, array.Metadata);

    /// <summary>The result of a function for each value, missing ones included.</summary>
    [ReturnsCopy]
    public static DimArray<TOut, TDims> Map<T, TOut, TDims>(
        this DimArrayBase<T, TDims> array,
        Func<T, TOut> function
    ) =>
        new(
            Elementwise.Map(array.Storage, Elementwise.Each(function), Caller.User),
            array.Axes,
            array.Metadata.After(ValueChange.Derived)
        );

    /// <inheritdoc cref="Map{T, TOut, TDims}"/>
    [ReturnsCopy]
    public static DimArray<TOut> Map<T, TOut>(this DimArray<T> array, Func<T, TOut> function) =>
        array.As<AnyDims>().Map(function);

    /// <summary>
    /// The result of a slow function for each value, computed now, on several threads and in any order.
    /// </summary>
    [ReturnsCopy]
    public static DimArray<TOut, TDims> MapInParallel<T, TOut, TDims>(
        this DimArrayBase<T, TDims> array,
        Func<T, TOut> function
    )
    {
        var (values, result) = (array.ToArray(), Strided<TOut>.Allocate(array.Axes.Lengths()));
        Work.Each(values.Length, cell => result.Buffer[cell] = function(values[cell]));
        return new(result, array.Axes, array.Metadata.After(ValueChange.Derived));
    }

    /// <summary>
    /// The results of a function that takes many values at a time, in any order and on several threads. Each result may
    /// depend only on its own value.
    /// </summary>
    [ReturnsCopy]
    public static DimArray<TOut, TDims> MapSpans<T, TOut, TDims>(
        this DimArrayBase<T, TDims> array,
        LaneFunction<T, TOut> function
    ) => array.Apply<T, TOut, TDims>(Unaliased(function), keepsUnits: true);

    /// <summary>A copy whose cells can be null.</summary>
    [ReturnsCopy]
    public static DimArray<T?, TDims> AsNullable<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : struct =>
        array.Apply(
            Elementwise.Each<T, T?>(value => Missing<T>.Is(value) ? null : value),
            keepsUnits: true,
            ValueChange.None
        );

    /// <summary>
    /// A view with the attributes that a mean of the source would have: its <c>standard_name</c>, but not its
    /// ranges, flags or <c>cell_methods</c>. It is for a function that keeps the quantity, as filters do.
    /// </summary>
    public static DimArray<T, TDims> AsEstimateOf<T, TDims>(this DimArrayBase<T, TDims> array, IDimArray source) =>
        new(
            array.Storage,
            array.Axes,
            array.Metadata with
            {
                Attributes = source.Attributes.After(ValueChange.Estimated),
            }
        );

    internal static DimArray<TOut, TDims> Apply<T, TOut, TDims>(
        this DimArrayBase<T, TDims> array,
        UnaryKernel<T, TOut> kernel,
        bool keepsUnits = false,
        ValueChange change = ValueChange.Derived
    )
    {
        var metadata = keepsUnits ? array.Metadata : array.Metadata.WithoutUnits;
        return new(Elementwise.Map(array.Storage, kernel), array.Axes, metadata.After(change));
    }

    internal static UnaryKernel<T, TOut> Conversion<T, TOut>(string operation) =>
        Conversion(NumberType<T>.Require(operation), NumberType<TOut>.Require(operation));

    internal static UnaryKernel<T, TOut> Conversion<T, TOut>(NumberType<T> from, NumberType<TOut> to) =>
        (values, results) =>
        {
            try
            {
                from.ConvertTo(values, results, to);
            }
            catch (OverflowException error)
            {
                throw Explain(values, from, to, error);
            }
        };

    // Assign runs a deferred expression in place, but a user's function may write results before it has read the
    // values.
    private static UnaryKernel<T, TOut> Unaliased<T, TOut>(LaneFunction<T, TOut> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return (values, results) =>
        {
            ref T firstResult = ref Unsafe.As<TOut, T>(ref MemoryMarshal.GetReference(results));
            if (!Unsafe.AreSame(ref MemoryMarshal.GetReference(values), ref firstResult))
            {
                function(values, results);
                return;
            }

            using var copy = new Scratch<T>(values.Length);
            values.CopyTo(copy.Span);
            function(copy.Span, results);
        };
    }

    private static OverflowException Explain<T, TOut>(
        ReadOnlySpan<T> values,
        NumberType<T> from,
        NumberType<TOut> to,
        OverflowException error
    )
    {
        string type = Text.TypeName(typeof(TOut));
        foreach (var value in values)
        {
            try
            {
                from.ConvertTo(value, to);
            }
            catch (OverflowException)
            {
                return new(
                    Missing<T>.Is(value)
                        ? $"{type} cannot hold a missing value. Convert to {type}? instead."
                        : $"{type} cannot hold {Text.Of(value)}.",
                    error
                );
            }
        }

        return error;
    }

    private static Strided<T> Detach<T>(DimArray<T> array) =>
        array.Storage is Strided<T> cells ? Copying.Clone(cells) : array.Storage.Load();
}

public abstract partial record DimArray<T>
{
    /// <summary>
    /// A copy in another built-in number type, nullable or not. Fractions are cut off as in a cast, Booleans become
    /// 0 and 1, and missing values stay missing.
    /// </summary>
    /// <exception cref="OverflowException">A value, or a missing one, does not fit.</exception>
    [ReturnsCopy]
    public DimArray<TOut> ConvertTo<TOut>() => As<AnyDims>().ConvertTo<TOut>();
}

public abstract partial record DimArrayBase<T, TDims>
{
    /// <inheritdoc cref="DimArray{T}.ConvertTo{TOut}"/>
    [ReturnsCopy]
    public new DimArray<TOut, TDims> ConvertTo<TOut>() =>
        this.Apply(Mapping.Conversion<T, TOut>(nameof(ConvertTo)), keepsUnits: true, ValueChange.None);
}
