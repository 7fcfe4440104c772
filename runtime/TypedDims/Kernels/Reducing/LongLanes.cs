namespace TypedDims;

/// <summary>
/// Folds values in memory. Lanes that are too few for the threads or for a vector are cut into pieces first.
/// </summary>
internal sealed class LongLanes<T, TPart, TResult>(FoldJob<T> job, Reducer<T, TPart, TResult> reducer, Caller caller)
{
    // With this many results to share among threads, no segment is cut.
    private const int ManyResults = 8192;

    // A piece of a segment repays its partial states if it has this many cells and steps.
    private const int CellsPerPiece = 1 << 17;
    private const int LeastSteps = 1024;

    // Each piece has states for every group, so those of groups are fewer.
    private const int MostKeyedPieces = 16;
    private const int StepsPerGroup = 64;

    private readonly Strided<T> _source = job.Source.InMemory;
    private readonly Segments _segments = job.Segments;

    public Strided<TResult> Fold()
    {
        var result = Strided<TResult>.Allocate(job.Layout.ResultShape(_source.Shape));
        if (caller == Caller.User || result.Size == 0)
        {
            return Folding<T, TResult>.Run(job, reducer.NewFold, caller, result);
        }

        if (KeyFolding.Suits(job))
        {
            FoldByKeys(result);
        }
        else if (!TryGrowingInPieces(result) && !TrySegmentsInPieces(result))
        {
            LanePieces.FoldWindows(job, result, (part, results, wanted) =>
                Folding<T, TResult>.Run(part, reducer.NewFold, caller, results, wanted)
            );
        }

        return result;
    }

    private int Lanes(Strided<TResult> result) => (int)(result.Size / _segments.Count);

    /// <summary>Each piece of a running total is a lane that starts from the states of the pieces before it.</summary>
    private bool TryGrowingInPieces(Strided<TResult> result)
    {
        // A piece cannot tell whether all the values before it were present.
        bool growsByOne =
            _segments.OnlyGrow
            && _segments.Range(0) == (0, 1)
            && _segments.Range(_segments.Count - 1).End == _segments.Count;
        if (!growsByOne || !LanePieces.Suit(job) || job.Quorum.NeedsAll || !reducer.IsCommutative)
        {
            return false;
        }

        var (pieces, rest) = Math.DivRem(_segments.Count, LanePieces.Steps);
        var whole = job.InPieces(0, pieces, LanePieces.Steps, LanePieces.Steps, Segments.Whole(LanePieces.Steps));
        var seeds = StatesBefore(whole, pieces, Lanes(result));
        void Grow(int firstPiece, int count, int length)
        {
            int start = firstPiece * LanePieces.Steps;
            var part = job.InPieces(start, count, length, length, _segments with { Count = length });
            var results = result.InPieces(job.Layout.OutputDimension, start, count, length, length);
            part = part with { Seeds = seeds.Slice(0, Selection.Stride(firstPiece, count)) };
            Folding<T, TResult>.Run(part, reducer.NewFold, caller, results);
        }

        Grow(0, pieces, LanePieces.Steps);
        Grow(pieces, 1, rest);
        return true;
    }

    /// <summary>
    /// The states before each piece and after the last, laid out as results with a row for each field.
    /// </summary>
    private Strided<double> StatesBefore(FoldJob<T> whole, int pieces, int lanes)
    {
        var layout = whole.Layout with { OutputDimension = 1, OutputLength = reducer.Fields };
        int[] shape = layout.ResultShape(whole.Source.Shape);
        var states = Strided<TPart>.Allocate([pieces + 1, .. shape[1..]]);
        var own = states.Slice(0, Selection.Stride(1, pieces));
        Folding<T, TPart>.Run(whole with { Layout = layout, Quorum = default }, reducer.NewPartialFold, caller, own);

        int length = lanes * reducer.Fields;
        reducer.Clear(states.Buffer.AsSpan(0, length));
        for (int piece = 1; piece <= pieces; piece++)
        {
            reducer.Merge(
                states.Buffer.AsSpan(piece * length, length),
                states.Buffer.AsSpan((piece - 1) * length, length)
            );
        }

        int[] others = [0, .. Enumerable.Range(2, shape.Length - 2)];
        int output = whole.Layout.OutputDimension;
        return (Strided<double>)(object)states.Permute([.. others[..output], 1, .. others[output..]]);
    }

    /// <summary>Threads fold the pieces of long segments into partial states, which merge in order.</summary>
    private bool TrySegmentsInPieces(Strided<TResult> result)
    {
        int lanes = Lanes(result);
        int steps = Math.Max(LeastSteps, CellsPerPiece / lanes);
        bool areLong = _source.Size / result.Size >= 2L * steps;
        if (!areLong || result.Size >= ManyResults || _segments.Slides || !reducer.MergesInPieces)
        {
            return false;
        }

        var (pieces, firstPieces) = _segments.InPieces(steps);
        var layout = new LaneLayout(job.Layout.Along, 0, pieces.Count * reducer.Fields);
        var partial = job with { Layout = layout, Segments = pieces, Quorum = default };
        var states = Folding<T, TPart>.Run(partial, reducer.NewPartialFold, caller).Buffer;
        Merge(states, result, segment =>
            Selection.Stride(firstPieces[segment], firstPieces[segment + 1] - firstPieces[segment])
        );
        return true;
    }

    private void FoldByKeys(Strided<TResult> result)
    {
        int length = _segments.GroupOf!.Length;
        int groups = _segments.Count;
        int lanes = Lanes(result);
        int steps = Math.Max(Work.Pieces(length, MostKeyedPieces), Math.Max(CellsPerPiece, groups * StepsPerGroup));
        if (length <= steps || lanes >= MostKeyedPieces * FoldTasks.ScatteredWidth || !reducer.MergesInPieces)
        {
            KeyFolding.Run(job, reducer.NewFold, caller, result, length);
            return;
        }

        int pieces = Work.Pieces(length, steps);
        var layout = new LaneLayout(job.Layout.Along, 0, pieces * groups * reducer.Fields);
        var states = Strided<TPart>.Allocate(layout.ResultShape(_source.Shape));
        KeyFolding.Run(job with { Layout = layout, Quorum = default }, reducer.NewPartialFold, caller, states, steps);
        Merge(states.Buffer, result, group => Selection.Stride(group, pieces, groups));
    }

    /// <param name="piecesOf">The numbers of a segment's states, in order.</param>
    private void Merge(TPart[] states, Strided<TResult> result, Func<int, Selection> piecesOf)
    {
        int lanes = Lanes(result);
        Span<TPart> StatesOf(int piece) => states.AsSpan(piece * lanes * reducer.Fields, lanes * reducer.Fields);

        var target = result.Permute([job.Layout.OutputDimension, .. job.Layout.AcrossInResult(_source.Shape.Length)]);
        var finished = Strided<TResult>.Allocate(target.Shape);
        for (int segment = 0; segment < _segments.Count; segment++)
        {
            var pieces = piecesOf(segment);
            var total = StatesOf(pieces[0]);
            for (int i = 1; i < pieces.Count; i++)
            {
                reducer.Merge(total, StatesOf(pieces[i]));
            }

            long required = _segments.Required(job.Quorum, segment);
            reducer.Finish(total, required, finished.Buffer.AsSpan(segment * lanes, lanes));
        }

        Copying.Copy(finished, target.InMemory);
    }
}
