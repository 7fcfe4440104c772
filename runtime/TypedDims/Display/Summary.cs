using System.Diagnostics;

namespace TypedDims;

[DebuggerDisplay("{ToString(),nq}")]
public abstract partial record DimArray<T>
{
    /// <summary>
    /// The type, the dimensions with their traits, the attributes, and a labelled table of the outer values.
    /// </summary>
    public sealed override string ToString() => Summary.Of(this);
}

[DebuggerDisplay("{ToString(),nq}")]
public partial class DimStack
{
    /// <summary>The dimensions with their traits, the attributes, and a line for each layer.</summary>
    public sealed override string ToString() => Summary.Of(this);
}

/// <summary>An array or a stack as text, and the parts of that which HTML shares.</summary>
internal static class Summary
{
    private const int MostSlabs = 3;

    public static string Of<T>(DimArray<T> array) =>
        string.Join(
            '\n',
            [
                Headline(array),
                .. Head(array.Axes, array.Attributes),
                .. PlainValue(array) is { } text
                    ? [text]
                    : Slabs(array)
                        .SelectMany(slab =>
                            (string[])
                                [
                                    "",
                                    .. slab.Title is "" ? [] : new[] { slab.Title },
                                    .. slab.Values is null ? [] : ValueTable.Lines(slab.Values),
                                ]
                        ),
            ]
        );

    public static string Of(DimStack stack) =>
        string.Join(
            '\n',
            [
                Headline(stack),
                .. Head(stack.Axes, stack.Attributes),
                "",
                .. TextTable.Align([.. stack.Layers.Select(layer => (string[])[" ", .. LayerCells(layer)])], _ =>
                    false
                ),
            ]
        );

    public static string Headline(DimStack stack) => $"Stack of {Text.Count(stack.Layers.Count, "layer")}";

    public static string Headline<T>(DimArray<T> array)
    {
        string element = Text.TypeName(typeof(T)),
            dimensions = array.Axes.Count == 1 ? array.Axes[0].Title : array.Axes.ToString();
        var type = array.GetType();
        string?[] parts =
        [
            type.IsGenericType ? $"DimArray<{element}, {dimensions}>" : $"{type.Name} ({element})",
            array.Axes.Count == 0 ? null : string.Join(" × ", array.Axes.Lengths()),
            array.Name is null ? null : $"\"{array.Name}\"",
            array.Units is null ? null : $"[{array.Units}]",
        ];
        return string.Join("  ", parts.OfType<string>());
    }

    public static string[] AxisCells(Axis axis) =>
        [axis.Title, Text.Of(axis.Length), TextTable.OneLine(axis.LabelSummary(), 80), axis.TraitSummary()];

    public static string[] LayerCells((string Name, IDimArray Layer) each) =>
        [
            each.Name,
            Text.TypeName(each.Layer.ElementType),
            each.Layer.Axes.ToString(),
            each.Layer.Units is { } units ? $"[{units}]" : "",
        ];

    public static string AttributeText(object value) =>
        TextTable.OneLine(
            value switch
            {
                Array items => Text.Some(items.Cast<object>().Select(Text.Of), items.Length),
                IDimArray { Axes.Count: 0 } scalar => scalar.ToString()!.Split('\n')[^1]
                    + (scalar.Units is null ? "" : $" [{scalar.Units}]"),
                _ => Text.Of(value),
            },
            100
        );

    /// <summary>What stands in place of a table; null if there is one.</summary>
    public static string? PlainValue<T>(DimArray<T> array) =>
        array.Storage.Size == 0 ? "(no values)"
        : array.Storage is not Strided<T> ? "(values not loaded)"
        : array.Axes.Count == 0 ? Text.Of(array.Value)
        : null;

    /// <summary>
    /// A table for each combination of the leading dimensions, or for the first and the last with a note between.
    /// </summary>
    public static (string Title, DimArray<T>? Values)[] Slabs<T>(DimArray<T> array)
    {
        Axis[] leading = [.. array.Axes.SkipLast(2)];
        int slabs = leading.Aggregate(1, (count, axis) => count * axis.Length);
        return slabs <= MostSlabs
            ? [.. Enumerable.Range(0, slabs).Select(slab => Slab(array, leading, slab))]
            : [Slab(array, leading, 0), ($"… {slabs - 2} more", null), Slab(array, leading, slabs - 1)];
    }

    private static string[] Head(AxisList axes, AttributeSet attributes) =>
        [
            .. TextTable.Align([.. axes.Select(axis => (string[])[" ", .. AxisCells(axis)])], column => column == 2),
            .. attributes.Select(item => $"   {item.Name}: {AttributeText(item.Value)}"),
        ];

    private static (string, DimArray<T>?) Slab<T>(DimArray<T> array, Axis[] leading, int slab)
    {
        string[] labels = new string[leading.Length];
        for (int d = leading.Length - 1; d >= 0; d--)
        {
            (slab, int position) = Math.DivRem(slab, leading[d].Length);
            labels[d] = $"{leading[d].Title} = {Text.Of(leading[d].LabelAt(position))}";
            array = array.Drop<T, AnyDims>(d, position);
        }

        return (string.Join(", ", labels), array);
    }
}
