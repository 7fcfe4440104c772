namespace TypedDims.IO;

/// <summary>Gives attributes the types that NetCDF or h5py would. What has no type becomes text.</summary>
internal sealed class AttributeWriter(GlobalHeapWriter heap, bool isNetCdf)
{
    private static readonly ReferenceType Reference = new(FieldSizes.Usual.Address);

    // A dataset and one of its dimensions, as the C library lays them out.
    private static readonly CompoundType User = new(
        2 * Reference.Size,
        [new("dataset", 0, Reference), new("dimension", Reference.Size, IntegerType.Whole(sizeof(int), isSigned: true))]
    );

    /// <summary>Text of a fixed length, which NetCDF calls characters.</summary>
    public static AttributeMessage Characters(string name, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var type = new TextType(Math.Max(1, bytes.Length), IsUtf8: !Ascii.IsValid(bytes));
        return new(name, type, bytes.Length == 0 ? Dataspace.Null : Dataspace.Fixed(), bytes);
    }

    /// <param name="value">One value of a fixed size, or an array of them.</param>
    public static AttributeMessage Numbers(string name, object value)
    {
        var type = ValueWriter.TypeOf(Element.Of(NumberAttributes.ItemType(value)))!;
        return new(name, type, SpaceOf(value), NumberAttributes.BytesOf(value));
    }

    /// <summary>The list on a scale of the datasets that use it.</summary>
    public static AttributeMessage Users(IReadOnlyList<(long Address, int Dimension)> users)
    {
        var values = new HdfBuilder();
        foreach (var (address, dimension) in users)
        {
            values.Address(address).Number(dimension, Reference.Size);
        }

        return new(ScaleAttributes.Users, User, Dataspace.Fixed(users.Count), values.ToArray());
    }

    /// <summary>The list on a dataset of the scale of each dimension.</summary>
    public AttributeMessage Scales(IReadOnlyList<long> addresses)
    {
        var type = new SequenceType(GlobalHeap.ReferenceSize(FieldSizes.Usual), Reference);
        byte[] values = new byte[addresses.Count * type.Size];
        foreach (var (d, address) in addresses.Index())
        {
            heap.Add(new HdfBuilder().Address(address).ToArray(), count: 1, values.AsSpan(d * type.Size));
        }

        return new(ScaleAttributes.Scales, type, Dataspace.Fixed(addresses.Count), values);
    }

    /// <param name="value">A string of any length, or an array of them.</param>
    public AttributeMessage Strings(string name, object value)
    {
        var type = ValueWriter.TypeOf(Element.Of(typeof(string)))!;
        string[] texts = value as string[] ?? [((string)value).TrimEnd('\0')];
        using var values = new ValueWriter(type, heap, $"The attribute {name}", isNetCdf).Encode<string>(texts);
        return new(name, type, SpaceOf(value), values.Span.ToArray());
    }

    /// <summary>A user's attribute.</summary>
    /// <exception cref="ArgumentException">The format cannot hold its name or its text.</exception>
    public AttributeMessage Of(string name, object value) => isNetCdf ? ForNetCdf(name, value) : ForHdf5(name, value);

    private static Dataspace SpaceOf(object value) =>
        value switch
        {
            Array { Length: 0 } => Dataspace.Null,
            Array items => Dataspace.Fixed(items.Length),
            _ => Dataspace.Fixed(),
        };

    private AttributeMessage ForNetCdf(string name, object value)
    {
        name = NetCdfRules.Name(name);
        if (value is string[] { Length: > 0 })
        {
            return Strings(name, value);
        }

        // NetCDF's numbers are always a list.
        value = NetCdfRules.AttributeValue(value);
        return value switch
        {
            string text => Characters(name, text),
            Array => Numbers(name, value),
            _ => Numbers(name, value) with { Space = Dataspace.Fixed(1) },
        };
    }

    private AttributeMessage ForHdf5(string name, object value)
    {
        if (name.Length == 0 || name.Contains('\0'))
        {
            throw new ArgumentException($"HDF5 cannot hold an attribute named \"{name}\".");
        }

        bool hasFixedSize =
            value is not Array { Rank: > 1 }
            && ValueWriter.TypeOf(Element.Find(NumberAttributes.ItemType(value))) is not (null or HeapTextType);
        return hasFixedSize
            ? Numbers(name, value)
            : Strings(name, value is string[] { Length: > 0 } ? value : Spelling.Of(value));
    }
}
