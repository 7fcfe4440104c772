namespace TypedDims;

/// <summary>A hash table from labels to integers, for label types that carry no <c>notnull</c> constraint.</summary>
#pragma warning disable CS8714 // Axes reject null labels.
internal sealed class LabelTable<TLabel>() : Dictionary<TLabel, int>;
#pragma warning restore CS8714
