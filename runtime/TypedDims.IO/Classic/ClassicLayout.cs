namespace TypedDims.IO;

/// <summary>Plans a classic file: its dimensions, its version, and where each variable lies.</summary>
internal sealed class ClassicLayout
{
    private const long LargestVersion2Variable = uint.MaxValue - 3;

    private readonly OrderedDictionary<string, int> _lengths = [];

    /// <summary>The header, and the values of its variables in the same order.</summary>
    /// <exception cref="ArgumentException">The format cannot hold something.</exception>
    public static (ClassicHeader Header, StoredVariable[] Variables) Of(StoredGroup root, string? recordDimension)
    {
        StoredVariable[] variables = [.. Flattening.Variables(root).Select(ClassicTypes.Adapt)];
        RequireDistinctNames(variables);
        string? record = ChooseRecord(variables, recordDimension, root.RecordDimension);
        variables = Array.ConvertAll(variables, variable => WithFirst(variable, record));

        var header = new ClassicLayout().Describe(root, variables, record);
        return (WithOffsets(header with { Version = NeedsVersion5(header) ? 5 : 2 }), variables);
    }

    private static void RequireDistinctNames(StoredVariable[] variables)
    {
        HashSet<string> names = [];
        if (Array.Find(variables, variable => !names.Add(variable.Name)) is { } repeated)
        {
            throw new ArgumentException($"Two variables would be named {repeated.Name}.");
        }
    }

    /// <param name="asked">The user's choice, where "" is none.</param>
    /// <param name="preferred">The one to take if the user does not say, and no variable must be transposed for it.</param>
    private static string? ChooseRecord(StoredVariable[] variables, string? asked, string? preferred)
    {
        (string Name, int Length)[] dimensions =
        [
            .. variables.SelectMany(variable => variable.Dimensions.Zip(variable.Shape)).Distinct(),
        ];
        var needed = dimensions.Where(each => each.Length == 0).Select(each => each.Name);
        if (!string.IsNullOrEmpty(asked))
        {
            string? named = Spelling.Find(dimensions.Select(each => each.Name), name => name, asked);
            needed = needed.Append(
                named ?? throw new ArgumentException($"There is no dimension {asked} to hold the records.")
            );
        }

        return needed.Distinct().ToArray() switch
        {
            [] => asked is null && ComesFirst(preferred, variables) ? preferred : null,
            [var only] => only,
            var several => throw new ArgumentException(
                $"Only the record dimension of a NetCDF file can be empty, and {Spelling.List(several)} cannot all be that."
            ),
        };
    }

    private static bool ComesFirst(string? dimension, StoredVariable[] variables) =>
        variables.Any(variable => variable.Dimensions.Contains(dimension))
        && variables.All(variable => !variable.Dimensions.Skip(1).Contains(dimension));

    private static StoredVariable WithFirst(StoredVariable variable, string? record)
    {
        var numbers = Enumerable.Range(0, variable.Dimensions.Length);
        int[] order = [.. numbers.OrderBy(d => variable.Dimensions[d] != record)];
        return variable with
        {
            Dimensions = [.. order.Select(d => variable.Dimensions[d])],
            Stored = variable.Element.Transpose(variable.Values, [.. order.Select(d => variable.Values.Axes[d].Name)]),
        };
    }

    private static bool NeedsVersion5(ClassicHeader header)
    {
        var attributes = header.Variables.SelectMany(variable => variable.Attributes).Concat(header.Attributes);
        var types = attributes
            .Select(item => ClassicTypes.Encode(item.Value).Type)
            .Concat(header.Variables.Select(variable => variable.Type));
        return types.Any(ClassicVariable.NeedsVersion5)
            || header.Variables.Any(variable => header.SizeOf(variable) > LargestVersion2Variable);
    }

    // The variables of fixed size follow the header, and the records follow those.
    private static ClassicHeader WithOffsets(ClassicHeader header)
    {
        ClassicVariable[] placed = [.. header.Variables];
        long offset = ClassicHeaderWriter.Serialise(header).Length;
        foreach (var (i, variable) in header.Variables.Index().OrderBy(each => header.IsRecord(each.Item)))
        {
            placed[i] = variable with { Begin = offset };
            offset += ClassicHeader.Padded(header.SizeOf(variable));
        }

        return header with
        {
            Variables = placed,
        };
    }

    private static int LongestInBytes(DimArray<string> texts) =>
        texts.Size == 0 ? 0 : texts.Map(text => Encoding.UTF8.GetByteCount(text ?? "")).Max();

    private ClassicHeader Describe(StoredGroup root, StoredVariable[] variables, string? record)
    {
        var described = Array.ConvertAll(variables, Describe);
        var attributes = root.Tree.SelectMany(group =>
            group.Attributes.Select(item => (Flattening.Name(group, item.Name), item.Value))
        );
        return new(
            Version: 2,
            Records: record is null ? 0 : _lengths[record],
            Dimensions: [.. _lengths.Select(each => (each.Key, each.Key == record ? 0 : each.Value))],
            Attributes: [.. attributes],
            Variables: described
        );
    }

    private ClassicVariable Describe(StoredVariable variable)
    {
        List<int> ids = [.. variable.Dimensions.Zip(variable.Shape, IdOf)];
        if (variable.Values is DimArray<string> texts)
        {
            // A length of 0 would mark the record dimension.
            int width = Math.Max(1, LongestInBytes(texts));
            ids.Add(IdOf($"string{width}", width));
        }

        return new(variable.Name, [.. ids], variable.Attributes, ClassicVariable.TypeOf(variable.Element.Type));
    }

    private int IdOf(string dimension, int length)
    {
        _lengths.TryAdd(dimension, length, out int id);
        return _lengths[dimension] == length
            ? id
            : throw new ArgumentException(
                $"The dimension {dimension} has two lengths, which a NetCDF file cannot hold."
            );
    }
}
