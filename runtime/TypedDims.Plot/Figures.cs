using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace TypedDims.Plot;

/// <summary>What every plot starts from.</summary>
internal static class Figures
{
    private static readonly Lazy<string?> SansFont = new(FindSansFont);

    public static Figure Blank(string title)
    {
        var figure = new Figure();
        figure.Font.Set(SansFont.Value ?? Fonts.Default);
        figure.Title(title);
        (figure.Axes.Bottom.TickGenerator, figure.Axes.Left.TickGenerator) = (NumberTicks(), NumberTicks());
        return figure;
    }

    /// <summary>ScottPlot's own labels follow the current culture, and write small numbers at full length.</summary>
    public static NumericAutomatic NumberTicks(bool wholeOnly = false) =>
        new()
        {
            IntegerTicksOnly = wholeOnly,
            LabelFormatter = value =>
                (value + 0.0).ToString(
                    value == 0 || Math.Abs(value) is >= 1e-4 and < 1e7 ? "G12" : "0.#########e0",
                    CultureInfo.InvariantCulture
                ),
        };

    // Skia takes any font at all for its default on Linux, and draws no text if there is none.
    private static string? FindSansFont()
    {
        string[] installed = [.. SKFontManager.Default.FontFamilies];
        if (Fonts.GetTypeface(Fonts.Default, bold: false, italic: false).GlyphCount == 0)
        {
            Console.Error.WriteLine(
                "TypedDims.Plot: no font is installed, so plots have no text. Install one, such as the package fonts-dejavu-core."
            );
        }

        string[] favourites = ["DejaVu Sans", "Liberation Sans", "Noto Sans"];
        return OperatingSystem.IsLinux() && Fonts.Default == Fonts.System
            ? favourites.FirstOrDefault(installed.Contains)
            : null;
    }
}
