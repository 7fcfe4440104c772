namespace MeanField;

[Dimension<string>]
internal readonly partial struct Parameter;

/// <summary>The values of a model's order parameters, by name.</summary>
[DimArray<double, Parameter>]
internal sealed partial record State;

/// <summary>Self-consistency equations at one point of their control parameters.</summary>
internal interface IModel
{
    /// <summary>The equations' right-hand sides.</summary>
    State Update(State state);
}

/// <param name="Damping">The share of the old state in each new one.</param>
internal sealed record Solver(double Damping = 0.3, double Tolerance = 1e-9, int MostSteps = 4000)
{
    /// <summary>The fixed point that a start leads to, or null if the steps run out.</summary>
    public State? Solve(IModel model, State start)
    {
        var state = start;
        for (int step = 0; step < MostSteps; step++)
        {
            var change = model.Update(state) - state;
            if (change.Abs().Max(skipMissing: false) <= Tolerance)
            {
                return state;
            }

            state += (1 - Damping) * change;
        }

        return null;
    }

    /// <summary>
    /// Where a test stops holding, between a value at which it holds and a greater one at which it does not.
    /// </summary>
    public static double Boundary(Func<double, bool> holds, double inside, double outside, double precision)
    {
        while (outside - inside > precision)
        {
            double middle = (inside + outside) / 2;
            (inside, outside) = holds(middle) ? (middle, outside) : (inside, middle);
        }

        return (inside + outside) / 2;
    }
}
