namespace TypedDims;

/// <summary>
/// The operations of stacks that do more than apply an array's to each layer. Those that only do that stand beside the
/// array's, under the same name.
/// </summary>
public static partial class Stacking
{
    /// <summary>
    /// Your own operation on each layer that holds data: <c>weather.MapLayers(layer => layer.Log() * 2)</c>. A record's
    /// <c>From</c> gives the result its type.
    /// </summary>
    public static DimStack MapLayers(this IDimStack stack, Func<IDimArray, IDimArray> operation) =>
        new LayerLoop(stack.ToStack(), LayerResult.Unknown, []).Run<AnyLayers, AnyDims>((_, layer) => operation(layer));

    /// <summary>Prepares to reduce all other dimensions at once: <c>weather.Per&lt;Time&gt;().Mean()</c>.</summary>
    /// <typeparam name="TKept">The dimensions of the result.</typeparam>
    /// <exception cref="DimensionMismatchException">No layer has one of them.</exception>
    public static StackPer<AnyLayers, AnyLayers, TKept> Per<TKept>(this IDimStack stack) =>
        new(stack.ToStack(), DimList.Of<TKept>());

    /// <summary>Prepares to reduce all dimensions but those of these names at once.</summary>
    /// <exception cref="DimensionMismatchException">No layer has one of them.</exception>
    public static StackPer<AnyLayers, AnyLayers, AnyDims> Per(this IDimStack stack, params string[] kept)
    {
        var all = stack.ToStack();
        return new(all, [.. kept.Select(name => LayerPlans.DimensionOf(all.Axes[name]))]);
    }

    /// <summary>A copy in which each layer that holds data has another built-in number type.</summary>
    /// <exception cref="OverflowException">A value, or a missing one, does not fit.</exception>
    public static DimStack ConvertTo<T>(this IDimStack stack) => StackSupport.ConvertTo<AnyLayers, AnyDims, T>(stack);

    /// <summary>The stack with its values in memory. Those that are already there are not copied.</summary>
    public static DimStack<TLayers, TDims> Load<TLayers, TAveraged, TDims>(
        this IDimStack<TLayers, TAveraged, TDims> stack,
        CancellationToken cancellationToken = default
    ) => Loaded<TLayers, TDims>(stack.ToStack(), cancellationToken);

    /// <inheritdoc cref="Load{TLayers, TAveraged, TDims}"/>
    public static DimStack Load(this IDimStack stack, CancellationToken cancellationToken = default) =>
        Loaded<AnyLayers, AnyDims>(stack.ToStack(), cancellationToken);

    /// <summary>The stack with only some layers, in the order given, and those that describe them.</summary>
    /// <exception cref="KeyNotFoundException">It lacks one of them.</exception>
    public static DimStack WithOnlyLayers(this IDimStack stack, params string[] names)
    {
        var all = stack.ToStack();
        Array.ForEach(names, name => _ = all[name]);
        string[] wanted = [.. names.Select(name => all.Find(name)!.Value.Name).Distinct()];
        var describing = all.DescribingLayers().Except(wanted).Select(name => all.Find(name)!.Value);
        var chosen = new DimStack(wanted.Select(name => all.Find(name)!.Value).Concat(describing));
        var stillDescribing = chosen.DescribingLayers();
        var axes = AxisList.Union(wanted.Select(name => all[name].Axes));
        bool IsKept((string Name, IDimArray Layer) each) =>
            wanted.Contains(each.Name)
            || (stillDescribing.Contains(each.Name) && each.Layer.Axes.Any(axis => axes.IndexOf(axis) >= 0));

        return new(chosen.Bare.Where(IsKept)) { Attributes = all.Attributes };
    }

    /// <summary>The stack with a layer under another name, in its place.</summary>
    /// <exception cref="KeyNotFoundException">There is none of the old name.</exception>
    /// <exception cref="ArgumentException">Another layer has the new one.</exception>
    public static DimStack RenameLayer(this IDimStack stack, string name, string newName)
    {
        var all = stack.ToStack();
        _ = all[name];
        string old = all.Find(name)!.Value.Name;
        (string, IDimArray) Renamed((string Name, IDimArray Layer) each)
        {
            var metadata = each.Layer.Metadata with
            {
                Attributes = each.Layer.Attributes.WithMentionRenamed(old, newName),
            };
            return each.Name == old
                ? (newName, each.Layer.WithMetadata(metadata with { Name = newName }))
                : (each.Name, each.Layer.WithMetadata(metadata));
        }

        return new(all.Bare.Select(Renamed))
        {
            Attributes = all.Attributes.WithMentionRenamed(old, newName),
            Omissions = all.Omissions,
        };
    }

    /// <summary>
    /// A view in which each layer has its dimensions in the order of these names, and any others after them.
    /// </summary>
    /// <exception cref="DimensionMismatchException">No layer has one of them.</exception>
    public static DimStack Transpose(this IDimStack stack, params string[] names)
    {
        var all = stack.ToStack();
        var order = all.Axes.Pick([.. names.Select(all.Axes.Require).Distinct()]);
        return all.EachLayer<AnyLayers, AnyDims>(
            (_, layer) =>
            {
                int[] first = [.. layer.Axes.NumbersOf(order).Where(number => number >= 0)];
                return layer.Permute([.. first, .. layer.Axes.Others(first)]);
            }
        );
    }

    /// <summary>
    /// The layers that hold data, broadcast to all their dimensions, along a new first one that their names label.
    /// </summary>
    /// <typeparam name="T">The type that their numbers are converted to.</typeparam>
    public static DimArray<T> ToDimension<T>(this DimStack stack, Dimension dimension)
    {
        string[] names = [.. stack.LayerNames.Except(stack.DescribingLayers())];
        var axes = AxisList.Union(names.Select(name => stack[name].Axes));
        var layers = names.Select(name => LayerLoop.Naming(name, () => LayerTypes.As<T>(stack[name].SpreadOver(axes))));
        return DimArray.Stack(dimension.Adopt(Axis.Create(dimension.Name, names)), layers);
    }

    private static DimStack<TLayers, TDims> Loaded<TLayers, TDims>(DimStack stack, CancellationToken cancellationToken)
    {
        using var scope = Streaming.Use(cancellationToken: cancellationToken);
        return stack.EachLayer<TLayers, TDims>((_, layer) => layer.InMemory());
    }
}
