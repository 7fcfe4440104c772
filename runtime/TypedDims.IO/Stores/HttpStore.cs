using System.Net;

namespace TypedDims.IO;

/// <summary>A store on a web server. A request that fails in a way that may pass is tried a few times more.</summary>
internal sealed class HttpStore(Uri address) : Store(address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.Unescaped))
{
    private const int Attempts = 4;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(200);
    private static readonly HttpClient Client = new(
        new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(5), MaxAutomaticRedirections = 5 }
    )
    {
        Timeout = TimeSpan.FromSeconds(100),
    };

    public override IEnumerable<string>? Children(string prefix) => null;

    protected override Pooled<byte>? ReadValue(string key, (long Offset, int Length)? range)
    {
        var cancellation = Streaming.CancellationToken;
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return Request(key, range, cancellation);
            }
            catch (Exception error) when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
            {
                bool mayPass =
                    (error as HttpRequestException)?.StatusCode
                    is null
                        or HttpStatusCode.RequestTimeout
                        or HttpStatusCode.TooManyRequests
                        or >= HttpStatusCode.InternalServerError;
                if (!mayPass || attempt == Attempts)
                {
                    throw new IOException($"{Name}: could not get {key} in {attempt} {(attempt == 1 ? "try" : "tries")}. {error.Message}", error);
                }

                cancellation.WaitHandle.WaitOne(FirstPause * (1 << (attempt - 1)));
            }
        }
    }

    private Pooled<byte>? Request(string key, (long Offset, int Length)? range, CancellationToken cancellation)
    {
        // The query stays, since it may hold a signature.
        using var request = new HttpRequestMessage(
            HttpMethod.Get,
            $"{address.GetLeftPart(UriPartial.Path).TrimEnd('/')}/{string.Join('/', key.Split('/').Select(Uri.EscapeDataString))}{address.Query}"
        );
        request.Headers.Range = range is var (start, count)
            ? start < 0
                ? new(null, count)
                : new(start, start + count - 1)
            : null;
        using var response = Client.Send(request, cancellation);
        if (response.StatusCode == HttpStatusCode.NotFound)
        {
            return null;
        }

        // A server may ignore the range and send everything.
        using var body = response.EnsureSuccessStatusCode().Content.ReadAsStream(cancellation);
        (body.Position, int length) = Within(
            key,
            body.Length,
            response.StatusCode == HttpStatusCode.PartialContent && range is var (_, asked) ? (0, asked) : range
        );
        var value = new Pooled<byte>(length);
        body.ReadExactly(value.Span);
        return value;
    }
}
