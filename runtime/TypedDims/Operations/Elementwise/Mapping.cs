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
    public static T[] ToArray<T>(this DimArray<T> array) => array.CopyOfCells().Buffer;

    /// <summary>An array with its own copy of the values.</summary>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Copy<T, TDims>(this DimArrayBase<T, TDims> array) =>
        new(array.CopyOfCells(), array.Axes, array.Metadata);

    /// <summary>The array with its values in memory. Values that are already there are not copied.</summary>
    /// <param name="progress">Is told how much has been read, from 0 to 1.</param>
    /// <example>
    /// <code>
    /// var inFiles = NetCdf.Open&lt;Temperature&gt;("air_*.nc");
    /// var london = inFiles.Lat.Near(51.5).Lon.Near(-0.1).Load();
    /// </code>
    /// </example>
    public static DimArray<T, TDims> Load<T, TDims>(
        this DimArrayBase<T, TDims> array,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        using var scope = array.Storage.IsChunked
            ? Streaming.Use(progress: progress, cancellationToken: cancellationToken)
            : null;
        return array.InMemory<T, TDims>();
    }

    /// <inheritdoc cref="Load{T, TDims}"/>
    public static DimArray<T> Load<T>(
        this DimArray<T> array,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => array.As<AnyDims>().Load(progress, cancellationToken);

    /// <summary>
    /// A view on which cell-by-cell operations wait, and then run together in one pass: <c>((air.Defer() - mean) /
    /// std).Load()</c>. <c>Assign</c> runs them into existing memory, which may be an operand's. A reduction runs them
    /// as it reads. Operands are read only then.
    /// </summary>
    /// <example>
    /// <code>
    /// var mean = air.Time.Mean();
    /// var spread = air.Time.Std();
    /// var scores = ((air.Defer() - mean) / spread).Load(); // one pass, and no array in between
    /// </code>
    /// </example>
    [EachLayer]
    public static DimArray<T, TDims> Defer<T, TDims>(this DimArrayBase<T, TDims> array) =>
        new(Elementwise.Defer(array.Storage), array.Axes, array.Metadata);

    /// <summary>The result of a function for each value, missing ones included.</summary>
    /// <example>
    /// <code>
    /// var celsius = air.Map(kelvin => kelvin - 273.15f);
    /// </code>
    /// </example>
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
        // Enough to even out calls of unequal length, and few enough that quick ones are not lost in the sharing.
        const int MostTasks = 4096;
        var kernel = Elementwise.Each(function);
        var values = array.ViewOn(array.Axes);
        var result = Strided<TOut>.Allocate(array.Axes.Lengths());
        int length = Math.Max(1, Work.Pieces(values.Length, MostTasks));
        Work.Each(Work.Pieces(values.Length, length), task =>
        {
            int count = Math.Min(length, values.Length - (task * length));
            kernel(values.Span.Slice(task * length, count), result.Buffer.AsSpan(task * length, count));
        });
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
        where T : struct => array.Apply<T, T?, TDims>(Gaps.Lift, keepsUnits: true, ValueChange.None);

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

    // Assign runs a deferred expression in place, but a user's function may write results before it has read the
    // values.
    private static UnaryKernel<T, TOut> Unaliased<T, TOut>(LaneFunction<T, TOut> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return (values, results) =>
        {
            // The cast is only to compare addresses: nothing is read through it.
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
}
