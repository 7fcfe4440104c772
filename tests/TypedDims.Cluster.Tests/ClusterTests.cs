using System.Diagnostics;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace TypedDims.Cluster.Tests;

public sealed class ClusterTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly TemporaryFolder _folder = new();
    private readonly List<Process> _processes = [];
    private readonly DimArray<double, (Time, X)> _values = DimArray.Create(
        [.. Enumerable.Range(0, Node.Chunks * 1000).Select(i => Math.Sin(i))],
        Time.Axis(Node.Chunks * 10),
        X.Axis(100)
    );

    public ClusterTests() =>
        Zarr.Write(_folder["in.zarr"], _values, new() { Chunks = new Dictionary<string, int> { ["time"] = 10 } });

    public void Dispose()
    {
        _processes.ForEach(Kill);
        _folder.Dispose();
    }

    [Fact]
    public void The_work_of_a_killed_node_is_redone()
    {
        var nodes = Start();
        WaitUntil(() => nodes[1..].Any(node => Read(node.Port).Any(chunk => chunk >= Node.Chunks / 2)));
        var victim = nodes[1..].First(node => Read(node.Port).Any(chunk => chunk >= Node.Chunks / 2));
        Assert.All(
            IPGlobalProperties
                .GetIPGlobalProperties()
                .GetActiveTcpListeners()
                .Where(each => nodes.Any(node => node.Port == each.Port)),
            each => Assert.Equal(IPAddress.Loopback, each.Address)
        );

        Kill(victim.Process);
        _folder.Write("go", "");

        var others = nodes.Except([victim]).ToArray();
        ExpectResults(others);
        Assert.Superset(
            Read(victim.Port).Where(chunk => chunk >= Node.Chunks / 2).ToHashSet(),
            others.SelectMany(node => Read(node.Port)).ToHashSet()
        );
    }

    [Fact]
    public void A_killed_job_resumes_without_redoing_finished_chunks()
    {
        var first = Start();
        WaitUntil(() =>
            first.Any(node => Read(node.Port).Any(chunk => chunk >= Node.Chunks / 2)) && Finished().Length > 0
        );
        _processes.ForEach(Kill);
        int[] finished = Finished();
        Array.ForEach(Directory.GetFiles(_folder.Path, "*.log"), File.Delete);
        _folder.Write("go", "");

        var second = Start();

        ExpectResults(second);
        Assert.Equal(
            Enumerable.Range(0, Node.Chunks).Except(finished),
            second.SelectMany(node => Read(node.Port)).Order()
        );
    }

    [Fact]
    public void A_task_that_fails_gives_its_own_exception_and_too_few_nodes_a_clear_one()
    {
        NodeOptions options = new(_folder["results"], Nodes: 1) { Endpoint = new(IPAddress.Loopback, FreePort()) };
        using (DimCluster.Join(options))
        {
            var values = Zarr.Open<DimArray<double, (Time, X)>>(_folder["in.zarr"]);
            Assert.Equal(_values.Max(), values.Max());
            Assert.Throws<DivideByZeroException>(() => values.Map(value => 1 / (int)value).Sum());
        }

        Assert.Null(Streaming.Runner);
        Fails<IOException>(
            () =>
                DimCluster.Join(
                    new(_folder["more"], Nodes: 2)
                    {
                        Endpoint = new(IPAddress.Loopback, FreePort()),
                        JoinTimeout = TimeSpan.FromSeconds(2),
                    }
                ),
            "could not form a cluster of 2"
        );
    }

    [Fact]
    public void Runs_with_other_arguments_share_a_folder_and_not_their_results()
    {
        foreach (int value in new[] { 1, 2 })
        {
            ZarrOptions options = new() { Chunks = new Dictionary<string, int> { ["time"] = 100 } };
            string path = _folder[$"{value}.zarr"];
            Zarr.Write(path, _values.Map(_ => (double)value), options);
            var run = Process.Start(Shell.Command(_folder.Path, "dotnet", typeof(Node).Assembly.Location, path));
            _processes.Add(run);

            Assert.Equal($"{value}", run.StandardOutput.ReadLine());
            Assert.Equal(_values.Map(_ => 2.0 * value), Zarr.Read<DimArray<double, (Time, X)>>(path));
        }

        _folder.Write("go", "");
        Assert.All(_processes, run => Assert.Equal((true, 0), (run.WaitForExit(Patience), run.ExitCode)));
        Assert.Empty(Directory.GetFileSystemEntries(_folder["results"]));
    }

    [Fact]
    public void A_second_run_on_the_same_results_is_refused_at_its_start()
    {
        NodeOptions Options() => new(_folder["results"], Nodes: 1) { Endpoint = new(IPAddress.Loopback, FreePort()) };
        using (DimCluster.Join(Options()))
        {
            Fails<IOException>(() => DimCluster.Join(Options()), "Another run of this program is using", "results");
            Assert.Equal(_values.Max(), Zarr.Open<DimArray<double, (Time, X)>>(_folder["in.zarr"]).Max());
        }

        Assert.Empty(Directory.GetFileSystemEntries(_folder["results"]));
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static void Kill(Process process)
    {
        process.Kill();
        process.WaitForExit();
    }

    private static void WaitUntil(Func<bool> condition) => Assert.True(SpinWait.SpinUntil(condition, Patience));

    private (int Port, Process Process)[] Start()
    {
        int[] ports = [FreePort(), FreePort(), FreePort()];
        _processes.AddRange(
            ports.Select(port =>
                Process.Start(
                    Shell.Command(_folder.Path, "dotnet", typeof(Node).Assembly.Location, $"{port}", $"{ports[0]}")
                )
            )
        );
        return [.. ports.Zip(_processes[^3..])];
    }

    private int[] Read(int port) =>
        File.Exists(_folder[$"{port}.log"])
            ? Array.ConvertAll(File.ReadAllLines(_folder[$"{port}.log"]), int.Parse)
            : [];

    // Each task is one chunk.
    private int[] Finished() =>
        [
            .. Directory
                .GetFiles(_folder["results"], "*.result", SearchOption.AllDirectories)
                .Select(file =>
                    int.Parse(Path.GetFileNameWithoutExtension(file).Split('-')[^1], CultureInfo.InvariantCulture)
                ),
        ];

    private void ExpectResults((int Port, Process Process)[] nodes)
    {
        using var budget = Streaming.Use(Node.Budget);
        var alone = Zarr.Open<DimArray<double, (Time, X)>>(_folder["in.zarr"]).Time.Std();
        foreach (var (_, process) in nodes)
        {
            Assert.True(process.WaitForExit(Patience));
            Assert.Equal("", process.StandardError.ReadToEnd());
            Assert.Equal(
                alone.ToArray(),
                process
                    .StandardOutput.ReadToEnd()
                    .Split(' ')
                    .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
            );
        }

        Close(_values.Time.Std().ToArray(), alone.ToArray());
        Assert.Equal(_values / alone, Zarr.Read<DimArray<double, (Time, X)>>(_folder["out.zarr"]));
        Assert.Empty(Directory.GetFileSystemEntries(_folder["results"]));
    }
}
