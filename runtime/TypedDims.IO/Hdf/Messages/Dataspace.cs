namespace TypedDims.IO;

/// <summary>The shape of a dataset or an attribute.</summary>
/// <param name="Limits">How far each dimension can grow; <see cref="FieldSizes.Undefined"/> if without end.</param>
/// <param name="IsNull">Whether there is not even one value, as a scalar has.</param>
internal sealed record Dataspace(long[] Lengths, long[] Limits, bool IsNull = false)
{
    public const int HighestRank = 32;

    private const int LimitsFlag = 1;
    private const int ScalarKind = 0;
    private const int SimpleKind = 1;
    private const int NullKind = 2;

    public static Dataspace Null { get; } = new([], [], IsNull: true);

    /// <summary>Where the lengths start in the message that this was read from.</summary>
    public int LengthsOffset { get; private init; }

    public double Count => IsNull ? 0 : Lengths.Aggregate(1.0, (count, length) => count * length);

    public static Dataspace Fixed(params long[] lengths) => new(lengths, lengths);

    public static Dataspace Parse(HdfCursor message)
    {
        bool isOld = message.Version("dataspace", 1, 2) == 1;
        int rank = message.Byte();
        bool hasLimits = (message.Byte() & LimitsFlag) != 0;
        int kind = message.Part(isOld ? 5 : 1).Byte();
        if (!isOld && kind == NullKind)
        {
            return Null;
        }

        int offset = message.Position;
        long[] lengths = [.. Enumerable.Range(0, rank).Select(_ => message.Length())];
        long[] limits = hasLimits ? Array.ConvertAll(lengths, _ => message.Limit()) : lengths;
        bool fits = lengths.Zip(limits).All(each => each.Second == FieldSizes.Undefined || each.First <= each.Second);
        return fits && rank <= HighestRank
            ? new(lengths, limits) { LengthsOffset = offset }
            : throw new InvalidDataException("Its shape is larger than it can be.");
    }

    public bool IsUnlimited(int dimension) => Limits[dimension] == FieldSizes.Undefined;

    public HeaderMessage ToMessage()
    {
        int kind = Lengths.Length > 0 ? SimpleKind : (IsNull ? NullKind : ScalarKind);
        var body = new HdfBuilder().Byte(2).Byte(Lengths.Length).Byte(kind == SimpleKind ? LimitsFlag : 0).Byte(kind);
        foreach (long length in Lengths.Concat(Limits))
        {
            body.Length(length);
        }

        return new(MessageType.Dataspace, body.ToArray());
    }
}
