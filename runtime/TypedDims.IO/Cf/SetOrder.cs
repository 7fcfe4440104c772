namespace TypedDims.IO;

/// <summary>A file of a set, with its axis along the dimension that the set is joined along.</summary>
internal sealed record PlacedFile(FilePart File, Axis Axis);

/// <summary>Puts the files of a set in the order of their labels.</summary>
internal static class SetOrder
{
    /// <param name="period">That of the dimension, if it is declared as cyclic.</param>
    public static PlacedFile[] Of(PlacedFile[] parts, double? period)
    {
        var type = parts[0].Axis.LabelType;
        if (type == typeof(NoLabel) || type == typeof(string))
        {
            return parts;
        }

        PlacedFile[] rising =
        [
            .. parts.Where(part => part.Axis.Length > 0).OrderBy(part => part.Axis.LabelAt(0)).DefaultIfEmpty(parts[0]),
        ];
        if (parts.Any(part => part.Axis.Order == AxisOrder.Descending))
        {
            return [.. rising.Reverse()];
        }

        bool crossesSeam =
            Element.Find(type) is INumberElement && parts.Any(part => part.Axis.Order == AxisOrder.Unordered);
        return crossesSeam && period is { } cycle ? FromWidestGap(rising, cycle) : rising;
    }

    // Files that cross the seam are one run round the circle, which starts after the part that none of them covers.
    private static PlacedFile[] FromWidestGap(PlacedFile[] rising, double period)
    {
        double GapBefore(int i)
        {
            var previous = rising[(i + rising.Length - 1) % rising.Length].Axis;
            double gap =
                BoxedNumber.AsDouble(rising[i].Axis.LabelAt(0))
                - BoxedNumber.AsDouble(previous.LabelAt(previous.Length - 1));
            return gap - (period * Math.Floor(gap / period));
        }

        int first = Enumerable.Range(0, rising.Length).MaxBy(GapBefore);
        return [.. rising[first..], .. rising[..first]];
    }
}
