using TypedDims.Compiler;
using TypedDims.Generator.Descriptors;

namespace TypedDims.Generator.Configuration;

/// <summary>Reads and checks a <c>[Dimension]</c> struct.</summary>
internal static class DimensionReader
{
    private const string Attribute = "[Dimension]";

    // A member cannot have the name of the type that it is generated in.
    private static readonly string[] StructMembers =
    [
        "Dim",
        "Position",
        "Index",
        "Axis",
        "Range",
        "At",
        "Near",
        "Contains",
        "Between",
        "Where",
        "Except",
    ];
    private static readonly string[] RecordMembers = ["Stack", "Concat"];

    public static Declaration Read(GeneratorAttributeSyntaxContext context)
    {
        var type = (INamedTypeSymbol)context.TargetSymbol;
        var attribute = context.Attributes[0];
        if (!TypeReader.IsFirstAttribute(context) || HasUnknownLabel(type))
        {
            return new BadDeclaration(null);
        }

        return Check(type) is { } problem
            ? new BadDeclaration(problem)
            : new DimensionDescriptor(
                TypeReader.Describe(type),
                LabelName(type),
                KindOf(type.LabelType()),
                attribute.Setting("Name") as string,
                attribute.Setting("Units") as string,
                attribute.Setting("Period") as double? ?? 0,
                attribute.Setting("Length") as int? ?? 0,
                !type.ContainingNamespace.IsGlobalNamespace
                    && HasExtensionMethod(attribute.AttributeClass!.ContainingNamespace, type.Name)
            );
    }

    /// <summary>Whether a dimension gets its code, so that an array may list it.</summary>
    public static bool IsSound(ITypeSymbol dimension) =>
        dimension.DeclaringSyntaxReferences.IsEmpty
        || dimension.AllInterfaces.Any(each => each.Is("IDimension"))
        || (!HasUnknownLabel(dimension) && Check((INamedTypeSymbol)dimension) is null);

    public static string LabelName(ITypeSymbol dimension) => dimension.LabelType()?.FullName() ?? "TD::NoLabel";

    /// <summary>
    /// Whether a public member of a runtime type, or of its bases, would hide an extension property of this name.
    /// </summary>
    public static bool IsMemberOf(INamedTypeSymbol? type, string name) =>
        type is not null
        && (
            type.GetMembers(name).Any(member => member.DeclaredAccessibility == Accessibility.Public)
            || IsMemberOf(type.BaseType, name)
        );

    public static bool HasExtensionMethod(INamespaceSymbol runtime, string name) =>
        runtime
            .GetTypeMembers()
            .Any(type =>
                type.IsStatic
                && type.GetMembers(name).Any(member => member is IMethodSymbol { IsExtensionMethod: true })
            );

    private static bool HasUnknownLabel(ITypeSymbol dimension) =>
        dimension.LabelType() is { } label && TypeReader.HasErrors(label);

    private static Problem? Check(INamedTypeSymbol type) =>
        TypeReader.Check(type, Attribute, "struct")
        ?? TypeReader.CheckReachable(type, Attribute)
        ?? (
            TypeReader.Declarations(type).Any(part => part.ParameterList is not null)
                ? new Problem(
                    Rules.BadDeclaration,
                    type.Locations[0],
                    $"'{type.Name}' has {Attribute}, so it cannot have a parameter list."
                )
                : null
        )
        ?? (type.LabelType() is { } label ? TypeReader.CheckVisible(label, type) : null)
        ?? CheckName(type)
        ?? CheckSettings(type);

    private static Problem? CheckName(INamedTypeSymbol type)
    {
        var arrays = type.Attribute(Symbols.DimensionAttribute)!
            .AttributeClass!.ContainingAssembly.GetTypeByMetadataName("TypedDims.DimArrayBase`2");
        string? owner =
            IsMemberOf(arrays, type.Name) || RecordMembers.Contains(type.Name) ? "Arrays"
            : StructMembers.Contains(type.Name) ? "Dimensions"
            : null;
        return owner is null
            ? null
            : new(
                Rules.HiddenName,
                type.Locations[0],
                $"{owner} have a member '{type.Name}', which would hide this dimension. Rename the struct; Name = \"{type.Name}\" in {Attribute} keeps its name in files."
            );
    }

    private static Problem? CheckSettings(INamedTypeSymbol type)
    {
        var attribute = type.Attribute(Symbols.DimensionAttribute)!;
        var label = type.LabelType();
        string? message = attribute.Setting("Period") switch
        {
            _ when label?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T =>
                $"Labels are never missing, so those of '{type.Name}' cannot be {label.Short()}. Remove the '?'.",
            _ when attribute.Setting("Length") is < 0 => $"The Length of '{type.Name}' cannot be negative.",
            double period when !(period is >= 0 and <= double.MaxValue) =>
                $"The Period of '{type.Name}' must be a positive number.",
            double and > 0 when KindOf(label) != LabelKind.Number =>
                $"Only numeric labels can have a Period, and those of '{type.Name}' are {label!.Short()}.",
            _ => null,
        };
        return message is null
            ? null
            : new(Rules.BadSetting, attribute.ApplicationSyntaxReference!.GetSyntax().GetLocation(), message);
    }

    private static LabelKind KindOf(ITypeSymbol? label) =>
        label?.ToDisplayString() switch
        {
            null => LabelKind.None,
            "System.DateOnly" => LabelKind.Date,
            "System.DateTime" or "System.DateTimeOffset" or "System.TimeSpan" or "TypedDims.CalendarDate" =>
                LabelKind.Time,
            not "char"
                when label.AllInterfaces.Any(each =>
                    each is { Name: "INumber", ContainingNamespace.Name: "Numerics" }
                ) => LabelKind.Number,
            _ => LabelKind.Categorical,
        };
}
