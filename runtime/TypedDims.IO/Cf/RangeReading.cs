namespace TypedDims.IO;

/// <summary>
/// Tells what the valid range of packed integers is about. CF says the stored values, but many files give it in
/// unpacked ones, and obeying CF would hide their data.
/// </summary>
internal static class RangeReading
{
    // Enough for a global field, so that the sample is not all land or ice, and little enough to read on opening.
    private const int SampledCells = 1 << 20;

    // No producer means a range to hide this share of the data.
    private const double NearlyAll = 0.9;

    public static bool IsUnpacked(ValidRange range, NumberCoding coding)
    {
        bool hasStoredType = range.Limits.All(limit =>
            Element.Find(limit.GetType()) is not { } type || (type.IsInteger && type.Size <= coding.Logical.Size)
        );
        if (hasStoredType || !range.HasTypeOfUnpacked(coding.Scaling))
        {
            return false;
        }

        bool canBeStored = range.Limits.All(limit => ((INumberElement)coding.Logical).Exactly(limit) is not null);
        return !canBeStored || (ByActualRange(range, coding) ?? ByValues(range, coding));
    }

    // Null unless the actual range lies within just one of the two readings.
    private static bool? ByActualRange(ValidRange range, NumberCoding coding)
    {
        object[] actual = coding.Declared.Numerals("actual_range");
        if (actual.Length != 2 || !actual.All(BoxedNumber.IsFloating))
        {
            return null;
        }

        double[] packed = [.. actual.Select(value => Math.Round(coding.Scaling.Pack(BoxedNumber.AsDouble(value))))];
        bool fitsUnpacked = packed.All(range.Packed(coding.Scaling).Contains);
        return fitsUnpacked == packed.All(range.Contains) ? null : fitsUnpacked;
    }

    private static bool ByValues(ValidRange range, NumberCoding coding)
    {
        double[] sample = Sample(coding);
        int hiddenAsStored = sample.Length - CountWithin(sample, range);
        int hiddenAsUnpacked = sample.Length - CountWithin(sample, range.Packed(coding.Scaling));
        if (hiddenAsUnpacked == 0)
        {
            return hiddenAsStored > sample.Length / 2 || LooksLikeFormatVersion1(coding);
        }

        return hiddenAsStored >= NearlyAll * sample.Length && hiddenAsUnpacked < hiddenAsStored;
    }

    // Version 1 of our own output kept a user's range unpacked, and refused any value outside it.
    private static bool LooksLikeFormatVersion1(NumberCoding coding)
    {
        double extreme = BoxedNumber.AsDouble(((INumberElement)coding.Logical).Extreme);
        return coding.Scaling.Types.Length == 2
            && coding.Fills is [var fill, ..]
            && BoxedNumber.AsDouble(coding.WithLogicalSign(fill)) == extreme;
    }

    private static int CountWithin(double[] values, ValidRange range) => values.Count(range.Contains);

    // The first stored values, less the declared gaps.
    private static double[] Sample(NumberCoding coding)
    {
        var values = coding.LogicalValues;
        foreach (var (axis, length) in values.Axes.Zip(Cells.Grow(values.Shape, null, SampledCells)))
        {
            values = coding.Logical.Slice(values, axis.Name, ..Math.Min(length, axis.Length));
        }

        HashSet<double> gaps = [.. coding.Fills.Select(coding.WithLogicalSign).Select(BoxedNumber.AsDouble)];
        if (coding.HasDefaultFill)
        {
            gaps.Add(BoxedNumber.AsDouble(((INumberElement)coding.Logical).DefaultFill));
        }

        return Array.FindAll(values.ConvertTo<double>().ToArray(), value => !gaps.Contains(value));
    }
}
