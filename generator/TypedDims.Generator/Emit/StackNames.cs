using TypedDims.Generator.Configuration;
using TypedDims.Generator.Descriptors;

namespace TypedDims.Generator.Emit;

/// <summary>How generated code spells the types and members of one stack.</summary>
internal sealed class StackNames(StackDescriptor stack)
{
    /// <summary>The runtime's stack with these layers and all their dimensions.</summary>
    public string Whole => $"TD::DimStack<{stack.Type.FullName}, {List(stack.Dimensions)}>";

    public bool MeanChangesElements => stack.Layers.Any(layer => layer.AveragesToDouble);

    /// <summary>The type that stands for the layers after a mean.</summary>
    public string Averaged => MeanChangesElements ? $"{stack.Type.FullName}.Averaged" : stack.Type.FullName;

    public static string List(IEnumerable<DimensionUse> dimensions) =>
        SourceWriter.List(dimensions.Select(dimension => dimension.FullName));

    public static string Member(string name) => TypeReader.Escape(name);

    /// <summary>The arguments of the record's constructor, each on a line of its own.</summary>
    public string ArgumentForEachLayer(Func<LayerDescriptor, string> argument) =>
        string.Join(",", stack.Layers.Select(layer => $"\n    {argument(layer)}"));
}
