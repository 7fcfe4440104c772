using System.Collections;

namespace TypedDims.IO;

/// <summary>
/// Whether a file would hold two axes alike. Equal axes may still differ in bounds, metadata, and the last digits of
/// their labels.
/// </summary>
internal sealed class StoredAlike(Axis other) : IAxisVisitor<bool>
{
    public static bool Are(Axis left, Axis right) =>
        (left.Length, left.Units) == (right.Length, right.Units)
        && Are(left.Attributes, right.Attributes)
        && left.Accept(new StoredAlike(right));

    public bool Visit<TLabel>(Axis<TLabel> axis) =>
        other is Axis<TLabel> twin
        && (axis.LabelType == typeof(NoLabel) || axis.Labels.SequenceEqual(twin.Labels))
        && (axis.Bounds ?? []).SequenceEqual(twin.Bounds ?? []);

    private static bool Are(AttributeSet left, AttributeSet right) =>
        left.Count == right.Count
        && left.All(item =>
            right.TryGetValue(item.Name, out object? value)
            && StructuralComparisons.StructuralEqualityComparer.Equals(item.Value, value)
        );
}
