using TypedDims.Generator.Descriptors;
using static TypedDims.Generator.Emit.StackNames;

namespace TypedDims.Generator.Emit;

/// <summary>Writes the members that turn a stack into the rows of a table, and back.</summary>
internal sealed class StackRowEmitter(StackDescriptor stack, SourceWriter source)
{
    private readonly StackNames _names = new(stack);
    private readonly string _row = RowName(stack);

    public void Write()
    {
        string rows = SourceWriter.Sequence(_row);
        string fields = string.Join(", ", Fields(stack).Select(field => $"{field.Type} {Member(field.Name)}"));
        source.Member(
            "One cell of the stack: its labels, and the value of each layer.",
            $"public readonly record struct {_row}({fields});"
        );
        source.Block("A row for each cell, in row-major order.", $"public {rows} Rows()", BodyOfRows);
        source.Block(
            "A stack from rows; missing where there is none. "
                + "Unless they run through a whole grid in order, labels are sorted.",
            $"public static {stack.Type.FullName} FromRows({rows} rows)",
            BodyOfFromRows
        );
    }

    private static IEnumerable<(string Type, string Name)> Fields(StackDescriptor stack) =>
        [
            .. stack.Dimensions.Select(dimension => (dimension.Label, dimension.Name)),
            .. stack.Layers.Select(layer => (layer.Element, layer.Name)),
        ];

    // A nested type cannot have the name of its owner, or of one of its owner's members.
    private static string RowName(StackDescriptor stack)
    {
        bool isTaken = stack.Type.Name == "Row" || Fields(stack).Any(field => field.Name == "Row");
        return isTaken ? $"{stack.Type.PlainName}Row" : "Row";
    }

    private void BodyOfRows()
    {
        var columns = stack.Layers.Select(
            (layer, i) => $"var layer{i} = TD::StackSupport.Column<{layer.Element}>(stack, \"{layer.Name}\");"
        );
        var loops = stack.Dimensions.Select(
            (dimension, i) => $"foreach (var label{i} in ((TD::Axis<{dimension.Label}>)stack.Axes[{i}]).Labels)"
        );
        var labels = stack.Dimensions.Select((_, i) => $"label{i}");
        var values = stack.Layers.Select((_, i) => $"layer{i}[cell]");

        source.Line($"{_names.Whole} stack = this;");
        source.Line("int cell = 0;");
        source.Line(string.Join("\n", columns));
        source.Line(string.Join("\n", loops));
        source.Block(null, "", () =>
        {
            source.Line($"yield return new({string.Join(", ", labels.Concat(values))});");
            source.Line("cell++;");
        });
    }

    private void BodyOfFromRows()
    {
        var keys = stack.Dimensions.Select(each => $"\n    .Key({each.FullName}.Dim, row => row.{Member(each.Name)})");
        string layers = _names.ArgumentForEachLayer(layer =>
            $"table.Layer<{layer.Element}, {List(layer.Dimensions)}>(\"{layer.Name}\", row => row.{Member(layer.Name)})"
        );
        source.Line($"var table = new TD::StackRows<{_row}>(rows){string.Concat(keys)};");
        source.Line($"return new({layers});");
    }
}
