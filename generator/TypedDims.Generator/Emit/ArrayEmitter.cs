using TypedDims.Compiler;
using TypedDims.Generator.Descriptors;

namespace TypedDims.Generator.Emit;

/// <summary>
/// Writes a <c>[DimArray]</c> record. Its many indexers by selector come from its base type, which keeps builds fast.
/// </summary>
internal sealed class ArrayEmitter(ArrayDescriptor array)
{
    private readonly SourceWriter _source = new(array.Type);
    private readonly string _self = array.Type.Name;
    private readonly string _element = array.Element;
    private readonly DimensionUse[] _dimensions = [.. array.Dimensions];

    private string Base => $"TD::DimArrayBase<{_element}, {List(_dimensions)}>";

    private string Unnamed => $"TD::DimArray<{_element}, {List(_dimensions)}>";

    public static string Emit(ArrayDescriptor array) => new ArrayEmitter(array).Write();

    private static string List(IEnumerable<DimensionUse> dimensions) =>
        SourceWriter.List(dimensions.Select(dimension => dimension.FullName));

    private static string Each(IEnumerable<DimensionUse> dimensions, Func<DimensionUse, string> text) =>
        string.Join(", ", dimensions.Select(text));

    private string Write()
    {
        _source.Part(
            array.Type,
            $"{SourceWriter.JsonAttribute(array.Type)}partial record {_self} : TD::DimRecord<{_element}, {Each(_dimensions, each => $"{each.FullName}, {each.Label}")}>, TD::IDimData<{_self}>",
            () =>
            {
                Constructors();
                Conversions();
                Indexers();
                Joins();
                Schema();
            }
        );
        return _source.ToString();
    }

    private void Constructors()
    {
        string axes = Each(_dimensions, each => $"TD::Axis<{each.FullName}, {each.Label}> {each.Parameter}"),
            names = Each(_dimensions, each => each.Parameter);
        void Constructor(string summary, string parameters, string source) =>
            _source.Member(
                summary,
                $"public {_self}({parameters})\n    : base({source}, {SourceWriter.Literal(array.Name)}, {SourceWriter.Literal(array.Units)}) {{ }}"
            );

        Constructor("A view of an array that has these dimensions.", $"{Base} source", "source");
        Constructor(
            "An array over row-major values, which are not copied.",
            $"{_element}[] values, {axes}",
            $"Wrap(values, {names})"
        );
        if (_dimensions.Length is 2 or 3 && !_element.EndsWith("]", StringComparison.Ordinal))
        {
            Constructor(
                "An array with a copy of these values.",
                $"{_element}[{new string(',', _dimensions.Length - 1)}] values, {axes}",
                $"Flatten(values, {names})"
            );
        }

        Constructor("An array of zeros, or of the element type's default.", axes, $"Blank({names})");
    }

    private void Conversions()
    {
        const string Priority = "[global::System.Runtime.CompilerServices.OverloadResolutionPriority(1)]";

        // The argument is named, or the compiler would choose the record's copy constructor and convert for ever.
        _source.Member(
            "The same values, not copied, under this type.",
            $"public static implicit operator {_self}({Unnamed} array) => array is null ? null! : new(source: array);"
        );
        _source.Member(
            "The same values, not copied, under the unnamed type.",
            $"public static implicit operator {Unnamed}({_self} array) => array is null ? null! : new(source: array);"
        );
        _source.Member(
            "Whether dimensions, labels and values are the same.",
            $"{Priority}\npublic static bool operator ==({_self}? left, TD::IDimArray? right) => (TD::DimArray<{_element}>?)left == right;"
        );
        _source.Member(
            "Whether dimensions, labels or values differ.",
            $"{Priority}\npublic static bool operator !=({_self}? left, TD::IDimArray? right) => !(left == right);"
        );
    }

    private void Indexers()
    {
        foreach (int[] order in IndexOrders.Of(_dimensions.Length, _dimensions.Length))
        {
            string parameters = Each(order.Select(number => _dimensions[number]), each =>
                $"{each.FullName} {each.Parameter}"
            );
            _source.Member(
                "The cell at these positions.",
                $"public {(order.Length == 1 ? "new " : "")}ref {_element} this[{parameters}] =>\n    ref CellAt({Each(_dimensions, each => $"{each.Parameter}.Position")});"
            );
        }
    }

    private void Schema()
    {
        _source.Member(
            null,
            $"static {SourceWriter.SchemaList} TD::IDimData<{_self}>.Schema =>\n    TD::StackSupport.Schema<{_element}, {List(_dimensions)}>({SourceWriter.Literal(array.Name)});"
        );
        _source.Member(
            null,
            $"static {_self} TD::IDimData<{_self}>.FromLayers(TD::DimStack layers) =>\n    new(source: TD::StackSupport.Layer<{_element}, {List(_dimensions)}>(layers, layers.LayerNames[0]));"
        );
    }

    private void Joins()
    {
        string arrays = $"params global::System.Collections.Generic.IEnumerable<{Base}> arrays";
        if (_dimensions.Length < DimensionLists.MaxRank)
        {
            _source.Member(
                "Joins arrays that have the same labels along a new first dimension.",
                $"public static TD::DimArray<{_element}, (TNew, {Each(_dimensions, each => each.FullName)})> Stack<TNew, TLabel>(TD::Axis<TNew, TLabel> axis, {arrays})\n"
                    + "    where TNew : struct, TD::IDimension<TNew> => Stacked(axis, arrays);"
            );
        }

        _source.Member(
            "Joins arrays end to end along one of their dimensions.",
            $"public static {_self} Concat<TDim>({arrays})\n    where TDim : struct, TD::IDimension => new(source: Concatenated<TDim>(arrays));"
        );
    }
}
