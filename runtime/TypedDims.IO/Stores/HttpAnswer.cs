using System.IO.Compression;
using System.Net;
using System.Net.Http.Headers;

namespace TypedDims.IO;

/// <summary>What RFC 9110 makes of a response.</summary>
internal static class HttpAnswer
{
    // Besides "identity", these are what uploads to object stores often have in place of a coding.
    private static readonly string[] NoCoding = ["identity", "aws-chunked", "binary", "none", "utf-8"];

    /// <summary>Null if the server gives no validator.</summary>
    public static Stamp? StampOf(HttpResponseMessage response)
    {
        var modified = response.Content.Headers.LastModified;
        string? tag = EntityTagOf(response);
        return tag is null && modified is null ? null : new($"{tag} {modified?.Ticks}", modified, DateOf(response));
    }

    /// <summary>As it was sent, since some servers leave out the quotes.</summary>
    public static string? EntityTagOf(HttpResponseMessage response) =>
        response.Headers.NonValidated.TryGetValues("ETag", out var tags) ? tags.ToString() : null;

    /// <summary>The time on the server's clock, in whole seconds.</summary>
    public static DateTimeOffset DateOf(HttpResponseMessage response) =>
        response.Headers.Date ?? DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds());

    /// <summary>How long the server asks to be left alone.</summary>
    public static TimeSpan RetryAfter(HttpResponseMessage response) =>
        response.Headers.RetryAfter switch
        {
            { Delta: { } delay } => delay,
            { Date: { } date } => date - DateOf(response),
            _ => TimeSpan.Zero,
        };

    /// <summary>The whole body, with its content codings undone.</summary>
    /// <exception cref="InvalidDataException">It is damaged, or has an unknown coding.</exception>
    public static Pooled<byte> Content(HttpResponseMessage response)
    {
        using var body = response.Content.ReadAsStream();
        var bytes = new Pooled<byte>((int)body.Length);
        body.ReadExactly(bytes.Span);
        foreach (string coding in CodingsOf(response).Reverse())
        {
            bytes = CodecOf(coding, bytes.Span).Decode(bytes, Array.MaxLength);
        }

        return bytes;
    }

    /// <summary>The bytes of a range from an answer of 206; null if it does not hold them.</summary>
    /// <param name="offset">It counts from the end if negative.</param>
    public static Pooled<byte>? Part(HttpResponseMessage response, long offset, int length)
    {
        // Under a content coding, a range counts the coded bytes.
        using var body = response.Content.ReadAsStream();
        if (CodingsOf(response).Any() || Start(response.Content.Headers, body.Length, offset, length) is not { } start)
        {
            return null;
        }

        var bytes = new Pooled<byte>(length);
        body.Position = start;
        body.ReadExactly(bytes.Span);
        return bytes;
    }

    /// <summary>Whether the body is all of the value.</summary>
    public static bool IsWhole(HttpResponseMessage response) =>
        response.StatusCode switch
        {
            HttpStatusCode.OK or HttpStatusCode.NonAuthoritativeInformation => true,
            HttpStatusCode.PartialContent => response.Content.Headers is { ContentRange: { From: 0 } range } headers
                && range.To + 1 == range.Length
                && range.Length == headers.ContentLength,
            _ => false,
        };

    /// <summary>Where a range starts in a body; null if it is not all there.</summary>
    private static long? Start(HttpContentHeaders headers, long received, long offset, int length)
    {
        if (!headers.NonValidated.Contains("Content-Range"))
        {
            return received == length && headers.ContentType?.MediaType != "multipart/byteranges" ? 0 : null;
        }

        if (headers.ContentRange is not { Unit: "bytes", From: { } first, To: { } last } range)
        {
            return null;
        }

        long? start = (offset < 0 ? range.Length + offset : offset) - first;
        return last - first + 1 == received && start >= 0 && start + length <= received ? start : null;
    }

    private static IEnumerable<string> CodingsOf(HttpResponseMessage response) =>
        response
            .Content.Headers.ContentEncoding.Select(coding => coding.ToLowerInvariant())
            .Where(coding => !NoCoding.Contains(coding));

    private static Codec CodecOf(string coding, ReadOnlySpan<byte> bytes) =>
        coding switch
        {
            "gzip" or "x-gzip" => DeflateCodec.Gzip,
            "deflate" when HasZlibHeader(bytes) => DeflateCodec.Zlib,
            "deflate" => Expanding(stream => new DeflateStream(stream, CompressionMode.Decompress)),
            "br" => Expanding(stream => new BrotliStream(stream, CompressionMode.Decompress)),
            "zstd" => new ZstdCodec(),
            _ => throw new InvalidDataException($"It has the unknown Content-Encoding \"{coding}\"."),
        };

    // Some servers send "deflate" without the zlib frame that it should have.
    private static bool HasZlibHeader(ReadOnlySpan<byte> bytes) =>
        bytes is [var method, var flags, ..] && (method & 0x0F) == 8 && ((method << 8) | flags) % 31 == 0;

    private static DeflateCodec Expanding(Func<Stream, Stream> expand) =>
        new(expand, (_, _) => throw new NotSupportedException(), (_, _) => true);
}
