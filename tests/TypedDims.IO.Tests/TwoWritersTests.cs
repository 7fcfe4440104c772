using System.Diagnostics;

namespace TypedDims.IO.Tests;

/// <summary>Writers of one file take turns.</summary>
public class TwoWritersTests : StoreTest
{
    [Theory]
    [InlineData("a.nc")]
    [InlineData("a.nc4")]
    [InlineData("a.zarr")]
    [InlineData("v3.zarr")]
    public async Task Every_append_of_two_writers_is_kept(string name)
    {
        Overwrite(Folder[name], Days(0, 0));

        await Together(2, writer =>
        {
            for (int day = 1 + writer; day <= 20; day += 2)
            {
                AppendTo(Folder[name], Days(day, day));
            }
        });

        var all = Open(Folder[name]);
        Assert.Equal(Enumerable.Range(0, 21).Select(day => (double)day), all.ToArray().Order());
        Assert.Equal(all.Time.Labels.Select(day => (day - Start).TotalDays), all.ToArray());
    }

    [Fact]
    public async Task Regions_and_an_append_that_share_a_chunk_are_all_kept()
    {
        Zarr.Write(Folder["a.zarr"], Days(0, new double[6]));

        await Together(7, day =>
        {
            Action<string, IDimData> write = day < 6 ? Zarr.WriteRegion : AppendTo;
            write(Folder["a.zarr"], Days(day, day + 1));
        });

        Assert.Equal([1, 2, 3, 4, 5, 6, 7], ValuesIn(Folder["a.zarr"]));
    }

    [Fact]
    public async Task Appends_to_two_groups_both_reach_the_root()
    {
        Zarr.Write(Folder["a.zarr"], Series(1));
        Overwrite(Folder["a.zarr/0"], Days(0, 0));
        Overwrite(Folder["a.zarr/1"], Days(0, 0));

        await Together(2, group =>
        {
            for (int day = 1; day < 5; day++)
            {
                AppendTo(Folder[$"a.zarr/{group}"], Days(day, day));
            }
        });

        Assert.All(["0/v", "1/v"], name =>
            Assert.Equal(Days(0, 0, 1, 2, 3, 4), Zarr.Read<DimArray<double, Time>>(Folder["a.zarr"], name))
        );
    }

    [FactWithPython]
    public async Task An_append_waits_for_another_process_until_that_is_killed()
    {
        const string Hold = """
            import fcntl, sys
            files = [open(name, "w") for name in sys.argv[1:]]
            for file in files: fcntl.flock(file, fcntl.LOCK_EX)
            print(flush=True)
            input()
            """;
        string[] paths = [Folder["a.nc"], Folder["a.zarr"]];
        Array.ForEach(paths, path => Overwrite(path, Days(0, 1)));
        using var holder = Process.Start(
            Shell.Command(Folder.Path, Python.Program, "-c", Hold, ".a.nc.lock", "a.zarr/.typeddims.lock")
        );
        await holder.StandardOutput.ReadLineAsync();

        foreach (string path in paths)
        {
            using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
            using var scope = Streaming.Use(cancellationToken: soon.Token);
            Assert.ThrowsAny<OperationCanceledException>(() => AppendTo(path, Days(1, -1)));
        }

        var appends = Together(2, index => AppendTo(paths[index], Days(1, 2)));
        holder.Kill();
        await appends;

        Assert.All(paths, path => Assert.Equal([1, 2], ValuesIn(path)));
        Assert.Empty(Directory.GetFiles(Folder.Path, "*.lock", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("a.nc")]
    [InlineData("a.nc4")]
    [InlineData("a.zarr")]
    public void An_append_from_within_an_append_fails_and_does_not_hang(string name)
    {
        Overwrite(Folder[name], Days(0, 1));

        Fails<IOException>(
            () => AppendTo(Folder[name], DayThatCalls(1, () => AppendTo(Folder[name], Days(2, 3)))),
            "is locked by the write"
        );

        Assert.Equal([1], ValuesIn(Folder[name]));
    }

    [Fact]
    public void An_append_to_a_file_that_was_replaced_meanwhile_fails()
    {
        Overwrite(Folder["a.nc"], Days(0, 1));
        var replacing = DayThatCalls(1, () => Overwrite(Folder["a.nc"], Days(5, 7)));

        Fails<DataFileException>(() => AppendTo(Folder["a.nc"], replacing), "has changed since it was opened");

        Assert.Equal(Days(5, 7), Open(Folder["a.nc"]));
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void What_another_program_appended_without_consolidating_is_not_overwritten()
    {
        Overwrite(Folder["a.zarr"], Days(0, 1));
        Py("g = zarr.open_group('a.zarr'); g['v'].append([2]); g['time'].append([86400])");

        Fails<DataFileException>(() => AppendTo(Folder["a.zarr"], Days(2, 3)), "Consolidate it again");

        // An append of ours that was killed at that point has left its mark, and is undone.
        Folder.Write("a.zarr/.typeddims.appending", "");
        AppendTo(Folder["a.zarr"], Days(1, 5));
        Assert.Equal([1, 5], ValuesIn(Folder["a.zarr"]));
    }

    private static Task Together(int count, Action<int> work) =>
        Task.WhenAll(
            Enumerable
                .Range(0, count)
                .Select(index =>
                    Task.Factory.StartNew(
                        () => work(index),
                        default,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                )
        );
}
