namespace TypedDims.IO;

/// <summary>Some bytes of a file.</summary>
internal readonly record struct Extent(long Address, long Length)
{
    public long End => Address + Length;
}

/// <summary>Gives out room in a file: in holes that are known to be unused, or else at its end.</summary>
internal sealed class FreeSpace
{
    // Each request looks through the holes, so only the largest are kept.
    private const int MostHoles = 32;

    private readonly Extent[] _holes;

    public FreeSpace(long end, IEnumerable<Extent> unused)
    {
        List<Extent> joined = [];
        foreach (var hole in unused.OrderBy(each => each.Address))
        {
            if (joined is [.., var last] && last.End >= hole.Address)
            {
                joined[^1] = last with { Length = Math.Max(last.End, hole.End) - last.Address };
            }
            else
            {
                joined.Add(hole);
            }
        }

        End = joined is [.., var tail] && tail.End == end ? tail.Address : end;
        _holes =
        [
            .. joined.Where(hole => hole.End <= End).OrderByDescending(hole => hole.Length).Take(MostHoles).Reverse(),
        ];
    }

    /// <summary>The address after all that is in use.</summary>
    public long End { get; private set; }

    /// <returns>The address of the room.</returns>
    public long Take(long length)
    {
        foreach (ref var hole in _holes.AsSpan())
        {
            if (hole.Length >= length)
            {
                hole = new(hole.Address + length, hole.Length - length);
                return hole.Address - length;
            }
        }

        End += length;
        return End - length;
    }
}
