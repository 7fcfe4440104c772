using System.Text.Json;

namespace TypedDims.IO.Tests;

/// <summary>Files that h5py and netCDF4 make read as they do there, whole and in slices.</summary>
public class Hdf5OracleTests : FileTest
{
    [FactWithPython("h5py", "netCDF4")]
    public void Groups_and_links() => CheckRandom("groups", quickShare: 12);

    [FactWithPython("h5py", "netCDF4")]
    public void Attributes() => CheckRandom("attributes", quickShare: 10);

    [FactWithPython("h5py", "netCDF4")]
    public void Layouts_and_chunk_indexes() => CheckRandom("layouts", quickShare: 25);

    [FactWithPython("h5py", "netCDF4")]
    public void Types() => CheckRandom("types", quickShare: 20);

    [FactWithPython("h5py", "netCDF4")]
    public void Filters() => CheckRandom("filters", quickShare: 15);

    [FactWithPython("h5py", "netCDF4")]
    public void Dimension_scales() => CheckRandom("scales", quickShare: 12);

    [FactWithPython("h5py", "netCDF4")]
    public void NetCdf4() => CheckRandom("netcdf", quickShare: 15);

    [FactWithPython("h5py", "netCDF4")]
    public void Large_chunk_indexes() =>
        CheckRare(
            "deep_btree1",
            "deep_btree2",
            "paged_fixed_array",
            "extensible_array_with_super_blocks",
            "paged_extensible_array",
            "implicit_index"
        );

    [FactWithPython("h5py", "netCDF4")]
    public void Thousands_of_links() => CheckRare("thousands_of_old_links", "thousands_of_dense_links");

    [FactWithPython("h5py", "netCDF4")]
    public void Many_and_huge_attributes() => CheckRare("thousands_of_attributes", "huge_attributes");

    [FactWithPython("h5py", "netCDF4")]
    public void Links_in_a_deflated_heap() => CheckRare("deflated_links");

    [FactWithPython("h5py", "netCDF4")]
    public void Odd_superblocks() => CheckRare("two_byte_addresses", "prepended_user_block");

    private void CheckRandom(string topic, int quickShare)
    {
        int count = Cases.Count(quickShare);
        CheckFiles(count, "random", topic, $"{count}");
    }

    private void CheckRare(params string[] names) => CheckFiles(names.Length, ["rare", .. names]);

    private void CheckFiles(int count, params string[] arguments)
    {
        string[] lines = OracleScript.Lines(Folder.Path, "make_files.py", arguments);
        Assert.Equal(count, lines.Length);
        string[] failures =
        [
            .. from line in lines
            let file = JsonSerializer.Deserialize<FileMeaning>(line)
            let error = Record.Exception(() => CheckFile(file))
            where error is not null
            select $"{file.Name}: {error.Message}",
        ];
        Assert.True(failures.Length == 0, $"{failures.Length} files differ.\n{string.Join('\n', failures.Take(10))}");
    }

    private void CheckFile(FileMeaning file)
    {
        string path = Folder[file.Name];
        bool isNetCdf = Path.GetExtension(path) == ".nc";
        foreach (var group in file.Groups)
        {
            string inner = group.Path.Length == 0 ? null : group.Path;
            Agreement.Check(group, isNetCdf ? NetCdf.Read(path, inner) : Hdf5.Read(path, inner), $"Read /{inner}");
            Agreement.Check(group, isNetCdf ? NetCdf.Open(path, inner) : Hdf5.Open(path, inner), $"Open /{inner}");
        }
    }
}
