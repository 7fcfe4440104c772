namespace TypedDims.IO;

/// <summary>
/// Adds records to a NetCDF-4 file. Nothing that the file uses is overwritten with other content: chunks and nodes that
/// change are written anew past its end, and then the headers are pointed to them.
/// </summary>
internal sealed class NetCdf4Append
{
    // Moving the new bytes into the room that they set free writes them twice, which must save this share of them.
    private const int WorthwhileShare = 8;

    private readonly AppendTurn _turn;
    private readonly HdfFile _file;
    private readonly Hdf5Reader _contents;
    private readonly int _fanOut;

    private NetCdf4Append(AppendTurn turn)
    {
        _turn = turn;
        _file = HdfFile.Of(turn.Source);
        using var input = _file.Open();
        _contents = new(input, isNetCdf: true, loadsAll: false);

        var settings = new SharedMessages(input);
        if (settings.Extension is { } more && (more.Has(MessageType.FileSpaceInfo) || more.Has(MessageType.DriverInfo)))
        {
            throw Refusal("it manages its free space in a way of its own");
        }

        _fanOut =
            2 * settings.BodyOf(settings.Extension, MessageType.BTreeSizes)?.Skip(1).Word()
            ?? _file.Superblock.ChunkFanOut;
    }

    public static void Run(AppendTurn turn, DimStack data) =>
        DataFileException.Guard(turn.Source.Name, () => new NetCdf4Append(turn)).Run(data);

    private void Run(DimStack data)
    {
        if (_file.Superblock.IsBeingWritten)
        {
            throw new DataFileException(
                $"{_file.Source.Name} is being written by another program, or one that did has died."
            );
        }

        var updating = new Updating(_contents.RootGroup, data);
        var scale = ChooseDimension(updating, data);
        var parts = updating.Appended(scale.Name);
        int added = data.Axes[scale.Name].Length;
        if (added == 0)
        {
            return;
        }

        var datasets = DataFileException.Guard(_file.Source.Name, () => Growing(scale, parts, added));
        using var strings = _turn.Scratch();
        using var chunks = _turn.Scratch();
        var heapOutput = new HdfOutput(strings, _file.Superblock.End);
        var heap = new GlobalHeapWriter(heapOutput, _file.Superblock.Sizes);
        var chunkOutput = new HdfOutput(chunks);
        var datasetOf = datasets
            .Where(each => each.Records is not null)
            .ToDictionary(each => each.Records!, each => each.Dataset);
        SafeOutput.Each([.. datasetOf.Keys], part => datasetOf[part].Stage(part, heap, chunkOutput));
        heap.Flush();
        Commit([.. datasets.Select(each => each.Dataset)], heapOutput.End, strings, chunks);
    }

    // Of several, the one along which the data is not what the file has.
    private LinkedDataset ChooseDimension(Updating updating, DimStack data)
    {
        LinkedDataset[] unlimited = [.. _contents.Scales.Unlimited.Where(scale => scale.Group == _contents.RootGroup)];
        bool IsNew(LinkedDataset scale) =>
            data.Axes.Has(scale.Name)
            && updating.StoredAxis(scale.Name) is { } stored
            && (stored.Length != data.Axes[scale.Name].Length || Labels.Offset(data.Axes[scale.Name], stored) != 0);
        return unlimited switch
        {
            [] when _contents.Scales.Unlimited.FirstOrDefault() is { } inner => throw new DataFileException(
                $"{_file.Source.Name} can grow only in groups such as {inner.Group.Path}, and only a root group can be appended to."
            ),
            [] => throw _turn.NoRecordDimension(),
            [var only] => only,
            _ => Array.Find(unlimited, IsNew)
                ?? Array.Find(unlimited, scale => data.Axes.Has(scale.Name))
                ?? unlimited[0],
        };
    }

    // The scale comes first. If a kill comes between two headers, the records then have their labels, and gaps.
    private List<(GrowingDataset Dataset, StoredVariable? Records)> Growing(
        LinkedDataset scale,
        List<StoredVariable> parts,
        int added
    )
    {
        var byName = _contents
            .Datasets.Where(each => each.Group == scale.Group && !each.Object.IsBare)
            .ToLookup(Hdf5Reader.NameOf);
        LinkedDataset DatasetOf(StoredVariable part) =>
            byName[part.Name].FirstOrDefault() ?? throw Refusal($"{part.Name} is no dataset of its own");

        List<(LinkedDataset Linked, StoredVariable? Records)> members =
        [
            .. parts.Select(part => (DatasetOf(part), part)),
        ];
        members.AddRange(scale.Object.IsBare ? [(scale, null)] : []);
        using var input = _file.Open();
        return
        [
            .. members
                .DistinctBy(each => each.Linked.Dataset.Header)
                .OrderBy(each => each.Linked != scale)
                .Select(each => (Growing(input, each.Linked, each.Records, scale, added), each.Records)),
        ];
    }

    private GrowingDataset Growing(
        HdfInput input,
        LinkedDataset linked,
        StoredVariable? records,
        LinkedDataset scale,
        int added
    )
    {
        var scales = _contents.Scales.Of(linked);
        int[] shape = _contents.Scales.PaddedShape(linked);
        int along = Array.IndexOf(scales, scale);
        string? problem =
            scales.Count(each => each == scale) == 1
                ? GrowingDataset.ProblemOf(linked.Dataset, shape, along, records?.Dimensions.Length)
                : $"does not lie along {scale.Name} just once";
        return problem is null
            ? new(input, linked.Dataset, shape, along, added, _fanOut)
            : throw Refusal($"{linked.Name} {problem}");
    }

    private void Commit(GrowingDataset[] datasets, long end, FileStream strings, FileStream chunks)
    {
        // Only laying them out shows which old nodes they supersede.
        var extension = new Revision(datasets, new(end, []));
        var compaction = new Revision(datasets, new(end, datasets.SelectMany(dataset => dataset.Superseded)));
        bool compacts = (extension.End - compaction.End) * WorthwhileShare > extension.End - end;
        if (compacts && compaction.End > end)
        {
            extension = new(datasets, new(compaction.End, []));
        }

        using var file = _turn.OpenAlone();
        var editor = new FileEditor(file, _file.Superblock, chunks);
        editor.Extend(extension, strings, datasets.SelectMany(dataset => dataset.Overwrites));
        if (compacts)
        {
            editor.Compact(compaction);
        }
    }

    private DataFileException Refusal(string reason) =>
        new($"{_file.Source.Name} cannot be appended to: {reason}. Convert it to a new NetCDF-4 file first.");
}
