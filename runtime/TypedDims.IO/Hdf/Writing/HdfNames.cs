namespace TypedDims.IO;

/// <summary>The names that the members of a group can have.</summary>
internal static class HdfNames
{
    // The C library of NetCDF has buffers of this size.
    private const int LongestInNetCdf = 256;

    public static bool IsValid(string name) => name is not ("" or ".") && !name.Contains('/') && !name.Contains('\0');

    /// <summary>A name as a file holds it.</summary>
    /// <exception cref="ArgumentException">The format cannot.</exception>
    public static string Checked(string name, bool isNetCdf)
    {
        if (!isNetCdf)
        {
            return IsValid(name) ? name : throw new ArgumentException($"HDF5 cannot hold the name \"{name}\".");
        }

        name = NetCdfRules.Name(name);
        return Encoding.UTF8.GetByteCount(name) < LongestInNetCdf
            ? name
            : throw new ArgumentException(
                $"NetCDF cannot hold the name \"{name}\": it has {LongestInNetCdf} bytes or more."
            );
    }
}
