using PureHDF;
using PureHDF.VOL.Native;

namespace TypedDims.IO;

/// <summary>
/// The groups and datasets of an HDF5 file, with NetCDF-4's dimensions. Nothing that leads to another file is followed.
/// </summary>
internal sealed class Hdf5Reader(ByteSource source, NativeFile file)
{
    private const string BareDimension = "This is a netCDF dimension but not a netCDF variable";

    private static readonly string[] Hidden =
    [
        "DIMENSION_LABELS",
        "_Netcdf4Coordinates",
        "_Netcdf4Dimid",
        "_NCProperties",
        "_nc3_strict",
    ];

    private readonly List<Item> _items = [];
    private readonly Dictionary<ulong, Item> _byAddress = [];
    private readonly HashSet<ulong> _visited = [];
    private readonly List<(StoredGroup Group, string Name, string Target)> _aliases = [];

    public static bool StartsLikeOne(ByteSource source) =>
        Enumerable
            .Range(8, 24)
            .Select(power => power == 8 ? 0 : 1L << power)
            .TakeWhile(offset => offset < source.Length)
            .Any(offset => source.Peek(offset, 4) is [0x89, (byte)'H', (byte)'D', (byte)'F']);

    public static StoredGroup Root(ByteSource source, bool isNetCdf = false) =>
        DataFileException.Guard(source.Name, () =>
        {
            Hdf5Filter.Register();
            using var stream = StartsLikeOne(source)
                ? new Hdf5Stream(source)
                : throw new DataFileException($"{source.Name} is not an HDF5 file: it lacks the signature.");
            using var file = H5File.Open(stream, leaveOpen: true);
            return PureHdfInternals.ClaimedLength(file) is var claimed && claimed > (ulong)source.Length
                ? throw new DataFileException(
                    $"{source.Name} is cut short: its header claims {claimed} bytes, and it has {source.Length}."
                )
                : new Hdf5Reader(source, file).Read(isNetCdf);
        });

    private static AttributeSet AttributesOf(IH5Object item) =>
        [
            .. item.Attributes()
                .Select(attribute => (attribute.Name, Value: Hdf5Type.Value(attribute)!))
                .Where(each => each.Value is not null),
        ];

    private StoredGroup Read(bool isNetCdf)
    {
        var root = new StoredGroup(source.Name);
        Walk(file, root, 0);
        isNetCdf |=
            file.AttributeExists("_NCProperties") || _items.Exists(item => item.Attributes.Has("_Netcdf4Dimid"));
        root.Format = isNetCdf ? "NetCDF-4" : "HDF5";
        var scales = _items.ToDictionary(item => item, ScalesOf);
        var lengths = scales
            .SelectMany(each => each.Value.Zip(each.Key.Shape))
            .Where(each => each.First?.IsUnlimited == true)
            .ToLookup(each => each.First, each => each.Second);
        HashSet<string> used =
        [
            .. scales
                .Where(each => !each.Key.IsBare)
                .SelectMany(each => each.Value.SkipLast(each.Key.IsCharacters ? 1 : 0))
                .OfType<Item>()
                .Select(scale => scale.Name),
        ];
        foreach (var item in _items.Where(item => !item.IsBare))
        {
            int[] shape =
            [
                .. scales[item]
                    .Zip(item.Shape, (scale, length) =>
                        isNetCdf && lengths.Contains(scale) ? lengths[scale].Max() : length
                    ),
            ];
            item.Group.Variables.Add(Variable(item, scales[item], shape, isNetCdf, used.Contains));
        }

        foreach (var (group, name, target) in _aliases)
        {
            string path = target.StartsWith('/') ? target[1..] : group.PathOf(target);
            group.Variables.AddRange([
                .. root
                    .Tree.SelectMany(each => each.Variables.Where(variable => each.PathOf(variable.Name) == path))
                    .Select(variable => variable with { Name = name }),
            ]);
        }

        AddLabelledScales(scales);
        root.RecordDimension = lengths.FirstOrDefault(each => each.Key!.Group == root)?.Key!.Name;
        return root;
    }

    private void Walk(IH5Group stored, StoredGroup group, int depth)
    {
        group.Attributes = AttributesOf(stored).Without(Hidden);
        _visited.Add(PureHdfInternals.Address(stored));
        var links = PureHdfInternals.Links(stored);
        foreach (var (name, kind, target) in links?.Where(link => link.Kind != "Hard") ?? [])
        {
            _aliases.AddRange(kind == "Soft" ? [(group, name, target!)] : []);
            group.Variables.AddRange(
                kind == "Soft"
                    ? []
                    :
                    [
                        StoredVariable.Unreadable(
                            name,
                            $"{group.Place(name)} is a link to another file, which is not followed."
                        ),
                    ]
            );
        }

        foreach (
            var child in (
                links?.Where(link => link.Kind == "Hard").Select(link => stored.Get(link.Name)) ?? stored.Children()
            ).Where(child => PureHdfInternals.IsInFile(child, file))
        )
        {
            if (child is IH5Dataset dataset)
            {
                var item = new Item(group, dataset, AttributesOf(dataset));
                _items.Add(item);
                _byAddress.TryAdd(item.Address, item);
            }
            else if (child is IH5Group inner && !_visited.Contains(PureHdfInternals.Address(inner)))
            {
                Walk(
                    inner,
                    group.Child(inner.Name),
                    depth < StoredGroup.Deepest
                        ? depth + 1
                        : throw new DataFileException($"{source.Name} has groups more than {StoredGroup.Deepest} deep.")
                );
            }
        }
    }

    // The dimension scale of each dimension, where it has one.
    private Item?[] ScalesOf(Item item)
    {
        var scales = new Item?[item.Shape.Length];
        var attached =
            scales.Length > 0 && item.Dataset.AttributeExists("DIMENSION_LIST")
                ? item.Dataset.Attribute("DIMENSION_LIST").Read<NativeObjectReference1[]?[]>()
                : [];
        object[] ids = item.Attributes.Numbers("_Netcdf4Coordinates");
        for (int d = 0; d < scales.Length; d++)
        {
            scales[d] =
                item.IsScale && d == 0 ? item
                : attached.ElementAtOrDefault(d) is [var first, ..]
                    ? _byAddress.GetValueOrDefault(PureHdfInternals.Address(first))
                : d < ids.Length
                    ? _items.Find(other => other.IsScale && other.Attributes.Numbers("_Netcdf4Dimid").Contains(ids[d]))
                : null;
        }

        return scales;
    }

    private StoredVariable Variable(
        Item item,
        Item?[] scales,
        int[] shape,
        bool isNetCdf,
        Func<string, bool> hasOtherUse
    )
    {
        var (dataset, name) = (item.Dataset, item.Name.Replace("_nc4_non_coord_", "", StringComparison.Ordinal));
        var type = Hdf5Type.Of(dataset.Type);
        int[]? chunks =
            dataset.Layout.Class == H5DataLayoutClass.Chunked
                ? [.. dataset.Layout.Chunks.Take(shape.Length).Select(int.CreateSaturating)]
                : null;
        long? offset = PureHdfInternals.Offset(dataset);
        string? problem =
            type is null ? $"is of the HDF5 class {dataset.Type.Class}, which cannot be read"
            : PureHdfInternals.KeepsValuesElsewhere(dataset) ? "keeps its values in other files, which are not followed"
            : dataset.Space.Type == H5DataspaceType.Null ? "has no values"
            : shape.Contains(int.MaxValue) ? "has a dimension of more than 2³¹ positions"
            : (
                chunks is null
                    ? offset + (Cells.Count(item.Shape) * dataset.Type.Size) > source.Length
                    : Cells.Count(chunks) * dataset.Type.Size > int.MaxValue
            )
                ? "claims more values than the file holds, or chunks above 2 GB"
            : null;
        if (problem is not null)
        {
            return StoredVariable.Unreadable(name, $"{item.Group.Place(name)} {problem}.");
        }

        var attributes = item.Attributes.Without(item.IsScale ? [.. Hidden, "CLASS", "NAME"] : Hidden);
        if (!shape.SequenceEqual(item.Shape) && !attributes.Has("_FillValue") && type!.Element is INumberElement number)
        {
            attributes = attributes.With("_FillValue", number.DefaultFill);
        }

        string[] dimensions =
        [
            .. StoredVariable.MadeUpNames(shape).Select((madeUp, d) => item.LabelOf(d) ?? scales[d]?.Name ?? madeUp),
        ];
        var stored = new Hdf5Dataset(
            source,
            item.Group.PathOf(item.Name),
            type!,
            item.Shape,
            shape,
            chunks,
            attributes.Numbers("_FillValue").FirstOrDefault() ?? ""
        );

        // PureHDF would read such values a row at a time.
        IElementVisitor<IDimArray> values =
            offset is { } begin && type!.Element is INumberElement && shape.SequenceEqual(item.Shape)
                ? new PlainValues(source, begin, shape, Cells.Strides(shape, type.Element.Size), type.Word)
                : stored;
        var variable =
            isNetCdf && item.IsCharacters
                ? CharacterSource.Variable(name, dimensions, new Hdf5Source<byte>(stored), attributes, hasOtherUse)
                : new(name, dimensions, type!.Element.Accept(values), attributes)
                {
                    HasDefaultFill = isNetCdf,
                    IsAnonymous = dimensions.SequenceEqual(StoredVariable.MadeUpNames(shape)),
                };
        return isNetCdf ? variable with { Scopes = [.. scales.Select(scale => scale?.Group)] } : variable;
    }

    // A scale that is in another group, or under another name than the dimension's label, becomes that dimension's
    // coordinate.
    private static void AddLabelledScales(Dictionary<Item, Item?[]> scales)
    {
        foreach (var (item, each) in scales)
        {
            foreach (var (d, scale) in each.Index())
            {
                if (
                    scale?.Group.Variables.Named(scale.Name) is { Dimensions.Length: 1 } values
                    && (item.LabelOf(d) ?? scale.Name) is var name
                    && item.Group.Resolve(name) is null
                )
                {
                    item.Group.Variables.Add(values with { Name = name, Dimensions = [name] });
                }
            }
        }
    }

    private sealed class Item(StoredGroup group, IH5Dataset dataset, AttributeSet attributes)
    {
        public StoredGroup Group => group;

        public IH5Dataset Dataset => dataset;

        public AttributeSet Attributes => attributes;

        public string Name => dataset.Name;

        public ulong Address { get; } = PureHdfInternals.Address(dataset);

        public int[] Shape { get; } = [.. dataset.Space.Dimensions.Select(int.CreateSaturating)];

        public bool IsScale => attributes.Text("CLASS") == "DIMENSION_SCALE";

        public bool IsBare => attributes.Text("NAME")?.StartsWith(BareDimension, StringComparison.Ordinal) == true;

        public bool IsUnlimited => dataset.Space.MaxDimensions is [H5Constants.Unlimited, ..];

        public bool IsCharacters => dataset.Type is { Class: H5DataTypeClass.String, Size: 1 };

        public string? LabelOf(int dimension) =>
            attributes.TryGetValue("DIMENSION_LABELS", out object? labels)
            && (labels as string[] ?? [$"{labels}"]).ElementAtOrDefault(dimension) is { Length: > 0 } label
                ? label
                : null;
    }
}
