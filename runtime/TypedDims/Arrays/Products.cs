namespace TypedDims;

/// <summary>Products of two arrays whose dimensions need not broadcast.</summary>
public static class Products
{
    /// <summary>The sum of the products of two arrays that have the same dimensions, in any order.</summary>
    /// <exception cref="DimensionMismatchException">Their dimensions or labels differ.</exception>
    public static T Dot<T, TDims>(this DimArrayBase<T, TDims> array, [Broadcasts] DimArray<T> other)
        where T : INumberBase<T> => Dot<T, NoDims>(left: array, right: other).Value;

    /// <summary>
    /// The sums of products over some dimensions that both arrays have, for an untyped array. The result has the others
    /// of the first, and then those of the second. A missing value makes its sum missing.
    /// </summary>
    /// <param name="over">The names of the dimensions to sum over, ignoring case.</param>
    /// <exception cref="DimensionMismatchException">One of the arrays lacks one, or their labels differ.</exception>
    [ReturnsCopy]
    public static DimArray<T> Dot<T>(this DimArray<T> array, DimArray<T> other, IReadOnlyList<string> over)
        where T : INumberBase<T>
    {
        var all = AxisList.Union(array.Axes, other.Axes);
        int[] summed = [.. over.Select(name => all.IndexOf(other.Axes[array.Axes[name].Name])).Distinct()];
        return Contract(array, other, all.Pick(all.Others(summed)), all.Pick(summed));
    }

    internal static DimArray<TOut, TAll> Outer<T, TOut, TAll>(
        DimArray<T> left,
        DimArray<T> right,
        BinaryKernel<T, T, TOut> kernel,
        UnitRule units,
        Caller caller
    )
    {
        var (all, wanted) = (AxisList.Union(left.Axes, right.Axes), DimList.Of<TAll>());
        var axes =
            wanted.Rank == all.Count && wanted.All(dimension => all.IndexOf(dimension) >= 0)
                ? all.Pick([.. wanted.Select(all.IndexOf)])
                : throw new DimensionMismatchException(
                    $"Outer of {left.Axes} and {right.Axes} has {all} in any order, not {wanted}."
                );
        return new(
            Elementwise.Zip(left.SpreadOver(axes), right.SpreadOver(axes), kernel, caller),
            axes.AdoptedBy(wanted),
            Describe(left, right, units)
        );
    }

    internal static DimArray<T, TResult> Dot<T, TResult>(DimArray<T> left, DimArray<T> right)
    {
        var (all, wanted) = (AxisList.Union(left.Axes, right.Axes), DimList.Of<TResult>());
        int[] kept = [.. wanted.Select(all.IndexOf)];
        var summed = all.Pick(all.Others(kept));
        if (kept.Contains(-1) || summed.Any(axis => left.Axes.IndexOf(axis) < 0 || right.Axes.IndexOf(axis) < 0))
        {
            throw new DimensionMismatchException(
                $"Dot of {left.Axes} and {right.Axes} cannot give {wanted}: only dimensions that both have are summed, and no others can be added."
            );
        }

        var products = Contract(left, right, all.Pick(kept), summed);
        return products.OnAxes<T, TResult>(products.Axes.AdoptedBy(wanted));
    }

    private static DimArray<T, AnyDims> Contract<T>(DimArray<T> left, DimArray<T> right, AxisList kept, AxisList summed)
    {
        var axes = new AxisList([.. kept, .. summed]);
        int[] NumbersIn(DimArray<T> array)
        {
            Broadcasting.Check(array.Axes, axes);
            return [.. axes.Select(axis => array.Axes.IndexOf(axis))];
        }

        var (first, second) = (NumbersIn(left), NumbersIn(right));
        var number = NumberType<T>.Require(nameof(Dot));
        var products =
            (left.Storage.IsChunked || right.Storage.IsChunked) && left.Storage.Size + right.Storage.Size > 0
                ? InTiles(axes.Lengths(), kept.Count, new Factor<T>(left.Storage, first), new(right.Storage, second))
                : new Contraction(axes.Lengths(), kept.Count, first, second).Run(
                    left.Storage.Load(),
                    right.Storage.Load(),
                    number
                );
        return new(products, kept, Describe(left, right, UnitRule.Product));
    }

    private static Storage<T> InTiles<T>(int[] shape, int kept, Factor<T> left, Factor<T> right)
    {
        if (typeof(T) == typeof(float) || typeof(T) == typeof(Half))
        {
            // The sums of many tiles would lose digits in a narrow type.
            Factor<double> Wide(Factor<T> factor) =>
                new(
                    Elementwise.Map(Elementwise.Defer(factor.Values), Converting.Kernel<T, double>(nameof(Dot))),
                    factor.Numbers
                );
            return Elementwise.Map(
                InTiles(shape, kept, Wide(left), Wide(right)),
                Converting.Kernel<double, T>(nameof(Dot))
            );
        }

        bool leftLeads = left.Values.IsChunked && (!right.Values.IsChunked || left.Values.Size >= right.Values.Size);
        return new ContractedSource<T>(shape, kept, leftLeads ? left : right, leftLeads ? right : left).Settle();
    }

    private static Metadata Describe<T>(DimArray<T> left, DimArray<T> right, UnitRule units) =>
        left.Metadata.After(ValueChange.Derived, right.Metadata) with
        {
            Units = Broadcasting.Units(left.Units, right.Units, units),
        };
}
