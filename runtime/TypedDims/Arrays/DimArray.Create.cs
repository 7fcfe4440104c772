using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>Makes and combines arrays.</summary>
public static partial class DimArray
{
    /// <summary>An array of any rank over row-major values, which are not copied.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The number of values is not that of the cells, or a dimension is given twice.
    /// </exception>
    public static DimArray<T> Create<T>(T[] values, params IEnumerable<Axis> axes) =>
        Wrap<T, AnyDims>(values, [.. axes]);

    /// <summary>An array with a copy of a matrix.</summary>
    /// <exception cref="DimensionMismatchException">The lengths are not those of the axes.</exception>
    public static DimArray<T, (TD1, TD2)> Create<T, TD1, TL1, TD2, TL2>(
        T[,] values,
        Axis<TD1, TL1> axis1,
        Axis<TD2, TL2> axis2
    )
        where TD1 : struct, IDimension<TD1>
        where TD2 : struct, IDimension<TD2> => Flatten<T, (TD1, TD2)>(values, axis1, axis2);

    /// <summary>An array with a copy of a three-dimensional one.</summary>
    /// <exception cref="DimensionMismatchException">The lengths are not those of the axes.</exception>
    public static DimArray<T, (TD1, TD2, TD3)> Create<T, TD1, TL1, TD2, TL2, TD3, TL3>(
        T[,,] values,
        Axis<TD1, TL1> axis1,
        Axis<TD2, TL2> axis2,
        Axis<TD3, TL3> axis3
    )
        where TD1 : struct, IDimension<TD1>
        where TD2 : struct, IDimension<TD2>
        where TD3 : struct, IDimension<TD3> => Flatten<T, (TD1, TD2, TD3)>(values, axis1, axis2, axis3);

    /// <summary>An array of any rank with one value in every cell.</summary>
    public static DimArray<T> Filled<T>(T value, params IEnumerable<Axis> axes) => Fill<T, AnyDims>(value, [.. axes]);

    /// <summary>An array of one dimension from labels and their values, in the order given.</summary>
    /// <exception cref="ArgumentException">A label is given twice.</exception>
    public static DimArray<T, TDim> FromPairs<T, TDim, TLabel>(
        Dimension<TDim, TLabel> dimension,
        params IEnumerable<(TLabel Label, T Value)> pairs
    )
        where TDim : struct, IDimension<TDim>
    {
        var builder = new DimArrayBuilder<T, TDim, TLabel>(dimension);
        foreach (var (label, value) in pairs)
        {
            builder.Add(label, value);
        }

        return builder.Build();
    }

    /// <summary>An axis's labels as an array along it, to compute with.</summary>
    public static DimArray<TLabel, TDim> FromLabels<TDim, TLabel>(Axis<TDim, TLabel> axis)
        where TDim : struct, IDimension<TDim> =>
        Create(axis.Lookup.ToArray(axis.Title), axis) with
        {
            Name = axis.Name,
            Units = axis.Units,
        };

    /// <summary>An array of one dimension from a dictionary, in its order.</summary>
    /// <exception cref="ArgumentException">A label is given twice.</exception>
    public static DimArray<T, TDim> FromPairs<T, TDim, TLabel>(
        Dimension<TDim, TLabel> dimension,
        IEnumerable<KeyValuePair<TLabel, T>> pairs
    )
        where TDim : struct, IDimension<TDim> => FromPairs(dimension, pairs.Select(pair => (pair.Key, pair.Value)));

    internal static DimArray<T, TDims> Wrap<T, TDims>(T[] values, params Axis[] axes)
    {
        ArgumentNullException.ThrowIfNull(values);
        var list = AxisList.Checked(axes);
        int[] shape = list.Lengths();
        RequireCellCount(values.Length, shape, list);

        // Indexers hand out references, which a string[] posing as an object[] could not take.
        return typeof(T).IsValueType || values.GetType() == typeof(T[])
            ? new(new Strided<T>(values, shape), list, Metadata.None)
            : throw new ArrayTypeMismatchException(
                $"The values must be exactly a {Text.TypeName(typeof(T))}[], not a {values.GetType().Name}."
            );
    }

    internal static void RequireCellCount(int values, int[] shape, AxisList axes)
    {
        // A double holds every product that could equal an int exactly.
        if (Box.CellsOf(shape) != values && (values != 0 || !shape.Contains(0)))
        {
            throw WrongCellCount(values, shape, axes);
        }
    }

    private static DimensionMismatchException WrongCellCount(int values, int[] shape, AxisList axes)
    {
        var cells = shape.Aggregate(BigInteger.One, (size, length) => size * length);
        return new($"{axes} of {string.Join(" × ", shape)} needs {Text.Of(cells)} values, not {values}.");
    }

    /// <summary>Cells that hold anything: the caller writes them all.</summary>
    internal static Strided<T> Allocate<T>(AxisList axes)
    {
        int[] shape = axes.Lengths();
        bool isSmall = Box.Whole(shape).Cells * Unsafe.SizeOf<T>() <= MemoryLimit.SmallBytes;
        return isSmall ? Strided<T>.Allocate(shape) : AllocateLarge<T>(axes, shape);
    }

    private static DimArray<T, TDims> Allocate<T, TDims>(params Axis[] axes)
    {
        var list = AxisList.Checked(axes);
        return new(Allocate<T>(list), list, Metadata.None);
    }

    private static Strided<T> AllocateLarge<T>(AxisList axes, int[] shape) =>
        MemoryLimit.Guard(
            Box.CellsOf(shape),
            Unsafe.SizeOf<T>(),
            () => $"An array of {axes} would have {string.Join(" × ", shape)} values of {Text.TypeName(typeof(T))}.",
            () => Strided<T>.Allocate(shape)
        );

    private static DimArray<T, TDims> Fill<T, TDims>(T value, params Axis[] axes)
    {
        var array = Allocate<T, TDims>(axes);
        Bulk.Fill(array.Storage.InMemory.Buffer, value);
        return array;
    }

    private static DimArray<T, TDims> Flatten<T, TDims>(Array values, params Axis[] axes)
    {
        ArgumentNullException.ThrowIfNull(values);
        var array = Allocate<T, TDims>(axes);
        for (int d = 0; d < axes.Length; d++)
        {
            if (values.GetLength(d) != axes[d].Length)
            {
                throw new DimensionMismatchException(
                    $"{axes[d].Title} has {Text.Count(axes[d].Length, "position")}, but dimension {d} of the values has {values.GetLength(d)}."
                );
            }
        }

        // A multidimensional array has no span of its own. Its elements are in row-major order, and are only read.
        Debug.Assert(values is T[,] or T[,,]);
        MemoryMarshal
            .CreateReadOnlySpan(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(values)), values.Length)
            .CopyTo(array.Storage.InMemory.Buffer);
        return array;
    }
}
