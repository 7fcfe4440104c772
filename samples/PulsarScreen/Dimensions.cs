namespace PulsarScreen;

[Dimension]
internal readonly partial struct Image;

[Dimension<double>(Name = "time", Units = "s")]
internal readonly partial struct Time;

[Dimension<double>(Name = "frequency", Units = "MHz")]
internal readonly partial struct Frequency;

[Dimension<double>(Name = "Doppler shift", Units = "Hz")]
internal readonly partial struct Doppler;

[Dimension<double>(Name = "delay", Units = "µs")]
internal readonly partial struct Delay;

/// <summary>Each image's place along the screen in au, and its complex magnification.</summary>
[DimStack]
internal sealed partial record Images(
    DimArray<double, Image> Position,
    DimArray<double, Image> Real,
    DimArray<double, Image> Imaginary
);

/// <summary>Each path's delay in µs against the straight one, and its change in µs a second.</summary>
[DimStack]
internal sealed partial record Paths(DimArray<double, Image> Lag, DimArray<double, Image> LagRate);
