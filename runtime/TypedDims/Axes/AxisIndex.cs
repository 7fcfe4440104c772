namespace TypedDims;

/// <summary>Finds an axis among many, as a stack may have, without comparing it with each.</summary>
internal sealed class AxisIndex
{
    private readonly List<Axis> _axes = [];
    private readonly Dictionary<string, List<int>> _numbers = new(StringComparer.OrdinalIgnoreCase);

    public AxisIndex(params IEnumerable<Axis> axes)
    {
        foreach (var axis in axes)
        {
            Add(axis);
        }
    }

    public IReadOnlyList<Axis> Axes => _axes;

    public void Add(Axis axis)
    {
        foreach (string name in NamesOf(axis))
        {
            _numbers.TryAdd(name, []);
            _numbers[name].Add(_axes.Count);
        }

        _axes.Add(axis);
    }

    /// <summary>The number of the first axis with this name, ignoring case, or -1.</summary>
    public int IndexOf(string name) => _numbers.TryGetValue(name, out var numbers) ? numbers[0] : -1;

    /// <summary>The number of the first axis of the same dimension as another, or -1.</summary>
    public int IndexOf(Axis other)
    {
        int first = -1;
        foreach (string name in NamesOf(other))
        {
            foreach (int number in _numbers.GetValueOrDefault(name) ?? [])
            {
                if ((first < 0 || number < first) && _axes[number].SharesDimension(other))
                {
                    first = number;
                }
            }
        }

        return first;
    }

    private static string[] NamesOf(Axis axis) =>
        axis.Dimension is { } dimension ? [axis.Name, dimension.Name, dimension.TypeName] : [axis.Name];
}
