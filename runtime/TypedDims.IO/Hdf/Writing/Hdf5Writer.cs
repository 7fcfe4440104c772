namespace TypedDims.IO;

/// <summary>
/// Writes stored groups as HDF5, with a scale for each dimension, and for NetCDF-4 with that format's types and marks.
/// The metadata comes first in the file, and uses nothing newer than HDF5 1.8.
/// </summary>
internal sealed class Hdf5Writer
{
    /// <summary>A kill may cut a write short between two pages of a file, but not within one.</summary>
    public const int PageSize = 4096;

    // The version of this attribute's own syntax, and ours of the way that we write.
    private const string Provenance = "version=2,typeddims=1";

    // NetCDF reads a compound only if the file has a type of that layout with a name.
    private const string ComplexTypeName = "complex128";

    private readonly OrderedDictionary<StoredVariable, NewDataset> _variables = [];
    private readonly OrderedDictionary<PlannedDimension, NewDataset> _scales = [];
    private readonly ILookup<StoredGroup, NewDataset> _bareScales;
    private readonly StoredGroup _root;
    private readonly bool _isNetCdf;
    private readonly HdfOutput _output;
    private readonly GlobalHeapWriter _heap;
    private readonly AttributeWriter _attributes;
    private readonly DimensionPlan _dimensions;

    private Hdf5Writer(FileStream file, StoredGroup root, WriteOptions? options, bool isNetCdf)
    {
        _root = root;
        _isNetCdf = isNetCdf;
        _output = new(file) { IsLasting = true };
        _heap = new(_output, FieldSizes.Usual);
        _attributes = new(_heap, isNetCdf);
        _dimensions = new(root, isNetCdf, isNetCdf ? (options as NetCdfOptions)?.RecordDimension : null);

        var storage = new StoragePlan(root, options as Hdf5Options ?? (options as NetCdfOptions)?.ForHdf5 ?? new());
        foreach (var group in root.Tree)
        {
            group.Variables.ForEach(variable => _variables.Add(variable, Plan(group, variable, storage)));
        }

        foreach (var dimension in _dimensions.All)
        {
            _scales.Add(dimension, dimension.Coordinate is { } labels ? _variables[labels] : PlanBare(dimension));
        }

        _bareScales = _scales
            .Where(each => each.Key.Coordinate is null)
            .ToLookup(each => each.Key.Group, each => each.Value);
    }

    /// <exception cref="ArgumentException">The format cannot hold something, or the options do not fit.</exception>
    public static void Write(FileStream file, StoredGroup root, WriteOptions? options) =>
        new Hdf5Writer(file, root, options, isNetCdf: false).Write();

    /// <inheritdoc cref="Write(FileStream, StoredGroup, WriteOptions?)"/>
    public static void WriteNetCdf(FileStream file, StoredGroup root, NetCdfOptions options)
    {
        foreach (var group in root.Tree)
        {
            group.Variables.Replace(variable => NetCdfRules.WithFillOfOwnType(NetCdfRules.WithKnownType(variable)));
            group.Variables.Replace(WithItsCharacters);
        }

        new Hdf5Writer(file, root, options, isNetCdf: true).Write();
    }

    // Programs that read a file expect its copy to have characters too.
    private static StoredVariable WithItsCharacters(StoredVariable variable) =>
        variable.Characters is { } characters
            ? variable with
            {
                Dimensions = [.. variable.Dimensions, .. characters.Dimensions],
                Stored = characters.Bytes,
                Attributes = characters.Attributes,
            }
            : variable;

    private static Datatype? TypeOf(StoredVariable variable) =>
        ReferenceEquals(variable.Values, variable.Characters?.Bytes)
            ? new TextType(1)
            : ValueWriter.TypeOf(variable.Element);

    private static Dataspace SpaceOf(int[] shape, PlannedDimension[]? dimensions) =>
        new(
            [.. shape.Select(length => (long)length)],
            [.. shape.Select((length, d) => dimensions?[d].IsUnlimited == true ? FieldSizes.Undefined : length)]
        );

    private NewDataset Plan(StoredGroup group, StoredVariable variable, StoragePlan storage)
    {
        if (TypeOf(variable) is not { } type || variable.Dimensions.Length > Dataspace.HighestRank)
        {
            throw new ArgumentException(
                $"HDF5 cannot hold {variable.Name}: it has {variable.Element.Name} values in {variable.Dimensions.Length} dimensions."
            );
        }

        bool hidesScale = _dimensions.Named(group, variable.Name) is { } namesake && namesake.Coordinate != variable;
        string name =
            (hidesScale ? ScaleAttributes.NonCoordinatePrefix : "") + HdfNames.Checked(variable.Name, _isNetCdf);
        var space = SpaceOf(variable.Shape, _dimensions.Of(variable));
        var layout = storage.LayoutOf(variable, space, type);
        return new(name, space, type, layout)
        {
            Filters = layout is ChunkedLayout ? storage.FiltersOf(variable, type) : FilterPipeline.None,
            Fill = FillOf(variable),
        };
    }

    private NewDataset PlanBare(PlannedDimension dimension)
    {
        var space = SpaceOf([dimension.Length], [dimension]);
        var type = FloatType.Ieee(sizeof(float));
        return new(HdfNames.Checked(dimension.Name, _isNetCdf), space, type, StoragePlan.OfBareScale(space, type));
    }

    private byte[] FillOf(StoredVariable variable)
    {
        var number = variable.Element as INumberElement;
        object? declared = variable.Attributes.Numbers("_FillValue") is [var only] ? number?.Exactly(only) : null;

        // A byte has no value to spare. Readers take the default for data where the dataset has no fill value.
        bool hasDefault = _isNetCdf && (variable.Element.Size > 1 || variable.HasDefaultFill);
        return (declared ?? (hasDefault ? number?.DefaultFill : null)) is { } fill
            ? NumberAttributes.BytesOf(fill)
            : [];
    }

    private void Write()
    {
        _output.Reserve(Superblock.WrittenSize);
        NewDataset[] datasets = [.. _scales.Values.Union(_variables.Values).OrderBy(dataset => !dataset.CanGrow)];
        Array.ForEach(datasets, ReserveHead);
        WriteDescriptions();
        long root = WriteGroup(_root);

        SafeOutput.Each([.. _variables.Keys], variable =>
            _variables[variable].WriteValues(_output, _heap, variable.Values, _isNetCdf)
        );
        _heap.Flush();
        _output.Lengthen();

        _output.Write(0, Superblock.Encode(_output.End, root));
        Array.ForEach(datasets, dataset => _output.Write(dataset.Address, dataset.Head()));
    }

    private void ReserveHead(NewDataset dataset)
    {
        int length = dataset.Head().Length;
        long leftInPage = PageSize - (_output.End % PageSize);
        _output.Reserve(dataset.CanGrow && length > leftInPage ? leftInPage : 0);
        dataset.Address = _output.Reserve(length);
    }

    private void WriteDescriptions()
    {
        var attributes = new DatasetAttributes(
            _attributes,
            _isNetCdf,
            dimension => _scales[dimension].Address,
            variable => _variables[variable].Address
        );
        foreach (var (dimension, scale) in _scales.Where(each => each.Key.Coordinate is null))
        {
            scale.WriteDescription(_output, attributes.OfBareScale(dimension));
        }

        foreach (var (variable, dataset) in _variables)
        {
            dataset.WriteDescription(_output, attributes.OfVariable(variable, _dimensions.Of(variable)));
        }
    }

    /// <returns>The address of its header.</returns>
    private long WriteGroup(StoredGroup group)
    {
        if (group.Outwards.Count() > StoredGroup.Deepest + 1)
        {
            throw new ArgumentException($"Groups can be at most {StoredGroup.Deepest} deep.");
        }

        var datasets = _bareScales[group].Concat(group.Variables.Select(variable => _variables[variable]));
        List<(string Name, long Address)> members =
        [
            .. datasets.Select(dataset => (dataset.Name, dataset.Address)),
            .. group.Groups.Select(child => (HdfNames.Checked(child.Name, _isNetCdf), WriteGroup(child))),
        ];
        HashSet<string> names = [];
        if (members.Find(member => !names.Add(member.Name)).Name is { } repeated)
        {
            throw new ArgumentException($"Two variables or groups would be named {group.PathOf(repeated)}.");
        }

        var own = group.Attributes.Without(ScaleAttributes.Reserved);
        List<AttributeMessage> attributes = [.. own.Select(item => _attributes.Of(item.Name, item.Value))];
        if (_isNetCdf && group == _root)
        {
            attributes.Add(AttributeWriter.Characters(ScaleAttributes.Provenance, Provenance));
            members.InsertRange(0, NamedTypes(names));
        }

        return WriteHeader([.. GroupLinks.Messages(members), .. AttributeStorage.Write(_output, attributes)]);
    }

    private IEnumerable<(string Name, long Address)> NamedTypes(HashSet<string> takenNames)
    {
        if (_variables.Keys.FirstOrDefault(variable => variable.Values is DimArray<Complex>) is { } complex)
        {
            var type = ValueWriter.TypeOf(complex.Element)!;
            yield return (Spelling.Unique(ComplexTypeName, takenNames.Contains), WriteHeader([type.ToMessage()]));
        }
    }

    private long WriteHeader(IReadOnlyList<HeaderMessage> messages) =>
        _output.Add(ObjectHeaderWriter.FirstBlock(messages));
}
