using TypedDims.Compiler;
using TypedDims.Generator.Configuration;
using TypedDims.Generator.Descriptors;

namespace TypedDims.Generator.Emit;

/// <summary>
/// Writes a <c>[DimStack]</c> record, and the properties of what is left of it after each choice of dimensions is gone.
/// </summary>
internal sealed class StackEmitter(StackDescriptor stack)
{
    private const string Sequence = "global::System.Collections.Generic.IEnumerable";

    private readonly SourceWriter _source = new(stack.Type);
    private readonly string _self = stack.Type.FullName;
    private readonly DimensionUse[] _dimensions = [.. stack.Dimensions];

    private string Whole => $"TD::DimStack<{_self}, {List(_dimensions)}>";

    private string Averaged => stack.Layers.Any(layer => layer.AveragesToDouble) ? $"{_self}.Averaged" : _self;

    public static string Emit(StackDescriptor stack) => new StackEmitter(stack).Write();

    private static string List(IEnumerable<DimensionUse> dimensions) =>
        SourceWriter.List(dimensions.Select(dimension => dimension.FullName));

    private static string Member(string name) => TypeReader.Escape(name);

    private string EachLayer(Func<LayerDescriptor, string> text, string separator = ", ") =>
        string.Join(separator, stack.Layers.Select(text));

    private string Write()
    {
        _source.Part(
            stack.Type,
            $"{SourceWriter.JsonAttribute(stack.Type)}partial record {stack.Type.Name} : TD::IDimData<{_self}>",
            () =>
            {
                Conversions();
                DimensionProperties(_self, _dimensions, $"({Whole})this");
                LayersAsDimension();
                Rows();
                Schema();
            }
        );
        _source.Extensions(
            stack.Type,
            "StackAccessors",
            $"Gives the results of operations on {stack.Type.PlainName} their layers and dimensions.",
            () =>
            {
                foreach (string layers in new[] { _self, Averaged }.Distinct())
                {
                    for (int gone = 0; gone < 1 << _dimensions.Length; gone++)
                    {
                        Remainder(layers, [.. _dimensions.Where((_, i) => (gone >> i & 1) == 0)]);
                    }
                }
            }
        );
        return _source.ToString();
    }

    private void Conversions()
    {
        string Pairs(string owner) => EachLayer(layer => $"(\"{layer.Name}\", {owner}{Member(layer.Name)})");

        _source.Member(
            null,
            $"// Checks on construction that the layers share their axes.\nprivate readonly bool _isChecked = new TD::DimStack({Pairs("")}) is not null;"
        );
        if (Averaged != _self)
        {
            _source.Member(
                "Stands for this stack after a mean, which makes its integer layers doubles.",
                "public readonly struct Averaged;"
            );
        }

        _source.Member(
            "The same layers, not copied, as a stack for operations.",
            $"public static implicit operator {Whole}({_self} stack) => new({Pairs("stack.")});"
        );
        _source.Member(
            "The same layers, not copied, under this type.",
            $"public static implicit operator {_self}({Whole} stack) => From(stack);"
        );
        _source.Member(
            "The layers of a stack that is known at run time, matched by name and checked.",
            $"public static {_self} From(TD::DimStack stack) => new(\n"
                + EachLayer(
                    layer =>
                        $"    TD::StackSupport.Layer<{layer.Element}, {List(layer.Dimensions)}>(stack, \"{layer.Name}\")",
                    ",\n"
                )
                + ");"
        );
        _source.Member(
            "Joins stacks end to end along one of their dimensions.",
            $"public static {_self} Concat<TDim>(params {Sequence}<{_self}> stacks) where TDim : struct, TD::IDimension =>\n"
                + $"    From(TD::StackSupport.Concat<TDim>(global::System.Linq.Enumerable.Select(stacks, stack => ({Whole})stack)));"
        );
        _source.Member(
            "The dimensions with their traits, and a line for each layer.",
            $"public override string ToString() => (({Whole})this).ToString();"
        );
    }

    private void Schema()
    {
        _source.Member(
            null,
            $"static {SourceWriter.SchemaList} TD::IDimData<{_self}>.Schema =>\n[\n"
                + EachLayer(
                    layer =>
                        $"    TD::StackSupport.Schema<{layer.Element}, {List(layer.Dimensions)}>({SourceWriter.Literal(layer.DeclaredName)})[0] with {{ Name = \"{layer.Name}\" }},",
                    "\n"
                )
                + "\n];"
        );
        _source.Member(null, $"static {_self} TD::IDimData<{_self}>.FromLayers(TD::DimStack layers) => From(layers);");
        _source.Member(null, $"TD::DimStack TD::IDimData.ToStack() => ({Whole})this;");
    }

    private void DimensionProperties(string layers, DimensionUse[] left, string owner)
    {
        foreach (var dimension in left)
        {
            _source.Member(
                $"Selects or computes along {dimension.Name}, in every layer that has it.",
                $"public TD::StackAlong<{layers}, {Averaged}, {dimension.FullName}, {dimension.Label}, {List(left)}, {List(left.Except([dimension]))}> {Member(dimension.Name)} => new({owner});"
            );
        }
    }

    private void LayersAsDimension()
    {
        if (
            stack.Layers.Select(layer => layer.Element).Distinct().ToArray() is not [var element]
            || _dimensions.Length == DimensionLists.MaxRank
        )
        {
            return;
        }

        string result = SourceWriter.List(["TNew", .. _dimensions.Select(dimension => dimension.FullName)]);
        _source.Member(
            "The layers, broadcast to all dimensions, along a new first one that their names label.",
            $"public TD::DimArray<{element}, {result}> ToDimension<TNew>(TD::Dimension<TNew, string> dimension) where TNew : struct, TD::IDimension<TNew> =>\n"
                + $"    TD::StackSupport.ToDimension<{element}, TNew, {result}>(({Whole})this, dimension);"
        );
        _source.Member(
            "The layers from the slices that have their names along a dimension of an array.",
            $"public static {_self} FromDimension<TDims, TRest>(TD::IAlong<{element}, string, TDims, TRest> along) => new(\n"
                + EachLayer(
                    layer =>
                        $"    TD::StackSupport.FromDimension<{element}, TDims, TRest, {List(layer.Dimensions)}>(along, \"{layer.Name}\")",
                    ",\n"
                )
                + ");"
        );
    }

    private void Rows()
    {
        var fields = _dimensions
            .Select(dimension => (Type: dimension.Label, dimension.Name))
            .Concat(stack.Layers.Select(layer => (Type: layer.Element, layer.Name)))
            .ToArray();
        string row =
            fields.Any(field => field.Name == "Row") || stack.Type.Name == "Row" ? $"{stack.Type.PlainName}Row" : "Row";
        _source.Member(
            "One cell of the stack: its labels, and the value of each layer.",
            $"public readonly record struct {row}({string.Join(", ", fields.Select(field => $"{field.Type} {Member(field.Name)}"))});"
        );
        _source.Block("A row for each cell, in row-major order.", $"public {Sequence}<{row}> Rows()", () =>
        {
            var labels = _dimensions.Select((_, i) => $"label{i}");
            _source.Line($"{Whole} stack = this;\nint cell = 0;");
            _source.Line(
                string.Join(
                    "\n",
                    stack.Layers.Select(
                        (layer, i) =>
                            $"var layer{i} = TD::StackSupport.Column<{layer.Element}>(stack, \"{layer.Name}\");"
                    )
                )
            );
            _source.Line(
                string.Join(
                    "\n",
                    _dimensions.Select(
                        (dimension, i) =>
                            $"foreach (var label{i} in ((TD::Axis<{dimension.Label}>)stack.Axes[{i}]).Labels)"
                    )
                )
            );
            _source.Block(null, "", () =>
                _source.Line(
                    $"yield return new({string.Join(", ", labels.Concat(stack.Layers.Select((_, i) => $"layer{i}[cell]")))});\ncell++;"
                )
            );
        });
        _source.Block(
            "A stack from rows; missing where there is none. Unless they run through a whole grid in order, labels are sorted.",
            $"public static {_self} FromRows({Sequence}<{row}> rows)",
            () =>
            {
                _source.Line(
                    $"var table = new TD::StackRows<{row}>(rows)\n"
                        + string.Join(
                            "\n",
                            _dimensions.Select(each => $"    .Key({each.FullName}.Dim, row => row.{Member(each.Name)})")
                        )
                        + ";"
                );
                _source.Line(
                    "return new(\n"
                        + EachLayer(
                            layer =>
                                $"    table.Layer<{layer.Element}, {List(layer.Dimensions)}>(\"{layer.Name}\", row => row.{Member(layer.Name)})",
                            ",\n"
                        )
                        + ");"
                );
            }
        );
    }

    private void Remainder(string layers, DimensionUse[] left)
    {
        string owner = "stack";
        while (stack.Layers.Any(layer => layer.Name == owner) || left.Any(dimension => dimension.Name == owner))
        {
            owner += "_";
        }

        _source.Block(null, $"extension(TD::DimStack<{layers}, {List(left)}> {owner})", () =>
        {
            foreach (var layer in stack.Layers)
            {
                var own = layer.Dimensions.Intersect(left).ToArray();
                bool widened = layers != _self && layer.AveragesToDouble;
                string element = widened ? "double" : layer.Element,
                    read =
                        $"TD::StackSupport.{(widened ? "AveragedLayer" : "Layer")}<{layer.Element}, {List(own)}>({owner}, \"{layer.Name}\")";
                _source.Member(
                    $"The layer {layer.Name}.",
                    own.Length == 0
                        ? $"public {element} {Member(layer.Name)} => {read}[default];"
                        : $"public TD::DimArray<{element}, {List(own)}> {Member(layer.Name)} => {read};"
                );
            }

            DimensionProperties(layers, left, owner);
        });
    }
}
