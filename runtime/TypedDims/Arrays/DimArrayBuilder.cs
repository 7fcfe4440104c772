using System.Collections;

namespace TypedDims;

/// <summary>Collects labelled values one at a time into an array of one dimension.</summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TDim">The dimension.</typeparam>
/// <typeparam name="TLabel">The type of its labels.</typeparam>
/// <param name="dimension">The dimension's <c>Dim</c>.</param>
public sealed class DimArrayBuilder<T, TDim, TLabel>(Dimension<TDim, TLabel> dimension)
    : IReadOnlyCollection<(TLabel Label, T Value)>
    where TDim : struct, IDimension<TDim>
{
    private readonly List<(TLabel Label, T Value)> _pairs = [];
    private readonly LabelTable<TLabel> _positions = [];

    /// <inheritdoc/>
    public int Count => _pairs.Count;

    /// <summary>Appends a value.</summary>
    /// <exception cref="ArgumentException">The label is missing, or was added before.</exception>
    public void Add(TLabel label, T value)
    {
        if (Missing<TLabel>.Is(label))
        {
            throw new ArgumentException($"A label of {dimension} cannot be {Text.Of(label)}.");
        }

        if (!_positions.TryAdd(label, Count))
        {
            throw new ArgumentException(
                $"{dimension} already has the label {Text.Quoted(label)}, at position {_positions[label]}."
            );
        }

        _pairs.Add((label, value));
    }

    /// <summary>An array of what was added so far. Later additions do not change it.</summary>
    public DimArray<T, TDim> Build() =>
        DimArray.Wrap<T, TDim>(
            [.. _pairs.Select(pair => pair.Value)],
            dimension.Axis(_pairs.Select(pair => pair.Label))
        );

    /// <inheritdoc/>
    public IEnumerator<(TLabel Label, T Value)> GetEnumerator() => _pairs.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
