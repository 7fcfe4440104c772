using System.Diagnostics;
using System.IO.Compression;
using System.Net.Http.Headers;

namespace TypedDims.IO.Tests;

/// <summary>Zarr on a server. The store holds 1, 2 and a second chunk that is absent.</summary>
public sealed class HttpTests : StoreTest
{
    private static readonly double[] Expected = [1, 2, NaN, NaN];
    private static readonly ZarrReadOptions Lenient = new() { ForbiddenMeansAbsent = true };

    public HttpTests()
    {
        Overwrite(Folder["a.zarr"], Days(0, Expected));
        File.Delete(Folder["a.zarr/v/1"]);
    }

    [Fact]
    public void Forbidden_is_an_absent_chunk_only_where_the_user_says_so_and_access_lasts()
    {
        using var server = new WebServer(Folder.Path)
        {
            Change = (_, plain) => plain.Status == 404 ? new(403, []) : plain,
        };
        string address = server.Address + "a.zarr";
        var lenient = Zarr.Open<DimArray<double, Time>>(address, options: Lenient);

        Assert.Equal(["v"], Zarr.Open(address, null).LayerNames);
        Fails<IOException>(() => Open(address).Load(), "v/1", "403", "ForbiddenMeansAbsent");
        Assert.Equal(Expected, lenient.ToArray());
        File.Delete(Folder["a.zarr/.zmetadata"]);
        Assert.Equal(Days(0, Expected), Zarr.Read<DimArray<double, Time>>(address, "v", Lenient));

        server.Change = (_, _) => new(403, []);
        Fails<IOException>(() => lenient.Load(), "403", "expired");
        Fails<IOException>(() => Zarr.Open(address, options: Lenient), "403");
    }

    [Theory]
    [InlineData("gzip", "")]
    [InlineData("gzip", "/0")]
    [InlineData("deflate", "")]
    [InlineData("Deflate", "")]
    [InlineData("br", "")]
    [InlineData("br, gzip", "")]
    public void A_content_coding_is_undone(string codings, string keys)
    {
        using var server = new WebServer(Folder.Path);
        server.Change = (request, plain) =>
            request.Path.EndsWith(keys, StringComparison.Ordinal) ? Coded(plain, codings) : plain;

        Assert.Equal(Expected, ValuesIn(server.Address + "a.zarr"));
    }

    [Fact]
    public void An_unknown_coding_or_status_is_an_error()
    {
        using var server = new WebServer(Folder.Path);
        var open = Open(server.Address + "a.zarr").Time[..2];

        server.Change = (_, plain) => plain.With("Content-Encoding: compress");
        Fails<DataFileException>(() => open.Load(), "Content-Encoding \"compress\"");
        server.Change = (_, plain) => plain with { Status = 202 };
        Fails<IOException>(() => open.Load(), "202");
        server.Change = (_, plain) => Partial(plain, 0, 3);
        Fails<IOException>(() => open.Load(), "206");
    }

    [Theory]
    [InlineData(429, "Retry-After: 2")]
    [InlineData(503, "Date: Wed, 01 Jan 2020 00:00:00 GMT\r\nRetry-After: Wed, 01 Jan 2020 00:00:02 GMT")]
    public void A_server_that_asks_for_a_pause_gets_it(int status, string headers)
    {
        Stopwatch clock = new();
        using var server = new WebServer(Folder.Path);
        server.Change = (_, plain) =>
        {
            clock.Start();
            return clock.Elapsed.TotalSeconds < 1.9 ? new(status, [], headers) : plain;
        };

        Assert.Equal(Expected, ValuesIn(server.Address + "a.zarr"));
        Assert.Equal(2, server.Requests.Count(request => request.Path == "/a.zarr/zarr.json"));

        server.Change = (_, _) => new(status, [], "Retry-After: 3600");
        Fails<IOException>(() => Zarr.Open(server.Address + "a.zarr"), "in 1 try", "wait 3600 s");
    }

    [Fact]
    public void A_group_is_listed_only_from_consolidated_metadata()
    {
        Overwrite(Folder["a.zarr/sub"], Days(0, 5));
        File.Delete(Folder["a.zarr/.zmetadata"]);
        using var server = new WebServer(Folder.Path);
        string address = server.Address + "a.zarr";

        Assert.Equal(["v"], Zarr.Open(address, "sub").LayerNames);
        File.Delete(Folder["a.zarr/sub/.zmetadata"]);
        Assert.All(["sub", "/", ""], group =>
            Fails<DataFileException>(() => Zarr.Open(address, group), "cannot be listed. Read them by name")
        );
        Assert.Equal(Days(0, 5), Zarr.Read<DimArray<double, Time>>(address, "sub/v"));
    }

    [Fact]
    public void Redirects_are_followed_and_a_body_that_is_cut_short_is_asked_for_again()
    {
        int cuts = 1;
        using var server = new WebServer(Folder.Path);
        server.Change = (request, plain) =>
            request.Path switch
            {
                ['/', 'o', 'l', 'd', .. var key] => new(307, [], $"Location: /a.zarr{key}"),
                "/a.zarr/v/0" when cuts-- > 0 => new(200, plain.Body[..^4], $"Content-Length: {plain.Body.Length}"),
                _ => plain,
            };

        Assert.Equal(Expected, ValuesIn(server.Address + "old"));
    }

    [Fact]
    public void Keys_are_escaped_and_the_query_is_sent_and_never_shown()
    {
        Overwrite(Folder["run 1.zarr"], Days(0, 1) with { Name = "a+b #5%" });
        using var server = new WebServer(Folder.Path);
        string address = server.Address + "run%201.zarr/?sig=secret%2By";

        Assert.Equal([1], ValuesIn(address));
        Assert.Equal("/run%201.zarr/a%2Bb%20%235%25/0?sig=secret%2By", server.Requests.Last().Target);

        Action[] failures =
        [
            () => Zarr.Open<DimArray<double>>(address, "absent"),
            () => Zarr.Write(address, Days(0, 1)),
            () => Zarr.Append(address, Days(1, 1)),
            () => Zarr.WriteRegion(address, Days(0, 1)),
            () => Zarr.Open(address.Replace("run", "none")),
            () => Zarr.Open<DimStack>([address, address]),
        ];
        Assert.All(failures, failure =>
            Assert.DoesNotContain("secret", Assert.ThrowsAny<Exception>(failure).ToString())
        );
    }

    [Theory]
    [InlineData("more")]
    [InlineData("other")]
    [InlineData("coded")]
    [InlineData("coded whole")]
    [InlineData("refused")]
    public void The_bytes_of_a_range_are_taken_from_where_the_answer_says(string habit)
    {
        Folder.Write(
            "sharded/zarr.json",
            """
            {"zarr_format": 3, "node_type": "array", "shape": [2], "data_type": "int64", "fill_value": 0,
             "chunk_grid": {"name": "regular", "configuration": {"chunk_shape": [2]}}, "chunk_key_encoding": "default",
             "codecs": [{"name": "sharding_indexed",
                         "configuration": {"chunk_shape": [1], "codecs": ["bytes"], "index_codecs": ["bytes"]}}]}
            """
        );
        long[] shard = [-1, 7, 9, 8, 8, 16, 8];
        File.WriteAllBytes(Folder.Write("sharded/c/0", ""), [.. shard.SelectMany(word => BitConverter.GetBytes(word))]);
        using var server = new WebServer(Folder.Path);
        server.Change = (request, plain) =>
        {
            var range = request.Headers.TryGetValue("Range", out string text)
                ? RangeHeaderValue.Parse(text).Ranges.Single()
                : null;
            int length = (int)(range?.To + 1 - range?.From ?? range?.To ?? 0);
            return habit switch
            {
                _ when range is null => plain,
                "more" => Partial(plain, 4, plain.Body.Length - 4),
                "other" => Partial(plain, 0, length),
                "coded" => Partial(Coded(plain, "gzip"), (int)(range.From ?? 0), length),
                "coded whole" => Coded(plain, "gzip"),
                _ => new(416, []),
            };
        };

        Assert.Equal([7, 9], Zarr.Read<DimArray<long>>(server.Address + "sharded").ToArray());
    }

    [Theory]
    [InlineData("a.zarr", "ETag")]
    [InlineData("v3.zarr", "ETag")]
    [InlineData("a.zarr", "Last-Modified")]
    public void An_open_array_tells_an_append_from_a_new_store(string name, string validator)
    {
        Overwrite(Folder[name], Days(0, 1, 2, 3));
        int version = 0;
        using var server = new WebServer(Folder.Path);
        server.Change = (request, plain) =>
        {
            string value = validator == "ETag" ? $"\"{version}\"" : $"{Start.AddDays(version):r}";
            bool isKnown = request.Headers.ContainsValue(value);
            return (isKnown ? new(304, []) : plain).With(
                $"{validator}: {value}",
                $"Date: {Start.AddDays(version + 0.5):r}"
            );
        };
        var open = Open(server.Address + name);

        AppendTo(Folder[name], Days(3, 4));
        version++;
        Assert.Equal([1, 2, 3], open.ToArray());

        Overwrite(Folder[name], Days(366, 10, 20, 30, 40));
        version++;
        Fails<DataFileException>(() => open.Load(), "has changed since it was opened");
    }

    [Fact]
    public void A_store_that_is_replaced_in_the_second_of_its_opening_is_noticed()
    {
        using var server = new WebServer(Folder.Path);
        server.Change = (request, plain) =>
        {
            var answer = request.Headers.ContainsKey("If-Modified-Since") ? new(304, []) : plain;
            return answer.With($"Last-Modified: {Start:r}", $"Date: {Start:r}");
        };
        var open = Open(server.Address + "a.zarr");
        Assert.Equal(Expected, open.ToArray());

        Overwrite(Folder["a.zarr"], Days(366, 10, 20));

        Fails<DataFileException>(() => open.Load(), "has changed since it was opened");
    }

    [Fact]
    public void Chunks_that_are_older_than_the_metadata_take_one_request_each()
    {
        using var server = new WebServer(Folder.Path)
        {
            Change = (_, plain) => plain.With($"Last-Modified: {Start:r}"),
        };
        var open = Open(server.Address + "a.zarr");
        server.Requests.Clear();

        Assert.Equal([1, 2], open.Time[..2].ToArray());
        Assert.Equal(["/a.zarr/v/0"], server.Requests.Select(request => request.Path));
    }

    private static WebAnswer Partial(WebAnswer whole, int first, int length) =>
        (whole with { Status = 206, Body = [.. whole.Body.Skip(first).Take(length)] }).With(
            $"Content-Range: bytes {first}-{first + length - 1}/{whole.Body.Length}"
        );

    // "Deflate" stands for the servers that leave out its zlib frame.
    private static WebAnswer Coded(WebAnswer plain, string codings)
    {
        byte[] body = plain.Body;
        foreach (string coding in codings.Split(", "))
        {
            var output = new MemoryStream();
            using (
                Stream stream = coding switch
                {
                    "gzip" => new GZipStream(output, CompressionMode.Compress),
                    "deflate" => new ZLibStream(output, CompressionMode.Compress),
                    "Deflate" => new DeflateStream(output, CompressionMode.Compress),
                    _ => new BrotliStream(output, CompressionMode.Compress),
                }
            )
            {
                stream.Write(body);
            }

            body = output.ToArray();
        }

        return (plain with { Body = body }).With($"Content-Encoding: {codings}");
    }
}
