namespace TypedDims.IO;

/// <summary>Compares labels that may have been stored in different types.</summary>
internal static class Labels
{
    // Two roundings of a float, and about four of a double.
    private const double SingleTolerance = 2.4e-7;
    private const double DoubleTolerance = 1e-15;

    /// <summary>Whether two axes have the same labels, whatever their names and label types.</summary>
    public static bool AreSame(Axis left, Axis right) => left.Length == right.Length && Offset(left, right) == 0;

    /// <summary>Whether two arrays have the same values in the same order, whatever their axes and types.</summary>
    public static bool AreSame(IDimArray left, IDimArray right)
    {
        static object?[] Keys(IDimArray array) =>
            BoxedCells.Map(array, value => value is null ? null : Key(value)).ToArray();

        double tolerance = ToleranceOf(left.ElementType, right.ElementType);
        return left.Size == right.Size
            && Keys(left).Zip(Keys(right)).All(pair => Match(pair.First, pair.Second, tolerance));
    }

    /// <summary>
    /// Where the labels of a part start in a whole, which has them in one run; -1 if it does not. Axes without labels
    /// match whole.
    /// </summary>
    public static int Offset(Axis part, Axis whole)
    {
        if (part.LabelType == typeof(NoLabel) || whole.LabelType == typeof(NoLabel) || part.Length == 0)
        {
            return part.Length == whole.Length || part.Length == 0 ? 0 : -1;
        }

        double tolerance = ToleranceOf(part.LabelType, whole.LabelType);
        bool StartsAt(int start) =>
            Enumerable
                .Range(0, part.Length)
                .All(i => Match(Key(part.LabelAt(i)), Key(whole.LabelAt(start + i)), tolerance));
        return Enumerable.Range(0, Math.Max(0, whole.Length - part.Length + 1)).FirstOrDefault(StartsAt, -1);
    }

    /// <summary>Throws if two of the axes have one label.</summary>
    public static void RequireDistinct(IEnumerable<(string Owner, Axis Axis)> parts)
    {
        Dictionary<object, (int Part, string Owner)> seen = [];
        foreach (var (part, (owner, axis)) in parts.Where(each => each.Axis.LabelType != typeof(NoLabel)).Index())
        {
            foreach (var (position, key) in KeysOf(axis).Index())
            {
                if (!seen.TryAdd(key, (part, owner)) && seen[key] is var earlier && earlier.Part != part)
                {
                    string label = Spelling.Of(axis.LabelAt(position));
                    throw new DimensionMismatchException($"{earlier.Owner} and {owner} both have {axis.Name} {label}.");
                }
            }
        }
    }

    private static IEnumerable<object> KeysOf(Axis axis) =>
        Enumerable.Range(0, axis.Length).Select(i => Key(axis.LabelAt(i)));

    private static double ToleranceOf(Type left, Type right) =>
        left == typeof(float) || right == typeof(float) ? SingleTolerance : DoubleTolerance;

    private static bool Match(object? left, object? right, double tolerance) =>
        Equals(left, right)
        || (left is double x && right is double y && Math.Abs(x - y) <= tolerance * Math.Abs(x) && double.IsFinite(x));

    // A value that is equal for the same label in any type.
    private static object Key(object label)
    {
        switch (Element.Find(label.GetType()))
        {
            case { IsDate: true }:
                var date = Calendars.AsDate(label);
                return date.TryGetSameDate(out var time) ? new(time) : date;
            case INumberElement:
                bool isBeyondDouble =
                    BoxedNumber.AsInteger(label) is { } whole
                    && Int128.Abs(whole) > 1L << 53
                    && !BoxedNumber.IsFloating(label);
                return isBeyondDouble ? BoxedNumber.AsInteger(label)! : BoxedNumber.AsDouble(label);
            default:
                return Spelling.Of(label);
        }
    }
}
