namespace TypedDims.IO;

/// <summary>Finds the scale that stands for each dimension of each dataset, and the lengths that NetCDF gives them.</summary>
internal sealed class DimensionScales
{
    private readonly Hierarchy _hierarchy;
    private readonly Dictionary<HdfObject, LinkedDataset> _scales = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, LinkedDataset> _scalesById = [];
    private readonly Dictionary<LinkedDataset, LinkedDataset?[]> _scalesOfDatasets = [];
    private readonly OrderedDictionary<LinkedDataset, int> _unlimitedLengths = [];
    private readonly HashSet<string> _namesBesideText = [];

    public DimensionScales(Hierarchy hierarchy)
    {
        _hierarchy = hierarchy;
        foreach (var scale in hierarchy.Datasets.Where(each => each.Object.IsScale))
        {
            _scales.TryAdd(scale.Object, scale);
            Array.ForEach(scale.Object.Attributes.Numbers(ScaleAttributes.DimensionId), id =>
                _scalesById.TryAdd(id, scale)
            );
        }

        hierarchy.Datasets.ForEach(Add);
    }

    /// <summary>The scales of the dimensions that can grow.</summary>
    public IEnumerable<LinkedDataset> Unlimited => _unlimitedLengths.Keys;

    /// <summary>For each dimension its scale, or null.</summary>
    public LinkedDataset?[] Of(LinkedDataset dataset) => _scalesOfDatasets[dataset];

    /// <summary>A shape whose unlimited dimensions are as long as they are in any dataset.</summary>
    public int[] PaddedShape(LinkedDataset dataset) =>
        [
            .. Of(dataset)
                .Zip(dataset.Dataset.Shape, (scale, own) =>
                    scale is null ? own : _unlimitedLengths.GetValueOrDefault(scale, own)
                ),
        ];

    /// <summary>Whether a dimension does more than count the characters of strings.</summary>
    public bool HasUseBesideText(string dimension) => _namesBesideText.Contains(dimension);

    /// <summary>Why a scale of a dataset could not be read, which would leave it without its labels.</summary>
    public Exception? FailureOfScale(LinkedDataset dataset) =>
        dataset
            .Object.Scales.SelectMany(addresses => addresses)
            .Select(_hierarchy.Failures.GetValueOrDefault)
            .FirstOrDefault(failure => failure is not (null or NotSupportedException));

    private void Add(LinkedDataset dataset)
    {
        int[] shape = dataset.Dataset.Shape;
        object[] ids = dataset.Object.Attributes.Numbers(ScaleAttributes.DimensionIds);
        var scales = _scalesOfDatasets[dataset] = [.. shape.Select((_, d) => Find(dataset, d, ids))];
        bool isCharacters = dataset.Dataset.Type is TextType { Size: 1 };
        foreach (var (d, scale) in scales.Index())
        {
            if (scale is { Dataset.Space: { Lengths.Length: > 0 } space } && space.IsUnlimited(0))
            {
                _unlimitedLengths[scale] = Math.Max(shape[d], _unlimitedLengths.GetValueOrDefault(scale));
            }

            if (scale is not null && !dataset.Object.IsBare && !(isCharacters && d == shape.Length - 1))
            {
                _namesBesideText.Add(scale.Name);
            }
        }
    }

    private LinkedDataset? Find(LinkedDataset dataset, int dimension, object[] ids)
    {
        if (dimension == 0 && dataset.Object.IsScale)
        {
            return _scales[dataset.Object];
        }

        // NetCDF gives a scale of several dimensions only the numbers of the others.
        return dataset.Object.Scales.ElementAtOrDefault(dimension) is [var first, ..]
            ? _hierarchy.DatasetAt(first)
            : (dimension < ids.Length ? _scalesById.GetValueOrDefault(ids[dimension]) : null);
    }
}
