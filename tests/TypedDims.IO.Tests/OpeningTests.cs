using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;

namespace TypedDims.IO.Tests;

/// <summary>Files that stay where they are: one or many, here or on a server.</summary>
public class OpeningTests : FileTest
{
    [Theory]
    [InlineData(".nc")]
    [InlineData(".h5")]
    [InlineData(".zarr")]
    [InlineData(".zip")]
    public void Files_open_as_one_array_and_stream_into_another(string extension)
    {
        Weather Open(string pattern, params string[] paths) =>
            (extension, pattern) switch
            {
                (".nc", null) => NetCdf.Open<Weather>(paths),
                (".h5", null) => Hdf5.Open<Weather>(paths),
                (_, null) => Zarr.Open<Weather>(paths),
                (".nc", _) => NetCdf.Open<Weather>(pattern),
                (".h5", _) => Hdf5.Open<Weather>(pattern),
                _ => Zarr.Open<Weather>(pattern),
            };
        string[] files = [Folder["part9" + extension], Folder["part10" + extension]];
        Write(files[0], Stack(0, 30));
        Write(files[1], Stack(30, 50));
        using var scope = Streaming.Use(memoryBudget: 2000);

        var all = Open(Folder["part*" + extension]);
        Write(Folder["smooth" + extension], all.Air.Time.Rolling(3).Mean());

        Assert.NotNull(all.Air.ChunkShape);
        Assert.Equal(Stack(0, 80), all);
        Assert.Equal(
            Air(0, 80).Time.Rolling(3).Mean(),
            Read<DimArray<float, (Time, Lat, Lon)>>(Folder["smooth" + extension])
        );
        Assert.Equal(Start.AddDays(30), Open(null, files[1], files[0]).Time.Labels[0]);
        Write(Folder["part11" + extension], Stack(79, 2));
        Fails<DimensionMismatchException>(() => Open(Folder["part*" + extension]), "both have Time 2020-03-20");
        Fails<FileNotFoundException>(() => Open(Folder["none*"]), "No file matches");
    }

    [Fact]
    public void Files_that_do_not_fit_together_are_named()
    {
        NetCdf.Write(Folder["a.nc"], Air());
        NetCdf.Write(Folder["b.nc"], Air(4, 1) with { Units = "degC" });
        NetCdf.Write(Folder["c.nc"], Air(4, 1).Lat[1..]);

        Fails<DimensionMismatchException>(
            () => NetCdf.Open<Temperature>([Folder["a.nc"], Folder["b.nc"]]),
            "b.nc has (float air [degC])"
        );
        Fails<DimensionMismatchException>(
            () => NetCdf.Open<Temperature>([Folder["a.nc"], Folder["c.nc"]], along: "time"),
            "c.nc differs from",
            "along Lat"
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_point_of_a_store_on_a_server_takes_one_request(int format)
    {
        Zarr.Write(
            Folder["a.zarr"],
            Stack(0, 12),
            new()
            {
                Format = format,
                Chunks = new Dictionary<string, int> { ["time"] = 4, ["lat"] = 1 },
            }
        );
        using var server = new Server(Folder.Path);

        var air = Zarr.Open<Temperature>(server.Address + "a.zarr?signature=1");
        Assert.DoesNotContain(server.Requests, request => request.Contains("/air/"));
        server.Requests.Clear();

        Assert.Equal(921, air[Time.At(Start.AddDays(9)), Lat.At(10), Lon.At(180)]);
        Assert.Equal(
            [format == 2 ? "/a.zarr/air/2.2.0?signature=1" : "/a.zarr/air/c/2/2/0?signature=1"],
            server.Requests
        );
        Assert.Equal(Air(0, 12), air);
    }

    [Fact]
    public void Retries_are_bounded_and_only_for_what_may_pass()
    {
        Zarr.Write(Folder["a.zarr"], Air());
        File.Delete(Folder["a.zarr/.zmetadata"]);
        using var server = new Server(Folder.Path);
        var air = Zarr.Open<Temperature>(server.Address + "a.zarr", "air");
        Fails<DataFileException>(() => Zarr.Open(server.Address + "a.zarr"), "no consolidated metadata");

        server.Fail(503, 429);
        Assert.Equal<Temperature>(Air(), air.Load());
        server.Fail(500, 500, 500, 500, 403);
        Fails<IOException>(() => air.Load(), "could not get air/0.0.0 in 4 tries");
        Fails<IOException>(() => air.Load(), "in 1 try", "403");
    }

    [FactWithData]
    public void A_shard_is_read_by_ranges_whether_or_not_the_server_knows_them()
    {
        foreach (bool knowsRanges in new[] { true, false })
        {
            using var server = new Server(Repository.Data("zarr"), knowsRanges);
            var array = Zarr.Open<DimArray<int, (Y, X)>>(server.Address + "zarrs_sharded.zarr", "group/array");
            server.Requests.Clear();

            Assert.Equal(8 * 5 + 6, array.Y[5].X[6]);
            Assert.Collection(
                server.Requests,
                index => Assert.EndsWith("c/1/0bytes=-36", index),
                chunk => Assert.Matches(@"c/1/0bytes=\d+-\d+$", chunk)
            );
        }
    }

    /// <summary>A folder on loopback.</summary>
    private sealed class Server : IDisposable
    {
        private readonly HttpListener _listener = new();
        private readonly ConcurrentQueue<int> _failures = [];

        public Server(string folder, bool knowsRanges = true)
        {
            using (var probe = new TcpListener(IPAddress.Loopback, 0))
            {
                probe.Start();
                Address = $"http://{probe.LocalEndpoint}/";
            }

            _listener.Prefixes.Add(Address);
            _listener.Start();
            _ = Task.Run(async () =>
            {
                while (true)
                {
                    Answer(await _listener.GetContextAsync(), folder, knowsRanges);
                }
            });
        }

        public string Address { get; }

        public ConcurrentQueue<string> Requests { get; } = [];

        public void Fail(params int[] codes) => Array.ForEach(codes, _failures.Enqueue);

        public void Dispose() => _listener.Close();

        private void Answer(HttpListenerContext context, string folder, bool knowsRanges)
        {
            var (file, range) = (Path.Join(folder, context.Request.Url.LocalPath), context.Request.Headers["Range"]);
            Requests.Enqueue(context.Request.RawUrl + range);
            context.Response.StatusCode =
                _failures.TryDequeue(out int code) ? code
                : !File.Exists(file) ? 404
                : range is not null && knowsRanges ? 206
                : 200;
            byte[] body = context.Response.StatusCode < 300 ? File.ReadAllBytes(file) : [];
            if (context.Response.StatusCode == 206 && RangeHeaderValue.Parse(range).Ranges.Single() is var part)
            {
                body = part.From is { } from ? body[(int)from..((int)part.To + 1)] : body[^(int)part.To..];
            }

            context.Response.Close(body, willBlock: true);
        }
    }
}
