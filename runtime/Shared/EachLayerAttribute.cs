using System.Diagnostics;

namespace TypedDims;

/// <summary>
/// Has the template give an operation its twins for stacks, for layers of any element type, and for dimensions that
/// are found by name. The template reads this from the source, so it need not reach the assembly.
/// </summary>
[AttributeUsage(AttributeTargets.Method), Conditional("TEMPLATES")]
internal sealed class EachLayerAttribute : Attribute;
