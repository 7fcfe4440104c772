using System.Collections.ObjectModel;
using System.ComponentModel;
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
public class DimStack : IDimData<DimStack>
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
    }

    /// <summary>The axes of all layers, each once.</summary>
    public AxisList Axes { get; }

    /// <summary>The layers with their names, in order.</summary>
    public IReadOnlyList<(string Name, IDimArray Layer)> Layers => _layers.AsReadOnly();

    /// <summary>The names of the layers, in order.</summary>
    public IReadOnlyList<string> LayerNames => field ??= [.. _layers.Select(each => each.Name)];

    /// <summary>Metadata of the whole stack.</summary>
    public AttributeSet Attributes { get; init; } = AttributeSet.Empty;

    /// <summary>What <c>LeftOut</c> gives. A public member here would hide a user's dimension of its name.</summary>
    internal IReadOnlyDictionary<string, string> Omissions { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The layer with this name, ignoring case unless that is ambiguous.</summary>
    /// <exception cref="KeyNotFoundException">There is none, or it was left out.</exception>
    public IDimArray this[string name] => _layers[Require(name)].Layer;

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

    /// <summary>The dimensions with their traits, the attributes, and a line for each layer.</summary>
    public sealed override string ToString() => Summary.Of(Outlines.Of(this));

    static IReadOnlyList<LayerSchema> IDimData<DimStack>.Schema => [];

    static DimStack IDimData<DimStack>.FromLayers(DimStack layers) => layers;

    DimStack IDimData.ToStack() => this;

    internal static DimStack<TLayers, TDims> Concat<TLayers, TDims>(Dimension dimension, DimStack[] stacks)
    {
        var first = stacks[0];
        _ = first.Axes.Require(dimension);
        if (Array.Find(stacks, stack => !stack.HasLayersOf(first)) is { } odd)
        {
            throw new DimensionMismatchException(
                $"Concat needs stacks of the same layers, and got {Text.Tuple(first.LayerNames)} and {Text.Tuple(odd.LayerNames)}."
            );
        }

        if (Array.Exists(stacks, stack => stack.Omissions.Count > 0))
        {
            first = first.WithLeftOut(stacks.SelectMany(stack => stack.Omissions).DistinctBy(each => each.Key));
        }

        // The layers share one run of joined labels, which is then neither built nor compared for each of them.
        Axis? joined = null;
        return first.EachLayer<TLayers, TDims>(dimension, (name, layer, number) =>
        {
            var result = layer.Concat(number, Array.ConvertAll(stacks, stack => stack[name]), name, joined);
            joined ??= number < 0 ? null : result.Axes[number];
            return result;
        });
    }

    /// <summary>
    /// A stack of what a function makes of each layer's name, the layer, and a dimension's number in it or -1.
    /// </summary>
    internal DimStack<TLayers, TDims> EachLayer<TLayers, TDims>(
        Dimension dimension,
        Func<string, IDimArray, int, IDimArray> change
    )
    {
        var layers = new (string, IDimArray)[_layers.Length];
        for (int place = 0; place < layers.Length; place++)
        {
            var (name, layer) = _layers[place];
            layers[place] = (name, change(name, layer, layer.Axes.IndexOf(dimension)));
        }

        return new(layers) { Attributes = Attributes, Omissions = Omissions };
    }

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

/// <summary>
/// What selecting or reducing a <c>[DimStack]</c> record gives. It has a property for each layer and for each dimension
/// that is left.
/// </summary>
/// <typeparam name="TLayers">The record.</typeparam>
/// <typeparam name="TDims">The dimensions that are left.</typeparam>
[JsonConverter(typeof(DimJsonConverterFactory))]
public sealed class DimStack<TLayers, TDims> : DimStack, IDimData<DimStack<TLayers, TDims>>
{
    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public DimStack(params IEnumerable<(string Name, IDimArray Layer)> layers)
        : base(layers) { }

    static IReadOnlyList<LayerSchema> IDimData<DimStack<TLayers, TDims>>.Schema => [];

    static DimStack<TLayers, TDims> IDimData<DimStack<TLayers, TDims>>.FromLayers(DimStack layers) =>
        new(layers.Layers) { Attributes = layers.Attributes, Omissions = layers.Omissions };
}
