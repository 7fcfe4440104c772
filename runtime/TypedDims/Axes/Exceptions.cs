namespace TypedDims;

/// <summary>Dimensions, lengths or labels that must agree do not.</summary>
/// <param name="message">What was asked, of which dimension, and what is there.</param>
public sealed class DimensionMismatchException(string message) : ArgumentException(message);

/// <summary>An axis has no label that a selector asks for.</summary>
/// <param name="message">What was asked, of which dimension, and what is there.</param>
public sealed class LabelNotFoundException(string message) : KeyNotFoundException(message);
