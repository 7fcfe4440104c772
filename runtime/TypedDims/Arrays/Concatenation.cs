namespace TypedDims;

/// <summary>Joins arrays end to end, and finds the metadata that holds for all of them.</summary>
internal static class Concatenation
{
    /// <param name="labels">An axis that already has the joined labels, to share them.</param>
    public static DimArray<T, TDims> Join<T, TDims>(DimArray<T>[] arrays, int number, Axis? labels = null)
    {
        var axes = arrays[0].Axes;
        var parts = Array.ConvertAll(arrays, part => InOrderOf(axes, part, "Concat"));
        foreach (var part in parts)
        {
            Broadcasting.Check(part.Axes.Without(number), axes);
        }

        var joined = axes.With(number, JoinAxes([.. parts.Select(part => part.Axes[number])], labels));
        return new(Gathering.Concat([.. parts.Select(part => part.Storage)], number), joined, SharedMetadata(parts));
    }

    public static DimArray<T> InOrderOf<T>(AxisList axes, DimArray<T> array, string operation)
    {
        int[] order = [.. axes.Select(axis => array.Axes.IndexOf(axis))];
        return order.Length == array.Axes.Count && !order.Contains(-1)
            ? array.Permute<T, AnyDims>(order)
            : throw new DimensionMismatchException(
                $"{operation} needs arrays of the same dimensions, and got {axes} and {array.Axes}."
            );
    }

    // The first array's, less what another contradicts.
    public static Metadata SharedMetadata<T>(DimArray<T>[] parts)
    {
        string? Shared(Func<DimArray<T>, string?> text) =>
            parts.Select(text).OfType<string>().Distinct().ToArray() is [var only] ? only : null;

        var attributes = SharedAttributes(parts.Select(part => part.Attributes));
        return new(Shared(part => part.Name), Shared(part => part.Units), attributes);
    }

    private static Axis JoinAxes(Axis[] parts, Axis? labels)
    {
        bool canShare = labels is not null && parts.All(part => part.Length == 0 || part.Sampling == labels.Sampling);
        var joined = canShare ? parts[0].WithLabelsOf(labels!) : parts[0].Concat(parts);
        return joined with { Attributes = SharedAttributes(parts.Select(part => part.Attributes)) };
    }

    private static AttributeSet SharedAttributes(IEnumerable<AttributeSet> parts) =>
        parts.Aggregate(AttributeAgreement.JoinedWith);
}
