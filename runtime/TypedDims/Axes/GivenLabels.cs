namespace TypedDims;

internal enum LabelQuery
{
    At,
    Near,
    Contains,
    Between,
    Except,
}

/// <summary>Finds labels of one type on axes of any type.</summary>
internal sealed class GivenLabels<TLabel>(LabelQuery query, TLabel[] labels, LabelDistance? within)
    : IAxisVisitor<Selection>
{
    /// <summary>The axis with labels of this type.</summary>
    /// <exception cref="DimensionMismatchException">One of them does not convert.</exception>
    public static Axis<TLabel> Adopt(Axis axis) => new UndeclaredDimension<TLabel>("the selection").Adopt(axis);

    // The axis's own type comes first, since that keeps its precision and its period.
    public Selection Visit<TOwn>(Axis<TOwn> axis) =>
        LabelConversion.Exactly<TLabel, TOwn>(labels) is { } converted
            ? Find(axis, converted)
            : Find(Adopt(axis), labels);

    private Selection Find<TAs>(Axis<TAs> axis, TAs[] given) =>
        query switch
        {
            LabelQuery.At => axis.At(given.AsEnumerable()),
            LabelQuery.Near => Selection.Stride(axis.Near(given[0], within), 1),
            LabelQuery.Contains => Selection.Stride(axis.Containing(given[0]), 1),
            LabelQuery.Between => axis.Between(given[0], given[1]),
            _ => axis.Except(given),
        };
}

internal static class GivenLabels
{
    public static Selection Find<TLabel>(
        this Axis axis,
        LabelQuery query,
        TLabel[] labels,
        LabelDistance? within = null
    ) => axis.Accept(new GivenLabels<TLabel>(query, labels, within));
}
