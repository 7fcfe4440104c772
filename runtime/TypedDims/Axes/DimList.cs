using System.Collections;

namespace TypedDims;

/// <summary>The dimension list of rank 0: what a reduction leaves when it removes the last dimension.</summary>
public readonly struct NoDims;

/// <summary>Stands in for a dimension list that is known only at run time.</summary>
public readonly struct AnyDims;

/// <summary>The dimensions of an array type, known from the type alone: <c>Temperature.Dims</c>.</summary>
public sealed class DimList : IReadOnlyList<Dimension>
{
    private const int MaxRank = 6;

    private readonly Dimension[] _dimensions;

    private DimList(Dimension[] dimensions) => _dimensions = dimensions;

    /// <summary>The number of dimensions.</summary>
    public int Rank => _dimensions.Length;

    /// <summary>The names of the dimensions, in order.</summary>
    public IReadOnlyList<string> Names => [.. _dimensions.Select(dimension => dimension.Name)];

    /// <summary>The length of each dimension where its declaration fixes one.</summary>
    public IReadOnlyList<int?> FixedLengths => [.. _dimensions.Select(dimension => dimension.FixedLength)];

    int IReadOnlyCollection<Dimension>.Count => Rank;

    /// <summary>The dimension with this number, from 0.</summary>
    public Dimension this[int number] => _dimensions[number];

    /// <summary>The list that a type argument stands for.</summary>
    /// <typeparam name="TDims">One dimension, a tuple of two to six, or <see cref="NoDims"/>.</typeparam>
    /// <exception cref="DimensionMismatchException">
    /// It holds a type that is no dimension, one twice, or more than six.
    /// </exception>
    public static DimList Of<TDims>() => Cache<TDims>.List ??= Read<TDims>();

    /// <summary>The number of a dimension, from 0, or -1 if the list lacks it.</summary>
    public int IndexOf<TDim>()
        where TDim : struct, IDimension => Array.IndexOf(_dimensions, default(TDim).Dimension);

    /// <summary>The number of the dimension with this name, ignoring case, or -1.</summary>
    public int IndexOf(string name) => Array.FindIndex(_dimensions, dimension => dimension.IsNamed(name));

    /// <summary>Whether the list has a dimension.</summary>
    public bool Has<TDim>()
        where TDim : struct, IDimension => IndexOf<TDim>() >= 0;

    /// <summary>Whether the list has a dimension with this name, ignoring case.</summary>
    public bool Has(string name) => IndexOf(name) >= 0;

    /// <inheritdoc/>
    public IEnumerator<Dimension> GetEnumerator() => _dimensions.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() => Text.Tuple(_dimensions.Select(dimension => dimension.TypeName));

    // A default value of each struct knows its dimension, so no reflection is needed.
    private static DimList Read<TDims>()
    {
        object?[] items = default(TDims) switch
        {
            NoDims => [],
            ITuple { Length: > 1 } tuple => [.. Enumerable.Range(0, tuple.Length).Select(i => tuple[i])],
            var single => [single],
        };
        Dimension[] dimensions = [.. items.OfType<IDimension>().Select(item => item.Dimension)];
        string? problem =
            dimensions.Length < items.Length ? "holds a type that is no [Dimension]"
            : dimensions.Distinct().Count() < dimensions.Length ? "holds a dimension twice"
            : dimensions.Length > MaxRank ? $"has more than {MaxRank} dimensions"
            : null;
        return problem is null
            ? new(dimensions)
            : throw new DimensionMismatchException($"The dimension list {Text.TypeName(typeof(TDims))} {problem}.");
    }

    private static class Cache<TDims>
    {
        public static DimList? List { get; set; }
    }
}
