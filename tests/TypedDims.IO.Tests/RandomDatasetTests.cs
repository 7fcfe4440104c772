using System.Text.Json;
using Meaning = System.Collections.Generic.SortedDictionary<string, object[]>;

namespace TypedDims.IO.Tests;

/// <summary>
/// Random CF datasets mean to us what they mean to netCDF4 and cftime, and still do once we have written them.
/// </summary>
public class RandomDatasetTests : FileTest
{
    private const int QuickShare = 60;

    private static readonly string[] CalendarNames =
    [
        "proleptic_gregorian",
        "standard",
        "julian",
        "noleap",
        "all_leap",
        "360_day",
    ];

    [FactWithPython("netCDF4", "cftime", "h5py", "zarr")]
    public void Reading_and_writing_keep_the_meaning()
    {
        int count = Cases.Count(QuickShare);
        Oracle("make", "0", $"{count}");
        int written = 0;
        List<string> failures = [];
        foreach (int seed in Enumerable.Range(0, count))
        {
            foreach (var group in JsonElement.Parse(File.ReadAllText(Folder[$"{seed}.json"])).EnumerateObject())
            {
                var error = Record.Exception(() => written += ReadAndWrite(seed, group.Name, group.Value));
                failures.AddRange(error is null ? [] : [$"Seed {seed}: {error.Message}"]);
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} groups differ.\n{string.Join('\n', failures.Take(20))}");
        Assert.Equal($"{written}\n", Oracle("check"));
    }

    private static void AssertMeans(JsonElement expected, DimStack stack, string what)
    {
        var actual = MeaningOf(stack);
        Assert.Equal(
            [what, .. expected.EnumerateObject().Select(each => each.Name).Order(StringComparer.Ordinal)],
            [what, .. actual.Keys]
        );
        foreach (var (key, values) in actual)
        {
            JsonElement[] wanted = [.. expected.GetProperty(key).EnumerateArray()];
            bool agrees =
                wanted.Length == values.Length && wanted.Zip(values).All(pair => Agrees(pair.First, pair.Second));
            Assert.True(agrees, $"{what}, {key}: {string.Join(", ", values)} is not {expected.GetProperty(key)}");
        }
    }

    // netCDF4 unpacks in floats, and we round once.
    private static bool Agrees(JsonElement expected, object actual) =>
        expected.ValueKind switch
        {
            JsonValueKind.Null => actual is null,
            JsonValueKind.String => expected.GetString().Equals(actual),
            _ => actual is double number && Math.Abs(number - expected.GetDouble()) <= 2e-4 + (1e-6 * Math.Abs(number)),
        };

    // The keys are those of random_datasets.py.
    private static Meaning MeaningOf(DimStack stack)
    {
        Meaning found = new(StringComparer.Ordinal);
        void AddCoordinate(string key, object[] values, AttributeSet attributes)
        {
            found[key] = values;
            foreach (var (role, limits) in attributes.Where(item => item.Name is "bounds" or "climatology"))
            {
                found[$"{key} {role}"] = stack[(string)limits].Accept(new Flat());
            }
        }

        foreach (string name in new[] { "v", "w" })
        {
            var layer = stack[name];
            found[name] = layer.Accept(new Flat());
            foreach (var axis in layer.Axes.Where(axis => axis.LabelType != typeof(NoLabel)))
            {
                AddCoordinate(
                    $"{name} {axis.Name}",
                    [.. Enumerable.Range(0, axis.Length).Select(i => Plain(axis.LabelAt(i)))],
                    axis.Attributes
                );
                if (axis.Sampling == AxisSampling.Intervals)
                {
                    found[$"{name} {axis.Name} bounds"] = axis.Accept(new Flat());
                }
            }

            string[] others = layer.Attributes.TryGetValue("coordinates", out object list)
                ? ((string)list).Split(' ')
                : [];
            foreach (
                var coordinate in layer
                    .Attributes.Select(item => item.Value)
                    .OfType<IDimArray>()
                    .Concat(others.Select(other => stack[other]))
            )
            {
                AddCoordinate($"{name} {coordinate.Name}", coordinate.Accept(new Flat()), coordinate.Attributes);
            }
        }

        return found;
    }

    private static object Plain(object value) =>
        value switch
        {
            null or float.NaN or double.NaN => null,
            string text => text,
            DateTime time => Plain(new CalendarDate(time)),
            CalendarDate date => FormattableString.Invariant(
                $"{date.Year}-{date.Month}-{date.Day} {date.TimeOfDay.TotalMilliseconds} {CalendarOf(date)}"
            ),
            _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        };

    private static string CalendarOf(CalendarDate date) =>
        date.Calendar == CalendarKind.Standard && date >= new CalendarDate(1582, 10, 15, CalendarKind.Standard)
            ? CalendarNames[0]
            : CalendarNames[(int)date.Calendar];

    // Gives the number of files that Python is to check. It has no reader for Zarr 3.
    private int ReadAndWrite(int seed, string group, JsonElement expected)
    {
        string source = Folder[$"{seed}.nc"];
        string inner = group == "root" ? null : group;
        var stack = seed % 2 == 0 ? NetCdf.Read(source, inner) : NetCdf.Open(source, inner);
        AssertMeans(expected, stack, $"{seed}.nc, {group}");
        foreach (string ending in new[] { "nc", "nc4", "zarr", "h5", "v3" })
        {
            string name = $"{seed}.{group}.{ending}";
            Write(Folder[name], stack);
            AssertMeans(expected, Read<DimStack>(Folder[name]), name);
        }

        Csv.Write(Folder[$"{seed}.{group}.csv"], stack["v"]);
        if (inner is null)
        {
            DataFile.Convert(source, Folder[$"{seed}.zip"]);
            AssertMeans(expected, Zarr.Read(Folder[$"{seed}.zip"]), $"{seed}.zip");
        }

        return 5;
    }

    private string Oracle(params string[] arguments) =>
        Shell
            .Command(
                Folder.Path,
                Python.Program,
                ["-W", "ignore", Repository.File("tests/TypedDims.IO.Tests/random_datasets.py"), .. arguments]
            )
            .Run()
            .Checked;

    private sealed class Flat : IDimArrayVisitor<object[]>, IAxisVisitor<object[]>
    {
        public object[] Visit<T>(DimArray<T> array) => [.. array.ToArray().Select(value => Plain(value))];

        public object[] Visit<TLabel>(Axis<TLabel> axis) =>
            [.. axis.Bounds.SelectMany(pair => new[] { Plain(pair.Lower), Plain(pair.Upper) })];
    }
}
