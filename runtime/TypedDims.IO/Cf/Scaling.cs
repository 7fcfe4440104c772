namespace TypedDims.IO;

/// <summary>A variable's <c>scale_factor</c> and <c>add_offset</c>.</summary>
/// <param name="Types">The types in which the file gives them.</param>
internal sealed record Scaling(double Scale, double Offset, Type[] Types)
{
    public static readonly string[] Attributes = ["scale_factor", "add_offset"];

    public bool ChangesValues => Scale != 1 || Offset != 0;

    public bool IsSingle => Types.All(type => type == typeof(float));

    /// <exception cref="DataFileException">One of them is not a single number.</exception>
    public static Scaling Of(AttributeSet attributes, string place)
    {
        if (ProblemOf(attributes, place) is { } problem)
        {
            throw new DataFileException(problem);
        }

        object? scale = attributes.Numerals("scale_factor").FirstOrDefault();
        object? offset = attributes.Numerals("add_offset").FirstOrDefault();
        Type[] types = [.. new[] { scale, offset }.OfType<object>().Select(number => number.GetType())];
        return new(BoxedNumber.AsDouble(scale ?? 1), BoxedNumber.AsDouble(offset ?? 0), types);
    }

    /// <summary>Why the attributes cannot be obeyed; null if they can.</summary>
    public static string? ProblemOf(AttributeSet attributes, string place) =>
        Attributes.FirstOrDefault(name => !IsUsable(attributes, name)) is { } odd
            ? $"{place} has the {odd} \"{Spelling.Of(attributes[odd])}\", which is not one number."
            : null;

    public double Pack(double value) => (value - Offset) / Scale;

    public double Unpack(double stored) => (stored * Scale) + Offset;

    // Programs that always write the attribute leave it blank, or say that there is none.
    private static bool IsUsable(AttributeSet attributes, string name) =>
        !attributes.Has(name)
        || attributes.Numerals(name).Distinct().Count() == 1
        || Spelling.Loose(Spelling.Of(attributes[name])) is "" or "NONE" or "NA";
}
