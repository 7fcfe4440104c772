using TypedDims.Compiler;

namespace TypedDims.Templates;

/// <summary>Everything that the runtime has once for each rank.</summary>
internal static class RankTemplate
{
    public static string Write(Rank rank) =>
        string.Join("\n", Construction(rank), RecordTemplate.Write(rank), Cells(rank), Span(rank), Sequences(rank));

    private static string Construction(Rank rank)
    {
        string types = rank.Each("TD#, TL#");
        string axes = rank.Each("Axis<TD#, TL#> axis#");
        string result = $"DimArray<T, {rank.List}>";
        string labelTypes = rank.Each("TL#");
        string columns = rank.Each("dimension#.Classify(Bulk.Map(all, key#))");
        return $$"""
            public static partial class DimArray
            {
                /// <summary>An array over row-major values, which are not copied: the last dimension varies fastest.</summary>
                /// <exception cref="DimensionMismatchException">The number of values is not that of the cells, or a dimension is given twice.</exception>
                /// <example>
                /// <code>
                /// var rain = DimArray.Create([49.0, 36, 60, 55], Site.Axis("Oslo", "Bern"), Month.Axis(1, 2));
                /// </code>
                /// </example>
                public static {{result}} Create<T, {{types}}>(T[] values, {{axes}}) {{rank.Constraints}} =>
                    Wrap<T, {{rank.List}}>(values, {{rank.Each("axis#")}});

                /// <summary>An array with one value in every cell.</summary>
                /// <example>
                /// <code>
                /// var visits = DimArray.Filled(0, Site.Axis("Oslo", "Bern"), Month.Range(1, 1, 12));
                /// </code>
                /// </example>
                public static {{result}} Filled<T, {{types}}>(T value, {{axes}}) {{rank.Constraints}} =>
                    Fill<T, {{rank.List}}>(value, {{rank.Each("axis#")}});

                /// <summary>An array of what a function gives for each cell's labels, called in row-major order.</summary>
                /// <example>
                /// <code>
                /// var weights = DimArray.FromFunction(air.Lat.Axis, lat => Math.Cos(lat * Math.PI / 180));
                /// </code>
                /// </example>
                public static {{result}} FromFunction<T, {{types}}>({{axes}}, Func<{{labelTypes}}, T> function) {{rank.Constraints}}
                {
                    var array = Allocate<T, {{rank.List}}>({{rank.Each("axis#")}});
                    T[] cells = array.Storage.InMemory.Buffer;
                    {{rank.Each("var labels# = axis#.Lookup.AsMemory(axis#.Title).Span;", " ")}}
                    int cell = 0;
                    {{rank.Each("foreach (var label# in labels#)", " ")}}
                        cells[cell++] = function({{rank.Each("label#")}});
                    return array;
                }

                /// <summary>An array from rows that each hold the labels and the value of one cell. A <c>Dim</c> gives its labels in ascending order; an axis gives its own.</summary>
                /// <param name="fill">The value of combinations that no row holds. Without it, they are an error.</param>
                /// <param name="aggregate">The value of a cell from those of its rows. Without it, repeated combinations are an error.</param>
                /// <exception cref="ArgumentException">A combination is absent or repeated, or a key is missing. The message lists them.</exception>
                /// <example>
                /// <code>
                /// (string Site, int Month, double Rain)[] rows = [("Oslo", 1, 49), ("Oslo", 2, 36), ("Bern", 1, 60)];
                /// var rain = DimArray.FromRows(
                ///     rows, Site.Dim, row => row.Site, Month.Dim, row => row.Month, row => row.Rain,
                ///     fill: double.NaN);
                /// </code>
                /// </example>
                public static {{result}} FromRows<TRow, T, {{types}}>(
                    IEnumerable<TRow> rows, {{rank.Each("IKeys<TD#, TL#> dimension#, Func<TRow, TL#> key#")}},
                    Func<TRow, T> value, FillValue<T> fill = default, Func<IReadOnlyList<T>, T>? aggregate = null) {{rank.Constraints}}
                {
                    var all = LabelArrays.View(rows, "The rows").Span;
                    return Pivot<T, {{rank.List}}>([{{columns}}], Bulk.Map(all, value), fill, aggregate);
                }
            }
            """;
    }

    private static string Cells(Rank rank) =>
        $$"""
            public static partial class CellIteration
            {
                /// <summary>Every cell as a tuple of its labels and its value, in row-major order. Name the array's dimensions in its own order.</summary>
                public static IEnumerable<({{rank.Each("TL# Label#")}}, T Value)> Cells<T, {{rank.Each("TD#, TL#")}}>(
                    this DimArrayBase<T, {{rank.List}}> array, {{rank.Each("Dimension<TD#, TL#> dimension#")}})
                    {{rank.Constraints}}
                {
                    {{rank.Each("var labels# = ((Axis<TL#>)array.Axes[@]).Labels;", " ")}}
                    return array.Cells().Select(cell => ({{rank.Each("labels#[cell.PositionOn(@)]")}}, cell.Value));
                }
            }
            """;

    private static string Span(Rank rank)
    {
        var otherOrders = IndexOrders.Of(rank.Count, rank.Count).Skip(1);
        string indexers = string.Join("\n", otherOrders.Select(order => ReorderingIndexer(rank, order)));
        var outer = rank with { Count = rank.Count - 1 };
        string outerTerms = outer.Each(" + (nint)(uint)position#.Position * _stride#", "");
        return $$"""
            /// <summary>An array's cells for hot loops: its layout is in local variables, and every access is still checked.</summary>
            public readonly ref struct DimSpan<T, {{rank.Types}}> {{rank.Constraints}}
            {
                private readonly DimArray<T> _array;
                private readonly ref T _first;
                private readonly int {{rank.Each("_length#")}};
                private readonly nint {{rank.Each("_stride#")}};

                [MethodImpl(MethodImplOptions.AggressiveInlining)]
                internal DimSpan(DimArray<T> array)
                {
                    var cells = array.Storage.InMemory;
                    _array = array;
                    System.Diagnostics.Debug.Assert(cells.Size == 0 || IsInBuffer(array, 0));
                    _first = ref Unsafe.Add(ref System.Runtime.InteropServices.MemoryMarshal.GetArrayDataReference(cells.Buffer), cells.Size == 0 ? 0 : cells.Offset);
                    {{rank.Each("(_length#, _stride#) = (cells.Shape[@], cells.Strides[@]);", " ")}}
                }

                /// <summary>The cell at these positions.</summary>
                /// <exception cref="ArgumentOutOfRangeException">A position is outside its axis.</exception>
                public ref T this[{{rank.Each("TD# position#")}}]
                {
                    [MethodImpl(MethodImplOptions.AggressiveInlining)]
                    get
                    {
                        // The outer terms come before the checks, so that the JIT can lift them out of an inner loop.
                        nint row = 0{{outerTerms}};
                        if ({{rank.Each("(uint)position#.Position >= (uint)_length#", " || ")}})
                            ThrowNoCell(_array, {{rank.Each("position#.Position")}});
                        nint distance = row + (nint)(uint)position{{rank.Count}}.Position * _stride{{rank.Count}};
                        System.Diagnostics.Debug.Assert(IsInBuffer(_array, distance));
                        return ref Unsafe.Add(ref _first, distance);
                    }
                }

            {{indexers}}

                private static bool IsInBuffer(DimArray<T> array, nint distanceFromFirst)
                {
                    var cells = array.Storage.InMemory;
                    return (nuint)(cells.Offset + distanceFromFirst) < (nuint)cells.Buffer.Length;
                }

                private static void ThrowNoCell(DimArray<T> array, {{rank.Each("int position#")}}) =>
                    throw CellError.For(array, {{rank.Each("position#")}});
            }

            public static partial class CellIteration
            {
                /// <summary>The cells for hot loops. Writes go to the array.</summary>
                /// <exception cref="InvalidOperationException">The values are not in memory.</exception>
                [MethodImpl(MethodImplOptions.AggressiveInlining)]
                public static DimSpan<T, {{rank.Types}}> AsSpan<T, {{rank.Types}}>(this DimArrayBase<T, {{rank.List}}> array) {{rank.Constraints}} => new(array);
            }
            """;
    }

    private static string ReorderingIndexer(Rank rank, int[] order) =>
        $$"""
                /// <summary>The cell at these positions.</summary>
                public ref T this[{{Rank.Each("TD# position#", ", ", order)}}] =>
                    ref this[{{rank.Each("position#")}}];
            """;

    private static string Sequences(Rank rank) =>
        $$"""
            public static partial class Grouping
            {
                /// <summary>
                /// Groups a plain sequence by keys, for counts and pivot tables. Each key goes with a dimension's <c>Dim</c>, for the keys that
                /// occur in ascending order, or with an axis, for exactly its labels or intervals. A row with any other key is left out.
                /// </summary>
                public static RowGroups<TRow, {{rank.List}}> GroupBy<TRow, {{rank.Each("TD#, TL#")}}>(
                    this IEnumerable<TRow> rows, {{rank.Each("IKeys<TD#, TL#> groups#, Func<TRow, TL#> key#")}})
                    {{rank.Constraints}}
                {
                    TRow[] all = [.. rows];
                    return new(all, [{{rank.Each("groups#.Classify(Bulk.Map(all, key#))")}}],
                        PositionLists.Sequence(0, all.Length));
                }
            }
            """;
}
