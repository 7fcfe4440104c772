namespace TypedDims.Benchmarks;

/// <summary>One job on arrays of one element type, as we and as Python do it.</summary>
/// <param name="ours">A function of a <see cref="Data{T}"/>.</param>
/// <param name="forms">
/// The natural Python expressions that give the same values, over the names of <c>inputs.py</c>. The likely winner
/// comes first, so that slow ones can be given up early.
/// </param>
internal sealed class Operation(string name, Delegate ours, string[] forms)
{
    private readonly List<(Shape Shape, Element Element)> _pinned = [];
    private Shape[] _shapes = Shape.All;
    private bool? _gaps;

    public string Name => name;

    public string[] Forms => forms;

    public Func<object> Bind<T>(Data<T> data)
        where T : unmanaged
    {
        var function = (Func<Data<T>, object>)ours;
        return () => function(data);
    }

    public bool AppliesTo(Shape shape, Element element) =>
        _shapes.Contains(shape) && (_gaps ?? element.HasGaps) == element.HasGaps;

    public bool IsPinnedTo(Shape shape, Element element) => _pinned.Contains((shape, element));

    public Operation On(params Shape[] shapes)
    {
        _shapes = shapes;
        return this;
    }

    public Operation NotOn(params Shape[] shapes) => On([.. _shapes.Except(shapes)]);

    /// <summary>For an operation that has nothing to do without NaN.</summary>
    public Operation WithGaps()
    {
        _gaps = true;
        return this;
    }

    /// <summary>For an operation that Python lacks for data with NaN, or whose result would be all NaN.</summary>
    public Operation WithoutGaps()
    {
        _gaps = false;
        return this;
    }

    /// <summary>Has a case run whatever else the spread takes. These are the ones that were once found slow.</summary>
    public Operation Pin(Shape shape, params Element[] elements)
    {
        _pinned.AddRange(elements.Select(element => (shape, element)));
        return this;
    }
}

/// <summary>The operations of one family for one element type.</summary>
internal sealed class Operations<T> : List<Operation>
    where T : unmanaged
{
    public Operation Add(string name, Func<Data<T>, object> ours, params string[] forms)
    {
        Add(new Operation(name, ours, forms));
        return this[^1];
    }
}
