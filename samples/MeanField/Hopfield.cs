using MathNet.Numerics.Distributions;

namespace MeanField;

[Dimension<double>]
internal readonly partial struct Node;

/// <summary>
/// The replica-symmetric Hopfield network. With the field h = m + √(load·r)·z for a normal z, the overlap with a stored
/// pattern is m = ⟨tanh(h/T)⟩, the frozen share is q = ⟨tanh²(h/T)⟩, and the other patterns' noise is r = q / (1 − (1 −
/// q)/T)².
/// </summary>
internal sealed record Hopfield(double Load, double Temperature) : IModel
{
    private static readonly Axis<Parameter, string> Names = Parameter.Axis("m", "q", "r");
    private static readonly DimArray<double, Node> Nodes = DimArray.FromLabels(Node.Range(-12, 0.25, 97));
    private static readonly DimArray<double, Node> Bell = 0.25 * Nodes.Map(z => Normal.PDF(0, 1, z));
    private static readonly DimArray<double, Node> Slope = 0.25 / Nodes.Cosh().Pow(2);

    /// <summary>A network that shows one stored pattern exactly.</summary>
    public static State Recalled => new([1, 1, 1], Names);

    public State Update(State state)
    {
        var (m, r) = (state[Parameter.At("m")], state[Parameter.At("r")]);
        var (overlap, response) = Averages(m, Math.Sqrt(Load * r));
        double q = Math.Max(0, 1 - (Temperature * response));

        // The equation for r, solved for √r, which keeps clear of its pole.
        return new([overlap, q, Math.Pow(Math.Sqrt(q) + (response * Math.Sqrt(r)), 2)], Names);
    }

    // ⟨tanh(h/T)⟩ and ⟨sech²(h/T)⟩/T. The nodes follow the narrower of the two curves, or a low temperature's step
    // would fall between them.
    private (double Overlap, double Response) Averages(double mean, double spread)
    {
        if (spread <= Temperature)
        {
            var spins = ((mean + (spread * Nodes)) / Temperature).Tanh();
            return (spins.Dot(Bell), (1 - (spins * spins)).Dot(Bell) / Temperature);
        }

        var z = (mean - (Temperature * Nodes)) / spread;
        return (
            z.Map(each => Normal.CDF(0, 1, each) - 0.5).Dot(Slope),
            z.Map(each => Normal.PDF(0, 1, each)).Dot(Slope) / spread
        );
    }
}
