using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TypedDims.IO.Tests;

/// <param name="Target">The path and the query, as they were sent.</param>
internal sealed record WebRequest(string Target, Dictionary<string, string> Headers)
{
    public string Path => Uri.UnescapeDataString(Target.Split('?')[0]);
}

/// <param name="Headers">Whole lines. Without a Content-Length among them, it is the body's.</param>
internal sealed record WebAnswer(int Status, byte[] Body, params string[] Headers)
{
    public WebAnswer With(params string[] headers) => this with { Headers = [.. Headers, .. headers] };
}

/// <summary>A folder on loopback, whose every answer a test can change, down to the bytes.</summary>
internal sealed class WebServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly string _folder;

    public WebServer(string folder)
    {
        _folder = folder;
        _listener.Start();
        new Thread(Listen) { IsBackground = true }.Start();
    }

    public string Address => $"http://{_listener.LocalEndpoint}/";

    /// <summary>Gets the plain answer, which is 200 with the whole file or 404, and gives the one to send.</summary>
    public Func<WebRequest, WebAnswer, WebAnswer> Change { get; set; } = (_, plain) => plain;

    public ConcurrentQueue<WebRequest> Requests { get; } = [];

    public void Dispose() => _listener.Dispose();

    private void Listen()
    {
        try
        {
            while (true)
            {
                using var client = _listener.AcceptTcpClient();
                Serve(client.GetStream());
            }
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException or IOException)
        {
            // The test is over.
        }
    }

    private void Serve(NetworkStream stream)
    {
        using var reader = new StreamReader(stream);
        if (reader.ReadLine()?.Split(' ') is not [_, var target, _])
        {
            return;
        }

        WebRequest request = new(target, []);
        while (reader.ReadLine()?.Split(": ", 2) is [var name, var value])
        {
            request.Headers[name] = value;
        }

        Requests.Enqueue(request);
        string file = Path.Join(_folder, request.Path);
        var answer = Change(request, File.Exists(file) ? new(200, File.ReadAllBytes(file)) : new(404, []));
        bool hasLength = answer.Headers.Any(line => line.StartsWith("Content-Length", StringComparison.Ordinal));
        var lines = (hasLength ? answer : answer.With($"Content-Length: {answer.Body.Length}")).Headers;
        string head = $"HTTP/1.1 {answer.Status} Status\r\nConnection: close\r\n{string.Join("\r\n", lines)}\r\n\r\n";
        stream.Write([.. Encoding.ASCII.GetBytes(head), .. answer.Body]);
    }
}
