namespace TypedDims;

/// <summary>
/// A reduction of windows or short segments, for the lanes of a tile side by side. A panel is a copy of some rows of
/// the tile, with no gap between them.
/// </summary>
internal abstract class PanelFold<T, TResult> : IDisposable
{
    /// <summary>Starts afresh, for a number of lanes.</summary>
    public abstract void Start(int width);

    /// <summary>Writes a row of results for each window of a panel.</summary>
    /// <param name="results">With no gap between rows, and <see cref="Rows.Slack"/> after the last.</param>
    public abstract void Slide(
        Rows<T> values,
        Rows<double> partners,
        ReadOnlySpan<Window> windows,
        Span<TResult> results
    );

    public abstract void Dispose();
}

/// <summary>Some rows, and how many of a lane's values in them must be present. Neither end ever goes back.</summary>
internal readonly record struct Window(int Start, int End, int Required);
