using System.Net;

namespace TypedDims.Cluster;

/// <summary>How one node takes part in a cluster.</summary>
/// <param name="Folder">
/// A folder that every node sees, for the results of finished tasks. They are kept only until the program has ended on
/// all nodes.
/// </param>
/// <param name="Nodes">How many nodes to wait for before the program goes on.</param>
public sealed record NodeOptions(string Folder, int Nodes)
{
    /// <summary>
    /// Where this node listens. Orleans neither authenticates nor encrypts, so only a network that you trust should
    /// reach it.
    /// </summary>
    public IPEndPoint Endpoint { get; init; } = new(IPAddress.Loopback, 11111);

    /// <summary>
    /// The endpoint of the node that keeps the list of members, which the cluster cannot do without. The default is
    /// this one.
    /// </summary>
    public IPEndPoint? Primary { get; init; }

    /// <summary>How long to wait for the other nodes to join.</summary>
    public TimeSpan JoinTimeout { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>
    /// Changes Orleans' settings last: a durable membership provider in place of the primary, TLS, logging, or how fast
    /// a lost node is noticed.
    /// </summary>
    public Action<ISiloBuilder>? Configure { get; init; }
}
