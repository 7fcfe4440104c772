namespace TypedDims;

/// <summary>
/// Marks an array parameter of an extension method whose dimensions must all be among those of the array that the
/// method works on. The analyzer checks each call.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class BroadcastsAttribute : Attribute;
