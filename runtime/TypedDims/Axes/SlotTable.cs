namespace TypedDims;

/// <summary>
/// Finds exact labels by their slots on a <see cref="KeyGrid"/>: by arithmetic alone in a range, and else with a table.
/// </summary>
internal sealed class SlotTable<TLabel>
{
    private const int Absent = LabelSearch<TLabel>.Absent;
    private const int Repeated = LabelSearch<TLabel>.Repeated;

    private readonly KeyGrid _grid;

    // Null for a range, whose slots are its positions, forwards or backwards.
    private readonly int[]? _positions;
    private readonly bool _descends;

    private SlotTable(Lookup<TLabel> range)
    {
        _descends = range.KeyStep < 0;
        long least = OrderKey<TLabel>.Of(range[_descends ? range.Count - 1 : 0]);
        _grid = new(least, (ulong)Math.Abs(range.KeyStep), (ulong)range.Count - 1);
    }

    [MethodImpl(Jit.Hot)]
    private SlotTable(KeyGrid grid, ReadOnlySpan<TLabel> labels)
    {
        _grid = grid;
        int[] positions = _positions = Bulk.Filled((int)grid.LastSlot + 1, Absent);
        for (int position = 0; position < labels.Length; position++)
        {
            ref int slot = ref positions[grid.SlotOf(OrderKey<TLabel>.Of(labels[position]))];
            slot = slot == Absent ? position : Repeated;
        }
    }

    /// <summary>Null if the labels are not exact, or lie on no grid that is small enough.</summary>
    public static SlotTable<TLabel>? Of(Lookup<TLabel> labels)
    {
        if (!OrderKey<TLabel>.IsExact)
        {
            return null;
        }

        if (labels.KeyStep != 0)
        {
            return new(labels);
        }

        var stored = labels.AsMemory("A search");
        return KeyGrid.DenseThrough(stored) is { } grid ? new(grid, stored.Span) : null;
    }

    public bool HasRepeats => _positions is not null && _positions.AsSpan().Contains(Repeated);

    /// <inheritdoc cref="LabelSearch{TLabel}.Find"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(TLabel label)
    {
        ulong slot = _grid.SlotOf(OrderKey<TLabel>.Of(label));
        return slot > _grid.LastSlot ? Absent
            : _positions is not null ? _positions[slot]
            : (int)(_descends ? _grid.LastSlot - slot : slot);
    }

    [MethodImpl(Jit.Hot)]
    public void Find(ReadOnlySpan<TLabel> labels, Span<int> positions)
    {
        for (int i = 0; i < labels.Length; i++)
        {
            positions[i] = Find(labels[i]);
        }
    }
}
