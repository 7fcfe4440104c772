using System.Diagnostics;

namespace TypedDims.Benchmarks;

/// <summary>The milliseconds of a call on each side, and Python's fastest form.</summary>
internal sealed record Result(Case Case, double Ours, double Python, string Form)
{
    public double TimesFaster => Python / Ours;
}

/// <summary>Runs cases in turns with Python, and reports each on standard error.</summary>
internal sealed class CaseRunner(PythonPeer python, bool checkOnly)
{
    /// <summary>The results of the cases on which both sides agree, in the order given.</summary>
    public static List<Result> Run(Case[] cases, bool checkOnly)
    {
        using var python = new PythonPeer();
        var runner = new CaseRunner(python, checkOnly);
        var results = cases
            .GroupBy(each => (each.Shape, each.Element))
            .SelectMany(group =>
                group.Key.Element.NumPyType switch
                {
                    "float32" => runner.OnSameData<float>([.. group]),
                    "float64" => runner.OnSameData<double>([.. group]),
                    "int32" => runner.OnSameData<int>([.. group]),
                    _ => runner.OnSameData<bool>([.. group]),
                }
            );
        return [.. results.OrderBy(result => Array.IndexOf(cases, result.Case))];
    }

    // A first call that is longer than two runs is warm-up enough.
    private static double Time(Func<object> ours, TimeSpan firstCall) =>
        (firstCall.TotalMilliseconds > 2 * Timing.LongestRun ? Timing.OfRun(ours) : Timing.Of(ours)).Milliseconds;

    private List<Result> OnSameData<T>(Case[] cases)
        where T : unmanaged
    {
        var data = new Data<T>(cases[0].Shape, cases[0].Element, small: checkOnly);
        python.Load(data);
        List<Result> results = [];
        foreach (var each in cases)
        {
            if (Compare(each, each.Operation.Bind(data)) is { } result)
            {
                results.Add(result);
            }

            data.EndCase();
        }

        return results;
    }

    private Result Compare(Case subject, Func<object> ours)
    {
        Digest digest;
        var firstCall = Stopwatch.StartNew();
        try
        {
            object first = ours();
            firstCall.Stop();
            digest = Digest.Of(first);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or ArithmeticException)
        {
            Console.Error.WriteLine($"{subject.Name}: FAILED: {error.Message}");
            return null;
        }

        string[] forms = subject.Operation.Forms;
        double milliseconds = checkOnly ? 0 : Time(ours, firstCall.Elapsed);
        var peer = checkOnly ? python.Check(forms, digest) : python.Time(forms, digest);
        string differences = string.Concat(peer.Differences.Select(difference => $"\n    {difference}"));
        if (peer.Form is null || (checkOnly && peer.Differences.Length > 0))
        {
            Console.Error.WriteLine(
                $"{subject.Name}: FAILED: we give {digest.Count} values with the sum {digest.Sum:G7}{differences}"
            );
            return null;
        }

        var result = new Result(subject, milliseconds, peer.Milliseconds, peer.Form);
        if (!checkOnly)
        {
            string times = $"{result.Ours, 9:G4} ms {result.Python, 9:G4} ms {result.TimesFaster, 7:F2}x";
            Console.Error.WriteLine($"{subject.Name, -62}{times}  {peer.Form}{differences}");
        }

        return result;
    }
}
