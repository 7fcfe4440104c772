namespace TypedDims.Compiler;

/// <summary>Every diagnostic. The ids are public API, and each has a section in the docs.</summary>
internal static class Rules
{
    private const string Declarations = "TypedDims.Declarations";
    private const string Usage = "TypedDims.Usage";
    private const string Docs = "docs/diagnostics.md#";
    private const DiagnosticSeverity Error = DiagnosticSeverity.Error;
    private const DiagnosticSeverity Warning = DiagnosticSeverity.Warning;

    public static readonly DiagnosticDescriptor BadDeclaration = new(
        "TD0001",
        "The declaration is not partial or is of the wrong kind",
        "{0}",
        Declarations,
        Error,
        true,
        helpLinkUri: Docs + "td0001"
    );

    public static readonly DiagnosticDescriptor NotADimension = new(
        "TD0002",
        "A dimension list holds a type that is no dimension",
        "{0}",
        Declarations,
        Error,
        true,
        helpLinkUri: Docs + "td0002"
    );

    public static readonly DiagnosticDescriptor RepeatedDimension = new(
        "TD0003",
        "A dimension list holds one dimension twice",
        "{0}",
        Declarations,
        Error,
        true,
        helpLinkUri: Docs + "td0003"
    );

    public static readonly DiagnosticDescriptor RankTooHigh = new(
        "TD0004",
        "The rank is above 6",
        "{0}",
        Declarations,
        Error,
        true,
        helpLinkUri: Docs + "td0004"
    );

    public static readonly DiagnosticDescriptor HiddenName = new(
        "TD0005",
        "A dimension's name is hidden by a member",
        "{0}",
        Declarations,
        Error,
        true,
        helpLinkUri: Docs + "td0005"
    );

    public static readonly DiagnosticDescriptor LayerIsNoArray = new(
        "TD0006",
        "A stack member is no array",
        "{0}",
        Declarations,
        Error,
        true,
        helpLinkUri: Docs + "td0006"
    );

    public static readonly DiagnosticDescriptor OldLanguage = new(
        "TD0007",
        "The project is below C# 14",
        "{0}",
        Declarations,
        Error,
        true,
        helpLinkUri: Docs + "td0007"
    );

    public static readonly DiagnosticDescriptor BadSetting = new(
        "TD0008",
        "A dimension's label type, period or length is not valid",
        "{0}",
        Declarations,
        Error,
        true,
        helpLinkUri: Docs + "td0008"
    );

    public static readonly DiagnosticDescriptor NoSuchDimension = new(
        "TD1001",
        "The array has no such dimension",
        "{0}",
        Usage,
        Error,
        true,
        helpLinkUri: Docs + "td1001"
    );

    public static readonly DiagnosticDescriptor NoBroadcast = new(
        "TD1002",
        "The operands do not broadcast",
        "{0}",
        Usage,
        Error,
        true,
        helpLinkUri: Docs + "td1002"
    );

    public static readonly DiagnosticDescriptor ListDoesNotFit = new(
        "TD1003",
        "The dimension list does not fit the array",
        "{0}",
        Usage,
        Error,
        true,
        helpLinkUri: Docs + "td1003"
    );

    public static readonly DiagnosticDescriptor WrongDimensions = new(
        "TD1004",
        "The array has other dimensions than the expected type",
        "{0}",
        Usage,
        Error,
        true,
        helpLinkUri: Docs + "td1004"
    );

    public static readonly DiagnosticDescriptor CannotJoin = new(
        "TD1005",
        "The arrays cannot be stacked or concatenated",
        "{0}",
        Usage,
        Error,
        true,
        helpLinkUri: Docs + "td1005"
    );

    public static readonly DiagnosticDescriptor BadIndex = new(
        "TD1006",
        "An indexer gets a dimension that the array lacks, or one twice",
        "{0}",
        Usage,
        Error,
        true,
        helpLinkUri: Docs + "td1006"
    );

    public static readonly DiagnosticDescriptor WrongSize = new(
        "TD1007",
        "A constant contradicts a known size",
        "{0}",
        Usage,
        Error,
        true,
        helpLinkUri: Docs + "td1007"
    );

    public static readonly DiagnosticDescriptor LostWrite = new(
        "TD1008",
        "A write goes into a temporary copy",
        "{0}",
        Usage,
        Warning,
        true,
        helpLinkUri: Docs + "td1008"
    );

    public static readonly DiagnosticDescriptor DiscardedResult = new(
        "TD1009",
        "The result of an operation is discarded",
        "{0}",
        Usage,
        Warning,
        true,
        helpLinkUri: Docs + "td1009"
    );

    public static readonly DiagnosticDescriptor DifferentUnits = new(
        "TD1010",
        "The operands have different units",
        "{0}",
        Usage,
        Warning,
        true,
        helpLinkUri: Docs + "td1010"
    );

    public static readonly DiagnosticDescriptor NoCommonType = new(
        "TD1011",
        "C# finds no type for a record beside an unnamed array",
        "{0}",
        Usage,
        Error,
        true,
        helpLinkUri: Docs + "td1011"
    );
}
