using TypedDims.Compiler;

namespace TypedDims.Templates;

/// <summary>The base type of the <c>[DimArray]</c> records of one rank.</summary>
internal static class RecordTemplate
{
    public static string Write(Rank rank) =>
        $$"""
            /// <summary>What every <c>[DimArray]</c> record of rank {{rank.Count}} has. Use <see cref="DimArrayBase{T, TDims}"/> in your own code.</summary>
            [System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
            public abstract record DimRecord<T, {{rank.Each(
                "TD#, TL#"
            )}}> : DimArrayBase<T, {{rank.List}}> {{rank.Constraints}}
            {
                // The layout is in the object itself, so that an indexer follows no reference but the buffer. The lengths
                // of values that are not in memory stay 0, which sends every access to the error.
                private readonly T[] _buffer = [];
                private readonly int _offset, {{rank.Each("_length#, _stride#")}};

                /// <summary>A view of another array, with the name and units that the record declares.</summary>
                protected DimRecord(DimArrayBase<T, {{rank.List}}> source, string? name, string? units) : base(source, name, units)
                {
                    if (Storage is Strided<T> cells)
                    {
                        (_buffer, _offset) = (cells.Buffer, cells.Offset);
                        {{rank.Each("(_length#, _stride#) = (cells.Shape[@], cells.Strides[@]);", " ")}}
                    }
                }

            {{Indexers(rank)}}

                /// <summary>Whether two arrays have the same dimensions in the same order, labels and values.</summary>
                [OverloadResolutionPriority(1)]
                public static bool operator ==(DimRecord<T, {{rank.Each(
                "TD#, TL#"
            )}}>? left, IDimArray? right) => (DimArray<T>?)left == right;

                /// <summary>Whether two arrays differ in dimensions, labels or values.</summary>
                [OverloadResolutionPriority(1)]
                public static bool operator !=(DimRecord<T, {{rank.Each(
                "TD#, TL#"
            )}}>? left, IDimArray? right) => !(left == right);

                /// <inheritdoc cref="DimArray{T}.Equals(DimArray{T})"/>
                public virtual bool Equals(DimRecord<T, {{rank.Each("TD#, TL#")}}>? other) => base.Equals(other);

                /// <inheritdoc/>
                public override int GetHashCode() => base.GetHashCode();

                /// <summary>An array over row-major values.</summary>
                protected static DimArrayBase<T, {{rank.List}}> Wrap(T[] values, {{Axes(rank)}}) =>
                    DimArray.Create(values, {{rank.Each("axis#")}});

                /// <summary>An array of default values.</summary>
                protected static DimArrayBase<T, {{rank.List}}> Blank({{Axes(rank)}}) =>
                    DimArray.Filled(default(T)!, {{rank.Each("axis#")}});

                /// <summary>Arrays joined along one of their dimensions.</summary>
                protected static DimArrayBase<T, {{rank.List}}> Concatenated<TDim>(IEnumerable<DimArrayBase<T, {{rank.List}}>> arrays) where TDim : struct, IDimension =>
                    DimArray.Concat(default(TDim).Dimension, arrays);
            {{(rank.Count is 2 or 3 ? Flatten(rank) : "")}}{{(rank.Count < Rank.Max ? Stacked(rank) : "")}}

                /// <summary>The cell at these positions, in dimension order.</summary>
                [MethodImpl(MethodImplOptions.AggressiveInlining)]
                protected ref T CellAt({{rank.Each("int position#")}})
                {
                    int offset = _offset + {{rank.Each("position# * _stride#", " + ")}};
                    if ({{rank.Each("(uint)position# >= (uint)_length#", " || ")}})
                        ThrowNoCell({{rank.Each("position#")}});
                    System.Diagnostics.Debug.Assert((uint)offset < (uint)_buffer.Length);
                    return ref Unsafe.Add(ref System.Runtime.InteropServices.MemoryMarshal.GetArrayDataReference(_buffer), (uint)offset);
                }

                private void ThrowNoCell({{rank.Each("int position#")}}) => throw CellError.For(this, {{rank.Each(
                "position#"
            )}});
            }
            """;

    private static string Axes(Rank rank) => rank.Each("Axis<TD#, TL#> axis#");

    /// <summary>An indexer for each choice of dimensions, in each order.</summary>
    private static string Indexers(Rank rank)
    {
        var orders = Enumerable.Range(1, rank.Count).SelectMany(given => IndexOrders.Of(rank.Count, given));
        return string.Join("\n", orders.Select(order => Indexer(rank, order)));
    }

    private static string Indexer(Rank rank, int[] order)
    {
        string parameters = Rank.Each("PointSelector<TD#, TL#> point#", ", ", order),
            points = Rank.Each("point#", ", ", order),
            cell = $"CellAt({rank.Each("point#.Find((Axis<TD#, TL#>)Axes[@])")})";
        int[] others = [.. Enumerable.Range(0, rank.Count).Except(order)];
        string rest = others.Length == 1 ? Rank.Each("TD#", "", others) : $"({Rank.Each("TD#", ", ", others)})";
        return others.Length == 0
            ? $$"""
                    /// <summary>The cell at these points.</summary>
                    public T this[{{parameters}}] { get => Storage is Strided<T> ? {{cell}} : this.SliceAt<T, AnyDims>({{points}}).Value; set => {{cell}} = value; }
                """
            : $$"""
                    /// <summary>The view at these points, without their dimensions.</summary>
                    public DimArray<T, {{rest}}> this[{{parameters}}] { get => this.SliceAt<T, {{rest}}>({{points}}); set => this.Assign(value, {{points}}); }
                """;
    }

    private static string Flatten(Rank rank) =>
        $$"""

                /// <summary>An array with a copy of these values.</summary>
                protected static DimArrayBase<T, {{rank.List}}> Flatten(T[{{new string(
                ',',
                rank.Count - 1
            )}}] values, {{Axes(rank)}}) =>
                    DimArray.Create(values, {{rank.Each("axis#")}});
            """;

    private static string Stacked(Rank rank) =>
        $$"""

                /// <summary>Arrays joined along a new dimension.</summary>
                protected static DimArray<T, {{rank.ListAfterNew}}> Stacked<TNew, TLabel>(Axis<TNew, TLabel> axis, IEnumerable<DimArrayBase<T, {{rank.List}}>> arrays)
                    where TNew : struct, IDimension<TNew> => DimArray.Stack(axis, arrays);
            """;
}
