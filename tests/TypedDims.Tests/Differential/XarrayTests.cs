using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Xunit.Abstractions;

namespace TypedDims.Tests.Differential;

public class XarrayTests(ITestOutputHelper output)
{
    private const int CasesPerOperation = 24;

    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    [FactWithPython("xarray")]
    public void Random_cases_agree_with_xarray_and_pandas()
    {
        var random = new Random(2026);
        (Operation Operation, Case Case)[] cases =
        [
            .. from operation in Operations.All
            from _ in Enumerable.Range(0, CasesPerOperation)
            select (operation, Case.Random(random, operation.Inputs)),
        ];
        var answered = cases
            .Zip(Ask(cases), (test, answer) => (test.Operation, test.Case, answer.Result, answer.Error))
            .ToList();
        var compared = answered.Where(test => test.Error is null).ToList();
        output.WriteLine(
            $"Compared {compared.Count} of {cases.Length} cases, over {Operations.All.Length} operations."
        );

        string[] faults =
        [
            .. compared
                .Select(test =>
                    Difference(test.Result, () => test.Operation.Ours(test.Case)) is { } difference
                        ? (test.Operation, $"{difference}\nn = {test.Case.N}, a = {test.Case.A}")
                        : default
                )
                .Where(fault => fault.Operation is not null)
                .GroupBy(fault => fault.Operation)
                .Select(same =>
                    $"{same.Key.Xarray} differs {same.Count()} times: {same.MinBy(fault => fault.Item2.Length).Item2}"
                ),
            .. answered
                .Where(test => test.Error is not null)
                .GroupBy(test => test.Operation)
                .Where(refused => refused.Count() > CasesPerOperation / 2)
                .Select(refused => $"{refused.Key.Xarray} is refused {refused.Count()} times: {refused.First().Error}"),
        ];
        Assert.True(faults.Length == 0, string.Join("\n\n", faults));
        Assert.InRange(compared.Count, 500, cases.Length);

        // Where xarray has no answer, ours is a result or an error that was thrown on purpose.
        Assert.All(answered.Except(compared), test =>
            Assert.True(
                Record.Exception(() => test.Operation.Ours(test.Case))
                    is null
                        or ArgumentException
                        or LabelNotFoundException
                        or InvalidOperationException,
                test.Operation.Xarray
            )
        );
    }

    private static Answer[] Ask((Operation Operation, Case Case)[] cases)
    {
        using var folder = new TemporaryFolder();
        var questions = cases.Select(test => new
        {
            Expression = test.Operation.Xarray,
            Dimension = test.Case.W.Axes[0].Name,
            test.Case.N,
            Arrays = new
            {
                a = Plain.Of(test.Case.A),
                b = Plain.Of(test.Case.B),
                c = Plain.Of(test.Case.C),
                w = Plain.Of(test.Case.W),
            },
        });
        string path = folder.Write("cases.json", JsonSerializer.Serialize(questions, Json));
        string answers = Shell
            .Command(folder.Path, Python.Program, Repository.File("tests/TypedDims.Tests/Differential/oracle.py"), path)
            .Run()
            .Checked;
        return JsonSerializer.Deserialize<Answer[]>(answers, Json);
    }

    // Dimensions are matched by name: their order is part of the static type, which other tests pin.
    private static string Difference(Plain expected, Func<IDimArray> compute)
    {
        DimArray<double> result = null;
        if (
            Record.Exception(() =>
                result = compute() switch
                {
                    DimArray<bool> mask => mask.ConvertTo<double>(),
                    DimArray<int> counts => counts.ConvertTo<double>(),
                    DimArray<long> counts => counts.ConvertTo<double>(),
                    DimArray<int?> positions => positions.ConvertTo<double>(),
                    var other => (DimArray<double>)other,
                }
            ) is
            { } error
        )
        {
            return error.ToString();
        }

        if (!result.Axes.Names.Order().SequenceEqual(expected.Axes.Select(axis => axis.Name).Order()))
        {
            return $"dimensions {result.Axes}";
        }

        var actual = Plain.Of(
            result.Permute<double, AnyDims>([.. expected.Axes.Select(axis => result.Axes.IndexOf(axis.Name))])
        );
        static bool Same(double[] x, double[] y) =>
            x.Length == y.Length
            && x.Zip(y)
                .All(pair =>
                    pair.First.Equals(pair.Second)
                    || Math.Abs(pair.First - pair.Second) <= 1e-12 + (1e-9 * Math.Abs(pair.First))
                );

        return
            Same(expected.Values, actual.Values)
            && expected.Axes.Zip(actual.Axes).All(pair => Same(pair.First.Labels, pair.Second.Labels))
            ? null
            : $"expected {JsonSerializer.Serialize(expected, Json)}\ngot {JsonSerializer.Serialize(actual, Json)}";
    }

    private sealed record Answer(Plain Result, string Error);

    private sealed record PlainAxis(string Name, double[] Labels);

    private sealed record Plain(PlainAxis[] Axes, double[] Values)
    {
        public static Plain Of(DimArray<double> array) =>
            new(
                [
                    .. array.Axes.Select(axis => new PlainAxis(
                        axis.Name,
                        [.. Enumerable.Range(0, axis.Length).Select(axis.LabelAt).Select(Number)]
                    )),
                ],
                array.ToArray()
            );

        private static double Number(object label) =>
            label switch
            {
                DateTime time => (time - DateTime.UnixEpoch).TotalSeconds,
                NoLabel none => none.Position,
                _ => Convert.ToDouble(label, CultureInfo.InvariantCulture),
            };
    }
}
