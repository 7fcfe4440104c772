namespace TypedDims.IO;

internal sealed class ShuffleCodec(int width) : Codec
{
    public override Pooled<byte> Decode(Pooled<byte> input, int limit) => Apply(input, Shuffling.Interleave);

    public override Pooled<byte> Encode(Pooled<byte> input) => Apply(input, Shuffling.Separate);

    public override bool TryDecode(Pooled<byte> input, Span<byte> output)
    {
        if (input.Length != output.Length)
        {
            return false;
        }

        Shuffling.Interleave(input.Span, output, Math.Max(1, width));
        input.Dispose();
        return true;
    }

    private Pooled<byte> Apply(Pooled<byte> input, Action<ReadOnlySpan<byte>, Span<byte>, int> regroup)
    {
        using (input)
        {
            var output = new Pooled<byte>(input.Length);
            regroup(input.Span, output.Span, Math.Max(1, width));
            return output;
        }
    }
}

/// <summary>Big-endian words.</summary>
internal sealed class SwapCodec(int width) : Codec
{
    public override Pooled<byte> Decode(Pooled<byte> input, int limit) => Encode(input);

    public override Pooled<byte> Encode(Pooled<byte> input)
    {
        Cells.Swap(input.Span, width);
        return input;
    }
}
