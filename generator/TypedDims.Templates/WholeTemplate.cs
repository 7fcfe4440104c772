namespace TypedDims.Templates;

/// <summary>A reduction's twins for all the values of a stack, or of an array whose element type is not known.</summary>
internal static class WholeTemplate
{
    private static readonly Parameter Skip = new("bool", "skipMissing", " = true");
    private static readonly Parameter Ddof = new("int", "ddof", " = 1");

    /// <summary>Those of the reductions that stacks and layers have as members.</summary>
    public static string WriteBasic() =>
        string.Concat(
            Basic("Sum", "sum", Elements.Numbers, Skip),
            Basic("Min", "least value", Elements.Numbers, Skip),
            Basic("Max", "greatest value", Elements.Numbers, Skip),
            Basic("Mean", "mean", Elements.Fractions, Skip),
            Basic("Std", "standard deviation", Elements.Fractions, Ddof, Skip),
            Basic("Var", "variance", Elements.Fractions, Ddof, Skip),
            Basic("Median", "median", Elements.Fractions, Skip),
            Basic("Quantile", "quantile at q, from 0 to 1,", Elements.Fractions, new("double", "q", ""), Skip)
        );

    public static string Write(LayerOperation operation)
    {
        if (operation.Receiver != Receiver.Reducible)
        {
            return "";
        }

        string call = $"{operation.Name}({operation.Arguments()})";
        string parameters = operation.Declarations("IDimData");
        string layers =
            !operation.KeepsElement ? $"LayersOf<TLayers, {operation.Element}>"
            : operation.Elements == Elements.Fractions ? "TAveraged"
            : "TLayers";
        var typed = StackTemplate
            .Sources(!operation.KeepsElement)
            .Select(source =>
                operation.InOwner(
                    $"public static DimStack<{layers}, NoDims> {operation.Name}<TLayers, TAveraged, TDims{source.Extra}>"
                        + $"(this IDimStack<{source.Layers}, TAveraged, TDims> source{parameters}) =>\n"
                        + $"        StackSupport.Per<{source.Layers}, TAveraged, NoDims>(source).{call};"
                )
            );

        // A value of a type that is not known is a double.
        string element = operation.KeepsElement ? "double" : operation.Element;
        return string.Concat(typed)
            + operation.InOwner(
                $"public static DimStack {operation.Name}(this IDimStack source{parameters}) => source.Per<NoDims>().{call};"
            )
            + operation.In(
                "public partial interface IDimArray",
                $"public sealed {element} {operation.Name}({operation.Declarations("IDimArray").TrimStart(',', ' ')}) =>\n"
                    + $"        LayerTypes.As<{element}>(this.Per<NoDims>().{call}).Value;"
            );
    }

    private static string Basic(string name, string result, Elements elements, params Parameter[] parameters) =>
        Write(
            new("Reductions", name, Receiver.Reducible, elements, "T", "TRest")
            {
                Documentation =
                    $"/// <summary>The {result} of all values: of each layer of a stack, or as a double.</summary>",
                Parameters = parameters,
            }
        );
}
