using PureHDF;
using PureHDF.Selections;

namespace TypedDims.IO;

/// <summary>
/// Writes stored groups as contiguous datasets, with dimension labels, and coordinates as dimension scales.
/// </summary>
internal sealed class Hdf5Writer
{
    private readonly Dictionary<StoredVariable, (H5Dataset Dataset, Action<H5NativeWriter> Fill)> _datasets = new(
        ReferenceEqualityComparer.Instance
    );

    // The names and sizes that h5py reads as bool and complex.
    private enum Flag : byte
    {
        FALSE,
        TRUE,
    }

    public static void Write(FileStream file, StoredGroup root)
    {
        var (self, output) = (new Hdf5Writer(), new H5File());
        self.Add(root, output);
        using var writer = output.BeginWrite(
            file,
            new(
                PreferCompactDatasetLayout: false,
                IncludeStructFields: false,
                IncludeStructProperties: true,
                PropertyNameMapper: part => part.Name[..1].ToLowerInvariant()
            )
        );
        SafeOutput.Each([.. self._datasets.Keys], variable => self._datasets[variable].Fill(writer));
    }

    private static string Checked(string name) =>
        name is "" or "." || name.Contains('/') || name.Contains('\0')
            ? throw new ArgumentException($"HDF5 cannot hold the name \"{name}\".")
            : name;

    private static Dictionary<string, object> AttributesOf(AttributeSet attributes) =>
        attributes.ToDictionary(
            item => item.Name,
            item =>
                item.Value switch
                {
                    bool flag => flag ? Flag.TRUE : Flag.FALSE,
                    Complex z => new Pair(z.Real, z.Imaginary),
                    string[] { Length: > 0 } => item.Value,
                    not Array { Length: 0 }
                        when Element.Find(item.Value.GetType().GetElementType() ?? item.Value.GetType())
                            is INumberElement => item.Value,
                    _ => Spelling.Of(item.Value),
                }
        );

    private void Add(StoredGroup group, H5Group output)
    {
        output.Attributes = AttributesOf(group.Attributes);
        foreach (var variable in group.Variables.OrderByDescending(variable => variable.IsCoordinate))
        {
            var values = variable.Values switch
            {
                DimArray<bool> flags => flags.Map(flag => flag ? Flag.TRUE : Flag.FALSE),
                DimArray<Complex> numbers => numbers.Map(z => new Pair(z.Real, z.Imaginary)),
                DimArray<string> texts => texts.Map(text => text ?? ""),
                var other => other,
            };
            var (dataset, _) = _datasets[variable] = values.Accept(new Planner());
            dataset.Attributes = AttributesOf(variable.Attributes);
            output[Checked(variable.Name)] = dataset;
            if (!variable.IsAnonymous && variable.Dimensions.Length > 0)
            {
                Label(group, variable, dataset.Attributes);
            }
        }

        foreach (var child in group.Groups)
        {
            Add(child, (H5Group)(output[Checked(child.Name)] = new H5Group()));
        }
    }

    private void Label(StoredGroup group, StoredVariable variable, Dictionary<string, object> attributes)
    {
        attributes["DIMENSION_LABELS"] = variable.Dimensions;
        H5ObjectReference[][] scales =
        [
            .. variable.Dimensions.Select(name =>
                group.Resolve(name)?.Variable is { IsCoordinate: true } scale
                    ? new H5ObjectReference[] { _datasets[scale].Dataset }
                    : []
            ),
        ];
        if (variable.IsCoordinate)
        {
            (attributes["CLASS"], attributes["NAME"]) = ("DIMENSION_SCALE", variable.Name);
        }
        else if (scales.Any(each => each.Length > 0))
        {
            attributes["DIMENSION_LIST"] = scales;
        }
    }

    private readonly record struct Pair(double Real, double Imaginary);

    private sealed class Planner : IDimArrayVisitor<(H5Dataset, Action<H5NativeWriter>)>
    {
        public (H5Dataset, Action<H5NativeWriter>) Visit<T>(DimArray<T> array)
        {
            static ulong[] Wide(ReadOnlySpan<int> numbers) =>
                Array.ConvertAll(numbers.ToArray(), number => (ulong)number);
            if (array.Rank == 0)
            {
                return (new H5Dataset(array.Value!), _ => { });
            }

            var (dataset, gate) = (new H5Dataset<Memory<T>>(Wide([.. array.Shape])), new Lock());
            return (dataset, writer =>
                array.ForEachChunk(
                    Cells.Grow(array.Shape, array.ChunkShape, Cells.ChunkBytes / Unsafe.SizeOf<T>()),
                    (start, count, values) =>
                    {
                        using var block = Pooled<T>.CopyOf(values);
                        lock (gate)
                        {
                            writer.Write(
                                dataset,
                                block.Array.AsMemory(0, block.Length),
                                fileSelection: new HyperslabSelection(start.Length, Wide(start), Wide(count))
                            );
                        }
                    }
                )
            );
        }
    }
}
