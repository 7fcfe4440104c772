namespace TypedDims.IO;

/// <summary>A dataset under one of its names. It equals only itself.</summary>
internal sealed class LinkedDataset(StoredGroup group, string name, HdfObject found)
{
    public StoredGroup Group => group;

    public string Name => name;

    public HdfObject Object => found;

    public Dataset Dataset => found.Dataset!;
}

/// <summary>
/// Turns the graph of an HDF5 file's links into a tree of groups, and lists their datasets. What has several names
/// appears under each. Nothing that leads to another file is followed.
/// </summary>
internal sealed class Hierarchy
{
    // The C library's limit on the soft links that one path may pass.
    private const int MostHops = 16;

    // Every link takes more bytes than this. Only groups that are linked many times over give a file more names.
    private const int BytesPerName = 8;
    private const int NamesOfAnyFile = 10_000;

    private readonly SharedMessages _messages;
    private readonly Dictionary<long, HdfObject> _objects = [];
    private readonly Dictionary<long, LinkedDataset> _firstNames = [];
    private readonly Dictionary<StoredGroup, long> _groupAddresses = [];
    private readonly Dictionary<long, ILookup<string, LinkMessage>> _linksByName = [];
    private readonly HashSet<long> _reached = [];
    private readonly Queue<(StoredGroup Group, LinkMessage Link)> _furtherNames = [];
    private readonly Dictionary<(StoredGroup Group, string Name), int> _turns = [];
    private long _namesLeft;

    public Hierarchy(HdfInput input)
    {
        _messages = new(input);
        _namesLeft = NamesOfAnyFile + (input.File.Length / BytesPerName);
        if (_messages.Extension?.Has(MessageType.CacheImage) == true)
        {
            throw new NotSupportedException("It keeps its metadata in a cache image. 'h5clear --image' removes that.");
        }

        Root = new(input.File.Source.Name);
        RootObject = ObjectAt(RootAddress);
        if (RootObject.Links is null)
        {
            throw RootObject.Failure ?? new InvalidDataException("Its root is no group.");
        }

        _reached.Add(RootAddress);
        AddMembers(Root, RootAddress);
        while (_furtherNames.TryDequeue(out var next))
        {
            AddFurtherName(next.Group, next.Link);
        }

        Datasets = [.. Datasets.OrderBy(dataset => _turns[(dataset.Group, dataset.Name)])];
    }

    /// <summary>The groups with their attributes. Their only variables so far are the links that cannot be read.</summary>
    public StoredGroup Root { get; }

    public HdfObject RootObject { get; }

    /// <summary>Those of a group are in the order of its links.</summary>
    public List<LinkedDataset> Datasets { get; } = [];

    /// <summary>Why the header at each of some addresses could not be read.</summary>
    public Dictionary<long, Exception> Failures { get; } = [];

    private long RootAddress => _messages.Input.File.Superblock.Root;

    /// <summary>A dataset under the first of its names; null if the address is not that of one.</summary>
    public LinkedDataset? DatasetAt(long address) => _firstNames.GetValueOrDefault(address);

    /// <summary>Spends one of the names that a file of this size can have.</summary>
    public void CountName()
    {
        if (--_namesLeft < 0)
        {
            throw new InvalidDataException("It has more groups and variables than a file of its size can hold.");
        }
    }

    private static void LeaveOut(StoredGroup group, string name, string reason) =>
        group.Variables.Add(StoredVariable.Unreadable(name, $"{group.Place(name)} {reason}."));

    private HdfObject ObjectAt(long address) =>
        _objects.TryGetValue(address, out var found) ? found : _objects[address] = HdfObject.Read(_messages, address);

    private void AddMembers(StoredGroup group, long address)
    {
        if (group.Outwards.Count() > StoredGroup.Deepest + 1)
        {
            throw new InvalidDataException($"It has groups more than {StoredGroup.Deepest} deep.");
        }

        _groupAddresses[group] = address;
        group.Attributes = ObjectAt(address).Attributes.Without(ScaleAttributes.Reserved);
        foreach (var link in ObjectAt(address).Links!)
        {
            CountName();
            if (link.Name.Length == 0 || link.Name.Contains('/') || !_turns.TryAdd((group, link.Name), _turns.Count))
            {
                throw new InvalidDataException(
                    $"The group /{group.Path} has a member without a proper name of its own."
                );
            }

            // Second names wait, so that a scale is known by its first.
            if (link.Address is { } target && _reached.Add(target))
            {
                Add(group, link.Name, target);
            }
            else
            {
                _furtherNames.Enqueue((group, link));
            }
        }
    }

    private void AddFurtherName(StoredGroup group, LinkMessage link)
    {
        int hops = 0;
        if (link is { Address: null, Path: null })
        {
            LeaveOut(group, link.Name, "is a link to another file, which is not followed");
        }
        else if (Follow(link, _groupAddresses[group], ref hops) is not { } address)
        {
            LeaveOut(group, link.Name, $"is a link to {link.Path}, which is not in this file, and is not followed");
        }
        else if (group.Outwards.Any(outer => _groupAddresses[outer] == address))
        {
            LeaveOut(group, link.Name, "is a link to a group that it lies in");
        }
        else
        {
            Add(group, link.Name, address);
        }
    }

    private void Add(StoredGroup group, string name, long address)
    {
        var found = ObjectAt(address);
        if (found.Failure is { } failure)
        {
            Failures[address] = failure;
            string problem = $"{group.Place(name)}: {failure.Message}";
            group.Variables.Add(
                StoredVariable.Unreadable(name, problem) with
                {
                    IsDamaged = failure is not NotSupportedException,
                }
            );
        }
        else if (found.Links is not null)
        {
            AddMembers(group.Child(name), address);
        }
        else if (found.Dataset is not null)
        {
            Datasets.Add(new(group, name, found));
            _firstNames.TryAdd(address, Datasets[^1]);
        }
    }

    /// <summary>The address that a link of a group leads to; null if there is none in this file.</summary>
    private long? Follow(LinkMessage link, long group, ref int hops)
    {
        if (link.Path is null || ++hops > MostHops)
        {
            return link.Address;
        }

        long? reached = link.Path.StartsWith('/') ? RootAddress : group;
        foreach (string step in link.Path.Split('/').Where(step => step is not ("" or ".")))
        {
            reached = reached is { } from && LinkNamed(from, step) is { } next ? Follow(next, from, ref hops) : null;
        }

        return reached;
    }

    private LinkMessage? LinkNamed(long group, string name)
    {
        if (!_linksByName.TryGetValue(group, out var links))
        {
            _linksByName[group] = links = (ObjectAt(group).Links ?? []).ToLookup(link => link.Name);
        }

        return links[name].FirstOrDefault();
    }
}
