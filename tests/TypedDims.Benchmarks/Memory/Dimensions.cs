namespace TypedDims.Benchmarks;

[Dimension<int>]
public readonly partial struct Key;

[Dimension<int>]
public readonly partial struct Mode;

[Dimension<double>]
public readonly partial struct Frequency;

[Dimension<string>]
public readonly partial struct Site;

[Dimension<(double, double)>]
public readonly partial struct Point;
