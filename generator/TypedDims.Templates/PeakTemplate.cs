namespace TypedDims.Templates;

/// <summary>Where the greatest and the least value are, over several dimensions or in groups and windows.</summary>
/// <param name="name">Max or Min.</param>
/// <param name="word">The same for the documentation.</param>
/// <param name="beats">The comparison that a better value passes.</param>
internal sealed class PeakTemplate(string name, string word, string beats)
{
    public static string Write() =>
        new PeakTemplate("Max", "greatest", "GreaterOperator<int>").Classes()
        + new PeakTemplate("Min", "least", "LessOperator<int>").Classes();

    private string Classes() =>
        $$"""
            public static partial class Extremes
            {
            {{Position("", "int")}}{{Position("OrNull", "int?")}}{{Label("", "TLabel", "")}}{{Label(
                "OrNull",
                "TLabel?",
                "where TLabel : struct"
            )}}{{Labels()}}}

            public static partial class Stacking
            {
            {{OfStacks()}}}

            """;

    private string Documentation(string found, string suffix) =>
        $"""
            /// <summary>The {found} of the first {word} value of all that are reduced{(
                suffix.Length == 0 ? "" : ", or null where there is no data"
            )}: over several dimensions, or in each group or window.</summary>
                /// <exception cref="DimensionMismatchException">A dimension is not among those that are reduced.</exception>
            """;

    private string Locate(string method, string type, string result) =>
        $"PeakCells.Locate<T, {beats}, {type}, TRest>(plan, new(\"{method}{name}\", skipMissing), cell => {result})";

    private string Position(string suffix, string type) =>
        $$"""
                {{Documentation("position along a dimension", suffix)}}
                public static DimArray<{{type}}, TRest> Arg{{name}}{{suffix}}<T, TRest>(this IReducible<T, TRest> source, Dimension dimension, bool skipMissing = true)
                {
                    var plan = source.Plan;
                    var (positionOf, _) = PeakCells.Along(plan, dimension);
                    return {{Locate("Arg", type, "positionOf(cell)")}};
                }

            """;

    private string Label(string suffix, string type, string constraint) =>
        $$"""
                {{Documentation("label along a dimension", suffix)}}
                public static DimArray<{{type}}, TRest> LabelOf{{name}}{{suffix}}<T, TRest, TDim, TLabel>(this IReducible<T, TRest> source, Dimension<TDim, TLabel> dimension, bool skipMissing = true)
                    where TDim : struct, IDimension<TDim> {{constraint}}
                {
                    var plan = source.Plan;
                    var (labelOf, units) = PeakCells.LabelsAlong(plan, dimension);
                    return {{Locate("LabelOf", type, "labelOf(cell)")}} with { Units = units };
                }

            """;

    private string Labels() =>
        $$"""
                {{Documentation("labels along two dimensions", "")}}
                public static DimArray<(TLabel1, TLabel2), TRest> LabelOf{{name}}<T, TRest, TDim1, TLabel1, TDim2, TLabel2>(
                    this IReducible<T, TRest> source, Dimension<TDim1, TLabel1> first, Dimension<TDim2, TLabel2> second, bool skipMissing = true)
                    where TDim1 : struct, IDimension<TDim1> where TDim2 : struct, IDimension<TDim2>
                {
                    var plan = source.Plan;
                    var (firstOf, _) = PeakCells.LabelsAlong(plan, first);
                    var (secondOf, _) = PeakCells.LabelsAlong(plan, second);
                    return {{Locate("LabelOf", "(TLabel1, TLabel2)", "(firstOf(cell), secondOf(cell))")}};
                }

            """;

    private string OfStacks() =>
        $$"""
                /// <summary>The position along a dimension of the first {{word}} value, in each layer that has that dimension.</summary>
                public static DimStack<LayersOf<TLayers, int>, TRest> Arg{{name}}<TLayers, TAveraged, TRest>(
                    this StackReducible<TLayers, TAveraged, TRest> source, Dimension dimension, bool skipMissing = true) =>
                    source.EachHaving<LayersOf<TLayers, int>>(dimension, layer => layer.Of<double>().Arg{{name}}(dimension, skipMissing));

                /// <summary>The label along a dimension of the first {{word}} value, in each layer that has that dimension.</summary>
                public static DimStack<LayersOf<TLayers, TLabel>, TRest> LabelOf{{name}}<TLayers, TAveraged, TRest, TDim, TLabel>(
                    this StackReducible<TLayers, TAveraged, TRest> source, Dimension<TDim, TLabel> dimension, bool skipMissing = true)
                    where TDim : struct, IDimension<TDim> =>
                    source.EachHaving<LayersOf<TLayers, TLabel>>(dimension, layer => layer.Of<double>().LabelOf{{name}}(dimension, skipMissing));

            """;
}
