using System.Net;
using System.Net.Http.Headers;

namespace TypedDims.IO;

/// <summary>
/// Gets the keys under an address. A request that fails in a way that may pass is tried a few times more.
/// </summary>
internal sealed class HttpRequests(Uri address)
{
    private const int Attempts = 4;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(200);

    // Rate limits are commonly counted by the minute. A much longer wait would look like a hang.
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(2);

    private static readonly HttpClient Client = new(
        new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(5), MaxAutomaticRedirections = 10 }
    )
    {
        Timeout = TimeSpan.FromSeconds(100),
    };

    /// <summary>The address without its user and its query, which may hold secrets.</summary>
    public static string NameOf(Uri address) =>
        address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.Unescaped);

    /// <summary>The error for a status that the caller has no use for.</summary>
    public static HttpRequestException Unexpected(HttpResponseMessage response, string advice = "") =>
        new(
            $"The server answered {(int)response.StatusCode} ({response.StatusCode}).{advice}",
            null,
            response.StatusCode
        );

    /// <param name="prepare">Adds the request's headers.</param>
    /// <param name="take">Uses the response, or throws <see cref="Unexpected"/>.</param>
    public T Get<T>(string key, Action<HttpRequestHeaders>? prepare, Func<HttpResponseMessage, T> take)
    {
        var cancellation = Streaming.CancellationToken;
        for (int attempt = 1; ; attempt++)
        {
            var asked = TimeSpan.Zero;
            try
            {
                using var request = new HttpRequestMessage(HttpMethod.Get, AddressOf(key));
                prepare?.Invoke(request.Headers);
                using var response = Client.Send(request, cancellation);
                asked = HttpAnswer.RetryAfter(response);
                return take(response);
            }
            catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!MayPass(error) || attempt == Attempts || asked > LongestPause)
                {
                    throw Failure(key, attempt, error, asked);
                }
            }

            var pause = FirstPause * (1 << (attempt - 1));
            cancellation.WaitHandle.WaitOne(asked > pause ? asked : pause);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private static bool MayPass(Exception error) =>
        (error as HttpRequestException)?.StatusCode
            is null
                or HttpStatusCode.RequestTimeout
                or HttpStatusCode.TooManyRequests
                or >= HttpStatusCode.InternalServerError;

    // The query stays, since it may hold a signature.
    private string AddressOf(string key)
    {
        string escaped = string.Join('/', key.Split('/').Select(Uri.EscapeDataString));
        return $"{address.GetLeftPart(UriPartial.Path).TrimEnd('/')}/{escaped}{address.Query}";
    }

    private IOException Failure(string key, int attempts, Exception error, TimeSpan asked)
    {
        string tries = attempts == 1 ? "1 try" : $"{attempts} tries";
        string wait = asked > TimeSpan.Zero ? $" It asks to wait {(long)asked.TotalSeconds} s." : "";
        return new($"{NameOf(address)}: could not get {key} in {tries}. {error.Message}{wait}", error);
    }
}
