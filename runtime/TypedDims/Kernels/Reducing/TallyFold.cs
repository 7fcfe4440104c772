using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// Counts the Booleans that have one value. It counts many at a time as bytes, and gives the counts to a fold of sums.
/// </summary>
internal sealed class TallyFold<TResult>(bool counted, Fold<double, TResult> sums) : Fold<bool, TResult>
{
    private readonly Workspace<byte> _counts = new();
    private readonly Workspace<double> _doubles = new();
    private double _inLane;
    private int _width;

    public override int Fields => sums.Fields;

    public override void Start(int width)
    {
        _width = width;
        sums.Start(width);
    }

    public override void Resume(int field, ReadOnlySpan<double> values) => sums.Resume(field, values);

    public override void Append(Rows<bool> values, Rows<double> partners)
    {
        for (int first = 0; first < values.Count; first += byte.MaxValue)
        {
            var rows = values.Slice(first, Math.Min(byte.MaxValue, values.Count - first));
            sums.Append(Widened(CountTrue(rows.As<byte>()), 1, rows.Count), default);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void AppendToLane(ReadOnlySpan<bool> values, ReadOnlySpan<double> partners)
    {
        // Each true value is one set bit.
        var words = MemoryMarshal.Cast<bool, ulong>(values);
        int trues = 0;
        foreach (ulong word in words)
        {
            trues += BitOperations.PopCount(word);
        }

        foreach (bool value in values[(words.Length * sizeof(ulong))..])
        {
            trues += value ? 1 : 0;
        }

        _inLane += counted ? trues : values.Length - trues;
    }

    [MethodImpl(Jit.Hot)]
    public override void EndLane(int lane)
    {
        _doubles.Take(_width + Rows.Slack)[lane] = _inLane;
        _inLane = 0;
    }

    public override void EndLanes() => sums.Append(new(_doubles.Take(_width + Rows.Slack), 0, _width, 1), default);

    public override void StartGroups(int width, int groups)
    {
        _width = width;
        sums.StartGroups(width, groups);
    }

    public override void AppendToGroups(Rows<bool> values, Rows<double> partners, ReadOnlySpan<int> groupOf) =>
        sums.AppendToGroups(Widened(MemoryMarshal.AsBytes(values[0]), values.Count, 1), default, groupOf);

    public override void TakeGroup(int group) => sums.TakeGroup(group);

    public override void Finish(int required, int field, Span<TResult> results) =>
        sums.Finish(required, field, results);

    public override void Slide(
        Rows<bool> values,
        Rows<double> partners,
        ReadOnlySpan<Window> windows,
        Span<TResult> results
    ) => sums.Slide(Widened(MemoryMarshal.AsBytes(values[0]), values.Count, 1), default, windows, results);

    public override void Dispose()
    {
        sums.Dispose();
        _counts.Dispose();
        _doubles.Dispose();
    }

    [MethodImpl(Jit.Hot)]
    private Span<byte> CountTrue(Rows<byte> rows)
    {
        // No count passes 255, so a word adds eight of them at once. The slack may hold anything, so it is masked.
        var counts = _counts.Take(_width + Rows.Slack);
        counts.Clear();
        var vectors = MemoryMarshal.Cast<byte, Vector<byte>>(counts[.._width]);
        int done = vectors.Length * Vector<byte>.Count;
        var words = MemoryMarshal.Cast<byte, ulong>(counts[done..])[..Work.Pieces(_width - done, sizeof(ulong))];
        for (int step = 0; step < rows.Count; step++)
        {
            var row = rows[step];
            var rowVectors = MemoryMarshal.Cast<byte, Vector<byte>>(row[..done]);
            for (int i = 0; i < vectors.Length; i++)
            {
                vectors[i] += rowVectors[i];
            }

            var rowWords = MemoryMarshal.Cast<byte, ulong>(row[done..]);
            for (int i = 0; i < words.Length; i++)
            {
                words[i] += rowWords[i] & 0x0101_0101_0101_0101;
            }
        }

        return counts;
    }

    /// <summary>Rows of counts from rows of how many of some values were true.</summary>
    [MethodImpl(Jit.Hot)]
    private Rows<double> Widened(ReadOnlySpan<byte> trues, int rows, int outOf)
    {
        var doubles = _doubles.Take(Rows.Room(rows, _width));
        var counts = doubles[..(rows * _width)];
        PlainNumber<double>.Instance.ConvertFrom(trues[..counts.Length], counts);
        if (!counted)
        {
            // The slack covers the last vector.
            foreach (ref var some in MemoryMarshal.Cast<double, Vector<double>>(doubles))
            {
                some = new Vector<double>(outOf) - some;
            }
        }

        return new(doubles, 0, _width, rows);
    }
}
