namespace TypedDims.Benchmarks;

internal sealed class ProductCases() : FamilyCases(Families.Products)
{
    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases
            .Add(
                "dot of all cells",
                d => d.A.Dot(d.B),
                "np.vdot(p, q)",
                "np.einsum('i,i', p.ravel(), q.ravel(), dtype=float)"
            )
            .WithoutGaps()
            .On(Shape.Tiny);
        cases
            .Add(
                "dot with a lane",
                d => d.A.Rank == 3 ? d.A.Dot<(Lat, Lon)>(d.Weights) : d.A.Dot<Lat>(d.Weights),
                "np.moveaxis(p, k, -1) @ w",
                "np.tensordot(w, p, (0, k))"
            )
            .WithoutGaps()
            .NotOn(Shape.Series);
        cases
            .Add(
                "outer",
                d => d.A.Rank == 3 ? d.Weights.Outer<(Time, Lat, Lon)>(d.Map) : d.Weights.Outer<(Time, Lat)>(d.Map),
                "np.multiply.outer(w, z)"
            )
            .NotOn(Shape.Series);
    }

    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases
            .Add("dot of two series", d => d.A.Dot(d.B), "p @ q", "np.einsum('i,i', p, q, dtype=float)")
            .WithoutGaps()
            .On(Shape.Series);
        cases
            .Add(
                "matrix product with modes",
                d =>
                    d.A.Rank == 3
                        ? d.Once("modes", Modes).Dot<(Mode, Lat, Lon)>(d.A)
                        : d.Once("modes", Modes).Dot<(Mode, Lat)>(d.A),
                "np.tensordot(modes, p, (1, k))"
            )
            .WithoutGaps()
            .On([.. Shape.Cubes, Shape.Tall, Shape.Tiny]);
        cases
            .Add(
                "matrix product of squares",
                d =>
                    d.Once("left", d => Square(d.Values, Key.Dim, Mode.Dim))
                        .Dot<(Key, Month)>(d.Once("right", d => Square(d.OtherValues, Mode.Dim, Month.Dim))),
                "left @ right"
            )
            .WithoutGaps()
            .On(Shape.Outer, Shape.Tiny)
            .Pin(Shape.Outer, Element.Float, Element.Double);
    }

    private static DimArray<T, (Mode, Time)> Modes<T>(Data<T> d)
        where T : unmanaged
    {
        int modes = Math.Min(64, d.Values.Length / d.Length);
        return DimArray.Create(d.OtherValues[..(modes * d.Length)], Mode.Range(0, 1, modes), d.Axis);
    }

    private static DimArray<T> Square<T, TRow, TColumn>(
        T[] values,
        Dimension<TRow, int> rows,
        Dimension<TColumn, int> columns
    )
        where TRow : struct, IDimension<TRow>
        where TColumn : struct, IDimension<TColumn>
    {
        int side = Math.Min(1000, (int)Math.Sqrt(values.Length));
        return DimArray.Create(values[..(side * side)], rows.Range(0, 1, side), columns.Range(0, 1, side));
    }
}
