namespace TypedDims;

/// <summary>
/// The auxiliary coordinates of an array. Each lies on some of its axes, and has none of its own. An operation that
/// moves positions moves them too; any other that changes an axis loses those along it.
/// </summary>
internal sealed class CarriedCoordinates((string Name, IDimArray Values)[] items)
{
    public static CarriedCoordinates None { get; } = new([]);

    public IReadOnlyList<(string Name, IDimArray Values)> Items => items;

    public bool IsEmpty => items.Length == 0;

    /// <summary>Whether two coordinates hold the same values, in whatever order of dimensions.</summary>
    public static bool AreSame(IDimArray left, IDimArray right) =>
        left == right
        || (
            left.Axes.Count == right.Axes.Count
            && right.Axes.NumbersOf(left.Axes) is var order
            && !order.Contains(-1)
            && left.HasContentsOf(right.Permute(order))
        );

    public IDimArray? Find(string name) => Array.Find(items, item => item.Name == name).Values;

    public CarriedCoordinates With(string name, IDimArray values) =>
        Find(name) is null ? new([.. items, (name, values)]) : Select((own, old) => own == name ? values : old);

    public CarriedCoordinates Without(Func<string, bool> isGone) =>
        Select((name, values) => isGone(name) ? null : values);

    /// <param name="change">Gives null for one to leave out.</param>
    public CarriedCoordinates Select(Func<string, IDimArray, IDimArray?> change)
    {
        var changed = Array.ConvertAll(items, item => (item.Name, Values: change(item.Name, item.Values)!));
        bool areSame = changed.Zip(items).All(pair => pair.First.Values == pair.Second.Values);
        return areSame ? this : new(Array.FindAll(changed, item => item.Values is not null));
    }

    /// <summary>Changes those that have a dimension, given its number in each.</summary>
    public CarriedCoordinates Along(Axis axis, Func<IDimArray, int, IDimArray?> change) =>
        Select((_, values) => values.Axes.IndexOf(axis) is >= 0 and var number ? change(values, number) : values);

    /// <summary>Those that fit some axes, and then on those very axes, so that the next check is quick.</summary>
    public CarriedCoordinates Fitting(AxisList axes) =>
        Select(
            (name, values) =>
            {
                int[] numbers = axes.NumbersOf(values.Axes);
                if (numbers.Contains(-1) || axes.Has(name))
                {
                    return null;
                }

                var owners = axes.Pick(numbers);
                var strangers = owners
                    .Zip(values.Axes)
                    .Where(pair => !ReferenceEquals(pair.First, pair.Second))
                    .ToList();
                return strangers.Count == 0 ? values
                    : strangers.TrueForAll(pair => pair.First.DifferenceFrom(pair.Second) is null)
                        ? values.OnAxes(owners)
                    : null;
            }
        );

    /// <summary>For an array whose axes are replaced one for one, while its values stay in place.</summary>
    public CarriedCoordinates Moved(AxisList from, AxisList to) =>
        Select((_, values) => values.OnAxes(to.Pick(from.NumbersOf(values.Axes))));

    /// <summary>For a result of two operands: those of both, less any on which they disagree.</summary>
    public CarriedCoordinates AgreeingWith(CarriedCoordinates other)
    {
        if (other.IsEmpty || other == this)
        {
            return this;
        }

        // One that was selected from this one has fewer dimensions, and contradicts nothing.
        var kept = Select(
            (name, values) =>
                other.Find(name) is not { } theirs || theirs.Axes.Count < values.Axes.Count || AreSame(values, theirs)
                    ? values
                    : Overlaid(values, theirs)
        );
        return new([.. kept.Items, .. other.Items.Where(item => Find(item.Name) is null)]);
    }

    /// <summary>
    /// Two with each other's values in their gaps, as a join leaves those; null if they differ elsewhere.
    /// </summary>
    private static IDimArray? Overlaid(IDimArray left, IDimArray right)
    {
        bool areComparable =
            (left.CanHoldGaps || right.CanHoldGaps)
            && left.Axes.Count == right.Axes.Count
            && left.Axes.All(right.Axes.Contains);
        return areComparable ? GapTypes.Lift(left)?.Accept(new Overlay(GapTypes.Lift(right))) : null;
    }

    private sealed class Overlay(IDimArray? other) : IDimArrayVisitor<IDimArray?>
    {
        public IDimArray? Visit<T>(DimArray<T> array)
        {
            static DimArray<T> Filled(DimArray<T> first, DimArray<T> second) =>
                Broadcasting.Combine<T, T, T, AnyDims>(
                    first,
                    second,
                    Arithmetic.Run<T, FirstPresentOperator<T>>,
                    UnitRule.Same,
                    change: ValueChange.None
                );

            return
                other is DimArray<T> typed
                && Filled(array, typed) is var filled
                && AreSame(filled, Filled(typed, array))
                ? filled
                : null;
        }
    }
}
