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
        if (stack.Bare.All(each => isKept(each.Layer)))
        {
            return stack;
        }

        var gone = NamesToLeaveOut(stack, isKept);
        return stack.With<AnyLayers, AnyDims>(name => gone.Contains(name) ? null : stack.Find(name)!.Value.Layer);
    }

    /// <summary>The stack with some layers no longer named as coordinates of the others.</summary>
    public static DimStack DisowningCoordinates(this DimStack stack, Func<IDimArray, bool> isDisowned)
    {
        bool IsDisowned(string name) => stack.Find(name) is { } found && isDisowned(found.Layer);
        if (!MayNameCoordinates(stack) || !CoordinateLayers(stack).Any(each => IsDisowned(each.Name)))
        {
            return stack;
        }

        var layers = stack.Bare.Select(each =>
            (each.Name, each.Layer.WithAttributes(each.Layer.Attributes.WithoutMentions(IsDisowned)))
        );
        return new(layers) { Attributes = stack.Attributes.WithoutMentions(IsDisowned), Omissions = stack.Omissions };
    }

    /// <summary>The names of the layers that hold no data of their own.</summary>
    public static HashSet<string> DescribingLayers(this DimStack stack) => NamesToLeaveOut(stack, _ => false);

    private static bool MayNameCoordinates(DimStack stack) =>
        stack.Attributes.Count > 0 || stack.Bare.Any(each => each.Layer.Attributes.Count > 0);

    private static HashSet<string> NamesToLeaveOut(DimStack stack, Func<IDimArray, bool> isKept)
    {
        var ofAxes = stack.Axes.SelectMany(axis => Bounds(stack, axis.Attributes));
        HashSet<string> gone = [.. ofAxes.Where(each => !isKept(each.Layer)).Select(each => each.Name)];
        foreach (var (name, coordinate) in CoordinateLayers(stack))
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

    public static IEnumerable<(string Name, IDimArray Layer)> CoordinateLayers(this DimStack stack)
    {
        var ofLayers = stack.Bare.SelectMany(owner =>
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
