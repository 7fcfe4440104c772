namespace TypedDims;

/// <summary>One selection from several layers. Those that share an axis share its selected labels too.</summary>
internal sealed class SharedSelection(Selection selection)
{
    private Axis? _source;
    private Axis? _selected;

    public Selection Selection => selection;

    public Axis From(Axis axis)
    {
        if (!ReferenceEquals(axis, _source))
        {
            _selected = axis.Select(selection);
            _source = axis;
        }

        return _selected!;
    }
}
