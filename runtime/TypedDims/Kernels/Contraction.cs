namespace TypedDims;

/// <summary>Sums of products over some dimensions of two operands. It chooses the kernel by type and shape.</summary>
/// <param name="shape">The kept dimensions, and then the summed ones.</param>
/// <param name="inLeft">For each of those, its number in the left operand, or -1.</param>
/// <param name="inRight">Likewise for the right.</param>
internal sealed class Contraction(int[] shape, int keptRank, int[] inLeft, int[] inRight)
{
    // Smaller matrices are multiplied before they could be packed.
    private const int FewestProducts = 512;

    // A double holds every integer up to here.
    private const double ExactIntegers = 1L << 53;

    private readonly int[] _rows = [.. Enumerable.Range(0, keptRank).Where(d => inRight[d] < 0)];
    private readonly int[] _columns = [.. Enumerable.Range(0, keptRank).Where(d => inLeft[d] < 0)];
    private readonly double _terms = Box.CellsOf(shape[keptRank..]);

    private bool MultipliesMatrices =>
        CellsOf(_rows) > 1 && CellsOf(_columns) > 1 && CellsOf(_rows) * CellsOf(_columns) * _terms >= FewestProducts;

    public Strided<T> Run<T>(Strided<T> left, Strided<T> right, NumberType<T> number)
    {
        if (shape.Contains(0))
        {
            var result = Strided<T>.Allocate(shape[..keptRank]);
            if (result.Size > 0)
            {
                result.Buffer.AsSpan().Fill(Missing<T>.Require("Dot sums over an empty dimension"));
            }

            return result;
        }

        if (Arithmetic.IsFloatingVector<T>())
        {
            return Floating(left, right);
        }

        if (MultipliesMatrices && ThroughDoubles(left, right) is { } products)
        {
            return products;
        }

        var (matrix, vector) = LargerFirst(left, right);
        return new CheckedProducts<T>(matrix, vector, keptRank, number).Run();
    }

    private static bool IsInteger<T>() =>
        default(T) is int or long or short or sbyte or uint or ulong or ushort or byte;

    private static Strided<TOut> Convert<T, TOut>(Strided<T> values) =>
        new MapExpression<T, TOut>(Expression<T>.Of(values), Converting.Kernel<T, TOut>("Dot"), Caller.Library).Load();

    [MethodImpl(Jit.Hot)]
    private static double Largest(Strided<double> fresh)
    {
        double largest = 0;
        foreach (double value in fresh.Buffer.AsSpan(0, (int)fresh.Size))
        {
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        return largest;
    }

    private static Strided<double> Part(Strided<Complex> values, Func<Complex, double> part)
    {
        void Take(ReadOnlySpan<Complex> cells, Span<double> parts)
        {
            for (int i = 0; i < cells.Length; i++)
            {
                parts[i] = part(cells[i]);
            }
        }

        return new MapExpression<Complex, double>(Expression<Complex>.Of(values), Take, Caller.Library).Load();
    }

    private double CellsOf(int[] dimensions)
    {
        double cells = 1;
        foreach (int d in dimensions)
        {
            cells *= shape[d];
        }

        return cells;
    }

    /// <summary>The operands in the common shape, for kernels that take a matrix first and a vector second.</summary>
    private (Strided<T> Matrix, Strided<T> Vector) LargerFirst<T>(Strided<T> left, Strided<T> right)
    {
        var (x, y) = (left.Arrange(inLeft, shape), right.Arrange(inRight, shape));
        return CellsOf(_columns) > CellsOf(_rows) ? (y, x) : (x, y);
    }

    private Strided<T> Floating<T>(Strided<T> left, Strided<T> right)
    {
        if (!MultipliesMatrices)
        {
            var (matrix, vector) = LargerFirst(left, right);
            return new InnerProducts<T>(matrix, vector, keptRank).Run();
        }

        // The kernel writes along its columns, so they should be the result's last dimension.
        var (x, y) = (left.Arrange(inLeft, shape), right.Arrange(inRight, shape));
        return _rows[^1] > _columns[^1]
            ? new MatrixProducts<T>(y, x, keptRank, _columns, _rows).Run()
            : new MatrixProducts<T>(x, y, keptRank, _rows, _columns).Run();
    }

    /// <summary>Converting matrices costs little beside multiplying them. Null if doubles cannot do the work.</summary>
    private Strided<T>? ThroughDoubles<T>(Strided<T> left, Strided<T> right)
    {
        if (left is Strided<Complex> first && right is Strided<Complex> second)
        {
            return OfParts(first, second) as Strided<T>;
        }

        if (!IsInteger<T>())
        {
            return null;
        }

        var (x, y) = (Convert<T, double>(left), Convert<T, double>(right));
        return Largest(x) * Largest(y) * _terms < ExactIntegers ? Convert<double, T>(Floating(x, y)) : null;
    }

    private Strided<Complex> OfParts(Strided<Complex> left, Strided<Complex> right)
    {
        var (a, b) = (Part(left, value => value.Real), Part(left, value => value.Imaginary));
        var (c, d) = (Part(right, value => value.Real), Part(right, value => value.Imaginary));
        var (ac, bd) = (Floating(a, c).Buffer, Floating(b, d).Buffer);
        var (ad, bc) = (Floating(a, d).Buffer, Floating(b, c).Buffer);
        var result = Strided<Complex>.Allocate(shape[..keptRank]);
        for (int cell = 0, size = (int)result.Size; cell < size; cell++)
        {
            result.Buffer[cell] = new(ac[cell] - bd[cell], ad[cell] + bc[cell]);
        }

        return result;
    }
}
