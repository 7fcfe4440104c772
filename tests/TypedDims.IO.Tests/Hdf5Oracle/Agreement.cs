namespace TypedDims.IO.Tests;

/// <summary>Asserts that what we read is what the oracle read.</summary>
internal static class Agreement
{
    private const int SlicesPerLayer = 2;

    // These tell of gaps, and of the names in an enumeration.
    private static readonly string[] OwnAttributes = ["_FillValue", "flag_values", "flag_meanings"];

    public static void Check(GroupMeaning expected, DimStack stack, string place)
    {
        CheckAttributes(expected.Attributes, stack.Attributes, place);

        // A variable with its dimension's name has become an axis.
        var layers = expected
            .Layers.Where(layer => !IsCoordinate(layer) || stack.LayerNames.Contains(layer.Name))
            .ToArray();
        IEnumerable<string> InOrder(IEnumerable<string> names) =>
            expected.IsOrdered ? names : names.Order(StringComparer.Ordinal);
        bool hasNames = InOrder(layers.Select(layer => layer.Name)).SequenceEqual(InOrder(stack.LayerNames));
        if (!hasNames)
        {
            Assert.Fail(
                $"{place} has {string.Join(", ", stack.LayerNames)}, not {string.Join(", ", layers.Select(layer => layer.Name))}. Left out: {string.Join(" ", stack.LeftOut.Values)}"
            );
        }

        foreach (var coordinate in expected.Layers.Except(layers))
        {
            CheckLabels(coordinate.Values, stack.Axes.Single(axis => axis.Name == coordinate.Name), place);
        }

        foreach (var layer in layers)
        {
            stack[layer.Name].Accept(new LayerCheck(layer, $"{place}, {layer.Name}"));
        }
    }

    private static bool IsCoordinate(LayerMeaning layer) => layer.Dimensions is [var only] && only.Name == layer.Name;

    private static void CheckAttributes(Dictionary<string, CellsMeaning> expected, AttributeSet actual, string place)
    {
        foreach (var (name, cells) in expected)
        {
            Assert.True(actual.TryGetValue(name, out object value), $"{place} lacks the attribute {name}.");
            Array values = value as Array ?? new[] { value };
            CheckType(cells, value.GetType().GetElementType() ?? value.GetType(), $"{place}, attribute {name}");
            CheckValues(cells.ToArray(), values.Cast<object>(), $"{place}, attribute {name}");
        }

        string[] others = [.. actual.Select(each => each.Name).Except([.. expected.Keys, .. OwnAttributes])];
        Assert.True(others.Length == 0, $"{place} also has the attributes {string.Join(", ", others)}.");
    }

    private static void CheckLabels(CellsMeaning expected, Axis axis, string place) =>
        CheckValues(
            expected.ToArray(),
            Enumerable.Range(0, axis.Length).Select(axis.LabelAt),
            $"{place}, axis {axis.Name}"
        );

    private static void CheckType(CellsMeaning expected, Type actual, string place) =>
        Assert.True(
            expected.ElementType == (Nullable.GetUnderlyingType(actual) ?? actual),
            $"{place} is of {actual}, not {expected.ElementType}."
        );

    private static void CheckValues(object[] expected, IEnumerable<object> actual, string place, object fill = null)
    {
        object[] values = [.. actual.Select(CellsMeaning.Widened)];
        Assert.True(expected.Length == values.Length, $"{place} has {values.Length} values, not {expected.Length}.");
        for (int i = 0; i < values.Length; i++)
        {
            bool isGap = values[i] is null or double.NaN && expected[i].Equals(fill);
            if (!isGap && !expected[i].Equals(values[i]))
            {
                Assert.Fail($"{place} has '{values[i]}' at {i}, not '{expected[i]}'.");
            }
        }
    }

    private sealed class LayerCheck(LayerMeaning expected, string place) : IDimArrayVisitor<bool>
    {
        private readonly object[] values = expected.Values.ToArray();
        private readonly object fill = expected.Fill?.ToArray()[0];

        public bool Visit<T>(DimArray<T> layer)
        {
            Assert.True(
                expected.Shape.SequenceEqual(layer.Shape),
                $"{place} has the shape {string.Join(" × ", layer.Shape)}."
            );
            CheckType(expected.Values, typeof(T), place);
            CheckAttributes(expected.Attributes, layer.Attributes, place);
            foreach (var (dimension, axis) in expected.Dimensions.Zip(layer.Axes))
            {
                Assert.True(
                    (dimension.Name ?? axis.Name) == axis.Name,
                    $"{place} has {axis.Name} for {dimension.Name}."
                );
                if (dimension.Labels is not null)
                {
                    CheckLabels(dimension.Labels, axis, place);
                }
            }

            // Slices come first, so that no cache that a whole read has filled can serve them.
            var random = new Random(values.Length);
            for (int i = 0; i < SlicesPerLayer && values.Length > 1; i++)
            {
                CheckSlice(layer, random);
            }

            CheckValues(values, layer.ToArray().Cast<object>(), place, fill);
            return true;
        }

        private void CheckSlice<T>(DimArray<T> layer, Random random)
        {
            int[] positions = [0];
            string ranges = "";
            foreach (var axis in layer.Axes)
            {
                int start = random.Next(axis.Length);
                int end = random.Next(start, axis.Length) + 1;
                int step = random.Next(4) == 0 ? random.Next(2, 5) : 1;
                layer = layer.Along(axis.Name)[start..end, step];
                int[] kept = [.. Enumerable.Range(start, end - start).Where(i => (i - start) % step == 0)];
                positions = [.. positions.SelectMany(outer => kept.Select(i => (outer * axis.Length) + i))];
                ranges += $"[{start}..{end}, {step}]";
            }

            CheckValues([.. positions.Select(i => values[i])], layer.ToArray().Cast<object>(), place + ranges, fill);
        }
    }
}
