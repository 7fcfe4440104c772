namespace TypedDims.IO;

internal sealed class ShuffleCodec(int width) : Codec
{
    public override Pooled<byte> Decode(Pooled<byte> input, int limit) => Apply(input, Shuffling.Interleave);

    public override Pooled<byte> Encode(Pooled<byte> input) => Apply(input, Shuffling.Separate);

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

/// <summary>
/// A numcodecs filter that stores numbers in another type, as differences, or scaled. These are read, not written.
/// </summary>
internal sealed class NumberFilter(string name, ZarrType values, ZarrType stored, double scale = 1, double offset = 0)
    : Codec
{
    public ZarrType Stored => stored;

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        using (input)
        {
            Cells.Swap(input.Span, stored.SwappedWord);
            var output = Claimed((long)input.Length / stored.Size * values.Size, limit);
            ((INumberElement)stored.Element).Accept(new Reader(this, input, output));
            Cells.Swap(output.Span, values.SwappedWord);
            return output;
        }
    }

    public override Pooled<byte> Encode(Pooled<byte> input) =>
        throw new DataFileException($"Chunks with the filter {name} can be read, not written.");

    private void Convert<TStored, T>(ReadOnlySpan<TStored> numbers, Span<T> results)
        where TStored : INumber<TStored>
        where T : INumber<T>
    {
        var (isDelta, isScaled) = (name == "delta", name == "fixedscaleoffset");
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = isScaled
                ? T.CreateTruncating((double.CreateTruncating(numbers[i]) / scale) + offset)
                : T.CreateTruncating(numbers[i]);
            results[i] = isDelta && i > 0 ? results[i - 1] + results[i] : results[i];
        }
    }

    private INumberElement Target => (INumberElement)values.Element;

    private sealed class Reader(NumberFilter filter, Pooled<byte> input, Pooled<byte> output) : INumberVisitor
    {
        public void Visit<TStored>()
            where TStored : struct, INumber<TStored> =>
            filter.Target.Accept(new Writer<TStored>(filter, input, output));
    }

    private sealed class Writer<TStored>(NumberFilter filter, Pooled<byte> input, Pooled<byte> output) : INumberVisitor
        where TStored : INumber<TStored>
    {
        public void Visit<T>()
            where T : struct, INumber<T> =>
            filter.Convert<TStored, T>(Cells.As<TStored>(input.Span), Cells.As<T>(output.Span));
    }
}
