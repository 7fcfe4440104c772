using TypedDims.Compiler;
using TypedDims.Generator.Descriptors;

namespace TypedDims.Generator.Emit;

/// <summary>Writes a <c>[DimArray]</c> record.</summary>
internal sealed class ArrayEmitter(ArrayDescriptor array)
{
    private const int MaxRankInAnyOrder = 4;

    private readonly SourceWriter _source = new(array.Type);
    private readonly string _self = array.Type.Name;
    private readonly string _element = array.Element;
    private readonly DimensionUse[] _dimensions = [.. array.Dimensions];

    private string Base => $"TD::DimArrayBase<{_element}, {List(_dimensions)}>";

    private string Unnamed => $"TD::DimArray<{_element}, {List(_dimensions)}>";

    public static string Emit(ArrayDescriptor array) => new ArrayEmitter(array).Write();

    private static string List(IEnumerable<DimensionUse> dimensions) => SourceWriter.List(dimensions.Select(dimension => dimension.FullName));

    private static string Each(IEnumerable<DimensionUse> dimensions, Func<DimensionUse, string> text) => string.Join(", ", dimensions.Select(text));

    private static IEnumerable<DimensionUse[]> Choices(DimensionUse[] from, int count, bool anyOrder) => count == 0
        ? [[]]
        : from.SelectMany((first, i) => Choices([.. anyOrder ? from.Where(other => other != first) : from.Skip(i + 1)], count - 1, anyOrder)
            .Select(DimensionUse[] (rest) => [first, .. rest]));

    private string Write()
    {
        _source.Part(array.Type, $"partial record {_self} : {Base}", () =>
        {
            Constructors();
            Conversions();
            Indexers();
            Joins();
        });
        return _source.ToString();
    }

    private void Constructors()
    {
        string axes = Each(_dimensions, each => $"TD::Axis<{each.FullName}, {each.Label}> {each.Parameter}"), names = Each(_dimensions, each => each.Parameter);
        void Constructor(string summary, string parameters, string initializer) => _source.Member(summary, $"public {_self}({parameters})\n    : {initializer} {{ }}");

        // Calls name the parameter, or the compiler would choose the record's copy constructor and convert for ever.
        Constructor("A view of an array that has these dimensions.", $"{Base} source", $"base(source, {SourceWriter.Literal(array.Name)}, {SourceWriter.Literal(array.Units)})");
        Constructor("An array over row-major values, which are not copied.", $"{_element}[] values, {axes}", $"this(source: TD::DimArray.Create(values, {names}))");
        if (_dimensions.Length is 2 or 3 && !_element.EndsWith("]", StringComparison.Ordinal))
        {
            Constructor("An array with a copy of these values.", $"{_element}[{new string(',', _dimensions.Length - 1)}] values, {axes}", $"this(source: TD::DimArray.Create(values, {names}))");
        }

        Constructor("An array of zeros, or of the element type's default.", axes, $"this(source: TD::DimArray.Filled(default({_element})!, {names}))");
    }

    private void Conversions()
    {
        const string Priority = "[global::System.Runtime.CompilerServices.OverloadResolutionPriority(1)]";
        _source.Member("The same values, not copied, under this type.", $"public static implicit operator {_self}({Unnamed} array) => array is null ? null! : new(source: array);");
        _source.Member("The same values, not copied, under the unnamed type.", $"public static implicit operator {Unnamed}({_self} array) => array is null ? null! : new(source: array);");
        _source.Member("Whether dimensions, labels and values are the same.", $"{Priority}\npublic static bool operator ==({_self}? left, TD::IDimArray? right) => (TD::DimArray<{_element}>?)left == right;");
        _source.Member("Whether dimensions, labels or values differ.", $"{Priority}\npublic static bool operator !=({_self}? left, TD::IDimArray? right) => !(left == right);");
    }

    private void Indexers()
    {
        int rank = _dimensions.Length;
        bool anyOrder = rank <= MaxRankInAnyOrder;
        static string Selectors(DimensionUse[] chosen) => Each(chosen, each => $"TD::PointSelector<{each.FullName}, {each.Label}> {each.Parameter}");

        foreach (var order in Choices(_dimensions, rank, anyOrder))
        {
            _source.Member("The cell at these positions.", $"public {(rank == 1 ? "new " : "")}ref {_element} this[{Each(order, each => $"{each.FullName} {each.Parameter}")}] =>\n"
                + $"    ref CellAt({Each(_dimensions, each => $"{each.Parameter}.Position")});");
            _source.Member("The cell at these points.", $"public ref {_element} this[{Selectors(order)}] =>\n"
                + $"    ref CellAt({Each(_dimensions, each => $"Locate({Array.IndexOf(_dimensions, each)}, {each.Parameter})")});");
        }

        foreach (var chosen in Enumerable.Range(1, rank - 1).SelectMany(count => Choices(_dimensions, count, anyOrder)))
        {
            string rest = List(_dimensions.Except(chosen)), points = Each(chosen, each => each.Parameter);
            _source.Block("The view at these points, without their dimensions.", $"public TD::DimArray<{_element}, {rest}> this[{Selectors(chosen)}]", () =>
                _source.Line($"get => SliceAt<{rest}>({points});\nset => WriteAt(value, {points});"));
        }
    }

    private void Joins()
    {
        string arrays = $"params global::System.Collections.Generic.IEnumerable<{Base}> arrays";
        if (_dimensions.Length < DimensionLists.MaxRank)
        {
            _source.Member(
                "Joins arrays that have the same labels along a new first dimension.",
                $"public static TD::DimArray<{_element}, (TNew, {Each(_dimensions, each => each.FullName)})> Stack<TNew, TLabel>(TD::Axis<TNew, TLabel> axis, {arrays})\n"
                + "    where TNew : struct, TD::IDimension<TNew> => TD::DimArray.Stack(axis, arrays);");
        }

        _source.Member(
            "Joins arrays end to end along one of their dimensions.",
            $"public static {_self} Concat<TDim>({arrays})\n    where TDim : struct, TD::IDimension => TD::DimArray.Concat(default(TDim).Dimension, arrays);");
    }
}
