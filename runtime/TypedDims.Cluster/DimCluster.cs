using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace TypedDims.Cluster;

/// <summary>
/// This process as a node of a cluster. Until it is disposed, the reductions, slice functions and writes of chunked
/// arrays in the calling code are shared among the nodes. Every node runs the same program, and gets every result.
/// </summary>
public sealed class DimCluster : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(3);

    private readonly IHost _host;
    private readonly ResultFolder _results;
    private readonly JobBoard _jobs;
    private readonly ClusterRunner _runner;
    private readonly FolderClaim _claim;
    private readonly IDisposable _scope;
    private LocalNodes? _children;
    private bool _isDisposed;

    private DimCluster(NodeOptions options, string? variant = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Nodes, 1, nameof(options));
        _jobs = new(_results = new(options.Folder, variant));
        _host = new HostBuilder()
            .UseOrleans(silo => Configure(silo, options, _jobs))
            .ConfigureServices(services => services.AddSingleton<IHostLifetime, PlainLifetime>())
            .Build();
        _runner = new(_host.Services.GetRequiredService<IGrainFactory>(), _jobs, _results, () => Nodes);
        try
        {
            using var patience = new CancellationTokenSource(options.JoinTimeout);
            _host.StartAsync(patience.Token).WaitAsync(patience.Token).GetAwaiter().GetResult();
            while (Nodes < options.Nodes)
            {
                Task.Delay(Pause, patience.Token).GetAwaiter().GetResult();
            }
        }
        catch (Exception error)
        {
            Stop();
            throw new IOException(
                $"The node at {options.Endpoint} could not form a cluster of {options.Nodes} within {options.JoinTimeout}: {error.GetBaseException().Message}",
                error
            );
        }

        try
        {
            _claim = _results.Claim(Self, () => Members);
        }
        catch
        {
            Stop();
            throw;
        }

        _scope = Streaming.Use(runner: _runner);
    }

    /// <summary>The number of nodes that Orleans takes to be alive.</summary>
    public int Nodes => Members.Count();

    private SiloAddress Self => _host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress;

    private IEnumerable<SiloAddress> Members =>
        _host
            .Services.GetRequiredService<IClusterMembershipService>()
            .CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active)
            .Select(member => member.SiloAddress);

    /// <summary>
    /// Joins a cluster, and waits for its other nodes: <c>using var cluster = DimCluster.Join(options);</c>
    /// </summary>
    /// <exception cref="IOException">
    /// The endpoint is taken, too few nodes joined in time, or another run is using the folder.
    /// </exception>
    public static DimCluster Join(NodeOptions options) => new(options);

    /// <summary>
    /// Makes a cluster on loopback by starting this program again, with its arguments, for each further node. Their
    /// standard output is dropped.
    /// </summary>
    /// <param name="nodes">The number of processes, this one included.</param>
    /// <param name="folder">For the results of finished tasks.</param>
    /// <exception cref="IOException">
    /// The nodes did not join in time, or a run with the same arguments is using the folder.
    /// </exception>
    public static DimCluster StartLocal(int nodes, string folder)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(nodes, 1);
        var children = LocalNodes.Start(nodes);
        try
        {
            NodeOptions options = new(folder, nodes)
            {
                Endpoint = new(IPAddress.Loopback, children.Port),
                Primary = new(IPAddress.Loopback, children.PrimaryPort),
            };

            // All these nodes have the same arguments, and a run with others computes something else.
            return new(options, string.Join('\0', Environment.GetCommandLineArgs().Skip(1))) { _children = children };
        }
        catch
        {
            children.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Serves the other nodes until they are done too, and leaves. After a failed or cancelled task it leaves at once,
    /// and the results stay for the next run.
    /// </summary>
    public void Dispose()
    {
        if (_isDisposed)
        {
            return;
        }

        _isDisposed = true;
        _scope.Dispose();
        _jobs.Close();
        if (!_runner.HasFailed)
        {
            _results.MarkDone(Self);
            while (!_results.RemoveIfDone(Members))
            {
                Thread.Sleep(Pause);
            }
        }

        Stop();
        _claim.Dispose();
        _children?.Dispose();
    }

    private static void Configure(ISiloBuilder silo, NodeOptions options, JobBoard jobs)
    {
        silo.UseDevelopmentClustering(options.Primary ?? options.Endpoint)
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = "typeddims")
            .ConfigureEndpoints(
                options.Endpoint.Address,
                options.Endpoint.Port,
                gatewayPort: 0,
                listenOnAnyHostAddress: false
            )
            .Services.AddSingleton(jobs);
        options.Configure?.Invoke(silo);
    }

    // A goodbye to a primary that has already left would wait for ever.
    private void Stop()
    {
        using var patience = new CancellationTokenSource(StopTimeout);
        var stopping = _host.StopAsync(patience.Token).ContinueWith(_ => _host.Dispose(), TaskScheduler.Default);
        _ = Task.WaitAny([stopping], StopTimeout);
    }

    /// <summary>Leaves Ctrl+C and the process's end to the program.</summary>
    private sealed class PlainLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
