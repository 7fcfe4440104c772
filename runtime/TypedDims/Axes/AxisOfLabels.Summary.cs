namespace TypedDims;

// An axis in a line of text.
public partial record Axis<TLabel>
{
    private const int LabelsShownWhole = 5;

    internal override string LabelSummary()
    {
        string Label(int position) => Text.Of(Lookup[position]);

        return Lookup<TLabel>.IsUnlabelled ? "no labels"
            : Length == 0 ? "empty"
            : Length <= LabelsShownWhole ? string.Join(", ", Enumerable.Range(0, Length).Select(Label))
            : $"{Label(0)}, {Label(1)} … {Label(Length - 1)}";
    }

    internal override string TraitSummary()
    {
        string?[] traits = Lookup<TLabel>.IsUnlabelled
            ? ["positions only"]
            :
            [
                Text.TypeName(LabelType),
                LineOfPositions.Order.ToString().ToLowerInvariant()
                    + (LineOfPositions.CrossesSeam ? " across the seam" : ""),
                Line.Step is { } step ? $"step {StepText(step)}" : Spacing.ToString().ToLowerInvariant(),
                Intervals is null ? null : "intervals",
                Period is null ? null : $"period {Text.Of(Period)}",
                Units is null ? null : $"[{Units}]",
            ];
        return string.Join(", ", traits.Append(Name == Title ? null : $"\"{Name}\"").OfType<string>());
    }

    internal static string StepText(double step) =>
        LabelScale<TLabel>.Default is TimeScale<TLabel>
            ? ((Every)new TimeSpan((long)step)).ToString()
            : Text.Of((float)step);
}
