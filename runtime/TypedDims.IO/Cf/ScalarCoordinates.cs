namespace TypedDims.IO;

/// <summary>The coordinates that an array carries as attributes.</summary>
internal static class ScalarCoordinates
{
    /// <summary>Those of no dimensions. A grid mapping is none: its value means nothing.</summary>
    public static IEnumerable<(string Name, IDimArray Value)> Of(IDimArray layer) =>
        from item in layer.Attributes
        where item.Value is IDimArray { Rank: 0 } && !layer.Attributes.GridMappings().Contains(item.Name)
        select (item.Name, (IDimArray)item.Value);

    /// <summary>
    /// A coordinate along one dimension at the labels that an array has now, since attributes do not follow selections.
    /// Null if it says nothing of some of them.
    /// </summary>
    public static IDimArray? At(IDimArray coordinate, IDimArray layer)
    {
        if (coordinate.Axes is not [var own] || own.LabelType == typeof(NoLabel) || !layer.Axes.Has(own.Name))
        {
            return null;
        }

        var axis = layer.Axes[own.Name];
        if (Labels.PositionsOf(axis, own) is not { } positions)
        {
            return null;
        }

        var type = Element.Of(coordinate);
        var values = type.ToArray(coordinate);
        var picked = type.MapFrom(DimArray.Create(positions, [axis]), values.GetValue);
        return type.Describe(picked, picked.Axes, coordinate.Name, coordinate.Units, coordinate.Attributes);
    }
}
