namespace TypedDims;

/// <summary>
/// Reads a box of a source that is computed from others. It first works out, from the result back to the files, which
/// boxes each source must give, and then computes each of them once. Neither part recurses, so any depth will do.
/// </summary>
internal sealed class ReadPlan
{
    /// <summary>
    /// About what the plan itself takes for each source, which limits how many are under way at once.
    /// </summary>
    public const int BytesPerSource = 1024;

    // Under a tiny budget, boxes this large are still joined. More and smaller ones would save little, and cost time.
    private const double LeastJoinedBytes = 1 << 20;

    // Nor is a plan that holds less than this worth making again in pieces.
    private const double LeastSplitBytes = 32 << 20;

    private readonly Dictionary<BlockSource, List<BlockRequest>> _requests = [];
    private readonly PriorityQueue<BlockSource, int> _deepestFirst = new();

    public static void Read<T>(BlockSource<T> source, Box box, Strided<T> destination)
    {
        var schedule = Make(source, box, destination);
        double pieces = Math.Ceiling(schedule.PeakBytes / Math.Max(Streaming.MemoryBudget / 2.0, LeastSplitBytes));
        if (pieces <= 1 || source.IsShallow)
        {
            schedule.Run();
            return;
        }

        // Too many intermediate results wait for their last use at once, so each must be smaller.
        foreach (var piece in Tiling.Of(box, new int[box.Count.Length][], box.Cells / pieces).Boxes)
        {
            Make(source, piece, destination.Crop(piece.Within(box)).InMemory).Run();
        }
    }

    public void Add(BlockSource source, BlockRequest request)
    {
        if (!_requests.TryGetValue(source, out var requests))
        {
            _requests[source] = requests = [];
            _deepestFirst.Enqueue(source, -source.Depth);
        }

        requests.Add(request);
    }

    private static Schedule Make<T>(BlockSource<T> source, Box box, Strided<T> destination)
    {
        var plan = new ReadPlan();
        var result = new PlannedBlock<T>(plan, source.Depth, box.Count, destination);
        source.Plan(box, result);
        plan.ServeRequests();
        return new(result);
    }

    // Whatever asks for a source is deeper than it, so all requests are in when its turn comes.
    private void ServeRequests()
    {
        while (_deepestFirst.TryDequeue(out var source, out _))
        {
            _requests.Remove(source, out var requests);

            // Joining neighbours keeps boxes from splintering step by step, which needs many steps to matter.
            double mostBytes = source.IsShallow ? 0 : Math.Max(Streaming.BlockBytes, LeastJoinedBytes);
            foreach (var (box, members) in BlockRequest.Group(requests!, mostBytes / source.CellBytes))
            {
                var block = source.Plan(box, this);
                members.ForEach(request => request.ServeFrom(block, box));
            }
        }
    }
}
