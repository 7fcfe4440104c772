namespace TypedDims;

/// <summary>How a fold reads a tile.</summary>
internal enum FoldWay
{
    /// <summary>A segment of one lane after another, where lanes are the denser in memory.</summary>
    ByLanes,

    /// <summary>A segment of all lanes at once, row after row.</summary>
    ByRows,

    /// <summary>Many windows or short segments at once, from a copy of their rows.</summary>
    ByPanels,
}

/// <summary>
/// Cuts a fold into tasks, each of which is some segments of a tile. Only shapes and strides count, never threads.
/// </summary>
internal sealed class FoldTasks
{
    /// <summary>The cells of a panel. With as many results, it stays in the second-level cache.</summary>
    public const int CellsPerPanel = 30_000;

    /// <summary>Neighbouring panels both read the length of a window. Longer ones repeat less.</summary>
    public const int WindowsPerPanel = 4;

    /// <summary>
    /// The most lanes of a tile. Longer rows stream better, until their states outgrow the cache. It is no power of
    /// two, so that the rows of a panel do not compete for the same lines of it.
    /// </summary>
    public const int Widest = 1008;

    /// <summary>
    /// The lanes in a tile whose rows are gathered. More share the cost of a call, but each keeps a cache line busy.
    /// </summary>
    public const int ScatteredWidth = 80;

    // A row of fewer lanes does not fill a vector, so no tile is planned narrower, whatever memory that would save.
    private const int FewLanes = 8;

    // Ending a lane costs about as much as adding this many values.
    private const int ShortSegment = 32;

    // More cells share the set-up of a task, and fewer give the threads more tasks.
    private const int CellsPerTask = 1 << 16;

    // With so many tiles every thread has work, and a tile keeps all its segments.
    private const int ManyTiles = 64;

    private readonly Range _segments;
    private readonly int _run;
    private readonly int _tilesPerRun;
    private readonly int _width;
    private readonly int _parts;

    /// <param name="wanted">The segments to fold.</param>
    public FoldTasks(LaneWalks walks, Segments segments, Range wanted, FoldWay way)
    {
        var (across, along) = (walks.Across, walks.Along);
        bool hasLongRows = HasLongRows(walks);
        Way = way;
        int overlap = segments.Slides && !segments.OnlyGrow ? segments.UsualLength : 0;

        // Tiles end where a long run of contiguous lanes does, so that rows need no gathering.
        _run = Math.Max(1, Way != FoldWay.ByLanes && hasLongRows ? across.RunLength : across.Count);
        int widest = Way switch
        {
            FoldWay.ByLanes => Math.Clamp(CellsPerTask / Math.Max(1, along.Count), 1, Widest),
            FoldWay.ByRows => hasLongRows ? Widest : ScatteredWidth,
            _ => PanelWidth(along.Count, segments.OnlyGrow ? 1 : segments.UsualLength, hasLongRows),
        };
        _tilesPerRun = Work.Pieces(_run, widest);
        _width = Work.Pieces(_run, _tilesPerRun);
        int tiles = across.Count / _run * _tilesPerRun;

        _segments = wanted;
        long stepsPerTask = Math.Max(CellsPerTask / _width, 2L * WindowsPerPanel * overlap);
        int most = Math.Max(1, wanted.End.Value - wanted.Start.Value);
        _parts = tiles >= ManyTiles || segments.OnlyGrow ? 1 : (int)Math.Clamp(along.Count / stepsPerTask, 1, most);
        Count = tiles * _parts;
    }

    public FoldWay Way { get; }

    public int Count { get; }

    public (int FirstLane, int Width, int FirstSegment, int EndSegment) this[int task]
    {
        get
        {
            var (tile, part) = Math.DivRem(task, _parts);
            var (run, place) = Math.DivRem(tile, _tilesPerRun);
            int start = place * _width;
            return ((run * _run) + start, Math.Min(_width, _run - start), SegmentAt(part), SegmentAt(part + 1));
        }
    }

    /// <param name="givesStates">Whether the results are the fields of states, which panels cannot give.</param>
    public static FoldWay QuickestWay(LaneWalks walks, Segments segments, bool givesStates)
    {
        bool areShort = walks.Along.Count < (long)ShortSegment * segments.Count;
        if (segments.Slides || (areShort && !HasLongRows(walks) && !givesStates))
        {
            return FoldWay.ByPanels;
        }

        bool lanesAreDenser = Math.Abs(walks.Along.RunStride) < Math.Abs(walks.Across.RunStride);
        return walks.Across.Count == 1 || (lanesAreDenser && !areShort) ? FoldWay.ByLanes : FoldWay.ByRows;
    }

    public static bool HasLongRows(LaneWalks walks) =>
        walks.Across.RunStride == 1 && walks.Across.RunLength >= ScatteredWidth;

    // The copy of a panel is quickest in long pieces: of rows if they are contiguous, and else of lanes.
    private static int PanelWidth(int laneLength, int window, bool hasLongRows)
    {
        long steps = Math.Max((long)WindowsPerPanel * window, CellsPerPanel / (hasLongRows ? Widest : ScatteredWidth));
        return (int)Math.Clamp(CellsPerPanel / Math.Clamp(steps, 1, Math.Max(1, laneLength)), FewLanes, Widest);
    }

    private int SegmentAt(int part) =>
        _segments.Start.Value + (int)((long)(_segments.End.Value - _segments.Start.Value) * part / _parts);
}
