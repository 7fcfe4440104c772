using Orleans.Configuration;

namespace TypedDims.Cluster.Tests;

[Dimension]
public readonly partial struct Time;

[Dimension]
public readonly partial struct X;

/// <summary>
/// The program of every node. It notes each chunk that it reads, and waits in the second half until a file says to go
/// on.
/// </summary>
internal sealed class Node(DimArray<double, (Time, X)> store, string log)
    : ChunkedSource<double>(store.Shape, store.ChunkShape)
{
    public const int Chunks = 40;
    public const long Budget = 16 * 1000 * sizeof(double);

    public static void Main(string[] arguments)
    {
        if (arguments is [var path])
        {
            Alongside(path);
            return;
        }

        int[] ports = Array.ConvertAll(arguments, argument => int.Parse(argument, CultureInfo.InvariantCulture));
        using var cluster = DimCluster.Join(
            new("results", Nodes: 3)
            {
                Endpoint = new(IPAddress.Loopback, ports[0]),
                Primary = new(IPAddress.Loopback, ports[1]),
                Configure = silo =>
                    silo.Configure<ClusterMembershipOptions>(membership =>
                        membership.ProbeTimeout = TimeSpan.FromSeconds(2)
                    ),
            }
        );
        using var budget = Streaming.Use(Budget);
        var store = Zarr.Open<DimArray<double, (Time, X)>>("in.zarr");
        var values = DimArray.FromSource(new Node(store, $"{ports[0]}.log"), store.Axes).As<(Time, X)>();
        var std = values.Time.Std();
        Zarr.Write("out.zarr", store / std, new() { Chunks = new Dictionary<string, int> { ["time"] = 50 } });
        Console.WriteLine(
            string.Join(' ', std.ToArray().Select(value => value.ToString(CultureInfo.InvariantCulture)))
        );
    }

    /// <summary>
    /// Prints the mean of a store, writes a region of it from itself, and stays until a file says to go on.
    /// </summary>
    private static void Alongside(string path)
    {
        using var cluster = DimCluster.StartLocal(2, "results");
        using var budget = Streaming.Use(Budget);
        var store = Zarr.Open<DimArray<double, (Time, X)>>(path);
        double mean = store.Mean();
        Zarr.WriteRegion(path, store + store.Time[0]);
        Console.WriteLine(mean.ToString(CultureInfo.InvariantCulture));
        while (!File.Exists("go"))
        {
            Thread.Sleep(20);
        }
    }

    public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<double> destination)
    {
        lock (store)
        {
            File.AppendAllText(log, $"{start[0] / ChunkShape[0]}\n");
        }

        while (start[0] >= Shape[0] / 2 && !File.Exists("go"))
        {
            Thread.Sleep(20);
        }

        store.Time[start[0]..(start[0] + count[0])].X[start[1]..(start[1] + count[1])].ToArray().CopyTo(destination);
    }
}
