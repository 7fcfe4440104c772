namespace TypedDims;

/// <summary>
/// Collects labelled slices one at a time into an array with a new first dimension, which <c>Build()</c> gives.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TDim">The new dimension.</typeparam>
/// <typeparam name="TLabel">The type of its labels.</typeparam>
/// <typeparam name="TSlice">The dimensions of a slice, or <see cref="AnyDims"/>.</typeparam>
/// <param name="dimension">The new dimension's <c>Dim</c>.</param>
/// <example>
/// <code>
/// var runs = new DimArrayBuilder&lt;float, Site, string, (Lat, Lon)&gt;(Site.Dim);
/// runs.Add("first", air.Time[0]);
/// DimArray&lt;float, (Site, Lat, Lon)&gt; all = runs.Build();
/// </code>
/// </example>
public sealed class DimArrayBuilder<T, TDim, TLabel, TSlice>(Dimension<TDim, TLabel> dimension)
    where TDim : struct, IDimension<TDim>
{
    private readonly DimArrayBuilder<DimArray<T>, TDim, TLabel> _slices = new(dimension);

    /// <summary>The number of slices so far.</summary>
    public int Count => _slices.Count;

    /// <summary>Appends a copy of a slice, so a simulation can go on changing its own.</summary>
    /// <exception cref="ArgumentException">The label is missing, or was added before.</exception>
    /// <exception cref="DimensionMismatchException">
    /// The slice differs from the first in its dimensions or labels.
    /// </exception>
    public void Add(TLabel label, DimArrayBase<T, TSlice> slice)
    {
        ArgumentNullException.ThrowIfNull(slice);
        if (Count > 0)
        {
            var first = _slices.First().Value.Axes;
            Broadcasting.Check(Concatenation.InOrderOf(first, slice, nameof(Add)).Axes, first);
        }

        // Nothing can change values that are in a file, so they stay there.
        _slices.Add(
            label,
            slice.Storage.IsChunked ? slice : new DimArray<T, TSlice>(slice.CopyOfCells(), slice.Axes, slice.Metadata)
        );
    }

    internal (Axis Axis, IEnumerable<DimArray<T>> Slices) Contents =>
        Count > 0
            ? (dimension.Axis(_slices.Select(each => each.Label)), _slices.Select(each => each.Value))
            : throw new InvalidOperationException("Build needs at least one slice, to know the other axes.");
}
