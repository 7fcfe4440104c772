namespace TypedDims.IO;

/// <summary>A variable's values with the conventions applied, and the attributes that are left.</summary>
internal sealed record Decoded(IDimArray Values, AttributeSet Attributes)
{
    /// <summary>The values as an array on these axes.</summary>
    public IDimArray On(IEnumerable<Axis> axes, string name)
    {
        string? units = Attributes.Text("units");
        return Element
            .Of(Values)
            .Describe(Values, axes, name, units, units is null ? Attributes : Attributes.Without("units"));
    }

    public Decoded Load() => this with { Values = Element.Of(Values).Load(Values) };
}

/// <summary>Applies what a variable's own attributes say: sign, gaps, packing, times and Booleans.</summary>
internal static class ValueDecoding
{
    /// <param name="wanted">The element type; null for the one that the metadata implies.</param>
    /// <exception cref="DataFileException">
    /// An attribute cannot be obeyed, or the type cannot hold the values.
    /// </exception>
    public static Decoded Decode(StoredVariable variable, Element? wanted, string place)
    {
        if (ProblemOf(variable, place) is { } problem)
        {
            throw new DataFileException(problem);
        }

        var decoded =
            variable.Element is INumberElement
                ? DecodeNumbers(variable, wanted, place)
                : new(variable.Values, variable.Attributes);
        return wanted is null ? decoded : decoded with { Values = ExactConversion.To(wanted, decoded, place) };
    }

    /// <summary>Why a variable cannot be read in any type; null if it can.</summary>
    public static string? ProblemOf(StoredVariable variable, string place)
    {
        if (variable.Attributes.Has("aggregated_dimensions") && variable.Dimensions.Length == 0)
        {
            return $"{place} is an aggregation of other files, which are not followed. Open those as a set.";
        }

        return variable.Problem
            ?? (variable.Element is INumberElement ? Scaling.ProblemOf(variable.Attributes, place) : null);
    }

    private static Decoded DecodeNumbers(StoredVariable variable, Element? wanted, string place)
    {
        var coding = new NumberCoding(variable, place);
        if (TimeUnitsFor(variable.Attributes, wanted) is not { } units)
        {
            return WithBooleans(new(coding.Decode(wanted), coding.Remaining));
        }

        // Asking for gaps hides the default fill, which is no time.
        IDimArray Numbers() => coding.Decode(variable.Element.IsFloating ? null : variable.Element.AsNullable);
        var counts = coding.ChangesNothing ? coding.LogicalValues : Numbers();
        return new TimeDecoding(units, place).Decode(counts, wanted) is { } times
            ? new(times, TimeDecoding.WithoutUnits(coding.Remaining))
            : new(Numbers(), coding.Remaining);
    }

    // Null if the numbers are to stay numbers.
    private static TimeUnits? TimeUnitsFor(AttributeSet attributes, Element? wanted)
    {
        if (wanted is { IsTime: false } || TimeUnits.Of(attributes) is not { } units)
        {
            return null;
        }

        bool applies = wanted is null ? units.AreTimesIn(attributes) : wanted.IsDate == units.Reference.HasValue;
        return applies ? units : null;
    }

    // xarray stores Booleans as bytes, and says so.
    private static Decoded WithBooleans(Decoded numbers)
    {
        if (numbers.Attributes.Text("dtype") != "bool")
        {
            return numbers;
        }

        var type = Element.Of(Element.Of(numbers.Values).IsNullable ? typeof(bool?) : typeof(bool));
        return new(type.Convert(numbers.Values), numbers.Attributes.Without("dtype"));
    }
}
