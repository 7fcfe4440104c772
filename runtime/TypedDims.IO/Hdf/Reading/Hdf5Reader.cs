namespace TypedDims.IO;

/// <summary>The groups and datasets of an HDF5 file as stored variables, with NetCDF-4's dimensions.</summary>
internal sealed class Hdf5Reader
{
    private readonly HdfInput _input;
    private readonly Hierarchy _hierarchy;
    private readonly bool _isNetCdf;
    private readonly bool _loadsAll;

    /// <inheritdoc cref="Root"/>
    public Hdf5Reader(HdfInput input, bool isNetCdf, bool loadsAll)
    {
        _input = input;
        _loadsAll = loadsAll;
        _hierarchy = new(input);
        Scales = new(_hierarchy);
        _isNetCdf = isNetCdf || LooksLikeNetCdf();
        RootGroup.Format = _isNetCdf ? "NetCDF-4" : "HDF5";
        foreach (var dataset in Datasets.Where(each => !each.Object.IsBare))
        {
            dataset.Group.Variables.AddRange(VariablesOf(dataset));
        }

        Datasets.ForEach(AddLabelledScales);
        foreach (var scale in Scales.Unlimited)
        {
            scale.Group.RecordDimension ??= scale.Name;
            scale.Group.UnlimitedDimensions.Add(scale.Name);
        }
    }

    public StoredGroup RootGroup => _hierarchy.Root;

    public List<LinkedDataset> Datasets => _hierarchy.Datasets;

    public DimensionScales Scales { get; }

    public static bool StartsLikeOne(ByteSource source) => Superblock.Find(source) is not null;

    /// <param name="isNetCdf">Whether NetCDF's conventions hold, even if the file does not show it.</param>
    /// <param name="loadsAll">Whether the values are bound for memory, with no chance to select some first.</param>
    public static StoredGroup Root(ByteSource source, bool isNetCdf = false, bool loadsAll = false) =>
        DataFileException.Guard(source.Name, () =>
        {
            using var input = HdfFile.Of(source).Open();
            return new Hdf5Reader(input, isNetCdf, loadsAll).RootGroup;
        });

    /// <summary>The name of a dataset's variable, before those of any members.</summary>
    public static string NameOf(LinkedDataset dataset) =>
        dataset.Name.StartsWith(ScaleAttributes.NonCoordinatePrefix, StringComparison.Ordinal)
            ? dataset.Name[ScaleAttributes.NonCoordinatePrefix.Length..]
            : dataset.Name;

    // Before NetCDF 4.1 there were neither of the attributes. What we write as plain HDF5 has labels.
    private bool LooksLikeNetCdf() =>
        _hierarchy.RootObject.Attributes.Has(ScaleAttributes.Provenance)
        || _hierarchy.RootObject.Attributes.Has("_nc3_strict")
        || Datasets.Exists(each => each.Object.Attributes.Has(ScaleAttributes.DimensionId))
        || (Datasets.Exists(each => each.Object.IsBare) && Datasets.TrueForAll(each => each.Object.LabelOf(0) is null));

    private IEnumerable<StoredVariable> VariablesOf(LinkedDataset linked)
    {
        var dataset = linked.Dataset;
        string name = NameOf(linked);
        string place = linked.Group.Place(name);
        if (Scales.FailureOfScale(linked) is { } failure)
        {
            return [StoredVariable.Damaged(name, $"{place} has a damaged coordinate: {failure.Message}")];
        }

        if (dataset.Problem is { } problem)
        {
            return [StoredVariable.Unreadable(name, $"{place} {problem}.")];
        }

        int[] shape = _isNetCdf ? Scales.PaddedShape(linked) : dataset.Shape;
        RawValues raw = dataset.Layout is ChunkedLayout chunks
            ? new ChunkedValues(dataset, chunks)
            : new UnchunkedValues(dataset);

        // The labels of an axis are always loaded.
        bool isLoaded = _loadsAll || (shape.Length == 1 && DimensionsOf(linked, shape)[0] == name);
        return isLoaded && Hollowness(raw, shape) is { } hollow
            ? [StoredVariable.Unreadable(name, $"{place} {hollow}.")]
            : ValuePart.Of(dataset.Type).Select(part => Variable(linked, raw, part, shape));
    }

    // A few forged bytes could otherwise claim all of memory.
    private string? Hollowness(RawValues raw, int[] shape)
    {
        double bytes = Cells.Count(shape) * raw.Dataset.Type.Size;
        double credible = _input.File.CredibleBytes;
        return bytes > credible && bytes - raw.WrittenBytes(_input) > credible
            ? $"would take {MemoryLimit.Gigabytes(bytes)}, of which little was ever written. "
                + "Use Open, or a memory budget of that size"
            : null;
    }

    private StoredVariable Variable(LinkedDataset linked, RawValues raw, ValuePart part, int[] shape)
    {
        _hierarchy.CountName();
        string name = NameOf(linked) + part.Suffix;
        string place = linked.Group.Place(name);
        if (part.Reader is not { Element: var element })
        {
            return StoredVariable.Unreadable(name, $"{place} is of the HDF5 class {part.Kind}, which cannot be read.");
        }

        var attributes = VariableAttributes.Of(_input, linked.Object, part);
        if (
            !shape.SequenceEqual(raw.Dataset.Shape)
            && !attributes.Has("_FillValue")
            && element is INumberElement number
        )
        {
            attributes = attributes.With("_FillValue", number.DefaultFill);
        }

        int[] wholeShape = [.. shape, .. part.Shape];
        string[] dimensions = DimensionsOf(linked, wholeShape);
        var values = new DatasetPart(place, raw, part, shape, attributes.Numbers("_FillValue").FirstOrDefault() ?? "");
        var variable =
            _isNetCdf && raw.Dataset.Type is TextType { Size: 1 }
                ? CharacterSource.Variable(name, dimensions, Characters(values), attributes, Scales.HasUseBesideText)
                : new(name, dimensions, element.Accept(values), attributes)
                {
                    HasDefaultFill = _isNetCdf && (element.Size > 1 || raw.Dataset.Fill.Length > 0),
                    IsAnonymous = dimensions.SequenceEqual(StoredVariable.MadeUpNames(wholeShape)),
                };

        // In plain HDF5, labels may name a dimension otherwise than its scale does, and a scale may lie anywhere.
        StoredGroup? ScopeOf(LinkedDataset? scale) => _isNetCdf || scale?.Object.IsBare == true ? scale?.Group : null;
        return variable with { Scopes = [.. Scales.Of(linked).Select(ScopeOf)] };
    }

    private static DatasetSource<byte> Characters(DatasetPart values) =>
        new(values with { Part = values.Part with { Reader = new WholeNumbers(typeof(byte), 1) } });

    private string[] DimensionsOf(LinkedDataset linked, int[] shape) =>
        [
            .. StoredVariable
                .MadeUpNames(shape)
                .Select(
                    (madeUp, d) => linked.Object.LabelOf(d) ?? Scales.Of(linked).ElementAtOrDefault(d)?.Name ?? madeUp
                ),
        ];

    // A scale that is in another group, or under another name than the dimension's label, becomes that dimension's
    // coordinate.
    private void AddLabelledScales(LinkedDataset linked)
    {
        foreach (var (d, scale) in Scales.Of(linked).Index())
        {
            if (
                scale?.Group.Variables.Named(scale.Name) is { Dimensions.Length: 1 } values
                && (linked.Object.LabelOf(d) ?? scale.Name) is var name
                && !scale.Object.IsBare
                && linked.Group.Resolve(name) is null
            )
            {
                linked.Group.Variables.Add(values with { Name = name, Dimensions = [name] });
            }
        }
    }
}
