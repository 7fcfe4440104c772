namespace TypedDims.IO;

/// <summary>The messages that describe a group, a dataset or a named type, from a header of version 1 or 2.</summary>
internal sealed class ObjectHeader
{
    public const int OrderedAttributesFlag = 0x04;

    private const int LimitsFlag = 0x10;
    private const int TimesFlag = 0x20;
    private const int MustBeUnderstoodFlag = 0x80;
    private const int OldPrefixSize = 16;
    private const int LongestPrefix = 34;
    private const string What = "object header";

    private readonly List<HeaderMessage> _messages = [];
    private readonly HdfInput _input;
    private readonly bool _isOld;
    private readonly bool _hasOrder;

    public ObjectHeader(HdfInput input, long address)
    {
        _input = input;
        var prefix = input.ReadStart(address, LongestPrefix, What);
        _isOld = !prefix.All.Span.StartsWith(Signature);
        if (_isOld)
        {
            // After the version come a reserved byte and the counts of messages and of links.
            long length = prefix.Expect([1], What).Skip(7).DoubleWord();
            AddBlock(address, OldPrefixSize, length, []);
        }
        else
        {
            int flags = prefix.Skip(Signature.Length).Expect([2], What).Byte();
            _hasOrder = (flags & OrderedAttributesFlag) != 0;
            prefix.Skip((flags & TimesFlag) != 0 ? 16 : 0).Skip((flags & LimitsFlag) != 0 ? 4 : 0);
            long length = prefix.Number(1 << (flags & 3));
            AddBlock(address, prefix.Position, length, Signature);
        }

        AddContinuations(address);
    }

    public static ReadOnlySpan<byte> Signature => "OHDR"u8;

    public static ReadOnlySpan<byte> ContinuationSignature => "OCHK"u8;

    public HeaderMessage? Find(MessageType type) => _messages.Find(message => message.Type == type);

    public bool Has(MessageType type) => Find(type) is not null;

    public IEnumerable<HeaderMessage> All(MessageType type) => _messages.Where(message => message.Type == type);

    private void AddContinuations(long first)
    {
        HashSet<long> seen = [first];

        // The list grows on the way.
        for (int i = 0; i < _messages.Count; i++)
        {
            if (_messages[i].Type != MessageType.Continuation)
            {
                continue;
            }

            var body = new HdfCursor(_messages[i].Body, _input.Sizes);
            long address = body.Address();
            if (!seen.Add(address))
            {
                throw new InvalidDataException("Its object header leads in a circle.");
            }

            var signature = _isOld ? [] : ContinuationSignature;
            long length = body.Length() - (_isOld ? 0 : signature.Length + Lookup3.Size);
            AddBlock(address, signature.Length, length, signature);
        }
    }

    /// <param name="start">Where in the block its messages start.</param>
    /// <param name="length">The bytes that they take.</param>
    private void AddBlock(long address, int start, long length, ReadOnlySpan<byte> signature)
    {
        _input.File.Require(address, length, What);
        var whole = _input.Read(address, start + length + (_isOld ? 0 : Lookup3.Size), What).Expect(signature, What);
        var messages = whole.Skip(start - signature.Length).Part(length);
        if (!_isOld)
        {
            whole.VerifyChecksum(What);
        }

        var block = new HeaderBlock(address, whole.All, HasChecksum: !_isOld);
        int headSize = _isOld ? 8 : (_hasOrder ? 6 : 4);

        // A gap that is too small for a message may be left over.
        while (messages.Remaining >= headSize)
        {
            var head = messages.Part(headSize);
            int offset = start + messages.Position;
            var type = (MessageType)(_isOld ? head.Word() : head.Byte());
            var message = new HeaderMessage(type, messages.Take(head.Word()))
            {
                Flags = head.Byte(),
                CreationOrder = _hasOrder ? head.Word() : 0,
                Block = block,
                Offset = offset,
            };
            if (type > MessageType.CacheImage && (message.Flags & MustBeUnderstoodFlag) != 0)
            {
                throw new NotSupportedException($"Its header has a message of the unknown type {(int)type}.");
            }

            _messages.Add(message);
        }
    }
}
