namespace TypedDims;

/// <summary>One selection from several layers. Those that share an axis share its selected labels too.</summary>
/// <param name="known">The selected axis, if all have the same.</param>
internal sealed class SharedSelection(Selection selection, Axis? known = null)
{
    private Axis? _source;
    private Axis? _selected;

    public Selection Selection => selection;

    public Axis From(Axis axis)
    {
        if (known is null && !ReferenceEquals(axis, _source))
        {
            _selected = axis.Select(selection);
            _source = axis;
        }

        return known ?? _selected!;
    }
}
