namespace TypedDims.IO;

/// <summary>One group of a file, with its values still there.</summary>
/// <param name="Path">Its names from the root down, between slashes; empty for the root.</param>
/// <param name="Attributes">Its own metadata.</param>
/// <param name="Variables">Those that can be read, each under its name.</param>
/// <param name="Problems">Why each of the others cannot.</param>
public sealed record DataGroup(
    string Path,
    AttributeSet Attributes,
    IReadOnlyList<IDimArray> Variables,
    IReadOnlyList<string> Problems
);

/// <summary>A file of any format, told by its content.</summary>
/// <param name="Format">The format and its version, in words that start with "NetCDF", "HDF5", "Zarr" or "CSV".</param>
/// <param name="Groups">Every group, each before its members.</param>
public sealed record DataFile(string Format, IReadOnlyList<DataGroup> Groups)
{
    /// <summary>Finds what a file holds. Only a table is read whole.</summary>
    /// <param name="csv">The options, if it is a table.</param>
    /// <exception cref="DataFileException">It is damaged.</exception>
    public static DataFile Inspect(string path, CsvOptions? csv = null)
    {
        if (Root(path) is not { } root)
        {
            return new(
                "CSV",
                [
                    new(
                        "",
                        AttributeSet.Empty,
                        [
                            .. Csv.Read(path, csv)
                                .Layers.Select(each =>
                                    Element
                                        .Of(each.Layer)
                                        .Describe(
                                            each.Layer,
                                            each.Layer.Axes,
                                            each.Name,
                                            each.Layer.Units,
                                            each.Layer.Attributes
                                        )
                                ),
                        ],
                        []
                    ),
                ]
            );
        }

        Omitting.MarkUndecodable(root);
        var axes = new FileAxes();
        return new(root.Format, [.. root.Tree.Select(group => Describe(group, axes))]);
    }

    /// <summary>Reads every group of a file into memory. A table is a tree of one group.</summary>
    /// <inheritdoc cref="Inspect"/>
    public static DimTree ReadTree(string path, CsvOptions? csv = null) =>
        Root(path, loadsAll: true) is { } root ? TreeReading.Read(root, null) : new(Csv.Read(path, csv));

    /// <summary>Opens every group of a file, and leaves the values there. Only a table is read whole.</summary>
    /// <inheritdoc cref="Inspect"/>
    public static DimTree OpenTree(string path, CsvOptions? csv = null) =>
        Root(path) is { } root ? TreeReading.Open(root, null) : new(Csv.Read(path, csv));

    /// <summary>
    /// Writes a file in the format that the extension names: .nc, .nc4, .zarr, .zip, .h5 or .csv. Values stream, and
    /// keep their packing and time units. Classic NetCDF has no groups, so there their members get names such as
    /// "group.member".
    /// </summary>
    /// <remarks>
    /// Variables of a kind that cannot be read are left out, and named in the output's attribute <c>left_out</c>. A
    /// table has no attributes, so for one use the overload that gives the names.
    /// </remarks>
    /// <param name="options">
    /// For the output; <see cref="ZarrOptions"/>, <see cref="NetCdfOptions"/> and <see cref="Hdf5Options"/> apply to
    /// those formats.
    /// </param>
    /// <param name="csv">For an input that is a table.</param>
    /// <exception cref="ArgumentException">The extension is unknown, or the format cannot hold something.</exception>
    /// <exception cref="IOException">The input is damaged, or the output exists.</exception>
    public static void Convert(string input, string output, WriteOptions? options = null, CsvOptions? csv = null) =>
        Convert(input, output, out _, options, csv);

    /// <param name="leftOut">The path of each variable that is left out, with the reason.</param>
    /// <inheritdoc cref="Convert(string, string, WriteOptions?, CsvOptions?)"/>
    public static void Convert(
        string input,
        string output,
        out IReadOnlyDictionary<string, string> leftOut,
        WriteOptions? options = null,
        CsvOptions? csv = null
    )
    {
        bool overwrite = options?.Overwrite == true;
        string extension = System
            .IO.Path.GetExtension(System.IO.Path.TrimEndingDirectorySeparator(output))
            .ToLowerInvariant();
        var netCdfFormat = extension == ".nc4" ? NetCdfFormat.NetCdf4 : NetCdfFormat.Classic;
        Action<StoredGroup> write = extension switch
        {
            ".nc" or ".cdf" or ".nc4" => root =>
                SafeOutput.File(output, overwrite, file =>
                    NetCdfWriter.Write(file, root, options as NetCdfOptions, netCdfFormat)
                ),
            ".h5" or ".hdf5" => root =>
                SafeOutput.File(output, overwrite, file => Hdf5Writer.Write(file, root, options)),
            ".zarr" or ".zip" => root =>
                ZarrWriter.Write(output, root, options as ZarrOptions ?? new() { Overwrite = overwrite }),
            ".csv" => root =>
                Csv.Write(
                    output,
                    root.Groups.Count == 0
                        ? Reading.Select<DimStack>(root, null)
                        : throw new ArgumentException($"{input} has groups, which a table cannot hold."),
                    new() { Overwrite = overwrite }
                ),
            _ => throw new ArgumentException($"The extension of {output} must be .nc, .nc4, .zarr, .zip, .h5 or .csv."),
        };
        if (options?.Packing.Count > 0)
        {
            throw new ArgumentException(
                "A conversion keeps each variable's packing. To change it, open the file and write it.",
                nameof(options)
            );
        }

        var stored = Root(input) ?? Encoder.Encode(Csv.Read(input, csv), null);
        stored.Attributes = stored.Attributes.WithAll(options?.Attributes ?? []);

        // Only a table needs its values decoded.
        if (extension == ".csv")
        {
            Omitting.MarkUndecodable(stored);
        }

        leftOut = Omitting.Remove(stored);
        if (extension is not (".nc" or ".nc4"))
        {
            Converting.MakeExplicit(stored);
        }

        write(stored);
    }

    private static DataGroup Describe(StoredGroup group, FileAxes axes)
    {
        var decoder = new Decoder(group, axes);
        List<IDimArray> variables = [];
        List<string> problems = group.Problem is null ? [] : [group.Problem];
        foreach (var variable in decoder.Layers)
        {
            if (variable.Problem is { } problem)
            {
                problems.Add(problem);
            }
            else
            {
                variables.Add(decoder.Decode(variable));
            }
        }

        return new(group.Path, group.Attributes, variables, [.. problems.Distinct()]);
    }

    // Null for text.
    private static StoredGroup? Root(string path, bool loadsAll = false)
    {
        var file = Store.IsAddress(path) || Directory.Exists(path) ? null : ByteSource.Of(path);
        if (file is null || file.Peek(0, 4) is [(byte)'P', (byte)'K', 3, 4])
        {
            return Zarr.Root(path, null);
        }

        if (Hdf5Reader.StartsLikeOne(file))
        {
            return Hdf5Reader.Root(file, isNetCdf: false, loadsAll);
        }

        if (file.Peek(0, 4) is [(byte)'C', (byte)'D', (byte)'F', < 9])
        {
            return NetCdf.Root(file);
        }

        BinaryFormats.RefuseKnown(file);

        // What is named as NetCDF is not tried as a table.
        return System.IO.Path.GetExtension(path) is ".nc" or ".cdf" or ".nc4" ? NetCdf.Root(file) : null;
    }
}
