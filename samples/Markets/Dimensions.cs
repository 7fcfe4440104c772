namespace Markets;

[Dimension<DateOnly>]
internal readonly partial struct Date;

[Dimension<string>]
internal readonly partial struct Ticker;

[Dimension<string>]
internal readonly partial struct Year;

[DimArray<double, (Ticker, Date)>]
internal sealed partial record Quotes;

/// <summary>What one file has.</summary>
[DimStack]
internal sealed partial record History(
    DimArray<double, Date> Open,
    DimArray<double, Date> High,
    DimArray<double, Date> Low,
    DimArray<double, Date> Close
);

[DimStack]
internal sealed partial record Bars(Quotes Open, Quotes High, Quotes Low, Quotes Close);

[DimStack]
internal sealed partial record Indicators(Quotes Close, Quotes Return, Quotes Average20, Quotes Average200);
