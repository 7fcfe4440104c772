using System.Globalization;
using TypedDims.Compiler;
using TypedDims.Generator.Descriptors;
using static TypedDims.Generator.Emit.SourceWriter;

namespace TypedDims.Generator.Emit;

/// <summary>Writes a dimension's struct, and the property that reaches it at each rank and position.</summary>
internal static class DimensionEmitter
{
    public static string Emit(DimensionDescriptor dimension)
    {
        var type = dimension.Type;
        var source = new SourceWriter(type);
        source.Part(
            type,
            $"partial struct {type.Name} : TD::IDimension<{type.Name}>, global::System.IEquatable<{type.Name}>",
            () =>
            {
                Position(source, dimension);
                Axes(source, dimension);
                Selectors(source, dimension);
            }
        );
        Accessors(source, dimension, type);
        return source.ToString();
    }

    /// <summary>
    /// A second copy of the properties of a dimension such as Product or Load. Imported beside the runtime's method of
    /// that name they would be ambiguous, and the compiler looks in the global namespace before any import.
    /// </summary>
    public static string EmitGlobalAccessors(DimensionDescriptor dimension)
    {
        var moved = dimension.Type.InGlobalNamespace();
        var source = new SourceWriter(moved);
        Accessors(source, dimension, moved);
        return source.ToString();
    }

    private static void Accessors(SourceWriter source, DimensionDescriptor dimension, TypeDescriptor type) =>
        source.Extensions(
            type,
            "DimensionAccessors",
            $"Gives each array that has {type.PlainName} a property of that name.",
            () =>
            {
                Properties(source, dimension, type);
                StackProperties(source, dimension, type);
            }
        );

    private static void Position(SourceWriter source, DimensionDescriptor dimension)
    {
        string self = dimension.Type.Name;
        string?[] settings =
        [
            Literal(dimension.Type.PlainName),
            dimension.Name is null ? null : $"name: {Literal(dimension.Name)}",
            dimension.Units is null ? null : $"units: {Literal(dimension.Units)}",
            dimension.Period == 0 ? null : $"period: {dimension.Period.ToString("R", CultureInfo.InvariantCulture)}",
            dimension.Length == 0 ? null : $"length: {dimension.Length}",
        ];
        source.Member(
            "The dimension itself, for calls that take one.",
            $"public static TD::Dimension<{self}, {dimension.Label}> Dim {{ get; }} = new({string.Join(", ", settings.OfType<string>())});"
        );
        source.Member("The position, from 0.", "public int Position { get; private init; }");
        source.Member(null, "TD::Dimension TD::ISelector.Dimension => Dim;");
        source.Member(
            "The position with this number, from 0.",
            $"public static {self} Index(int position) => new() {{ Position = position }};"
        );
        source.Member(
            "A later position.",
            $"public static {self} operator +({self} position, int steps) => Index(position.Position + steps);"
        );
        source.Member(
            "An earlier position.",
            $"public static {self} operator -({self} position, int steps) => Index(position.Position - steps);"
        );
        source.Member(
            "Whether the positions are the same.",
            $"public static bool operator ==({self} left, {self} right) => left.Position == right.Position;"
        );
        source.Member(
            "Whether the positions differ.",
            $"public static bool operator !=({self} left, {self} right) => left.Position != right.Position;"
        );
        source.Member(
            "Whether the positions are the same.",
            $"public bool Equals({self} other) => Position == other.Position;"
        );
        source.Member(
            "Whether the other is the same position of this dimension.",
            $"public override bool Equals(object? obj) => obj is {self} other && Equals(other);"
        );
        source.Member("The position.", "public override int GetHashCode() => Position;");
    }

    private static void Axes(SourceWriter source, DimensionDescriptor dimension)
    {
        string label = dimension.Label,
            axis = $"public static TD::Axis<{dimension.Type.Name}, {label}>";
        if (dimension.Kind == LabelKind.None)
        {
            source.Member(
                "An axis of this many positions.",
                $"{axis} Axis(int length{(dimension.Length == 0 ? "" : $" = {dimension.Length}")}) => TD::AxisFactory.Axis(Dim, length);"
            );
            return;
        }

        source.Member(
            "An axis with these labels.",
            $"{axis} Axis(params {Sequence(label)} labels) => Dim.Axis(labels);"
        );
        if (label == "double")
        {
            source.Member(
                "An axis with labels that were stored as floats, and match within that precision.",
                $"[global::System.Runtime.CompilerServices.OverloadResolutionPriority(-1)]\n{axis} Axis({Sequence("float")} labels) => TD::AxisFactory.Axis(Dim, labels);"
            );
        }

        const string Range = "An axis of evenly spaced labels, from the start.";
        if (dimension.Kind != LabelKind.Categorical)
        {
            string step = dimension.Kind == LabelKind.Number ? label : "TD::Every";
            source.Member(
                Range,
                $"{axis} Range({label} start, {step} step, int count) => TD::AxisFactory.Range(Dim, start, step, count);"
            );
        }

        if (dimension.Kind == LabelKind.Date)
        {
            source.Member(
                Range + " The step is in days.",
                $"{axis} Range({label} start, int step, int count) => Range(start, TD::Every.Days(step), count);"
            );
        }
    }

    private static void Selectors(SourceWriter source, DimensionDescriptor dimension)
    {
        string label = dimension.Label;
        void Selector(string summary, string kind, string name, string parameters, string arguments)
        {
            string type = $"TD::{kind}Selector<{dimension.Type.Name}, {label}>";
            source.Member(summary, $"public static {type} {name}({parameters}) =>\n    {type}.{name}({arguments});");
        }

        Selector(
            "Selects a range of positions.",
            "Range",
            "Index",
            "global::System.Range positions, int step = 1",
            "positions, step"
        );
        if (dimension.Kind == LabelKind.None)
        {
            return;
        }

        Selector("Selects a label.", "Point", "At", $"{label} label", "label");
        if (dimension.Kind != LabelKind.Categorical)
        {
            Selector(
                "Selects the nearest label.",
                "Point",
                "Near",
                $"{label} label, TD::LabelDistance? within = null",
                "label, within"
            );
        }

        Selector("Selects the interval that holds a label.", "Point", "Contains", $"{label} label", "label");
        Selector("Selects these labels, in this order.", "Range", "At", $"{Sequence(label)} labels", "labels");
        Selector(
            "Selects the labels from one to another, both included.",
            "Range",
            "Between",
            $"{label} from, {label} to",
            "from, to"
        );
        Selector(
            "Selects the labels that pass a test.",
            "Range",
            "Where",
            $"global::System.Func<{label}, bool> predicate",
            "predicate"
        );
        Selector("Selects all labels but these.", "Range", "Except", $"params {Sequence(label)} labels", "labels");
    }

    private static void Properties(SourceWriter source, DimensionDescriptor dimension, TypeDescriptor type)
    {
        string Unlike(string name) => name == type.PlainName ? name + "_" : name;

        // The short name, where it cannot be shadowed, is easier to read and faster to compile.
        string self = type.Containers.Count == 0 ? type.Name : type.FullName;
        string element = Unlike("T");
        string array = Unlike("array");
        for (int rank = 1; rank <= DimensionLists.MaxRank; rank++)
        {
            string[] others = [.. Enumerable.Range(1, rank - 1).Select(number => Unlike($"T{number}"))];
            string rest = List(others),
                slice = rank == 1 ? element : $"TD::DimArray<{element}, {rest}>";
            for (int number = 0; number < rank; number++)
            {
                string all = List([.. others.Take(number), self, .. others.Skip(number)]);
                string along = $"TD::Along<{element}, {self}, {dimension.Label}, {all}, {rest}, {slice}>";
                source.Block(
                    null,
                    $"extension<{string.Join(", ", [element, .. others])}>(TD::DimArrayBase<{element}, {all}> {array})",
                    () =>
                        source.Member(
                            $"Selects or computes along {type.PlainName}.",
                            $"public ref readonly {along} {type.Name} =>\n    ref {along}.Of({array}, {number});"
                        )
                );
            }
        }
    }

    /// <summary>The property of a stack to which an operation such as GroupBy has added the dimension.</summary>
    private static void StackProperties(SourceWriter source, DimensionDescriptor dimension, TypeDescriptor type)
    {
        string Unlike(string name) => name == type.PlainName ? name + "_" : name;

        string layers = Unlike("TLayers");
        string averaged = Unlike("TAveraged");
        string rest = Unlike("TRest");
        string element = Unlike("TElement");
        string stack = Unlike("stack");
        string all = $"TD::NewDimension<{type.FullName}, {rest}, {averaged}>";
        void Property(string parameters, string marker, string afterMean) =>
            source.Block(
                null,
                $"extension<{parameters}, {rest}, {averaged}>(TD::DimStack<{marker}, {all}> {stack})",
                () =>
                    source.Member(
                        $"Selects or computes along {type.PlainName}, in every layer that has it.",
                        $"public TD::StackAlong<{marker}, {afterMean}, {type.FullName}, {dimension.Label}, {all}, {rest}> {type.Name} => new({stack});"
                    )
            );

        Property(layers, layers, averaged);
        Property($"{layers}, {element}", $"TD::LayersOf<{layers}, {element}>", $"TD::LayersOf<{layers}, double>");
    }
}
