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
    /// Whether a coordinate still describes an array. Attributes do not follow selections, so one along a dimension
    /// holds only while the array has the same labels there.
    /// </summary>
    public static bool Describes(IDimArray coordinate, IDimArray layer) =>
        coordinate.Axes.All(own =>
            own.LabelType != typeof(NoLabel) && layer.Axes.Has(own.Name) && Labels.AreSame(own, layer.Axes[own.Name])
        );
}
