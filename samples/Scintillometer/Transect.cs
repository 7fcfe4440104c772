using MathNet.Numerics;

namespace Scintillometer;

/// <summary>The beam's height above the ground in m, at evenly spaced positions from 0 at the receiver to 1.</summary>
[DimStack]
internal sealed partial record Transect(DimArray<double, Point> PathHeight, DimArray<double, Point> Position)
{
    public static Transect Read(string path)
    {
        var transect = Csv.Read<Transect>(path);
        return
            transect.Point.Length > 1
            && (transect.PathHeight > 0).All()
            && double.IsFinite(transect.PathHeight.Max())
            && ((transect.Position >= 0) & (transect.Position <= 1)).All()
            ? transect
            : throw new InvalidDataException(
                $"{path} needs two or more rows, each of a height above 0 and a position from 0 to 1."
            );
    }

    /// <summary>
    /// The one height that would give the same signal, if the structure parameter goes with a power of the height.
    /// </summary>
    public double EffectiveHeight(Stability stability)
    {
        double power = stability == Stability.Stable ? -2.0 / 3 : -4.0 / 3;

        // The middle of the path counts most.
        var weight = (2.283 * Math.PI * (Position - 0.5)).Map(x =>
            x == 0 ? 1 : 2 * SpecialFunctions.BesselJ(1, Math.Abs(x)) / Math.Abs(x)
        );
        return Math.Pow((PathHeight.Pow(power) * weight).Point.Integrate() / weight.Point.Integrate(), 1 / power);
    }
}
