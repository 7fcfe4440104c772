namespace TypedDims.IO;

/// <summary>Finds attributes by which the same numbers in two variables mean different things.</summary>
internal static class Contradictions
{
    // One file may hold a parameter as a float, and the other as a double.
    private const double Tolerance = 1e-6;

    /// <summary>What two decoded variables disagree on, in words; null if nothing.</summary>
    public static string? Between(AttributeSet left, AttributeSet right)
    {
        if (FlagsDiffer(left, right, "flag_values") || FlagsDiffer(left, right, "flag_masks"))
        {
            return "flag_meanings";
        }

        return MappingsOf(left).Zip(MappingsOf(right)).Any(pair => MappingsDiffer(pair.First, pair.Second))
            ? "grid mapping"
            : null;
    }

    // One file may know more flags, or word them anew. The same word must have the same number.
    private static bool FlagsDiffer(AttributeSet left, AttributeSet right, string numbers)
    {
        IEnumerable<(string Word, double Number)> Flags(AttributeSet attributes) =>
            attributes.NamesIn("flag_meanings").Zip(attributes.Numerals(numbers).Select(BoxedNumber.AsDouble));

        var known = Flags(left).ToLookup(flag => flag.Word, flag => flag.Number);
        var given = Flags(right).ToLookup(flag => flag.Word, flag => flag.Number);
        return given.Any(flag => known.Contains(flag.Key) && !known[flag.Key].Intersect(flag).Any());
    }

    private static IEnumerable<AttributeSet> MappingsOf(AttributeSet attributes) =>
        from name in attributes.GridMappings()
        where attributes.Has(name) && attributes[name] is IDimArray
        select ((IDimArray)attributes[name]).Attributes;

    private static bool MappingsDiffer(AttributeSet left, AttributeSet right)
    {
        bool ParameterDiffers(string name) =>
            left.Numbers(name)
                .Zip(right.Numbers(name), (x, y) => (X: BoxedNumber.AsDouble(x), Y: BoxedNumber.AsDouble(y)))
                .Any(pair => Math.Abs(pair.X - pair.Y) > Tolerance * Math.Abs(pair.X));

        bool namesDiffer =
            left.Text("grid_mapping_name") is { } one && right.Text("grid_mapping_name") is { } other && one != other;
        return namesDiffer || left.Any(item => ParameterDiffers(item.Name));
    }
}
