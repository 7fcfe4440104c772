namespace TypedDims;

/// <summary>Makes a partial struct a dimension that has positions but no labels.</summary>
/// <example>
/// <code>
/// [Dimension] readonly partial struct Sample;
/// [Dimension(Length = 3)] readonly partial struct Xyz;
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Struct | AttributeTargets.Class, Inherited = false)]
public class DimensionAttribute : Attribute
{
    /// <summary>The dimension's name in files and in lookup by name. The default is the struct's name.</summary>
    public string? Name { get; set; }

    /// <summary>The length that every axis of this dimension must have. The default, 0, allows any.</summary>
    public int Length { get; set; }
}

/// <summary>Makes a partial struct a dimension whose positions carry labels.</summary>
/// <typeparam name="TLabel">A number, string, enum, date, time span or any other equatable type.</typeparam>
/// <example>
/// <code>
/// [Dimension&lt;DateTime&gt;] readonly partial struct Time;
/// [Dimension&lt;double&gt;(Name = "longitude", Period = 360)] readonly partial struct Lon;
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Struct | AttributeTargets.Class, Inherited = false)]
public sealed class DimensionAttribute<TLabel> : DimensionAttribute
{
    /// <summary>The units of the labels.</summary>
    public string? Units { get; set; }

    /// <summary>
    /// The distance after which numeric labels repeat, such as 360 for longitude. The default, 0, means never.
    /// </summary>
    public double Period { get; set; }
}
