using System.Diagnostics;

namespace TypedDims;

// The template reads these from the source, so they need not reach the assembly.

/// <summary>Marks an operation that makes gaps. For integers it gets a twin that returns nullable ones.</summary>
[AttributeUsage(AttributeTargets.Method), Conditional("TEMPLATES")]
internal sealed class IntegersBecomeNullableAttribute : Attribute;

/// <summary>
/// Marks an operation on floating values. For integers and nullable numbers it gets twins that compute in doubles.
/// </summary>
[AttributeUsage(AttributeTargets.Method), Conditional("TEMPLATES")]
internal sealed class IntegersBecomeDoublesAttribute : Attribute;

/// <summary>For an operation that always makes gaps, which a decimal cannot hold either.</summary>
[AttributeUsage(AttributeTargets.Method), Conditional("TEMPLATES")]
internal sealed class DecimalsBecomeNullableAttribute : Attribute;
