using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>An array's values as other .NET types take them.</summary>
public static class SharedMemory
{
    /// <summary>
    /// The values in row-major order. They are the array's own where they lie so in memory, and otherwise a copy.
    /// </summary>
    public static Memory<T> AsMemory<T>(this DimArray<T> array) =>
        array.Storage is Strided<T> { IsContiguous: true, Size: > 0 } cells
            ? new Memory<T>(cells.Buffer, cells.Offset, (int)cells.Size)
            : array.ToArray();

    /// <summary>
    /// A tensor of the array's shape, or of one cell at rank 0. It shares the values where <see cref="AsMemory{T}"/>
    /// does.
    /// </summary>
    public static Tensor<T> AsTensor<T>(this DimArray<T> array) =>
        MemoryMarshal.TryGetArray<T>(array.AsMemory(), out var values) && values.Count > 0
            ? Tensor.Create(
                values.Array!,
                values.Offset,
                [.. array.Shape.DefaultIfEmpty(1).Select(length => (nint)length)],
                []
            )
            : Tensor.CreateFromShape<T>([.. array.Shape.Select(length => (nint)length)]);
}

public static partial class DimArray
{
    /// <summary>
    /// An array over row-major values, which are copied only if no managed array holds them. <c>As</c> gives it typed
    /// dimensions.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The number of values is not that of the cells.</exception>
    public static DimArray<T> FromMemory<T>(Memory<T> values, params IEnumerable<Axis> axes)
    {
        var list = AxisList.Checked([.. axes]);
        RequireCellCount(values.Length, list.Lengths(), list);
        var segment =
            MemoryMarshal.TryGetArray<T>(values, out var own) && own.Array!.GetType() == typeof(T[])
                ? own
                : new(values.ToArray());
        return new DimArray<T, AnyDims>(
            new Strided<T>(segment.Array!, list.Lengths(), segment.Offset),
            list,
            Metadata.None
        );
    }

    /// <summary>
    /// An array over a tensor's values, which are copied only if they are not dense. <c>As</c> gives it typed
    /// dimensions.
    /// </summary>
    /// <exception cref="DimensionMismatchException">The lengths of the axes are not the tensor's.</exception>
    public static DimArray<T> FromTensor<T>(Tensor<T> tensor, params IEnumerable<Axis> axes)
    {
        var list = AxisList.Checked([.. axes]);
        if (!tensor.Lengths.SequenceEqual([.. list.Lengths().DefaultIfEmpty(1).Select(length => (nint)length)]))
        {
            throw new DimensionMismatchException(
                $"The tensor is {string.Join(" × ", tensor.Lengths.ToArray())}, and {list} is {string.Join(" × ", list.Lengths())}."
            );
        }

        if (TensorFields<T>.DenseValues(tensor) is not { } values)
        {
            tensor.FlattenTo((values = new T[tensor.FlattenedLength]).Span);
        }

        return FromMemory(values, list);
    }

    private static class TensorFields<T>
    {
        // A tensor does not show its array. Should a later version keep it otherwise, the values are copied.
        public static Memory<T>? DenseValues(Tensor<T> tensor)
        {
            try
            {
                return
                    tensor.IsDense
                    && !tensor.IsEmpty
                    && Values(tensor).AsMemory(Start(tensor), (int)tensor.FlattenedLength) is var values
                    && Unsafe.AreSame(ref values.Span[0], ref tensor[new nint[tensor.Rank]])
                    ? values
                    : default(Memory<T>?);
            }
            catch (MissingFieldException)
            {
                return default;
            }
        }

        [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_values")]
        private static extern ref T[] Values(Tensor<T> tensor);

        [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_start")]
        private static extern ref int Start(Tensor<T> tensor);
    }
}
