namespace TypedDims.Tool;

/// <summary>
/// Most of a short run goes into loading code. So while one core parses a file's header, another goes through the steps
/// that come after that, on a tiny array.
/// </summary>
internal static class Rehearsal
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        var time = Axis.Create("time", Loaded<long>().Select(day => DateTime.UnixEpoch.AddDays(day)));
        var place = Axis.Create("place", Loaded<double>());
        var array = DimArray.FromSource(new Counting<float>(time.Length, place.Length), time, place) with
        {
            Attributes = [("level", 1.5f)],
        };
        _ = Info.Of(new("", [new("", AttributeSet.Empty, [array], [])]));
        Console.Out.Flush();
    }

    private static T[] Loaded<T>()
        where T : INumberBase<T> => DimArray.FromSource(new Counting<T>(3), Axis.Unlabelled("row", 3)).Load().ToArray();

    private sealed class Counting<T>(params int[] shape) : ChunkedSource<T>(shape, shape)
        where T : INumberBase<T>
    {
        public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination)
        {
            for (int i = 0; i < destination.Length; i++)
            {
                destination[i] = i == 0 ? T.Zero : destination[i - 1] + T.One;
            }
        }
    }
}
