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
        int count = 0;
        int longest = 0;
        int beforeLongest = 0;
        bool areNeighbours = true;
        for (int index = 0; index < parts.Length; index++)
        {
            (longest, beforeLongest) =
                parts[index].Count > parts[longest].Count ? (index, count) : (longest, beforeLongest);
            areNeighbours &= index == 0 || parts[index].Continues(parts[index - 1]);
            count += parts[index].Count;
        }

        if (areNeighbours)
        {
            return new(parts[0], Selection.Stride(0, count));
        }

        var extended = parts[longest].Extended(beforeLongest, count);
        var joined = extended ?? Blank(count, hasSpare: parts[longest]._root._room is not null);
        for (int index = 0, position = 0; index < parts.Length; position += parts[index++].Count)
        {
            if (extended is null || index != longest)
            {
                joined.Write(position, parts[index]);
            }
        }

        return joined;
    }

    /// <summary>The labels of all the parts in an array of their own, which takes no room beside any.</summary>
    public static Lookup<TLabel> Copied(params Lookup<TLabel>[] parts)
    {
        var labels = FreshMemory.Allocate<TLabel>(parts.Sum(part => part.Count));
        for (int index = 0, position = 0; index < parts.Length; position += parts[index++].Count)
        {
            parts[index].CopyTo(labels.AsMemory(position, parts[index].Count));
        }

        return new(labels);
    }

    private static Lookup<TLabel> Blank(int count, bool hasSpare)
    {
        int spare = hasSpare ? Math.Min(count, Array.MaxLength - count) / 2 : 0;
        return new(FreshMemory.Allocate<TLabel>(count + (2 * spare)), new(spare, spare + count), spare, 1, count);
    }

    // Whether these labels come right after some others, in a view of the same ones.
    private bool Continues(Lookup<TLabel> other) =>
        _root == other._root && _stride == other._stride && _first == other._first + ((long)other.Count * _stride);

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
        if (_stride == 1)
        {
            labels.CopyTo(_stored.AsMemory(_first + position, labels.Count));
            return;
        }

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
