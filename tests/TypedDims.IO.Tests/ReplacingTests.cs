using System.Runtime.Versioning;

namespace TypedDims.IO.Tests;

/// <summary>What becomes of links, permissions and open arrays when a file is replaced.</summary>
[UnsupportedOSPlatform("windows")]
public class ReplacingTests : StoreTest
{
    private const string Changed = "has changed since it was opened";

    private static readonly string[] Extensions = [".nc", ".h5", ".csv", ".zip", ".zarr"];

    [Theory]
    [InlineData("a.zarr")]
    [InlineData("v3.zarr")]
    [InlineData("a.zip")]
    [InlineData("a.nc")]
    [InlineData("a.nc4")]
    public void An_open_array_says_that_its_store_was_replaced(string name)
    {
        foreach (var other in new[] { Days(366, 10, 20), Days(0, 5, 6, 7, 8), Days(0, 5, 6, 7, 8, 9) })
        {
            Overwrite(Folder[name], Days(0, 1, 2, 3, 4));
            var open = Open(Folder[name]);

            Overwrite(Folder[name], other);

            Fails<DataFileException>(() => open.Load(), name, Changed);
            Fails<DataFileException>(() => open.Time[2..].Load(), Changed);
        }
    }

    [Theory]
    [InlineData("a.zarr")]
    [InlineData("v3.zarr")]
    public void An_open_array_notices_files_that_were_copied_over_its_own(string name)
    {
        var otherLabels = Days(0, 5, 6, 7, 8, 9).Time.Relabel(day => Start + (2 * (day - Start)));
        foreach (var other in new[] { Days(366, 5, 6, 7, 8, 9), otherLabels, Days(0, 5, 6) })
        {
            Overwrite(Folder[name], Days(0, 1, 2, 3, 4));
            var open = Open(Folder[name]);
            Overwrite(Folder["new" + name], other);

            foreach (string file in Directory.GetFiles(Folder["new" + name], "*", SearchOption.AllDirectories))
            {
                string copy = Path.Join(Folder[name], Path.GetRelativePath(Folder["new" + name], file));
                Directory.CreateDirectory(Path.GetDirectoryName(copy));
                File.Copy(file, copy, overwrite: true);
            }

            Fails<DataFileException>(() => open.Load(), Changed);
        }
    }

    [Theory]
    [InlineData("a.zarr")]
    [InlineData("v3.zarr")]
    public void An_open_array_outlives_appends_and_regions(string name)
    {
        Overwrite(Folder[name], Days(0, 1, 2, 3));
        var open = Open(Folder[name]);

        AppendTo(Folder[name], Days(3, 4, 5));
        Assert.Equal([1, 2, 3], open.ToArray());
        Zarr.WriteRegion(Folder[name], Days(1, 9));
        AppendTo(Folder[name], Days(5, 6));
        Assert.Equal([1, 9, 3], open.ToArray());
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void An_open_array_tells_an_append_by_xarray_from_a_new_store()
    {
        const string Data =
            "def data(day, v): return xr.Dataset({'v': ('time', v)}, {'time': pd.date_range(day, periods=len(v))})\n";
        Overwrite(Folder["a.zarr"], Days(0, 1, 2, 3));
        Overwrite(Folder["b.zarr"], Days(0, 1, 2, 3));
        var appended = Open(Folder["a.zarr"]);
        var replaced = Open(Folder["b.zarr"]);

        Py(
            Data
                + "data('2020-01-04', [4.]).to_zarr('a.zarr', append_dim='time')\n"
                + "data('2020-01-01', [5., 6, 7, 8]).to_zarr('b.zarr', mode='w')"
        );

        Assert.Equal([1, 2, 3], appended.ToArray());
        Fails<DataFileException>(() => replaced.Load(), Changed);
    }

    [FactOnUnix]
    public void Links_stay_and_lead_to_the_new_values()
    {
        Directory.CreateDirectory(Folder["deep/down"]);
        Directory.CreateSymbolicLink(Folder["short"], "deep/down");
        foreach (string extension in Extensions)
        {
            // The ".." is taken from where the link lies, not from how its folder is spelt.
            File.CreateSymbolicLink(Folder["deep/down/step" + extension], "../real" + extension);
            File.CreateSymbolicLink(Folder["link" + extension], "short/step" + extension);
            Overwrite(Folder["link" + extension], Days(0, 1, 2, 3));

            Overwrite(Folder["link" + extension], Open(Folder["deep/real" + extension]).Time.Shift(1));

            Assert.Equal("short/step" + extension, new FileInfo(Folder["link" + extension]).LinkTarget);
            Assert.Equal([NaN, 1, 2], ValuesIn(Folder["deep/real" + extension]));
        }

        File.CreateSymbolicLink(Folder["loop.nc"], "loop.nc");
        Fails<IOException>(() => Overwrite(Folder["loop.nc"], Days(0, 1)), "lead in a circle");
    }

    [FactOnUnix]
    public void Permissions_stay_and_no_temporary_file_is_more_open()
    {
        foreach (string path in Extensions.Select(extension => Folder["a" + extension]))
        {
            foreach (
                string octal in path.EndsWith(".zarr", StringComparison.Ordinal)
                    ? ["700", "770"]
                    : new[] { "600", "660" }
            )
            {
                var mode = (UnixFileMode)Convert.ToInt32(octal, 8);
                Overwrite(path, Days(0, 1));
                File.SetUnixFileMode(path, mode);
                UnixFileMode[] temporary = [];

                Overwrite(
                    path,
                    DayThatCalls(0, () =>
                        temporary = [
                            .. Directory.GetFileSystemEntries(Folder.Path, "*.tmp").Select(File.GetUnixFileMode),
                        ]
                    )
                );

                Assert.Equal(mode, File.GetUnixFileMode(path));
                Assert.NotEmpty(temporary);
                Assert.All(temporary, each =>
                    Assert.Equal(UnixFileMode.None, each & ~mode & ~UnixFileMode.UserExecute)
                );
            }
        }
    }

    [FactOnUnix]
    public void The_files_in_a_store_stay_private()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string path = Folder["v3.zarr"];
        string[] Files() => Directory.GetFiles(path, "*", SearchOption.AllDirectories);
        Overwrite(path, Days(0, 1));
        Array.ForEach(Files(), file => File.SetUnixFileMode(file, Private));

        Overwrite(path, Days(0, 1, 2, 3));
        AppendTo(path, Days(3, 4, 5));
        Zarr.WriteRegion(path, Days(1, 7, 8, 9));

        Assert.All(Files(), file => Assert.Equal(Private, File.GetUnixFileMode(file)));
    }

    private sealed class FactOnUnixAttribute : FactAttribute
    {
        public FactOnUnixAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs Unix's modes and links." : null;
    }
}
