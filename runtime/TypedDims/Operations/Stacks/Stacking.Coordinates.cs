namespace TypedDims;

// The auxiliary coordinates of stacks.
public static partial class Stacking
{
    extension(IDimStack stack)
    {
        /// <summary>The auxiliary coordinates of all layers, each name once.</summary>
        public CoordinateSet Coordinates => CoordinatesOf(stack.ToStack());
    }

    /// <summary>The stack with an auxiliary coordinate on each layer that has its dimensions.</summary>
    /// <exception cref="DimensionMismatchException">No layer has them all, or the labels differ.</exception>
    public static DimStack<TLayers, TDims> WithCoordinate<TLayers, TAveraged, TDims>(
        this IDimStack<TLayers, TAveraged, TDims> stack,
        string name,
        IDimArray values
    ) => AddCoordinate<TLayers, TDims>(stack.ToStack(), name, values);

    /// <inheritdoc cref="WithCoordinate{TLayers, TAveraged, TDims}"/>
    public static DimStack WithCoordinate(this IDimStack stack, string name, IDimArray values) =>
        AddCoordinate<AnyLayers, AnyDims>(stack.ToStack(), name, values);

    /// <summary>
    /// The stack without some auxiliary coordinates; with no names, without all that have dimensions.
    /// </summary>
    /// <exception cref="KeyNotFoundException">It lacks one of them.</exception>
    public static DimStack WithoutCoordinates(this IDimStack stack, params string[] names)
    {
        var all = stack.ToStack();
        var known = CoordinatesOf(all);
        string[] gone =
            names.Length == 0
                ? [.. known.Where(each => each.Values.Rank > 0).Select(each => each.Name)]
                : Array.ConvertAll(names, name => known.Require(name).Name);
        IDimArray Without(IDimArray layer) =>
            gone.Intersect(layer.Coordinates.Names).ToArray() is [_, ..] own ? layer.WithoutCoordinates(own) : layer;

        return all.With<AnyLayers, AnyDims>(name => gone.Contains(name) ? null : Without(all.Find(name)!.Value.Layer));
    }

    /// <summary>
    /// The stack with the auxiliary coordinates of its layers as layers too, as a file has them, and a table can. Where
    /// two differ under one name, the second becomes <c>name_2</c>.
    /// </summary>
    public static DimStack WithCoordinateLayers(this IDimData data)
    {
        var stack = data.ToStack();
        if (!stack.Carried.Any())
        {
            return stack;
        }

        OrderedDictionary<string, IDimArray> added = new(StringComparer.OrdinalIgnoreCase);
        string Place(string name, IDimArray values)
        {
            for (int number = 1; ; number++)
            {
                string candidate = number == 1 ? name : $"{name}_{Text.Of(number)}";
                var (holder, held) = stack.Find(candidate) ?? (candidate, added.GetValueOrDefault(candidate)!);
                if (held is null ? !IsOtherwiseTaken(stack, candidate) : CarriedCoordinates.AreSame(held, values))
                {
                    _ =
                        held is null
                        && added.TryAdd(candidate, values.WithMetadata(values.Metadata with { Name = candidate }));
                    return holder;
                }
            }
        }

        var layers = stack.Bare.Select(each => (each.Name, Naming(each.Layer, Place))).ToList();
        layers.AddRange(added.Select(each => (each.Key, each.Value)));
        return new(layers) { Attributes = stack.Attributes, Omissions = stack.Omissions };
    }

    /// <summary>The stack whose labels are the values of a coordinate or a layer along this dimension alone.</summary>
    /// <exception cref="KeyNotFoundException">There is none of that name.</exception>
    /// <exception cref="DimensionMismatchException">
    /// It has other dimensions, or does not fit the labels' type.
    /// </exception>
    public static DimStack<TLayers, TDims> LabelBy<TLayers, TAveraged, TDim, TLabel, TDims, TRest>(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        string coordinate
    )
        where TDim : struct, IDimension<TDim> =>
        Relabelled<TLayers, TDims>(along.Stack, along.OwnAxis, coordinate, along.Dimension);

    /// <summary>
    /// The stack in which another dimension, labelled by a coordinate or a layer along this one alone, takes its place.
    /// The old labels become a coordinate.
    /// </summary>
    /// <inheritdoc cref="LabelBy{TLayers, TAveraged, TDim, TLabel, TDims, TRest}"/>
    public static DimStack<TLayers, NewDimension<TNew, TRest, TAveraged>> LabelBy<
        TLayers,
        TAveraged,
        TDim,
        TLabel,
        TDims,
        TRest,
        TNew,
        TKey
    >(
        this StackAlong<TLayers, TAveraged, TDim, TLabel, TDims, TRest> along,
        Dimension<TNew, TKey> dimension,
        string coordinate
    )
        where TDim : struct, IDimension<TDim>
        where TNew : struct, IDimension<TNew> =>
        Relabelled<TLayers, NewDimension<TNew, TRest, TAveraged>>(along.Stack, along.OwnAxis, coordinate, dimension);

    /// <summary>
    /// The stack in which a coordinate or a layer along this dimension alone is the dimension, under its own name. The
    /// old labels become a coordinate.
    /// </summary>
    /// <inheritdoc cref="LabelBy{TLayers, TAveraged, TDim, TLabel, TDims, TRest}"/>
    public static DimStack LabelBy(this NamedStackAlong along, string coordinate) =>
        Relabelled<AnyLayers, AnyDims>(along.Stack, along.Axis, coordinate, null);

    private static CoordinateSet CoordinatesOf(DimStack stack) =>
        new(stack.CoordinateLayers().Concat(stack.Bare.SelectMany(each => each.Layer.Coordinates)));

    private static bool IsOtherwiseTaken(DimStack stack, string name) =>
        stack.Axes.Has(name)
        || stack.Bare.Any(each => each.Layer.Attributes.TryGetValue(name, out object? value) && value is IDimArray);

    /// <summary>A layer that names its coordinates, and no longer carries them.</summary>
    private static IDimArray Naming(IDimArray layer, Func<string, IDimArray, string> place)
    {
        var carried = layer.Metadata.Coordinates.Items;
        if (carried.Count == 0)
        {
            return layer;
        }

        var names = layer
            .Attributes.NamesIn("coordinates")
            .Except(carried.Select(each => each.Name))
            .Union(carried.Select(each => place(each.Name, each.Values)));
        var attributes = layer.Attributes.With("coordinates", string.Join(' ', names));
        return layer.WithMetadata(
            layer.Metadata with
            {
                Attributes = attributes,
                Coordinates = CarriedCoordinates.None,
            }
        );
    }

    private static DimStack<TLayers, TDims> AddCoordinate<TLayers, TDims>(DimStack stack, string name, IDimArray values)
    {
        Coordinating.RequireName(name, stack.Axes);
        if (stack.Find(name) is var (own, _) && stack.DescribingLayers().Contains(own))
        {
            stack = stack.With<AnyLayers, AnyDims>(each => each == own ? null : stack.Find(each)!.Value.Layer);
        }

        return new LayerLoop(stack, LayerResult.Same, [], values).Run<TLayers, TDims>(
            (_, layer) => layer.WithCoordinate(name, values)
        );
    }

    private static DimStack<TLayers, TDims> Relabelled<TLayers, TDims>(
        DimStack stack,
        Axis along,
        string coordinate,
        Dimension? dimension
    )
    {
        var source = stack.Find(coordinate) ?? CoordinatesOf(stack).Require(coordinate);
        var axis = Coordinating.AxisFrom(source, along, dimension);
        return stack.With<TLayers, TDims>(name =>
        {
            var layer = stack.Find(name)!.Value.Layer;
            int number = layer.Axes.IndexOf(along);

            // A record has a property for the layer, so there it stays.
            return name == source.Name && !LayerTypes.AreDeclared<TLayers>() ? null
                : number < 0 ? layer
                : Coordinating.OnAxisFrom(layer, number, source.Name, axis);
        });
    }
}
