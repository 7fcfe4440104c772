namespace TypedDims.IO.Tests;

/// <summary>A test of trees, in files whose names say their format.</summary>
public abstract class TreeFileTest : FileTest
{
    public static TheoryData<string> Files { get; } = ["a.nc", "a.h5", "a.zarr", "v3.zarr", "a.zip"];

    /// <summary>The root and "ocean/daily" share their days, "ocean/short" has others, and "land" no layers.</summary>
    protected static DimTree Model() =>
        DimTree.From(
            ("", new DimStack(("co2", Air().Lat[0].Lon[1])) { Attributes = [("title", "model")] }),
            ("land", new DimStack { Attributes = [("status", "not run"), ("level", 2)] }),
            ("ocean/daily", Stack()),
            ("ocean/short", Air(first: 2, days: 2))
        );

    protected static string[] Paths(DimTree tree) =>
        [.. tree.Groups.Select(group => group.Path).Order(StringComparer.Ordinal)];

    protected static DimTree OpenTree(string path, string group = null) =>
        Path.GetExtension(path) switch
        {
            ".nc" => NetCdf.OpenTree(path, group),
            ".h5" => Hdf5.OpenTree(path, group),
            _ => Zarr.OpenTree(path, group),
        };

    /// <returns>The path.</returns>
    protected string Write(string name, DimTree tree, WriteOptions options = null)
    {
        string path = Folder[name];
        var (overwrite, attributes, packing) = ((options ??= new()).Overwrite, options.Attributes, options.Packing);
        NetCdfOptions netCdf = new()
        {
            Overwrite = overwrite,
            Attributes = attributes,
            Packing = packing,
        };
        ZarrOptions zarr = new()
        {
            Overwrite = overwrite,
            Attributes = attributes,
            Packing = packing,
        };
        Action write = Path.GetExtension(path) switch
        {
            ".nc" => () => NetCdf.Write(path, tree, netCdf),
            ".h5" => () => Hdf5.Write(path, tree, options),
            _ => () => Zarr.Write(path, tree, zarr with { Format = name.Contains("v3") ? 3 : 2 }),
        };
        write();
        return path;
    }
}
