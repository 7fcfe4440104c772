namespace TypedDims.IO;

/// <summary>
/// A numcodecs filter that stores numbers in another type, as differences, or scaled. These are read, not written.
/// </summary>
internal sealed class NumberFilter(string name, ZarrType values, ZarrType stored, double scale = 1, double offset = 0)
    : Codec
{
    public ZarrType Stored => stored;

    private INumberElement Target => (INumberElement)values.Element;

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
        bool isDelta = name == "delta";
        bool isScaled = name == "fixedscaleoffset";
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = isScaled
                ? T.CreateTruncating((double.CreateTruncating(numbers[i]) / scale) + offset)
                : T.CreateTruncating(numbers[i]);
            results[i] = isDelta && i > 0 ? results[i - 1] + results[i] : results[i];
        }
    }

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
