using System.CommandLine;

namespace TypedDims.Tool;

/// <summary>The flags that say how to write a conversion's output.</summary>
internal sealed class OutputFlags
{
    private readonly Option<bool> _overwrite = new("--overwrite") { Description = "Replace OUT if it exists." };

    private readonly Option<int> _zarrFormat = new Option<int>("--zarr-format")
    {
        Description = "The version of a Zarr store.",
        DefaultValueFactory = _ => 2,
    }.AcceptOnlyFromAmong("2", "3");

    private readonly Option<string> _netCdfFormat = new Option<string>("--netcdf-format")
    {
        Description = "The version of a NetCDF file. The default is classic, or for .nc4 it is 4.",
    }.AcceptOnlyFromAmong("classic", "3", "4");

    private readonly Option<Dictionary<string, int>> _chunks = new("--chunks")
    {
        Description = "The lengths of the chunks of Zarr, NetCDF-4 or HDF5.",
        HelpName = "time=365,lat=10",
        CustomParser = ChunkLengths.Parse,
        Arity = ArgumentArity.ExactlyOne,
    };

    private readonly Option<int> _deflate = new Option<int>("--deflate")
    {
        Description = "Compress NetCDF-4 or HDF5, at a level from 1, the fastest, to 9.",
        HelpName = "LEVEL",
    }.AcceptOnlyFromAmong("0", "1", "2", "3", "4", "5", "6", "7", "8", "9");

    public void AddTo(Command command) =>
        Array.ForEach<Option>([_netCdfFormat, _zarrFormat, _chunks, _deflate, _overwrite], command.Add);

    /// <exception cref="ArgumentException">A flag does not go with the output's format.</exception>
    public WriteOptions Read(ParseResult given, string output)
    {
        string extension = Path.GetExtension(Path.TrimEndingDirectorySeparator(output)).ToLowerInvariant();
        bool isNetCdf = extension is ".nc" or ".cdf" or ".nc4";
        string? version = given.GetValue(_netCdfFormat);
        var chunks = given.GetValue(_chunks) ?? [];
        int deflate = given.GetValue(_deflate);
        if (version is not null && !isNetCdf)
        {
            throw new ArgumentException("--netcdf-format needs an output that ends in .nc.");
        }

        WriteOptions options = extension switch
        {
            _ when isNetCdf && (version is null ? extension == ".nc4" : version == "4") => new NetCdfOptions
            {
                Format = NetCdfFormat.NetCdf4,
                Chunks = chunks,
                Deflate = deflate,
            },
            ".h5" or ".hdf5" => new Hdf5Options { Chunks = chunks, Deflate = deflate },
            _ when deflate > 0 => throw new ArgumentException(
                "--deflate needs --netcdf-format 4, or an output that ends in .nc4 or .h5."
            ),
            _ when isNetCdf => new NetCdfOptions { Format = NetCdfFormat.Classic },
            _ => new ZarrOptions { Format = given.GetValue(_zarrFormat), Chunks = chunks },
        };
        if (options is NetCdfOptions { Format: NetCdfFormat.Classic } && chunks.Count > 0)
        {
            Console.Error.WriteLine("typeddims: classic NetCDF has no chunks. For those, add --netcdf-format 4.");
        }

        return options with
        {
            Overwrite = given.GetValue(_overwrite),
        };
    }
}
