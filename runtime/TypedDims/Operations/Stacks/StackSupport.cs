using System.ComponentModel;

namespace TypedDims;

/// <summary>For generated code: what a <c>[DimStack]</c> record's conversions forward to.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StackSupport
{
    /// <summary>A layer with the type that the generator worked out for it.</summary>
    public static DimArray<T, TDims> Layer<T, TDims>(DimStack stack, string name) =>
        stack.GetLayer<T>(name).As<TDims>();

    /// <summary>What an array type needs.</summary>
    public static IReadOnlyList<LayerSchema> Schema<T, TDims>(string? declaredName) =>
        [LayerSchema.Of<T, TDims>(declaredName)];

    /// <summary>A layer that may or may not have been averaged, with the type of its average.</summary>
    public static DimArray<double, TDims> AveragedLayer<T, TDims>(DimStack stack, string name) =>
        (stack[name] as DimArray<double> ?? stack.GetLayer<T>(name).ConvertTo<double>()).As<TDims>();

    /// <summary>A layer of a stack with a new first dimension, along which it repeats if it lacks that.</summary>
    public static DimArray<T, TDims> GroupedLayer<T, TDims>(DimStack stack, DimArray<T> layer)
    {
        var dimension = DimList.Of<TDims>()[0];
        return (
            layer.Axes.IndexOf(dimension) >= 0
                ? layer
                : Spread(layer, new([stack.Axes[stack.Axes.Require(dimension)], .. layer.Axes]))
        ).As<TDims>();
    }

    /// <summary>A layer of a stack whose layers all have one element type. Any number can be a double.</summary>
    public static DimArray<T, TDims> UniformLayer<T, TDims>(DimStack stack, string name) =>
        (typeof(T) == typeof(double) ? LayerTypes.As<T>(stack[name]) : stack.GetLayer<T>(name)).As<TDims>();

    /// <summary>Whether an operation of fractions computes a layer as floats, and not as doubles.</summary>
    /// <exception cref="InvalidOperationException">It holds no numbers.</exception>
    public static bool IsSingle(IDimArray layer, string operation) =>
        layer.HoldsNumbers
            ? LayerTypes.KindOf(layer) == NumberKind.Float
            : throw LayerTypes.DoesNotApply(operation, layer);

    /// <summary>What <c>Per</c> gives for a record.</summary>
    public static StackPer<TLayers, TAveraged, TKept> Per<TLayers, TAveraged, TKept>(IDimStack stack) =>
        new(stack.ToStack(), DimList.Of<TKept>());

    /// <summary>What <c>ConvertTo</c> gives for a record.</summary>
    public static DimStack<TLayers, TDims> ConvertTo<TLayers, TDims, T>(IDimStack stack) =>
        new LayerLoop(stack.ToStack(), LayerResult.Uniform, []).Run<TLayers, TDims>((_, layer) => layer.ConvertTo<T>());

    /// <summary>The stacks joined along a dimension.</summary>
    public static DimStack Concat<TDim>(IEnumerable<DimStack> stacks)
        where TDim : struct, IDimension
    {
        DimStack[] all = [.. stacks];
        return all.Length > 0
            ? DimStack.Concat<AnyLayers, AnyDims>(default(TDim).Dimension, all)
            : throw new ArgumentException("Concat needs at least one stack.", nameof(stacks));
    }

    /// <summary>
    /// The layers, broadcast to all the stack's dimensions, along a new first one that their names label.
    /// </summary>
    public static DimArray<T, TResult> ToDimension<T, TNew, TResult>(DimStack stack, Dimension<TNew, string> dimension)
        where TNew : struct, IDimension<TNew> =>
        DimArray.StackAs<T, TResult>(
            dimension.Axis(stack.LayerNames),
            stack.LayerNames.Select(name => Spread(stack.GetLayer<T>(name), stack.Axes))
        );

    /// <summary>
    /// The slice that has a layer's name, less the dimensions that the layer lacks, along which it must be constant.
    /// </summary>
    public static DimArray<T, TLayer> FromDimension<T, TDims, TRest, TLayer>(
        IAlong<T, string, TDims, TRest> along,
        string name
    )
    {
        string label = along.Axis.Labels.FirstOrDefault(
            each => string.Equals(each, name, StringComparison.OrdinalIgnoreCase) && along.Axis.IndexOf(name) < 0,
            name
        );
        DimArray<T> slice = along.Array.Drop<T, AnyDims>(along.Number, along.Axis.At(label)),
            layer = slice;
        foreach (var axis in slice.Axes.Where(axis => !DimList.Of<TLayer>().Any(axis.IsOf)))
        {
            layer = layer.Drop<T, AnyDims>(layer.Axes.IndexOf(axis), axis.CheckPosition(0));
            if (Spread(layer, slice.Axes) != slice)
            {
                throw new DimensionMismatchException(
                    $"The layer {name} lacks {axis.Title}, but its values vary along it."
                );
            }
        }

        return layer.As<TLayer>();
    }

    /// <summary>A layer's value for each cell of the stack, in row-major order.</summary>
    public static T[] Column<T>(DimStack stack, string name) => stack.GetLayer<T>(name).ValuesOn(stack.Axes);

    private static DimArray<T, AnyDims> Spread<T>(DimArray<T> layer, AxisList axes) =>
        new(layer.SpreadOver(axes), axes, layer.Metadata);
}

/// <summary>For generated code: rows on their way into the layers of a stack.</summary>
/// <typeparam name="TRow">The type of the rows.</typeparam>
/// <param name="rows">The rows.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StackRows<TRow>(IEnumerable<TRow> rows)
{
    private readonly TRow[] _rows = [.. rows];
    private readonly List<Func<bool, KeyColumn>> _columns = [];
    private KeyColumn[]? _keys;

    /// <summary>Adds the stack's next dimension.</summary>
    public StackRows<TRow> Key<TDim, TLabel>(Dimension<TDim, TLabel> dimension, Func<TRow, TLabel> key)
        where TDim : struct, IDimension<TDim>
    {
        _columns.Add(sorted => KeyColumn.Of(dimension, Bulk.Map(_rows, key), sorted));
        return this;
    }

    /// <summary>A layer. Rows that differ only in dimensions that it lacks must agree on its value.</summary>
    public DimArray<T, TDims> Layer<T, TDims>(string name, Func<TRow, T> value)
    {
        _keys ??= KeyColumn.OfGrid([.. _columns]);
        KeyColumn[] keys = [.. DimList.Of<TDims>().Select(dimension => _keys.First(key => key.Axis.IsOf(dimension)))];
        T Agreed(IReadOnlyList<T> values) =>
            values.Distinct().ToArray() is var distinct && distinct.Length == 1
                ? distinct[0]
                : throw new ArgumentException(
                    $"Rows for the same {DimList.Of<TDims>()} hold {Text.Quoted(distinct[0])} and {Text.Quoted(distinct[1])} for the layer {name}."
                );

        FillValue<T> fill = Missing<T>.Exists ? Missing<T>.Value : default(FillValue<T>);
        var aggregate = keys.Length < _keys.Length ? Agreed : (Func<IReadOnlyList<T>, T>?)null;
        return DimArray.Pivot<T, TDims>(
            keys,
            Bulk.Map(_rows, value),
            fill,
            aggregate,
            "Group them first.",
            $"Make the layer {name} nullable."
        );
    }
}
