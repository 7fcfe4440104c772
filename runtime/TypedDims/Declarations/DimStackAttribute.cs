namespace TypedDims;

/// <summary>
/// Makes a partial record whose parameters are arrays a stack: layers that share their axes, and are selected, reduced
/// and joined together.
/// </summary>
/// <example>
/// <code>
/// [DimStack] partial record Weather(Temperature Air, DimArray&lt;float, (Lat, Lon)&gt; Elevation);
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class DimStackAttribute : Attribute;
