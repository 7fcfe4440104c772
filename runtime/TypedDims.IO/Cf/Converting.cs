namespace TypedDims.IO;

/// <summary>
/// Spells out what NetCDF leaves unsaid, so that a file keeps its meaning in a format that does not know it.
/// </summary>
internal static class Converting
{
    public static void MakeExplicit(StoredGroup root)
    {
        foreach (var group in root.Tree)
        {
            group.Variables.Replace(variable => WithOwnDimensions(WithDeclaredFill(variable, group), group));
        }
    }

    // Cells that hold the default fill value would turn into data.
    private static StoredVariable WithDeclaredFill(StoredVariable variable, StoredGroup group)
    {
        if (!variable.HasDefaultFill || variable.Element is not INumberElement number || variable.Values.Size == 0)
        {
            return variable;
        }

        // What cannot be decoded is copied as it is stored.
        string place = group.Place(variable.Name);
        if (ValueDecoding.ProblemOf(variable, place) is not null)
        {
            return variable;
        }

        var coding = new NumberCoding(variable, place);
        bool isTime = TimeUnits.Of(variable.Attributes)?.AreTimesIn(variable.Attributes) == true;
        if (!coding.HasDefaultFill || !(coding.HasGaps || isTime))
        {
            return variable;
        }

        bool isUsed = variable
            .Values.ConvertTo<double>()
            .As<AnyDims>()
            .EqualTo(BoxedNumber.AsDouble(number.DefaultFill))
            .Any();
        if (!isUsed)
        {
            return variable;
        }

        var declared = variable with { Attributes = variable.Attributes.With("_FillValue", number.DefaultFill) };
        return new NumberCoding(declared, place).Range == coding.Range ? declared : WithStoredRange(declared, coding);
    }

    // The fill value has a say in the guess of what a range is about. A range of the stored type needs no guess.
    private static StoredVariable WithStoredRange(StoredVariable variable, NumberCoding coding)
    {
        var limits = coding.Range.AsAttributes((INumberElement)coding.Logical);
        return variable with { Attributes = variable.Attributes.Without(ValidRange.Attributes).WithAll(limits) };
    }

    // By name alone, a group's own dimension without labels would get those of an outer one.
    private static StoredVariable WithOwnDimensions(StoredVariable variable, StoredGroup group)
    {
        string NameOf(StoredDimension dimension)
        {
            var byName = dimension with { Scope = null };
            bool isMistaken =
                dimension.Scope is not null
                && byName.CoordinateFrom(group) is not null
                && dimension.CoordinateFrom(group) is null;
            return isMistaken ? dimension.Scope!.PathOf(dimension.Name).Replace('/', '.') : dimension.Name;
        }

        return variable with
        {
            Dimensions = [.. variable.EachDimension().Select(NameOf)],
        };
    }
}
