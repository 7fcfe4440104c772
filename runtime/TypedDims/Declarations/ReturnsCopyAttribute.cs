namespace TypedDims;

/// <summary>
/// Marks a member, or every method of a class, whose result never shares values with its operands. The analyzer warns
/// when such a result is written to and then dropped.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method | AttributeTargets.Property)]
public sealed class ReturnsCopyAttribute : Attribute;
