namespace TypedDims.Signal;

/// <summary>Replaces the vector in each slot of a bundle by its result with another.</summary>
internal delegate void VectorKernel(Span<Vector<double>> vector, ReadOnlySpan<Vector<double>> other);

/// <summary>Vector algebra in one pass over the values. A lane is a vector, and its positions are components.</summary>
internal static class VectorKernels
{
    /// <summary>More components would not stay in the cache.</summary>
    public const int MostComponents = 1 << 12;

    // What a component takes, in additions.
    private const int Cost = 4;

    /// <param name="others">As many lanes as the values, or one for all of them.</param>
    public static void Zip<T>(LaneBlock<T> values, LaneBlock<T> others, LaneBlock<T> results, VectorKernel kernel)
        where T : INumberBase<T>
    {
        int length = values.Length;
        bool isShared = others.Count == 1;
        Tile.Each(values.Count, 2 * length, length, length * Cost, [MethodImpl(Simd.Hot)] (tile) =>
        {
            tile.Read(values, new(length));
            for (int i = 0; isShared && i < length; i++)
            {
                tile.Work[i] = new(Simd.Widen(others.Memory.Span[i]));
            }

            if (!isShared)
            {
                tile.Read(others, new(length), at: length);
            }

            for (int bundle = 0; bundle < tile.Bundles; bundle++)
            {
                kernel(tile[bundle][..length], isShared ? tile.Work : tile[bundle][length..]);
            }

            tile.Write(results, new(length));
        });
    }

    /// <param name="matrix">Square, in row-major order.</param>
    public static void Multiply<T>(LaneBlock<T> values, double[] matrix, LaneBlock<T> results)
        where T : INumberBase<T>
    {
        int length = values.Length;
        Tile.Each(values.Count, 2L * length, 0, (long)length * (length + Cost), [MethodImpl(Simd.Hot)] (tile) =>
        {
            tile.Read(values, new(length), at: length);
            if (length == 3)
            {
                MultiplyInSpace(tile, matrix);
            }
            else
            {
                Multiply(tile, matrix, length);
            }

            tile.Write(results, new(length));
        });
    }

    [MethodImpl(Simd.Hot)]
    public static void Cross(Span<Vector<double>> a, ReadOnlySpan<Vector<double>> b)
    {
        var x = (a[1] * b[2]) - (a[2] * b[1]);
        var y = (a[2] * b[0]) - (a[0] * b[2]);
        a[2] = (a[0] * b[1]) - (a[1] * b[0]);
        a[1] = y;
        a[0] = x;
    }

    [MethodImpl(Simd.Hot)]
    public static void Project(Span<Vector<double>> vector, ReadOnlySpan<Vector<double>> onto)
    {
        var part = Dot(vector, onto) / Dot(onto, onto);
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] = part * onto[i];
        }
    }

    [MethodImpl(Simd.Hot)]
    public static void Reject(Span<Vector<double>> vector, ReadOnlySpan<Vector<double>> from)
    {
        var part = Dot(vector, from) / Dot(from, from);
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] -= part * from[i];
        }
    }

    /// <summary>The vectors are in the second half of each bundle, and their results go in the first.</summary>
    [MethodImpl(Simd.Hot)]
    private static void Multiply(Tile tile, double[] matrix, int length)
    {
        for (int bundle = 0; bundle < tile.Bundles; bundle++)
        {
            var cells = tile[bundle];
            var vector = cells[length..];
            for (int row = 0; row < vector.Length; row++)
            {
                var factors = matrix.AsSpan(row * vector.Length, vector.Length);
                Vector<double> sum = default;
                for (int i = 0; i < vector.Length; i++)
                {
                    sum = Simd.Fma(new(factors[i]), vector[i], sum);
                }

                cells[row] = sum;
            }
        }
    }

    /// <summary>The same for three components, whose loops would take longer than their products.</summary>
    [MethodImpl(Simd.Hot)]
    private static void MultiplyInSpace(Tile tile, double[] m)
    {
        for (int bundle = 0, bundles = tile.Bundles; bundle < bundles; bundle++)
        {
            var cells = tile[bundle];
            var z = cells[5];
            var y = cells[4];
            var x = cells[3];
            cells[2] = (m[8] * z) + (m[7] * y) + (m[6] * x);
            cells[1] = (m[5] * z) + (m[4] * y) + (m[3] * x);
            cells[0] = (m[2] * z) + (m[1] * y) + (m[0] * x);
        }
    }

    [MethodImpl(Simd.Inline)]
    private static Vector<double> Dot(ReadOnlySpan<Vector<double>> a, ReadOnlySpan<Vector<double>> b)
    {
        Vector<double> sum = default;
        for (int i = 0; i < a.Length; i++)
        {
            sum = Simd.Fma(a[i], b[i], sum);
        }

        return sum;
    }
}
