namespace TypedDims;

/// <summary>Joins arrays end to end, and finds the metadata that holds for all of them.</summary>
internal static class Concatenation
{
    /// <param name="labels">An axis that already has the joined labels, to share them.</param>
    public static DimArray<T, TDims> Join<T, TDims>(DimArray<T>[] arrays, int number, Axis? labels = null)
    {
        var axes = arrays[0].Axes;
        var parts = new DimArray<T>[arrays.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = InOrderOf(axes, arrays[i], "Concat");
        }

        var along = new Axis[parts.Length];
        var values = new Storage<T>[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            RequireSameOthers(axes, parts[i].Axes, number);
            along[i] = parts[i].Axes[number];
            values[i] = parts[i].Storage;
        }

        var joined = axes.With(number, JoinAxes(along, labels));
        var coordinates = CoordinateJoins.Of(parts, part => along[part], joined[number]);
        return new(Gathering.Concat(values, number), joined, SharedMetadata(parts).With(coordinates));
    }

    public static DimArray<T> InOrderOf<T>(AxisList axes, DimArray<T> array, string operation)
    {
        if (array.Axes.HasOrderOf(axes))
        {
            return array;
        }

        int[] order = array.Axes.NumbersOf(axes);
        return order.Length == array.Axes.Count && !order.Contains(-1)
            ? array.Permute<T, AnyDims>(order)
            : throw new DimensionMismatchException(
                $"{operation} needs arrays of the same dimensions, and got {axes} and {array.Axes}."
            );
    }

    // The first array's, less what another contradicts.
    public static Metadata SharedMetadata<T>(DimArray<T>[] parts)
    {
        var attributes = parts[0].Attributes;
        foreach (var part in parts.AsSpan(1))
        {
            attributes = attributes.JoinedWith(part.Attributes);
        }

        return new(Shared(parts, part => part.Name), Shared(parts, part => part.Units), attributes);
    }

    // The one text of all the parts that have any.
    private static string? Shared<T>(DimArray<T>[] parts, Func<DimArray<T>, string?> text)
    {
        string? shared = null;
        foreach (var part in parts)
        {
            shared ??= text(part);
            if (shared != (text(part) ?? shared))
            {
                return null;
            }
        }

        return shared;
    }

    private static void RequireSameOthers(AxisList axes, AxisList others, int number)
    {
        for (int other = 0; other < axes.Count; other++)
        {
            if (other != number)
            {
                axes[other].RequireSameLabels(others[other]);
            }
        }
    }

    private static Axis JoinAxes(Axis[] parts, Axis? labels)
    {
        bool canShare = labels is not null;
        var attributes = parts[0].Attributes;
        foreach (var part in parts)
        {
            canShare = canShare && (part.Length == 0 || part.Sampling == labels!.Sampling);
            attributes = attributes.JoinedWith(part.Attributes);
        }

        var joined = canShare ? parts[0].WithLabelsOf(labels!) : parts[0].Concat(parts);
        return joined.Attributes == attributes ? joined : joined with { Attributes = attributes };
    }
}
