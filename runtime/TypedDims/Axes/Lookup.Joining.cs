namespace TypedDims;

// Joining labels. A join that is joined again gets room at both ends, so that a loop does not copy them all each time.
internal sealed partial class Lookup<TLabel>
{
    /// <summary>For labels that lie in the buffer of a join: which of its places are taken.</summary>
    private readonly Room? _room;

    private Lookup(TLabel[] buffer, Room room, int first, int stride, int count)
    {
        _stored = buffer;
        _room = room;
        _root = this;
        _first = first;
        _stride = stride;
        Count = count;
    }

    /// <summary>The labels of all the parts, one after another.</summary>
    public static Lookup<TLabel> Join(Lookup<TLabel>[] parts)
    {
        int count = parts.Sum(part => part.Count);
        int longest = parts.Index().MaxBy(each => each.Item.Count).Index;
        var extended = parts[longest].Extended(parts.Take(longest).Sum(part => part.Count), count);
        var joined = extended ?? Blank(count, hasSpare: parts[longest]._root._room is not null);
        int position = 0;
        foreach (var (index, part) in parts.Index())
        {
            if (extended is null || index != longest)
            {
                joined.Write(position, part);
            }

            position += part.Count;
        }

        return joined;
    }

    private static Lookup<TLabel> Blank(int count, bool hasSpare)
    {
        int spare = hasSpare ? Math.Min(count, Array.MaxLength - count) / 2 : 0;
        return new(new TLabel[count + (2 * spare)], new(spare, spare + count), spare, 1, count);
    }

    // These labels with blank places around them, if those are free in their buffer.
    private Lookup<TLabel>? Extended(int before, int count)
    {
        if (_root._room is not { } room || Math.Abs(_stride) != 1 || Count == 0)
        {
            return null;
        }

        int after = count - before - Count;
        var (below, above) = _stride > 0 ? (before, after) : (after, before);
        int start = _stride > 0 ? _first : _first - Count + 1;
        return room.TryTake(start, start + Count, below, above, _stored!.Length)
            ? new(_stored, room, _first - (before * _stride), _stride, count)
            : null;
    }

    private void Write(int position, Lookup<TLabel> labels)
    {
        for (int i = 0; i < labels.Count; i++)
        {
            _stored![_first + ((position + i) * _stride)] = labels[i];
        }
    }

    /// <summary>
    /// The range of a buffer that is taken. A place is written once, so every lookup in it stays as it is.
    /// </summary>
    private sealed class Room(int start, int end)
    {
        private readonly Lock _gate = new();

        /// <summary>Takes some places below and above a range, unless another join has them.</summary>
        public bool TryTake(int from, int to, int below, int above, int capacity)
        {
            lock (_gate)
            {
                bool fitsBelow = below == 0 || (from == start && below <= start);
                bool fitsAbove = above == 0 || (to == end && above <= capacity - end);
                if (!fitsBelow || !fitsAbove)
                {
                    return false;
                }

                start -= below;
                end += above;
                return true;
            }
        }
    }
}
