namespace TypedDims.IO;

/// <summary>
/// NetCDF files with the CF conventions. It reads classic, 64-bit offset, CDF-5 and NetCDF-4. It writes 64-bit offset
/// or, where types or sizes need it, CDF-5; and on request NetCDF-4.
/// </summary>
public static partial class NetCdf
{
    /// <summary>
    /// Reads a variable or a stack into memory. Dimensions and layers match by name, ignoring case, in any order.
    /// </summary>
    /// <typeparam name="T">
    /// A <c>[DimArray]</c> or <c>[DimStack]</c> record, or a <c>DimArray</c> or <c>DimStack</c> type.
    /// </typeparam>
    /// <param name="path">
    /// The file. With <c>*</c> or <c>?</c>, all that match, joined in the order of their labels.
    /// </param>
    /// <param name="name">
    /// The variable, or for a stack the group: <c>"posterior/mu"</c>. Left out, it is the record's declared name, the
    /// only variable that fits, or the root.
    /// </param>
    /// <exception cref="DimensionMismatchException">
    /// The file has other dimensions than the type, or labels that do not fit.
    /// </exception>
    /// <exception cref="KeyNotFoundException">It has no such variable.</exception>
    /// <exception cref="DataFileException">It is damaged, or its values do not fit the element type.</exception>
    /// <example>
    /// <code>
    /// Temperature stored = NetCdf.Read&lt;Temperature&gt;("air.nc", "air");
    /// </code>
    /// </example>
    public static T Read<T>(string path, string? name = null)
        where T : IDimData<T> => Reading.Load<T>(Reading.Open<T>(path, name, each => RootToLoad(ByteSource.Of(each))));

    /// <summary>Reads a variable or a stack from a stream, which stays open.</summary>
    /// <inheritdoc cref="Read{T}(string, string?)"/>
    public static T Read<T>(Stream stream, string? name = null)
        where T : IDimData<T> => Reading.Load<T>(Reading.Select<T>(RootToLoad(ByteSource.Of(stream)), name));

    /// <summary>Reads every variable of a group into memory, each in the type that its metadata implies.</summary>
    /// <remarks>The stack's <c>LeftOut</c> names those of a kind that cannot be read.</remarks>
    /// <exception cref="DataFileException">The file is damaged.</exception>
    public static DimStack Read(string path, string? group = null) => Read<DimStack>(path, group);

    /// <inheritdoc cref="Read(string, string?)"/>
    public static DimStack Read(Stream stream, string? group = null) => Read<DimStack>(stream, group);

    /// <summary>
    /// Reads the metadata and the axes, and leaves the values in the file until an operation needs them. Nothing is
    /// held open.
    /// </summary>
    /// <inheritdoc cref="Read{T}(string, string?)"/>
    /// <example>
    /// <code>
    /// var years = NetCdf.Open&lt;Temperature&gt;("air.*.nc");
    /// var mean = years.Time.Mean();
    /// </code>
    /// </example>
    public static T Open<T>(string path, string? name = null)
        where T : IDimData<T> => T.FromLayers(Reading.Open<T>(path, name, Root));

    /// <summary>Opens the files that a pattern matches as one, along a dimension.</summary>
    /// <param name="along">
    /// One that the files have, one that each holds as a scalar, or a new one. A new one gets the files in the order of
    /// their names, and labels from 0 or, if they are declared as text, those names.
    /// </param>
    /// <inheritdoc cref="Read{T}(string, string?)"/>
    [OverloadResolutionPriority(-1)]
    public static T Open<T>(string path, string? name = null, string? along = null)
        where T : IDimData<T> => T.FromLayers(Reading.Open<T>(path, name, Root, along));

    /// <summary>Opens several files as one, in the order given.</summary>
    /// <param name="paths">The files.</param>
    /// <param name="along">
    /// The dimension to join along, which may be a scalar or new. The default is the one whose labels differ.
    /// </param>
    /// <inheritdoc cref="Read{T}(string, string?)"/>
    public static T Open<T>(IEnumerable<string> paths, string? name = null, string? along = null)
        where T : IDimData<T> => T.FromLayers(Reading.Open<T>(paths, name, along, Root));

    /// <summary>Opens every variable of a group, each in the type that its metadata implies.</summary>
    /// <inheritdoc cref="Read(string, string?)"/>
    public static DimStack Open(string path, string? group = null) => Open<DimStack>(path, group);

    /// <inheritdoc cref="NetCdf.Open{T}(string, string?, string?)"/>
    [OverloadResolutionPriority(-1)]
    public static DimStack Open(string path, string? group = null, string? along = null) =>
        Open<DimStack>(path, group, along);

    /// <summary>
    /// Writes an array or a stack with its axes and attributes, a piece at a time. The file appears only when it is
    /// whole.
    /// </summary>
    /// <exception cref="IOException">The file exists, and the options do not say to overwrite it.</exception>
    /// <exception cref="ArgumentException">The format cannot hold a name, a type or a value.</exception>
    /// <example>
    /// <code>
    /// NetCdf.Write("air.nc", air, new() { Format = NetCdfFormat.NetCdf4, Deflate = 1 });
    /// </code>
    /// </example>
    public static void Write(string path, IDimData data, NetCdfOptions? options = null) =>
        SafeOutput.File(path, options?.Overwrite == true, Writer(data, options));

    /// <summary>Writes an array or a stack to a stream, which stays open.</summary>
    /// <exception cref="ArgumentException">The format cannot hold a name, a type or a value.</exception>
    public static void Write(Stream stream, IDimData data, NetCdfOptions? options = null) =>
        SafeOutput.Stream(stream, Writer(data, options));

    /// <summary>
    /// Adds records to a file, in its own types, packing, time units and compression. They count only once all are on
    /// disk.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// The data has other variables, dimensions or labels than the file, or repeats one of its records' labels.
    /// </exception>
    /// <exception cref="ArgumentException">The file cannot hold a value exactly.</exception>
    /// <exception cref="DataFileException">It has no record dimension, or a layout that cannot be extended.</exception>
    public static void Append(string path, IDimData data) => SafeOutput.Change(path, () =>
        {
            using var turn = new AppendTurn(path);
            if (IsClassic(turn.Source))
            {
                ClassicAppend.Run(turn, data.ToStack());
            }
            else
            {
                NetCdf4Append.Run(turn, data.ToStack());
            }
        });

    /// <inheritdoc cref="Hdf5Reader.Root"/>
    internal static StoredGroup Root(ByteSource file, bool loadsAll = false) =>
        IsClassic(file)
            ? ClassicReader.Root(ClassicHeader.Read(file), file)
            : Hdf5Reader.Root(file, isNetCdf: true, loadsAll);

    private static StoredGroup Root(string path) => Root(ByteSource.Of(path));

    private static StoredGroup RootToLoad(ByteSource file) => Root(file, loadsAll: true);

    /// <exception cref="DataFileException">It is not NetCDF-4 either.</exception>
    private static bool IsClassic(ByteSource file)
    {
        bool isClassic = ClassicHeader.StartsLikeOne(file);
        return isClassic || Hdf5Reader.StartsLikeOne(file)
            ? isClassic
            : throw new DataFileException(
                $"{file.Name} is not a NetCDF file: it starts with neither \"CDF\" nor the signature of HDF5."
            );
    }

    private static Action<FileStream> Writer(IDimData data, NetCdfOptions? options) =>
        file => NetCdfWriter.Write(file, Encoder.Encode(data, options), options, usual: NetCdfFormat.Classic);
}
