namespace TypedDims.IO;

/// <summary>Writes stored groups in the version of NetCDF that the options name.</summary>
internal static class NetCdfWriter
{
    /// <param name="usual">The version unless the options name one.</param>
    /// <exception cref="ArgumentException">That version cannot hold something, or do what the options ask.</exception>
    public static void Write(FileStream file, StoredGroup root, NetCdfOptions? options, NetCdfFormat usual)
    {
        options ??= new();
        if ((options.ChosenFormat ?? usual) == NetCdfFormat.NetCdf4)
        {
            Hdf5Writer.WriteNetCdf(file, root, options);
        }
        else if (options.Deflate == 0 && options.Chunks.Count == 0)
        {
            ClassicWriter.Write(file, root, options.RecordDimension);
        }
        else
        {
            throw new ArgumentException("Classic NetCDF has neither chunks nor compression. Set Format to NetCdf4.");
        }
    }
}
