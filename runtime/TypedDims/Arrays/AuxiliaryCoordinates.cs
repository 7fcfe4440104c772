namespace TypedDims;

/// <summary>
/// The layers of a stack that describe its other layers: those in a <c>coordinates</c> attribute, and bounds.
/// </summary>
internal static class AuxiliaryCoordinates
{
    /// <summary>
    /// The stack without the auxiliary coordinates that fail a test, their bounds, and any mention of them.
    /// </summary>
    public static DimStack KeepingCoordinates(this DimStack stack, Func<IDimArray, bool> isKept)
    {
        if (stack.Layers.All(each => isKept(each.Layer)))
        {
            return stack;
        }

        var gone = NamesToLeaveOut(stack, isKept);
        var layers = stack
            .Layers.Where(each => !gone.Contains(each.Name))
            .Select(each => (each.Name, each.Layer.WithAttributes(each.Layer.Attributes.WithoutMentions(IsGone))));
        return new(layers) { Attributes = stack.Attributes.WithoutMentions(IsGone), Omissions = stack.Omissions };

        bool IsGone(string name) => stack.Find(name) is { } found && gone.Contains(found.Name);
    }

    /// <summary>The stack with the layers along a dimension no longer named as coordinates of the others.</summary>
    public static DimStack DisowningCoordinates(this DimStack stack, Dimension dimension)
    {
        bool IsAlong(string name) => stack.Find(name) is { } found && found.Layer.Axes.IndexOf(dimension) >= 0;
        if (!MayNameCoordinates(stack) || !Coordinates(stack).Any(each => IsAlong(each.Name)))
        {
            return stack;
        }

        var layers = stack.Layers.Select(each =>
            (each.Name, each.Layer.WithAttributes(each.Layer.Attributes.WithoutMentions(IsAlong)))
        );
        return new(layers) { Attributes = stack.Attributes.WithoutMentions(IsAlong), Omissions = stack.Omissions };
    }

    private static bool MayNameCoordinates(DimStack stack) =>
        stack.Attributes.Count > 0 || stack.Layers.Any(each => each.Layer.Attributes.Count > 0);

    private static HashSet<string> NamesToLeaveOut(DimStack stack, Func<IDimArray, bool> isKept)
    {
        var ofAxes = stack.Axes.SelectMany(axis => Bounds(stack, axis.Attributes));
        HashSet<string> gone = [.. ofAxes.Where(each => !isKept(each.Layer)).Select(each => each.Name)];
        foreach (var (name, coordinate) in Coordinates(stack))
        {
            bool isLeftOut = !isKept(coordinate);
            if (isLeftOut)
            {
                gone.Add(name);
            }

            var bounds = Bounds(stack, coordinate.Attributes);
            gone.UnionWith(bounds.Where(each => isLeftOut || !isKept(each.Layer)).Select(each => each.Name));
        }

        return gone;
    }

    private static IEnumerable<(string Name, IDimArray Layer)> Coordinates(DimStack stack)
    {
        var ofLayers = stack.Layers.SelectMany(owner =>
            Named(stack, owner.Layer.Attributes, "coordinates").Where(each => each.Name != owner.Name)
        );
        return ofLayers.Concat(Named(stack, stack.Attributes, "coordinates")).DistinctBy(each => each.Name);
    }

    private static IEnumerable<(string Name, IDimArray Layer)> Bounds(DimStack stack, AttributeSet attributes) =>
        Named(stack, attributes, "bounds").Concat(Named(stack, attributes, "climatology"));

    private static IEnumerable<(string Name, IDimArray Layer)> Named(
        DimStack stack,
        AttributeSet attributes,
        string list
    ) => attributes.NamesIn(list).Select(stack.Find).OfType<(string, IDimArray)>();
}
