namespace TypedDims;

/// <summary>Chooses what is shown of an array or a stack.</summary>
internal static class Outlines
{
    private const int MostSlabs = 3;

    public static ArrayOutline Of(IDimArray array) => array.Accept(new Visitor());

    public static ArrayOutline Of<T>(DimArray<T> array)
    {
        string? plainValue = PlainValue(array);
        return new(
            Headline(array),
            array.Axes,
            Texts(array.Attributes),
            plainValue,
            plainValue is null ? Slabs(array) : []
        )
        {
            Coordinates = [.. array.Metadata.Coordinates.Items.Select(CoordinateCells)],
        };
    }

    public static StackOutline Of(DimStack stack)
    {
        var layers = stack.Layers.Select(each => new LayerOutline(LayerCells(each), () => Of(each.Layer)));
        var leftOut = stack.LeftOut.Select(each => $"{each.Key} is left out: {each.Value}".ReplaceLineEndings(" "));
        return new(Headline(stack), stack.Axes, Texts(stack.Attributes), [.. layers], [.. leftOut])
        {
            Coordinates = [.. stack.Carried.Select(CoordinateCells)],
        };
    }

    private static string Headline(DimStack stack) => $"Stack of {Text.Count(stack.Layers.Count, "layer")}";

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

    private static string[] LayerCells((string Name, IDimArray Layer) each) =>
        [
            each.Name,
            Text.TypeName(each.Layer.ElementType),
            each.Layer.Axes.ToString(),
            each.Layer.Units is { } units ? $"[{units}]" : "",
        ];

    private static string[] CoordinateCells((string Name, IDimArray Values) coordinate) =>
        [
            coordinate.Name,
            coordinate.Values.Axes.ToString(),
            TextTable.OneLine(coordinate.Values.Accept(new SomeValues()), 60),
            coordinate.Values.Units is { } units ? $"[{units}]" : "",
        ];

    private static (string Name, string Text)[] Texts(AttributeSet attributes) =>
        [.. attributes.Select(item => (item.Name, AttributeText(item.Value)))];

    private static string AttributeText(object value) =>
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
    private static string? PlainValue<T>(DimArray<T> array) =>
        array.Storage.Size == 0 ? "(no values)"
        : array.Storage is not Strided<T> ? "(values not loaded)"
        : array.Axes.Count == 0 ? Text.Of(array.Value)
        : null;

    /// <summary>
    /// A table for each combination of the leading dimensions, or for the first and the last with a note between.
    /// </summary>
    private static Slab[] Slabs<T>(DimArray<T> array)
    {
        Axis[] leading = [.. array.Axes.SkipLast(2)];
        int slabs = leading.Aggregate(1, (count, axis) => count * axis.Length);
        return slabs <= MostSlabs
            ? [.. Enumerable.Range(0, slabs).Select(slab => SlabAt(array, leading, slab))]
            : [SlabAt(array, leading, 0), new($"… {slabs - 2} more", null), SlabAt(array, leading, slabs - 1)];
    }

    private static Slab SlabAt<T>(DimArray<T> array, Axis[] leading, int slab)
    {
        string[] labels = new string[leading.Length];
        for (int d = leading.Length - 1; d >= 0; d--)
        {
            (slab, int position) = Math.DivRem(slab, leading[d].Length);
            labels[d] = $"{leading[d].Title} = {Text.Of(leading[d].LabelAt(position))}";
            array = array.Drop<T, AnyDims>(d, position);
        }

        return new(string.Join(", ", labels), columns =>
            ValueTable.Cells(array.Storage.InMemory, array.Axes, array.Name, columns)
        );
    }

    private sealed class SomeValues : IDimArrayVisitor<string>
    {
        private const int MostShown = 3;

        public string Visit<T>(DimArray<T> array)
        {
            if (array.Storage is not Strided<T> { Size: > 0 } cells)
            {
                return PlainValue(array)!;
            }

            var walk = cells.Walk();
            string At(int cell) => Text.Of(cells.Buffer[cells.Offset + walk.OffsetOf(cell)]);
            return walk.Count <= MostShown
                ? string.Join(", ", Enumerable.Range(0, walk.Count).Select(At))
                : $"{At(0)}, {At(1)} … {At(walk.Count - 1)}";
        }
    }

    private sealed class Visitor : IDimArrayVisitor<ArrayOutline>
    {
        public ArrayOutline Visit<T>(DimArray<T> array) => Of(array);
    }
}
