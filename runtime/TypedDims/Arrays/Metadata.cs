namespace TypedDims;

/// <summary>What describes an array's values.</summary>
internal sealed record Metadata(string? Name, string? Units, AttributeSet Attributes)
{
    public static Metadata None { get; } = new(null, null, AttributeSet.Empty);

    /// <summary>For results in other units, such as a count or a variance.</summary>
    public Metadata WithoutUnits => Units is null ? this : this with { Units = null };
}
