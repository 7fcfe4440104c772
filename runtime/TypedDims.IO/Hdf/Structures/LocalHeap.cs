namespace TypedDims.IO;

/// <summary>The names of the members of an old group, and the targets of its soft links.</summary>
internal sealed class LocalHeap
{
    private const string What = "local heap";

    private readonly HdfCursor _texts;

    // Each text is asked for once. More would mean that long ones are forged to overlap.
    private long _unread;

    public LocalHeap(HdfInput input, long address)
    {
        var header = input.Read(address, 8 + (2 * input.Sizes.Length) + input.Sizes.Address, What);
        long length = header.Expect("HEAP\0"u8, What).Skip(3).Length();

        // The list of free space lies between.
        _texts = input.Read(header.Skip(input.Sizes.Length).Address(), length, What);
        _unread = length;
    }

    public string TextAt(long offset)
    {
        string text = new HdfCursor(_texts.All, _texts.Sizes).Skip(offset).Name();
        _unread -= text.Length;
        return _unread >= 0 ? text : throw new InvalidDataException("The names in its local heap overlap.");
    }
}
