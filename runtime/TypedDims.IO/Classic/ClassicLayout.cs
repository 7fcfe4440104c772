namespace TypedDims.IO;

/// <summary>
/// Fits stored groups into the classic model, which has no groups, strings, Booleans or halves, and writes its header.
/// </summary>
internal sealed class ClassicLayout
{
    private const long LargestVersion2Variable = uint.MaxValue - 3;

    private readonly OrderedDictionary<string, int> _lengths = [];

    /// <summary>The header, and the values of its variables in the same order.</summary>
    public static (ClassicHeader Header, StoredVariable[] Variables) Of(StoredGroup root, string? recordDimension) =>
        new ClassicLayout().Plan(root, recordDimension);

    public static byte[] Serialise(ClassicHeader header)
    {
        List<byte> bytes = [.. "CDF"u8, (byte)header.Version];
        void Integer(long value, bool wide) =>
            bytes.AddRange(BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value))[(wide ? 0 : 4)..]);
        void Count(long value) => Integer(value, header.Version == 5);
        void Sized(byte[] data, int size)
        {
            Count(data.Length / size);
            bytes.AddRange([.. data, .. new byte[-data.Length & 3]]);
        }

        void List<T>(int tag, IReadOnlyCollection<T> items, Func<T, string> name, Action<T> rest)
        {
            Integer(items.Count == 0 ? 0 : tag, wide: false);
            Count(items.Count);
            foreach (var item in items)
            {
                Sized(Encoding.UTF8.GetBytes(Checked(name(item))), 1);
                rest(item);
            }
        }

        void Attributes(AttributeSet attributes) =>
            List(
                ClassicHeader.AttributeTag,
                attributes,
                item => item.Name,
                item =>
                {
                    var (type, data) = Encode(item.Value);
                    Integer(type, wide: false);
                    Sized(data, ClassicVariable.ElementOf(type)!.Size);
                }
            );
        Count(header.Records);
        List(
            ClassicHeader.DimensionTag,
            header.Dimensions,
            dimension => dimension.Name,
            dimension => Count(dimension.Length)
        );
        Attributes(header.Attributes);
        List(
            ClassicHeader.VariableTag,
            header.Variables,
            variable => variable.Name,
            variable =>
            {
                Count(variable.DimensionIds.Length);
                Array.ForEach(variable.DimensionIds, id => Count(id));
                Attributes(variable.Attributes);
                Integer(variable.Type, wide: false);
                Count(ClassicHeader.Padded(header.SizeOf(variable)));
                Integer(variable.Begin, wide: true);
            }
        );
        return [.. bytes];
    }

    private static string Checked(string name) =>
        name is [var first, ..]
        && (char.IsAsciiLetterOrDigit(first) || first is '_' or > '\x7f')
        && name[^1] != ' '
        && !name.Any(each => each is < ' ' or '/' or '\x7f')
            ? name.Normalize()
            : throw new ArgumentException(
                $"NetCDF cannot hold the name \"{name}\". A name starts with a letter, a digit or _, has no / or control character, and does not end in a space."
            );

    private static (int Type, byte[] Bytes) Encode(object value)
    {
        value = value switch
        {
            Half half => (float)half,
            Half[] halves => Array.ConvertAll(halves, half => (float)half),
            _ => value,
        };
        var element = Element.Find(value.GetType().GetElementType() ?? value.GetType());
        if (element is not INumberElement || value is Array { Rank: > 1 })
        {
            string text = Spelling.Of(value);
            return text.TrimEnd('\0').Contains('\0')
                ? throw new ArgumentException(
                    $"NetCDF cannot hold the attribute \"{text}\": a zero character would end it."
                )
                : (ClassicVariable.Character, Encoding.UTF8.GetBytes(text));
        }

        byte[] bytes = element.Accept(new NumberBytes(value));
        Cells.Swap(bytes, element.Size);
        return (ClassicVariable.TypeOf(element.Type), bytes);
    }

    private static StoredVariable Adapt(StoredVariable variable)
    {
        var (element, attributes) = (variable.Element, variable.Attributes);
        bool isPackedUnsigned =
            attributes.Has("scale_factor")
            && !attributes.Has("_Unsigned")
            && element.Size <= 4
            && ClassicVariable.NeedsVersion5(ClassicVariable.TypeOf(element.Type));
        variable =
            element.Type == typeof(bool)
                ? variable with
                {
                    Stored = Element.Of(typeof(sbyte)).Convert(variable.Values),
                    Attributes = attributes.With("dtype", "bool"),
                }
            : element.Type == typeof(Half)
                ? variable with
                {
                    Stored = Element.Of(typeof(float)).Convert(variable.Values),
                }
            : isPackedUnsigned
                ? variable with
                {
                    Stored = ((INumberElement)element).FlipSign(variable.Values),
                    Attributes = WithOtherSign(attributes, element).With("_Unsigned", "true"),
                }
            : element.Type == typeof(string)
                ? variable with
                {
                    Attributes = attributes.Without("_FillValue").With("_Encoding", "utf-8"),
                }
            : ClassicVariable.TypeOf(element.Type) > 0 ? variable
            : throw new ArgumentException(
                $"{variable.Name} holds {element.Name} values, which NetCDF has no type for. Write Zarr or HDF5, or the real and imaginary parts."
            );

        // The fill value must have the variable's own type; one that it cannot hold marks nothing.
        return attributes.Numbers("_FillValue") is [var fill] && variable.Element is INumberElement number
            ? variable with
            {
                Attributes = (
                    number.Exactly(fill)
                    ?? (
                        variable.Attributes.Has("_Unsigned")
                            ? number.Exactly(BoxedNumber.Flipped(fill, element.Size))
                            : null
                    )
                )
                    is { } own
                    ? variable.Attributes.With("_FillValue", own)
                    : variable.Attributes,
            }
            : variable;
    }

    // Attributes in a variable's own type hold stored values.
    private static AttributeSet WithOtherSign(AttributeSet attributes, Element type) =>
        attributes.WithAll(
            from item in attributes
            where (item.Value.GetType().GetElementType() ?? item.Value.GetType()) == type.Type
            where item.Name is not ("scale_factor" or "add_offset")
            select (item.Name, NumberAttributes.WithOtherSign(item.Value))
        );

    private static string? ChooseRecord(StoredVariable[] variables, string? asked, string? preferred)
    {
        var lengths = variables.SelectMany(variable => variable.Dimensions.Zip(variable.Shape)).Distinct().ToArray();
        string? name = string.IsNullOrEmpty(asked)
            ? null
            : Spelling.Find(lengths.Select(each => each.First), each => each, asked)
                ?? throw new ArgumentException($"There is no dimension {asked} to hold the records.");
        string[] needed =
        [
            .. lengths
                .Where(each => each.Second == 0)
                .Select(each => each.First)
                .Append(name)
                .OfType<string>()
                .Distinct(),
        ];
        return needed.Length > 1
                ? throw new ArgumentException(
                    $"Only the record dimension of a NetCDF file can be empty, and {Spelling.List(needed)} cannot all be that."
                )
            : needed is [var only] ? only
            : asked is null
            && variables.Any(variable => variable.Dimensions.Contains(preferred))
            && variables.All(variable => !variable.Dimensions.Skip(1).Contains(preferred))
                ? preferred
            : null;
    }

    private static StoredVariable WithFirst(StoredVariable variable, string? record)
    {
        int[] order =
        [
            .. Enumerable.Range(0, variable.Dimensions.Length).OrderBy(d => variable.Dimensions[d] != record),
        ];
        return variable with
        {
            Dimensions = [.. order.Select(d => variable.Dimensions[d])],
            Stored = variable.Element.Transpose(variable.Values, [.. order.Select(d => variable.Values.Axes[d].Name)]),
        };
    }

    private (ClassicHeader, StoredVariable[]) Plan(StoredGroup root, string? recordDimension)
    {
        StoredVariable[] variables = [.. Flattening.Variables(root).Select(Adapt)];
        if (variables.CountBy(variable => variable.Name).FirstOrDefault(each => each.Value > 1).Key is { } repeated)
        {
            throw new ArgumentException($"Two variables would be named {repeated}.");
        }

        string? record = ChooseRecord(variables, recordDimension, root.RecordDimension);
        variables = Array.ConvertAll(variables, variable => WithFirst(variable, record));
        var described = Array.ConvertAll(variables, Describe);
        var header = new ClassicHeader(
            2,
            record is null ? 0 : _lengths[record],
            [.. _lengths.Select(each => (each.Key, each.Key == record ? 0 : each.Value))],
            [
                .. root.Tree.SelectMany(group =>
                    group.Attributes.Select(item => (Flattening.Name(group, item.Name), item.Value))
                ),
            ],
            described
        );
        var types = described
            .SelectMany(variable => variable.Attributes)
            .Concat(header.Attributes)
            .Select(item => Encode(item.Value).Type)
            .Concat(described.Select(variable => variable.Type));
        header = header with
        {
            Version =
                types.Any(ClassicVariable.NeedsVersion5)
                || described.Any(variable => header.SizeOf(variable) > LargestVersion2Variable)
                    ? 5
                    : 2,
        };
        long offset = Serialise(header).Length;
        foreach (int i in Enumerable.Range(0, described.Length).OrderBy(i => header.IsRecord(described[i])))
        {
            (described[i], offset) = (
                described[i] with
                {
                    Begin = offset,
                },
                offset + ClassicHeader.Padded(header.SizeOf(described[i]))
            );
        }

        return (header, variables);
    }

    private ClassicVariable Describe(StoredVariable variable)
    {
        List<int> ids = [.. variable.Dimensions.Zip(variable.Shape, IdOf)];
        if (variable.Values is DimArray<string> text)
        {
            int width =
                text.Size == 0 ? 1 : Math.Max(1, text.Map(each => Encoding.UTF8.GetByteCount(each ?? "")).Max());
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

    private sealed class NumberBytes(object value) : IElementVisitor<byte[]>
    {
        public byte[] Visit<T>() => Cells.Bytes((value is T one ? [one] : (T[])value).AsSpan()).ToArray();
    }
}
