using System.Runtime.ExceptionServices;

namespace TypedDims.IO;

/// <summary>
/// Writes a region in two steps. All its values go to a folder beside each array's chunks, and only then take their
/// place. So they may be computed from the store itself, and a value that fails changes nothing.
/// </summary>
internal sealed class ZarrRegion(FolderStore store, ZarrReader reader)
{
    public void Write((StoredVariable Part, int[] Start)[] parts)
    {
        bool isShared = Streaming.Runner is not null;
        ZarrArray[] arrays = [.. parts.Select(each => reader.ArrayAt(each.Part.Name)).Distinct()];
        string name = Streaming.Once("Preparing a region", () => Prepare(arrays));
        var stages = arrays.ToDictionary(array => array.Node.Path, array => new Stage(array, store, name));
        Dictionary<StoredVariable, int[]> starts = new(ReferenceEqualityComparer.Instance);
        Array.ForEach(parts, each => starts[each.Part] = each.Start);
        try
        {
            SafeOutput.Each([.. starts.Keys], part => stages[part.Name].Fill(part.Values, starts[part]));

            // A run that is resumed may have finished some arrays.
            SafeOutput.Change(store.Name, () => Commit([.. stages.Values.Where(stage => !isShared || stage.Exists)]));
        }
        finally
        {
            // With a runner, other nodes go on, and a later run resumes with the chunks that are there.
            foreach (var stage in stages.Values.Where(stage => !isShared && stage.Exists))
            {
                stage.Delete();
            }
        }
    }

    private string Prepare(ZarrArray[] arrays)
    {
        string name = SafeOutput.Beside(".region", "tmp");
        foreach (var array in arrays)
        {
            Permissions.CreateFolder(store.PathOf(array.Node.Prefix + name), Permissions.Private);
        }

        return name;
    }

    // A chunk that the region only touches is read under the lock, since another writer may change its other cells.
    private void Commit(Stage[] stages)
    {
        using var turn = new WriteLock();
        ZarrAncestors.Lock(turn, store.Root);
        foreach (var stage in stages)
        {
            reader.Watch.Require(stage.Array);
            stage.Complete();
        }

        foreach (var stage in stages)
        {
            stage.MoveIn();
        }
    }

    /// <summary>The new values of one array: a file for each whole chunk, and one for each piece of a chunk.</summary>
    private sealed class Stage(ZarrArray array, FolderStore store, string name)
    {
        private const string Chunk = ".chunk";
        private const string Piece = ".piece";

        // The old chunk, the new one and the piece, and one of them compressed.
        private const int CopiesOfChunk = 4;

        private readonly FolderStore _files = new(store.PathOf(array.Node.Prefix + name));

        public ZarrArray Array => array;

        public bool Exists => Directory.Exists(_files.Root);

        public void Fill(IDimArray values, int[] origin) => values.Accept(new Filler(this, origin));

        /// <summary>Makes a whole chunk of each piece.</summary>
        public void Complete()
        {
            var element = array.Format.Type.Element;
            double bytes = CopiesOfChunk * Cells.Count(array.Format.Shape) * element.Size;
            ParallelOptions options = new()
            {
                MaxDegreeOfParallelism = (int)Math.Clamp(Streaming.MemoryBudget / bytes, 1, DimSettings.MaxThreads),
                CancellationToken = Streaming.CancellationToken,
            };
            try
            {
                Parallel.ForEach(Names(Piece), options, piece => element.Accept(new Completer(this, piece)));
            }
            catch (AggregateException errors)
            {
                ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
            }
        }

        public void MoveIn()
        {
            foreach (string chunk in Names(Chunk))
            {
                store.MoveIn(_files.PathOf(chunk), array.KeyOf(NumbersIn(chunk)));
            }

            Delete();
        }

        public void Delete() => Directory.Delete(_files.Root, recursive: true);

        private static string NameOf(int[] numbers, string kind) => $"at_{string.Join('_', numbers)}{kind}";

        private static int[] NumbersIn(string file) =>
            [
                .. Path.GetFileNameWithoutExtension(file)
                    .Split('_', StringSplitOptions.RemoveEmptyEntries)
                    .Skip(1)
                    .Select(number => int.Parse(number, CultureInfo.InvariantCulture)),
            ];

        private string[] Names(string kind) =>
            [.. Directory.GetFiles(_files.Root, "*" + kind).Select(file => Path.GetFileName(file))];

        private void SaveChunk<T>(int[] position, ReadOnlySpan<int> count, ReadOnlySpan<T> block)
        {
            using var bytes = array.Encode(position, count, block, keepsOthers: true);
            _files.Write(NameOf(position, Chunk), bytes.Span, durably: true);
        }

        private void Save<T>(int[] position, int[] count, ReadOnlySpan<T> block)
        {
            if (count.SequenceEqual(array.Format.Shape))
            {
                SaveChunk(position, count, block);
                return;
            }

            using var bytes = array.Format.Bare(count).Encode(block);
            _files.Write(NameOf([.. position, .. count], Piece), bytes.Span, durably: false);
        }

        private void Complete<T>(string piece)
        {
            int[] numbers = NumbersIn(piece);
            int[] count = numbers[array.Shape.Length..];
            using var block = new Pooled<T>((int)Cells.Count(count));
            array.Format.Bare(count).Decode(_files.Read(piece)!.Bytes, new int[count.Length], count, block.Span);
            SaveChunk<T>(numbers[..count.Length], count, block.Span);
            File.Delete(_files.PathOf(piece));
        }

        private sealed class Filler(Stage stage, int[] origin) : IDimArrayVisitor<bool>
        {
            public bool Visit<T>(DimArray<T> values)
            {
                values.ForEachChunk(
                    stage.Array.Format.Shape,
                    (start, count, block) =>
                        stage.Save(
                            [.. start.ToArray().Zip(origin, (each, offset) => each + offset)],
                            [.. count],
                            block
                        ),
                    origin
                );
                return true;
            }
        }

        private sealed class Completer(Stage stage, string piece) : IElementVisitor<bool>
        {
            public bool Visit<T>()
            {
                stage.Complete<T>(piece);
                return true;
            }
        }
    }
}
