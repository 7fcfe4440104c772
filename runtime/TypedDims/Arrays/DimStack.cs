using System.Collections.ObjectModel;
using System.Diagnostics;
using System.Text.Json.Serialization;

namespace TypedDims;

/// <summary>Stands in for the record of a stack whose layers are known only at run time.</summary>
public readonly struct AnyLayers;

/// <summary>
/// Named arrays that share their axes, known only at run time: the variables of a file. A <c>[DimStack]</c> record's
/// <c>From</c> checks it into a typed one.
/// </summary>
[DebuggerDisplay("{ToString(),nq}")]
[JsonConverter(typeof(DimJsonConverter<DimStack>))]
[TypeFormatterSource(typeof(NotebookFormatter))]
public partial class DimStack : IDimData<DimStack>, IDimStack
{
    private readonly (string Name, IDimArray Layer)[] _layers;
    private readonly LayerPlaces _places;

    /// <summary>A stack of these layers, which are not copied.</summary>
    /// <exception cref="DimensionMismatchException">Two layers have different labels along a dimension.</exception>
    /// <exception cref="ArgumentException">A layer is null, or two have one name.</exception>
    public DimStack(params IEnumerable<(string Name, IDimArray Layer)> layers)
    {
        _layers = [.. layers];
        _places = new(_layers);
        for (int place = 0; place < _layers.Length; place++)
        {
            var (name, layer) = _layers[place];
            if (layer is null)
            {
                throw new ArgumentException($"The layer {name} is null.", nameof(layers));
            }

            if (string.IsNullOrEmpty(name) || _places.Of(name) != place)
            {
                throw new ArgumentException(
                    $"Each layer needs a name of its own, and got {Text.Quoted(name)}.",
                    nameof(layers)
                );
            }
        }

        Axes = SharedAxes(_layers);
        for (int place = 0; place < _layers.Length; place++)
        {
            _layers[place].Layer = WithoutLayerCoordinates(_layers[place].Layer);
        }
    }

    /// <summary>The axes of all layers, each once.</summary>
    public AxisList Axes { get; }

    /// <summary>The layers with their names, in order.</summary>
    public IReadOnlyList<(string Name, IDimArray Layer)> Layers =>
        field ??= Array.ConvertAll(_layers, each => (each.Name, WithLayerCoordinates(each.Layer))).AsReadOnly();

    /// <summary>The names of the layers, in order.</summary>
    public IReadOnlyList<string> LayerNames => field ??= [.. _layers.Select(each => each.Name)];

    /// <summary>Metadata of the whole stack.</summary>
    public AttributeSet Attributes { get; init; } = AttributeSet.Empty;

    /// <summary>The layers without the coordinates that are layers too.</summary>
    internal IReadOnlyList<(string Name, IDimArray Layer)> Bare => _layers;

    /// <summary>The coordinates of the layers that are not layers themselves, each name once.</summary>
    internal IEnumerable<(string Name, IDimArray Values)> Carried =>
        _layers.SelectMany(each => each.Layer.Metadata.Coordinates.Items).DistinctBy(each => each.Name);

    /// <summary>What <c>LeftOut</c> gives. A public member here would hide a user's dimension of its name.</summary>
    internal IReadOnlyDictionary<string, string> Omissions { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The layer with this name, ignoring case unless that is ambiguous.</summary>
    /// <remarks>The layers that its <c>coordinates</c> attribute names come with it, as its coordinates.</remarks>
    /// <exception cref="KeyNotFoundException">There is none, or it was left out.</exception>
    public IDimArray this[string name] => WithLayerCoordinates(_layers[Require(name)].Layer);

    /// <summary>Whether two stacks have the same names, and equal layers under each. Metadata does not count.</summary>
    public static bool operator ==(DimStack? left, DimStack? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether two stacks differ in their names or layers.</summary>
    public static bool operator !=(DimStack? left, DimStack? right) => !(left == right);

    /// <inheritdoc cref="op_Equality"/>
    public sealed override bool Equals(object? obj) =>
        obj is DimStack other
        && HasLayersOf(other)
        && Array.TrueForAll(_layers, each => each.Layer.HasContentsOf(other.Find(each.Name)!.Value.Layer));

    /// <summary>A hash of the names alone, since values can change.</summary>
    public sealed override int GetHashCode() =>
        _layers.Aggregate(0, (hash, each) => hash ^ each.Name.GetHashCode(StringComparison.Ordinal));

    /// <summary>The layer with this name and element type.</summary>
    /// <exception cref="KeyNotFoundException">There is none of that name.</exception>
    /// <exception cref="InvalidCastException">It has another element type.</exception>
    public DimArray<T> GetLayer<T>(string name) =>
        this[name] as DimArray<T>
        ?? throw new InvalidCastException(
            $"The layer {name} holds {Text.TypeName(this[name].ElementType)}, not {Text.TypeName(typeof(T))}."
        );

    /// <summary>This stack with a layer added last, or in place of the one with exactly that name.</summary>
    public DimStack WithLayer(string name, IDimArray layer)
    {
        var layers = _layers.Any(each => each.Name == name)
            ? _layers.Select(each => each.Name == name ? (name, layer) : each)
            : _layers.Append((name, layer));
        var omissions = ReadOnly(Omissions.Where(each => each.Key != name));
        return new(layers) { Attributes = Attributes, Omissions = omissions };
    }

    /// <summary>This stack without a layer.</summary>
    /// <exception cref="KeyNotFoundException">There is none of that name.</exception>
    public DimStack WithoutLayer(string name)
    {
        int index = Require(name);
        return new(_layers.Where((_, i) => i != index)) { Attributes = Attributes, Omissions = Omissions };
    }

    /// <summary>A dimension of the stack, matched by name.</summary>
    /// <exception cref="DimensionMismatchException">No layer has it, or its labels do not fit.</exception>
    public StackAlong<AnyLayers, AnyLayers, TDim, TLabel, AnyDims, AnyDims> Along<TDim, TLabel>(
        Dimension<TDim, TLabel> dimension
    )
        where TDim : struct, IDimension<TDim> => new(this);

    /// <summary>The dimension with this name, ignoring case.</summary>
    /// <exception cref="DimensionMismatchException">No layer has it.</exception>
    public NamedStackAlong Along(string name) => new(this, name);

    /// <summary>The dimensions with their traits, the attributes, and a line for each layer.</summary>
    public sealed override string ToString() => Summary.Of(Outlines.Of(this));

    static IReadOnlyList<LayerSchema> IDimData<DimStack>.Schema => [];

    static DimStack IDimData<DimStack>.FromLayers(DimStack layers) => layers;

    DimStack IDimData.ToStack() => this;

    /// <summary>The layer that the indexer gives, with its own name; null if there is none.</summary>
    internal (string Name, IDimArray Layer)? Find(string name) =>
        PlaceOf(name) is >= 0 and var place ? _layers[place] : null;

    private static AxisList SharedAxes((string Name, IDimArray Layer)[] layers)
    {
        if (layers.Length > 0 && AreAllOn(layers[0].Layer.Axes, layers))
        {
            return layers[0].Layer.Axes;
        }

        var index = new AxisIndex();
        List<string> owners = [];
        foreach (var (name, layer) in layers)
        {
            foreach (var axis in layer.Axes)
            {
                int number = index.IndexOf(axis);
                if (number < 0)
                {
                    index.Add(axis);
                    owners.Add(name);
                }
                else if (index.Axes[number].DifferenceFrom(axis) is { } difference)
                {
                    throw new DimensionMismatchException(
                        $"The layers {owners[number]} and {name} differ along {axis.Title}: {difference}. "
                            + "Use DimArray.Align to join them by label."
                    );
                }
            }
        }

        return new([.. index.Axes]);
    }

    // Mostly the first layer has every axis, and then they need no index.
    private static bool AreAllOn(AxisList axes, (string Name, IDimArray Layer)[] layers)
    {
        foreach (var (_, layer) in layers.AsSpan(1))
        {
            foreach (var axis in layer.Axes.AsSpan())
            {
                int number = axes.IndexOf(axis);
                if (
                    number < 0
                    || (!ReferenceEquals(axes[number], axis) && axes[number].DifferenceFrom(axis) is not null)
                )
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static ReadOnlyDictionary<string, string> ReadOnly(IEnumerable<KeyValuePair<string, string>> reasons) =>
        new(new OrderedDictionary<string, string>(reasons));

    private bool HasLayersOf(DimStack other) =>
        _layers.Length == other._layers.Length && Array.TrueForAll(_layers, each => other._places.Of(each.Name) >= 0);

    private int PlaceOf(string? name)
    {
        name ??= "";
        if (_places.Of(name) is >= 0 and var place)
        {
            return place;
        }

        // A layer that differs in case must not stand in for one that was left out.
        return Omissions.ContainsKey(name) ? -1 : _places.IgnoringCase(name);
    }

    private int Require(string name) => PlaceOf(name) is >= 0 and var place ? place : throw Lacks(name);

    private KeyNotFoundException Lacks(string? name)
    {
        string? reason = Omissions.GetValueOrDefault(name ?? "")
            ?? Omissions.FirstOrDefault(each => each.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
        return reason is null
            ? new($"The stack has no layer \"{name}\". It has {Text.Tuple(LayerNames)}.")
            : new($"The layer \"{name}\" was left out: {reason}");
    }
}
