namespace TypedDims.Benchmarks;

/// <summary>Public members that do one kind of work.</summary>
/// <param name="Members">
/// Lines of a type and some of its members. Overloads, and generic types of one name, count as one.
/// </param>
internal sealed record Family(string Name, params string[] Members);

/// <summary>
/// The family of every public operation of TypedDims and TypedDims.Signal. <c>BenchmarkCoverageTests</c> compiles this
/// file too, and fails if a member is not in it.
/// </summary>
internal static class Families
{
    public static readonly Family Arithmetic = new(
        "arithmetic",
        "Coordinate: *",
        "Operators: op_Addition op_Subtraction op_Multiply op_Division op_Modulus",
        "UnaryOperators: op_UnaryNegation"
    );

    public static readonly Family Deferred = new("deferred", "Mapping: Defer Load");

    public static readonly Family Functions = new(
        "functions",
        "MathFunctions: Abs Acos Asin Atan Atan2 Ceiling Clamp Cos Cosh Exp Floor Log Log10 Log2 Pow Round",
        "MathFunctions: Sin Sinh Sqrt Tan Tanh",
        "ComplexFunctions: Abs Conjugate Exp Imaginary Log Phase Real Sqrt"
    );

    public static readonly Family Conversions = new(
        "conversions",
        "DimArray: ConvertTo",
        "DimArrayBase: ConvertTo",
        "IDimArray: ConvertTo",
        "Mapping: AsNullable Copy ToArray"
    );

    public static readonly Family Masks = new(
        "masks",
        "MaskReductions: LongCount LongCountTrue Mean Sum",
        "Spells: CountInRuns CountRuns LongestRun RunLengths",
        "Selecting: Choose IsIn",
        "Operators: op_LessThan op_LessThanOrEqual op_GreaterThan op_GreaterThanOrEqual",
        "Operators: op_BitwiseAnd op_BitwiseOr op_ExclusiveOr",
        "UnaryOperators: EqualTo op_LogicalNot",
        "DimArray: op_Equality op_Inequality",
        "DimArrayBase: op_Equality op_Inequality",
        "MissingData: IsMissing Mask",
        "Reductions: All Any Count CountTrue"
    );

    public static readonly Family Reductions = new(
        "reductions",
        "Reductions: First Last Max Mean Min Product Sum",
        "FloatingReductions: Mean Std StdError Var",
        "IntegerReductions: Mean Std StdError Var",
        "NullableReductions: Max Mean Min Product Std StdError Sum Var",
        "DimArray: Per",
        "DimArrayBase: Per"
    );

    public static readonly Family Extremes = new(
        "extremes",
        "Extremes: ArgMax ArgMaxOrNull ArgMin ArgMinOrNull LabelOfMax LabelOfMaxOrNull LabelOfMin LabelOfMinOrNull"
    );

    public static readonly Family Quantiles = new(
        "quantiles",
        "Distributions: Histogram Kurtosis Mode Quantile Skewness",
        "Weighting: Histogram Median Quantile",
        "IntegerNumerics: Kurtosis Quantile Skewness",
        "FloatingReductions: Median Quantile",
        "IntegerReductions: Median Quantile",
        "NullableReductions: Median Quantile",
        "StatisticalFunctions: Describe Rank"
    );

    public static readonly Family Paired = new(
        "paired",
        "Correlations: CorrelationMatrix CovarianceMatrix LaggedCorrelation",
        "LineFitting: FitLine Intercept InterceptError PValue Slope SlopeError",
        "Weighting: WeightedByBounds",
        "IntegerNumerics: CorrelationMatrix CovarianceMatrix LaggedCorrelation WeightedByBounds",
        "Weighting: Mean Std Sum Var Weighted",
        "StatisticalFunctions: Correlation Covariance",
        "IntegerNumerics: Correlation Covariance Weighted"
    );

    public static readonly Family Groups = new(
        "groups",
        "NamedAlong: Coarsen Resample",
        "Grouping: Coarsen GroupBy Resample",
        "CellGroups: Expand Transform",
        "Groups: Slices",
        "RowGroups: Select WithMargin"
    );

    public static readonly Family Windows = new(
        "windows",
        "Windowing: Rolling RollingSpan",
        "Windows: Slices",
        "NamedAlong: Rolling"
    );

    public static readonly Family Cumulative = new(
        "cumulative",
        "Windowing: CumSum Cumulative",
        "Calculus: ExponentialMean",
        "IntegerNumerics: ExponentialMean"
    );

    public static readonly Family Shifts = new(
        "shifts",
        "Shifting: Lag Lead Pad PadWith Roll Shift",
        "Changes: Diff LogChange PercentChange",
        "IntegerNumerics: LogChange PercentChange"
    );

    public static readonly Family Fills = new("fills", "MissingData: DropMissing FillBackward FillForward FillMissing");

    public static readonly Family Calculus = new(
        "calculus",
        "Calculus: Gradient Integrate",
        "IntegerNumerics: Gradient Integrate"
    );

    public static readonly Family Selecting = new(
        "selecting",
        "Selecting: CropTo During",
        "DimArray: Item",
        "NamedAlong: At Between Near",
        "Along: At Between Contains Except Item Near Reverse Slices Squeeze Where",
        "NamedAlong: Item",
        "Selecting: At Between",
        "Shifting: Head Tail",
        "Reindexing: LookUp Pick",
        "DimArrayBase: Item",
        "DimRecord: Item",
        "DimSpan: Item",
        "CellIteration: AsSpan Cells",
        "Axis: IndexOf Item"
    );

    public static readonly Family Assigning = new("assigning", "Assignment: Assign");

    public static readonly Family Sorting = new(
        "sorting",
        "Along: SortByLabel",
        "Reshaping: DropDuplicates SortBy SortByValue"
    );

    public static readonly Family Aligning = new(
        "aligning",
        "DimArray: Align Merge",
        "Reindexing: FillGrid Reindex",
        "Series: Clip CommonRange"
    );

    public static readonly Family Joining = new("joining", "DimArray: Build Concat Stack", "NamedAlong: Concat");

    public static readonly Family Reshaping = new(
        "reshaping",
        "Reshaping: ConvertCalendar Ungroup",
        "Coordinating: LabelBy WithCoordinate WithoutCoordinates",
        "NamedAlong: Rename",
        "DimArray: As Rename Transpose WithAxes",
        "Along: Relabel",
        "Reshaping: AddDimension Fuse Relabel Unfuse"
    );

    public static readonly Family Creating = new(
        "creating",
        "DimArray: Create Filled FromFunction FromLabels FromMemory FromPairs FromRows FromTensor",
        "DimArrayBuilder: Add Build",
        "SharedMemory: AsMemory AsTensor",
        "Axis: AsIntervals Create Unlabelled WithBounds",
        "AxisFactory: Axis Range",
        "Dimension: Axis Bins"
    );

    public static readonly Family Stacks = new(
        "stacks",
        "DimStack: op_Equality op_Inequality",
        "Stacking: *",
        "Reductions: Median Quantile Std Var",
        "StackOperators: *",
        "StackGroups: *",
        "StackWeighted: *",
        "NamedStackAlong: *",
        "LayerAlong: *",
        "LayerReducible: *",
        "LayerWeighted: *",
        "IDimArray: *",
        "StackAlong: MapLayers",
        "StackReducible: ReduceLayers",
        "DimStack: GetLayer Item WithLayer WithoutLayer",
        "StackAlong: At Between Concat Contains Except Item Near Resample Reverse Rolling Slices SortByLabel Where",
        "StackReducible: First Last Max Mean Median Min Quantile Std Sum Var",
        "StackSupport: Concat FromDimension ToDimension",
        "DimTree: From Item Load Map With Without op_Equality op_Inequality",
        "TreeAlong: At Between Contains Except Item Near Resample Reverse Rolling SortByLabel Where",
        "NamedTreeAlong: At Between Contains Except Near Where",
        "TreeReducible: First Last Max Mean Median Min Quantile Std Sum Var"
    );

    public static readonly Family UserFunctions = new(
        "delegates",
        "Mapping: Map MapInParallel MapSpans Zip",
        "Reductions: Aggregate Reduce",
        "Lanes: MapLaneBlocks MapLanes MapLanesInParallel",
        "Slicing: MapSlices ReduceSlices"
    );

    public static readonly Family Products = new("products", "DimArray: Dot Outer", "Products: Dot");

    public static readonly Family Interpolation = new(
        "interpolation",
        "Interpolation: FillGaps InsertMissing Interpolate MaskBetween",
        "Series: Synchronize"
    );

    public static readonly Family Filters = new("filters", "Filters: BandPass HighPass LowPass");

    public static readonly Family Spectra = new("spectra", "Spectra: Fft FftShift InverseFft Spectrogram Welch");

    public static readonly Family Trends = new("trends", "Trends: Detrend FitPolynomial Smooth SmoothSpan");

    public static readonly Family Outliers = new("outliers", "Outliers: FindOutliers ReplaceOutliers");

    public static readonly Family Vectors = new(
        "vectors",
        "Vectors: Cross Dot FieldAlignedFrame Norm Project Reject Rotate"
    );

    public static readonly Family[] All =
    [
        Arithmetic,
        Deferred,
        Functions,
        Conversions,
        Masks,
        Reductions,
        Extremes,
        Quantiles,
        Paired,
        Groups,
        Windows,
        Cumulative,
        Shifts,
        Fills,
        Calculus,
        Selecting,
        Assigning,
        Sorting,
        Aligning,
        Joining,
        Reshaping,
        Creating,
        Stacks,
        UserFunctions,
        Products,
        Interpolation,
        Filters,
        Spectra,
        Trends,
        Outliers,
        Vectors,
    ];

    /// <summary>Everyday work on a climate cube against xarray alone. It has a table of its own.</summary>
    public static readonly Family Climate = new("climate");

    /// <summary>The members that are no operations, each group with its reason. A star stands for all.</summary>
    public static readonly Family[] NoOperations =
    [
        new("Settings", "DimSettings: *", "Streaming: *"),
        new("What add-ons write their own kernels with", "LaneBlock: *", "Lanes: Share"),
        new(
            "Printing and JSON, whose cost is that of the text",
            "*: ToString",
            "Html: *",
            "DimTree: ToHtml",
            "DimJsonConverter: *",
            "DimJsonConverterFactory: *"
        ),
        new(
            "What the compiler writes for a record, or a collection must have",
            "*: Deconstruct Equals GetEnumerator GetHashCode"
        ),
        new(
            "Values in files, which the other reports time",
            "ChunkedSource: *",
            "ChunkJob: *",
            "Chunking: *",
            "IChunkRunner: *",
            "DimArray: FromSource"
        ),
        new(
            "Single labels, values and selectors, which the operations take or give",
            "CalendarDays: *",
            "LineFit: *",
            "NamedDimension: *",
            "CalendarDate: *",
            "Cell: *",
            "Description: *",
            "Every: *",
            "FillValue: *",
            "LabelDistance: *",
            "NoLabel: *",
            "PointSelector: *",
            "RangeSelector: *",
            "ISelector: *",
            "Seasons: *",
            "IDimension: *",
            "PositionRange: *",
            "Enumerator: *"
        ),
        new(
            "Descriptions of an array, which read no values",
            "Coordinating: Coordinates",
            "CoordinateSet: *",
            "Along: Array Axis Labels Length Number Positions",
            "IAlong: *",
            "NamedAlong: Axis",
            "CellGroups: Axis",
            "Axis: Attributes Bounds Dimension LabelAt Labels LabelType Length Name Order Period Sampling Spacing",
            "Axis: Units op_Equality op_Inequality",
            "AttributeSet: *",
            "AxisExtent: *",
            "AxisList: *",
            "DimList: *",
            "DimArrayTraits: *",
            "LeftOutLayers: *",
            "Dimension: FixedLength IsNamed LabelType Name Period Prototype TypeName Units",
            "DimArray: Attributes Axes Name Units",
            "IDimArray: Attributes Axes ElementType Name Units",
            "DimArrayBuilder: Count",
            "Mapping: AsEstimateOf",
            "DimStack: Attributes Axes LayerNames Layers",
            "StackAlong: Axis Labels Length",
            "DimTree: Attributes Axes Children Groups Has Name Parent Path Stack"
        ),
        new(
            "Ways to name a dimension or a type, for generic and generated code",
            "Selecting: Per",
            "NamedAlong: As",
            "StackAlong: Each",
            "StackSupport: ConvertTo GroupedLayer IsSingle Per UniformLayer",
            "Selecting: Along With",
            "Along: Of",
            "DimStack: Along",
            "DimTree: Along",
            "Axis: Accept",
            "IDimArray: Accept",
            "IAxisVisitor: *",
            "IDimArrayVisitor: *",
            "IDimData: *",
            "LayerSchema: *",
            "StackRows: *",
            "StackSupport: AveragedLayer Column Layer Schema",
            "DimRecord: op_Equality op_Inequality"
        ),
    ];
}
