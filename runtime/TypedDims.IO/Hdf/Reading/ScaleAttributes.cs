namespace TypedDims.IO;

/// <summary>The names by which HDF5's dimension scales and NetCDF-4 describe dimensions.</summary>
internal static class ScaleAttributes
{
    /// <summary>On a dataset: the scales of each dimension.</summary>
    public const string Scales = "DIMENSION_LIST";

    /// <summary>On a dataset: the name of each dimension.</summary>
    public const string Labels = "DIMENSION_LABELS";

    /// <summary>On a dataset: NetCDF's number of each dimension.</summary>
    public const string DimensionIds = "_Netcdf4Coordinates";

    /// <summary>On a scale: <see cref="ScaleClass"/>.</summary>
    public const string Class = "CLASS";

    /// <summary>On a scale: its name, or a text that starts with <see cref="BareName"/>.</summary>
    public const string Name = "NAME";

    /// <summary>On a scale: the datasets that use it.</summary>
    public const string Users = "REFERENCE_LIST";

    /// <summary>On a scale: NetCDF's number of its dimension.</summary>
    public const string DimensionId = "_Netcdf4Dimid";

    /// <summary>On the root: what wrote the file.</summary>
    public const string Provenance = "_NCProperties";

    public const string ScaleClass = "DIMENSION_SCALE";

    public const string BareName = "This is a netCDF dimension but not a netCDF variable.";

    /// <summary>Before the name of a variable that is named as a dimension, and is not its coordinate.</summary>
    public const string NonCoordinatePrefix = "_nc4_non_coord_";

    /// <summary>Those that are no user's, wherever they are.</summary>
    public static IReadOnlyList<string> Reserved { get; } =
    [Scales, Labels, DimensionIds, Users, DimensionId, Provenance, "_nc3_strict"];
}
