namespace TypedDims;

/// <summary>
/// Makes a partial record a named array type, with constructors, typed indexers, <c>Stack</c> and <c>Concat</c>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TDims">One dimension, or a tuple of two to six.</typeparam>
/// <example>
/// <code>
/// [DimArray&lt;float, (Time, Lat, Lon)&gt;(Name = "air", Units = "K")] partial record Temperature;
/// [DimArray&lt;int, Site&gt;] partial record Visitors;
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class DimArrayAttribute<T, TDims> : Attribute
{
    /// <summary>The name that an array gets when it becomes this type. By default it keeps its own.</summary>
    public string? Name { get; set; }

    /// <summary>The units that an array gets when it becomes this type. By default it keeps its own.</summary>
    public string? Units { get; set; }
}
