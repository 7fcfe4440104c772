namespace TypedDims;

/// <summary>How to reduce any layer that has one of some dimensions, whatever its element type.</summary>
/// <param name="Dimensions">Those that are reduced, or cut into parts.</param>
/// <param name="Make">The plan for an array that has the layer's axes and no values.</param>
internal sealed record LayerPlans(Dimension[] Dimensions, Func<DimArray<byte, AnyDims>, ReductionPlan<byte>> Make)
{
    /// <summary>The groups or windows, if there are any.</summary>
    public Segments? Parts { get; init; }

    /// <summary>An array that has axes and takes no memory, on which any operation can find its plan.</summary>
    public static DimArray<byte, AnyDims> Phantom(AxisList axes) =>
        new(Strided<byte>.Repeat(0, axes.Lengths()), axes, Metadata.None);

    public static Dimension DimensionOf(Axis axis) => axis.Dimension ?? axis.Accept(UndeclaredDimension.OfAxis);

    /// <param name="parts">Null to reduce the whole dimension.</param>
    public static LayerPlans Along(Dimension dimension, Partition? parts = null)
    {
        ReductionPlan<byte> Make(DimArray<byte, AnyDims> layer) =>
            parts is null
                ? ReductionPlan.Along(layer, layer.Axes.Require(dimension))
                : ReductionPlan.InParts(layer, layer.Axes.Require(dimension), parts);

        return new([dimension], Make) { Parts = parts?.Segments };
    }

    /// <summary>Reduces all but some dimensions.</summary>
    public static LayerPlans Keeping(AxisList axes, IReadOnlyList<Dimension> kept)
    {
        var reduced = axes.Pick(axes.Others([.. kept.Select(axes.Require)]));
        return new([.. reduced.Select(DimensionOf)], layer =>
            ReductionPlan.Keeping(layer, [.. kept.Select(layer.Axes.IndexOf).Where(number => number >= 0)])
        );
    }

    /// <summary>The cells of some axes in groups. A layer that lacks some of those repeats along them.</summary>
    public static LayerPlans InGroups(AxisList grouped, Segments groups, Axis axis)
    {
        ReductionPlan<byte> Make(DimArray<byte, AnyDims> layer)
        {
            var kept = layer.Axes.Pick(layer.Axes.Others(layer.Axes.NumbersOf(grouped)));
            var own = grouped.Select(each =>
                layer.Axes.IndexOf(each) is >= 0 and var number ? layer.Axes[number] : each
            );
            return ReductionPlan.InGroups(
                Phantom(new([.. kept, .. own])),
                [.. Enumerable.Range(0, kept.Count)],
                groups,
                axis
            );
        }

        return new([.. grouped.Select(DimensionOf)], Make) { Parts = groups };
    }

    public bool Touches(IDimArray layer) => Array.Exists(Dimensions, dimension => layer.Axes.IndexOf(dimension) >= 0);

    /// <summary>For a layer that lacks the dimensions, the plan in which each value stands alone.</summary>
    public ReductionPlan<T> For<T>(DimArray<T> layer)
    {
        var phantom = Phantom(layer.Axes);
        var plan = Touches(layer)
            ? Make(phantom)
            : ReductionPlan.Keeping(phantom, [.. Enumerable.Range(0, layer.Axes.Count)]);
        var axes = plan.Source.Axes;
        return plan.Of(new DimArray<T, AnyDims>(layer.SpreadOver(axes), axes, layer.Metadata));
    }

    /// <summary>Whether some group or window has too few positions behind it, whatever the values.</summary>
    public bool LeavesGaps()
    {
        if (Parts?.GroupOf is { } groupOf)
        {
            return PositionLists.NotIn(groupOf, Parts.Count).Contains(true);
        }

        for (int segment = 0; segment < Parts?.Count; segment++)
        {
            if (Parts.Range(segment) is var (start, end) && end - start < Parts.MinCount)
            {
                return true;
            }
        }

        return false;
    }
}
