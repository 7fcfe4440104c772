namespace TypedDims.IO;

/// <summary>
/// HDF5 files. Dimension labels and scales name the dimensions; those of a dataset that has neither match a type's by
/// position.
/// </summary>
public static partial class Hdf5
{
    /// <inheritdoc cref="NetCdf.Read{T}(string, string?)"/>
    public static T Read<T>(string path, string? name = null)
        where T : IDimData<T> => Reading.Load<T>(Reading.Open<T>(path, name, each => RootToLoad(ByteSource.Of(each))));

    /// <inheritdoc cref="NetCdf.Read{T}(Stream, string?)"/>
    public static T Read<T>(Stream stream, string? name = null)
        where T : IDimData<T> => Reading.Load<T>(Reading.Select<T>(RootToLoad(ByteSource.Of(stream)), name));

    /// <inheritdoc cref="NetCdf.Read(string, string?)"/>
    public static DimStack Read(string path, string? group = null) => Read<DimStack>(path, group);

    /// <inheritdoc cref="NetCdf.Read(string, string?)"/>
    public static DimStack Read(Stream stream, string? group = null) => Read<DimStack>(stream, group);

    /// <inheritdoc cref="NetCdf.Open{T}(string, string?)"/>
    public static T Open<T>(string path, string? name = null)
        where T : IDimData<T> => T.FromLayers(Reading.Open<T>(path, name, Root));

    /// <inheritdoc cref="NetCdf.Open{T}(string, string?, string?)"/>
    [OverloadResolutionPriority(-1)]
    public static T Open<T>(string path, string? name = null, string? along = null)
        where T : IDimData<T> => T.FromLayers(Reading.Open<T>(path, name, Root, along));

    /// <inheritdoc cref="NetCdf.Open{T}(IEnumerable{string}, string?, string?)"/>
    public static T Open<T>(IEnumerable<string> paths, string? name = null, string? along = null)
        where T : IDimData<T> => T.FromLayers(Reading.Open<T>(paths, name, along, Root));

    /// <inheritdoc cref="NetCdf.Open(string, string?)"/>
    public static DimStack Open(string path, string? group = null) => Open<DimStack>(path, group);

    /// <inheritdoc cref="NetCdf.Open{T}(string, string?, string?)"/>
    [OverloadResolutionPriority(-1)]
    public static DimStack Open(string path, string? group = null, string? along = null) =>
        Open<DimStack>(path, group, along);

    /// <inheritdoc cref="NetCdf.Write(string, IDimData, NetCdfOptions?)"/>
    /// <remarks>For chunks and compression, pass <see cref="Hdf5Options"/>.</remarks>
    public static void Write(string path, IDimData data, WriteOptions? options = null) =>
        SafeOutput.File(path, options?.Overwrite == true, file =>
            Hdf5Writer.Write(file, Encoder.Encode(data, options), options)
        );

    /// <inheritdoc cref="NetCdf.Write(Stream, IDimData, NetCdfOptions?)"/>
    public static void Write(Stream stream, IDimData data, WriteOptions? options = null) =>
        SafeOutput.Stream(stream, file => Hdf5Writer.Write(file, Encoder.Encode(data, options), options));

    private static StoredGroup Root(string path) => Hdf5Reader.Root(ByteSource.Of(path));

    private static StoredGroup RootToLoad(ByteSource file) => Hdf5Reader.Root(file, loadsAll: true);
}
