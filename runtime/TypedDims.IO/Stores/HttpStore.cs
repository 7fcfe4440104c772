using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;

namespace TypedDims.IO;

/// <summary>A store on a web server.</summary>
/// <param name="forbiddenMeansAbsent">Whether 403 says that a chunk is absent.</param>
internal sealed class HttpStore(Uri address, bool forbiddenMeansAbsent) : Store(HttpRequests.NameOf(address))
{
    private const string ForbiddenAdvice =
        " If that is its answer for a key that is absent, as on S3 without the right to list, set the option "
        + nameof(ZarrReadOptions.ForbiddenMeansAbsent)
        + ".";

    private readonly HttpRequests _requests = new(address);
    private readonly ConcurrentDictionary<string, Document> _documents = [];

    /// <summary>A key that the server has given, and that shows whether it still lets us in.</summary>
    private string? _witness;
    private bool _hasRefusedProbe;

    public override bool IsRemote => true;

    public override IEnumerable<string> Children(string prefix) => [];

    public override Pooled<byte>? ReadDocument(string key, bool isProbe) =>
        _requests.Get(Checked(key), null, response =>
        {
            var value = Whole(key, response, isProbe);
            if (value is not null)
            {
                _witness ??= key;
                _documents[key] = Document.Of(response, value.Bytes.Span);
            }

            return value?.Bytes;
        });

    public override Stamp? StampOf(string key) => _documents.GetValueOrDefault(key)?.Stamp;

    public override void Recheck(string key, Stamp? chunk)
    {
        if (_documents.GetValueOrDefault(key) is not { Stamp: not null } known || chunk?.Modified <= known.VouchedUntil)
        {
            return;
        }

        _documents[key] = _requests.Get(key, known.AskIfChanged, response => response.StatusCode switch
            {
                HttpStatusCode.NotModified => known.ConfirmedBy(response),
                HttpStatusCode.NotFound => throw ByteSource.Changed(Name),
                _ when HttpAnswer.IsWhole(response) => Resent(key, response),
                _ => throw HttpRequests.Unexpected(response),
            });
    }

    public override IOException NothingFound() =>
        _hasRefusedProbe
            ? new($"{Name}: the server answered 403 (Forbidden). There is no Zarr store, or no right to read it.")
            : base.NothingFound();

    protected override StoredValue? ReadValue(string key, (long Offset, int Length)? range)
    {
        if (range is var (offset, length) && length > 0 && ReadPart(key, offset, length) is (true, var part))
        {
            return part;
        }

        return Cut(key, _requests.Get(key, null, response => Whole(key, response, isProbe: false)), range);
    }

    private Document Resent(string key, HttpResponseMessage response)
    {
        using var content = Whole(key, response, isProbe: false)!.Bytes;
        return Document.Of(response, content.Span).ConfirmedBy(response);
    }

    /// <summary>Asks for a range. If that settles nothing, the whole value must be asked for.</summary>
    private (bool IsSettled, StoredValue? Part) ReadPart(string key, long offset, int length) =>
        _requests.Get<(bool, StoredValue?)>(
            key,
            headers =>
            {
                headers.Range = offset < 0 ? new(null, length) : new(offset, offset + length - 1);
                headers.AcceptEncoding.Add(new("identity"));
            },
            response =>
                response.StatusCode switch
                {
                    HttpStatusCode.PartialContent when HttpAnswer.Part(response, offset, length) is { } part => (
                        true,
                        new(part, HttpAnswer.StampOf(response))
                    ),
                    HttpStatusCode.PartialContent
                    or HttpStatusCode.BadRequest
                    or HttpStatusCode.RequestedRangeNotSatisfiable
                    or HttpStatusCode.NotImplemented => (false, null),

                    // A server may ignore the range and send everything.
                    _ => (true, Cut(key, Whole(key, response, isProbe: false), (offset, length))),
                }
        );

    private StoredValue? Whole(string key, HttpResponseMessage response, bool isProbe)
    {
        switch (response.StatusCode)
        {
            case HttpStatusCode.NotFound:
                return null;
            case HttpStatusCode.Forbidden when isProbe || forbiddenMeansAbsent:
                _hasRefusedProbe = true;
                RequireAccess();
                return null;
            case HttpStatusCode.Forbidden:
                throw HttpRequests.Unexpected(response, ForbiddenAdvice);
            default:
                var content = HttpAnswer.IsWhole(response)
                    ? DataFileException.Guard($"{Name}, {key}", () => HttpAnswer.Content(response))
                    : throw HttpRequests.Unexpected(response);
                return new(content, HttpAnswer.StampOf(response));
        }
    }

    private StoredValue? Cut(string key, StoredValue? whole, (long Offset, int Length)? range)
    {
        if (whole is null || range is null)
        {
            return whole;
        }

        using var bytes = whole.Bytes;
        var (offset, length) = Within(key, bytes.Length, range);
        return whole with { Bytes = Pooled<byte>.CopyOf(bytes.Span.Slice((int)offset, length)) };
    }

    // An expired signature gets 403 as an absent key does, but for every key.
    private void RequireAccess()
    {
        if (_witness is null || !_documents.TryGetValue(_witness, out var known))
        {
            return;
        }

        _requests.Get(_witness, known.AskIfChanged, response =>
            response.StatusCode == HttpStatusCode.NotModified || HttpAnswer.IsWhole(response)
                ? true
                : throw HttpRequests.Unexpected(response, " It gave this key before, so access may have expired.")
        );
    }

    /// <summary>What is known of the version of a document.</summary>
    /// <param name="VouchedUntil">
    /// A chunk that was written by this time gives no cause to ask for the document again.
    /// </param>
    private sealed record Document(Stamp? Stamp, string? EntityTag, DateTimeOffset? VouchedUntil)
    {
        public static Document Of(HttpResponseMessage response, ReadOnlySpan<byte> content)
        {
            // Last-Modified counts whole seconds, and the content may tell two versions of one second apart.
            var stamp = HttpAnswer.StampOf(response) is { } given
                ? given with
                {
                    Tag = $"{given.Tag} {Convert.ToHexString(SHA256.HashData(content))}",
                }
                : null;
            var vouched = stamp?.Modified >= LastFullSecond(response) ? LastFullSecond(response) : stamp?.Modified;
            return new(stamp, HttpAnswer.EntityTagOf(response), vouched);
        }

        public Document ConfirmedBy(HttpResponseMessage response) =>
            this with
            {
                VouchedUntil = LastFullSecond(response),
            };

        public void AskIfChanged(HttpRequestHeaders headers)
        {
            if (EntityTag is not null)
            {
                headers.TryAddWithoutValidation("If-None-Match", EntityTag);
            }
            else if (Stamp?.Modified < Stamp?.AsOf)
            {
                headers.IfModifiedSince = Stamp?.Modified;
            }
        }

        private static DateTimeOffset LastFullSecond(HttpResponseMessage response) =>
            HttpAnswer.DateOf(response).AddSeconds(-1);
    }
}
