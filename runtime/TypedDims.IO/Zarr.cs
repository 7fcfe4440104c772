namespace TypedDims.IO;

/// <summary>
/// Zarr stores of version 2 and 3, with xarray's conventions. A path is a folder, a zip file or, for reading, an HTTP
/// address; a stream holds a zip file.
/// </summary>
public static partial class Zarr
{
    /// <inheritdoc cref="NetCdf.Read{T}(string, string?)"/>
    public static T Read<T>(string path, string? name = null)
        where T : IDimData<T> => Reading.Load<T>(Reading.Open<T>(path, name, each => Root(each, name)));

    /// <inheritdoc cref="NetCdf.Read{T}(Stream, string?)"/>
    public static T Read<T>(Stream stream, string? name = null)
        where T : IDimData<T> =>
        Reading.Load<T>(Reading.Select<T>(Root(new ZipStore(ByteSource.Of(stream)), name), name));

    /// <inheritdoc cref="NetCdf.Read(string, string?)"/>
    public static DimStack Read(string path, string? group = null) => Read<DimStack>(path, group);

    /// <inheritdoc cref="NetCdf.Read(string, string?)"/>
    public static DimStack Read(Stream stream, string? group = null) => Read<DimStack>(stream, group);

    /// <inheritdoc cref="NetCdf.Open{T}(string, string?)"/>
    public static T Open<T>(string path, string? name = null)
        where T : IDimData<T> => T.FromLayers(Reading.Open<T>(path, name, each => Root(each, name)));

    /// <inheritdoc cref="NetCdf.Open{T}(IEnumerable{string}, string?, string?)"/>
    public static T Open<T>(IEnumerable<string> paths, string? name = null, string? along = null)
        where T : IDimData<T> => T.FromLayers(Reading.Open<T>(paths, name, along, each => Root(each, name)));

    /// <inheritdoc cref="NetCdf.Open(string, string?)"/>
    public static DimStack Open(string path, string? group = null) => Open<DimStack>(path, group);

    /// <param name="options">For a store on a server.</param>
    /// <inheritdoc cref="NetCdf.Read{T}(string, string?)"/>
    [OverloadResolutionPriority(-1)]
    public static T Read<T>(string path, string? name = null, ZarrReadOptions? options = null)
        where T : IDimData<T> => Reading.Load<T>(Reading.Open<T>(path, name, each => Root(each, name, options)));

    /// <param name="options">For a store on a server.</param>
    /// <inheritdoc cref="NetCdf.Read(string, string?)"/>
    [OverloadResolutionPriority(-1)]
    public static DimStack Read(string path, string? group = null, ZarrReadOptions? options = null) =>
        Read<DimStack>(path, group, options);

    /// <param name="options">For a store on a server.</param>
    /// <inheritdoc cref="NetCdf.Open{T}(string, string?, string?)"/>
    [OverloadResolutionPriority(-1)]
    public static T Open<T>(string path, string? name = null, string? along = null, ZarrReadOptions? options = null)
        where T : IDimData<T> => T.FromLayers(Reading.Open<T>(path, name, each => Root(each, name, options), along));

    /// <param name="options">For stores on a server.</param>
    /// <inheritdoc cref="NetCdf.Open{T}(IEnumerable{string}, string?, string?)"/>
    [OverloadResolutionPriority(-1)]
    public static T Open<T>(
        IEnumerable<string> paths,
        string? name = null,
        string? along = null,
        ZarrReadOptions? options = null
    )
        where T : IDimData<T> => T.FromLayers(Reading.Open<T>(paths, name, along, each => Root(each, name, options)));

    /// <param name="options">For a store on a server.</param>
    /// <inheritdoc cref="NetCdf.Open(string, string?, string?)"/>
    [OverloadResolutionPriority(-1)]
    public static DimStack Open(
        string path,
        string? group = null,
        string? along = null,
        ZarrReadOptions? options = null
    ) => Open<DimStack>(path, group, along, options);

    /// <summary>
    /// Writes an array or a stack with consolidated metadata, a chunk at a time. The store appears only when it is
    /// whole; a path that ends in ".zip" gets a zip file.
    /// </summary>
    /// <inheritdoc cref="NetCdf.Write(string, IDimData, NetCdfOptions?)"/>
    /// <example>
    /// <code>
    /// Zarr.Write("air.zarr", air, new() { Format = 3 });
    /// </code>
    /// </example>
    public static void Write(string path, IDimData data, ZarrOptions? options = null) =>
        ZarrWriter.Write(path, Encoder.Encode(data, options), options ?? new());

    /// <inheritdoc cref="NetCdf.Write(Stream, IDimData, NetCdfOptions?)"/>
    public static void Write(Stream stream, IDimData data, ZarrOptions? options = null) =>
        SafeOutput.Stream(stream, file => ZarrWriter.Zip(file, Encoder.Encode(data, options), options ?? new()));

    /// <summary>
    /// Extends the group in a folder along a dimension, in its own types, packing and time units. The new positions
    /// count only once all their chunks are written. It waits for any other append to the store.
    /// </summary>
    /// <param name="along">The dimension. The default is the one whose labels differ from the store's.</param>
    /// <exception cref="DimensionMismatchException">
    /// The data has other variables, dimensions or labels than the store, or repeats one of its labels.
    /// </exception>
    /// <exception cref="ArgumentException">The store cannot hold a value exactly.</exception>
    public static void Append(string path, IDimData data, string? along = null) =>
        ZarrUpdate.Append(path, data.ToStack(), along);

    /// <summary>
    /// Overwrites the cells that have the data's labels, which must be one unbroken run of the store's along each
    /// dimension. No cell changes until all are computed, so the data may be read lazily from this store.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The store lacks a variable, a dimension or a label.</exception>
    /// <exception cref="ArgumentException">It cannot hold a value exactly.</exception>
    public static void WriteRegion(string path, IDimData data) => ZarrUpdate.WriteRegion(path, data.ToStack());

    internal static StoredGroup Root(string path, string? name, ZarrReadOptions? options = null) =>
        Root(Store.At(path, options), name);

    private static StoredGroup Root(Store store, string? name) => new ZarrReader(ZarrTree.Read(store, name)).Root();
}
