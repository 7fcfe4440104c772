using System.Diagnostics;

namespace TypedDims;

[DebuggerDisplay("{ToString(),nq}")]
public abstract partial record DimArray<T>
{
    /// <summary>The type, the dimensions with their traits, the attributes, and a labelled table of the outer values.</summary>
    public sealed override string ToString() => Summary.Of(this);
}

[DebuggerDisplay("{ToString(),nq}")]
public partial class DimStack
{
    /// <summary>The dimensions with their traits, the attributes, and a line for each layer.</summary>
    public sealed override string ToString() => Summary.Of(this);
}

/// <summary>An array or a stack as text.</summary>
internal static class Summary
{
    private const int MostSlabs = 3;

    public static string Of<T>(DimArray<T> array) =>
        string.Join('\n', [Headline(array), .. AxisLines(array.Axes), .. AttributeLines(array.Attributes), .. Values(array)]);

    public static string Of(DimStack stack)
    {
        string[][] layers =
        [
            .. stack.Layers.Select(each =>
                new[]
                {
                    " ",
                    each.Name,
                    Text.TypeName(each.Layer.ElementType),
                    each.Layer.Axes.ToString(),
                    each.Layer.Units is { } units ? $"[{units}]" : "",
                }
            ),
        ];
        return string.Join(
            '\n',
            [
                $"Stack of {Text.Count(layers.Length, "layer")}",
                .. AxisLines(stack.Axes),
                .. AttributeLines(stack.Attributes),
                "",
                .. TextTable.Align(layers, _ => false),
            ]
        );
    }

    private static IEnumerable<string> AxisLines(IReadOnlyList<Axis> axes) =>
        TextTable.Align(
            [
                .. axes.Select(axis =>
                    new[] { " ", axis.Title, Text.Of(axis.Length), TextTable.OneLine(axis.LabelSummary(), 80), axis.TraitSummary() }
                ),
            ],
            column => column == 2
        );

    private static IEnumerable<string> AttributeLines(AttributeSet attributes) =>
        attributes.Select(item => $"   {item.Name}: {TextTable.OneLine(AttributeText(item.Value), 100)}");

    private static string AttributeText(object value) =>
        value switch
        {
            Array items => Text.Some(items.Cast<object>().Select(Text.Of), items.Length),
            IDimArray { Axes.Count: 0 } scalar => scalar.ToString()!.Split('\n')[^1] + (scalar.Units is null ? "" : $" [{scalar.Units}]"),
            _ => Text.Of(value),
        };

    private static string Headline<T>(DimArray<T> array)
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

    private static IEnumerable<string> Values<T>(DimArray<T> array)
    {
        if (array.Storage is not Strided<T> || array.Storage.Size == 0)
        {
            return [array.Storage.Size == 0 ? "(no values)" : "(values not loaded)"];
        }

        if (array.Axes.Count <= 2)
        {
            return array.Axes.Count == 0 ? [Text.Of(array.Value)] : ["", .. ValueTable.Lines(array)];
        }

        // A table for each combination of the leading dimensions, or for the first and the last.
        Axis[] leading = [.. array.Axes.SkipLast(2)];
        int slabs = leading.Aggregate(1, (count, axis) => count * axis.Length);
        return slabs <= MostSlabs
            ? Enumerable.Range(0, slabs).SelectMany(slab => Slab(array, leading, slab))
            : [.. Slab(array, leading, 0), "", $"… {slabs - 2} more", .. Slab(array, leading, slabs - 1)];
    }

    private static IEnumerable<string> Slab<T>(DimArray<T> array, Axis[] leading, int slab)
    {
        string[] labels = new string[leading.Length];
        for (int d = leading.Length - 1; d >= 0; d--)
        {
            (slab, int position) = Math.DivRem(slab, leading[d].Length);
            labels[d] = $"{leading[d].Title} = {Text.Of(leading[d].LabelAt(position))}";
            array = array.Drop<T, AnyDims>(d, position);
        }

        return ["", string.Join(", ", labels), .. ValueTable.Lines(array)];
    }
}
