namespace TypedDims.IO;

/// <summary>Decodes the adaptive Rice codes of CCSDS 121.0, Lossless Data Compression.</summary>
internal ref struct AdaptiveEntropyDecoder
{
    // Among the lengths of runs of zero blocks, this one stands for the rest of the segment.
    private const uint RestOfSegment = 4;

    private readonly AdaptiveEntropyFormat format;
    private BitReader bits;

    private AdaptiveEntropyDecoder(AdaptiveEntropyFormat format, ReadOnlySpan<byte> input)
    {
        this.format = format;
        bits = new(input);
    }

    /// <summary>Fills the output, which has room for a whole number of samples.</summary>
    /// <param name="padding">The samples at the end of each interval that are left out.</param>
    public static void Decode(
        AdaptiveEntropyFormat format,
        ReadOnlySpan<byte> input,
        Span<byte> output,
        int padding = 0
    )
    {
        if (!format.IsValid || padding >= format.BlockSize || output.Length % format.BytesPerSample != 0)
        {
            throw new InvalidDataException("The parameters of its adaptive entropy coding are not valid.");
        }

        var decoder = new AdaptiveEntropyDecoder(format, input);
        int width = format.BytesPerSample;
        int kept = Math.Min(format.SamplesPerInterval - padding, output.Length / width);
        using var buffer = new Pooled<uint>(kept + format.BlockSize);
        while (!output.IsEmpty)
        {
            var samples = buffer.Span[..Math.Min(kept, output.Length / width)];
            int blocks = (samples.Length + format.BlockSize - 1) / format.BlockSize;
            decoder.ReadInterval(buffer.Span[..(blocks * format.BlockSize)]);
            if (format.IsPreprocessed)
            {
                AddUpDifferences(samples, format);
            }

            Words.Store(samples, output[..(samples.Length * width)], width, format.IsBigEndian);
            output = output[(samples.Length * width)..];
        }
    }

    // Differences are numbered 0, -1, 1, -2, 2 while both signs stay in range, and then go on in the one that does.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddUpDifferences(Span<uint> samples, AdaptiveEntropyFormat format)
    {
        uint greatest = uint.MaxValue >> (32 - format.BitsPerSample);
        uint middle = (greatest / 2) + 1;

        // Signed samples are moved into the unsigned range, which changes no difference.
        uint bias = format.IsSigned ? middle : 0;
        uint last = samples[0] ^ bias;
        samples[0] = last - bias;
        foreach (ref uint sample in samples[1..])
        {
            uint number = sample;
            uint sign = number & 1;
            uint distance = (number >> 1) + sign;
            if (distance <= last && distance <= greatest - last)
            {
                last += (number >> 1) ^ (0 - sign);
            }
            else
            {
                last = last < middle ? number : greatest - number;
            }

            sample = last - bias;
        }
    }

    /// <param name="samples">Whole blocks: all of an interval, or the start of the last.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadInterval(scoped Span<uint> samples)
    {
        int size = format.BlockSize;
        int optionBits = format.OptionBits;
        int uncompressed = (1 << optionBits) - 1;
        for (int start = 0; start < samples.Length; )
        {
            int option = (int)bits.Read(optionBits);
            bool isPaired = option == 0 && bits.Read(1) == 1;
            int end = start + size;
            if (start == 0 && format.IsPreprocessed)
            {
                samples[start++] = (uint)bits.Read(format.BitsPerSample);
            }

            var block = samples[start..end];
            if (isPaired)
            {
                ReadPairs(block);
            }
            else if (option == 0)
            {
                end = Math.Min(samples.Length, ReadEndOfZeros(start / size) * size);
                samples[start..end].Clear();
            }
            else if (option == uncompressed)
            {
                block.Clear();
                bits.Append(block, format.BitsPerSample);
            }
            else
            {
                ReadSplit(block, lowBits: option - 1);
            }

            start = end;
        }

        if (format.PadsIntervals)
        {
            bits.SkipToByte();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadSplit(scoped Span<uint> block, int lowBits)
    {
        bits.ReadUnary(block);
        if (lowBits > 0)
        {
            bits.Append(block, lowBits);
        }
    }

    // The "second extension" numbers the pairs (a, b) by diagonals: (a + b)(a + b + 1) / 2 + b.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadPairs(scoped Span<uint> block)
    {
        // The codes wait in the second half, which the pairs reach only once they are used.
        var codes = block[(block.Length / 2)..];
        bits.ReadUnary(codes);

        // A reference sample takes the place of the first pair's first value.
        int place = -(block.Length % 2);
        foreach (uint code in codes)
        {
            uint sum = 0;
            uint second = code;
            while (second > sum)
            {
                second -= ++sum;
            }

            if (place >= 0)
            {
                block[place] = sum - second;
            }

            block[place + 1] = second;
            place += 2;
        }
    }

    /// <summary>Gives the number, in its interval, of the block after a run of zero blocks.</summary>
    private int ReadEndOfZeros(int first)
    {
        const int Segment = AdaptiveEntropyFormat.BlocksPerSegment;
        uint code = 0;
        bits.ReadUnary(new(ref code));
        long end = code switch
        {
            < RestOfSegment => first + code + 1,
            RestOfSegment => Math.Min(format.BlocksPerInterval, first - (first % Segment) + Segment),
            _ => first + code,
        };
        return end <= format.BlocksPerInterval
            ? (int)end
            : throw new InvalidDataException("A run of zeros in the compressed data is too long.");
    }
}
