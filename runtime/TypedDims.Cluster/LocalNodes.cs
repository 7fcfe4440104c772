using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace TypedDims.Cluster;

/// <summary>Further processes of this program, or in one of those, its place among them.</summary>
internal sealed record LocalNodes(int Port, int PrimaryPort, Process[] Children) : IDisposable
{
    private const string Variable = "TYPEDDIMS_LOCAL_NODE";

    private static readonly TimeSpan ExitTimeout = TimeSpan.FromSeconds(10);

    public static LocalNodes Start(int nodes)
    {
        if (Environment.GetEnvironmentVariable(Variable)?.Split(',') is [var own, var primary])
        {
            // The first process holds this one's input open, and without it there is no cluster.
            new Thread(() =>
            {
                Console.OpenStandardInput().CopyTo(Stream.Null);
                Environment.Exit(1);
            })
            {
                IsBackground = true,
            }.Start();
            return new(
                int.Parse(own, CultureInfo.InvariantCulture),
                int.Parse(primary, CultureInfo.InvariantCulture),
                []
            );
        }

        int[] ports = FreePorts(nodes);
        return new(
            ports[0],
            ports[0],
            [.. ports.Skip(1).Select(port => Child(FormattableString.Invariant($"{port},{ports[0]}")))]
        );
    }

    public void Dispose()
    {
        foreach (var child in Children)
        {
            if (!child.WaitForExit(ExitTimeout))
            {
                child.Kill();
            }

            child.Dispose();
        }
    }

    private static int[] FreePorts(int count)
    {
        TcpListener[] listeners = [.. Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0))];
        Array.ForEach(listeners, listener => listener.Start());
        int[] ports = Array.ConvertAll(listeners, listener => ((IPEndPoint)listener.LocalEndpoint).Port);
        Array.ForEach(listeners, listener => listener.Dispose());
        return ports;
    }

    private static Process Child(string ports)
    {
        // Under "dotnet app.dll" the first argument is the program; under its own executable it is not needed.
        string program = Environment.ProcessPath!;
        var command = new ProcessStartInfo(
            program,
            Environment.GetCommandLineArgs().Skip(Path.GetFileNameWithoutExtension(program) == "dotnet" ? 0 : 1)
        )
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { [Variable] = ports },
        };
        var child = Process.Start(command)!;
        child.BeginOutputReadLine();
        return child;
    }
}
