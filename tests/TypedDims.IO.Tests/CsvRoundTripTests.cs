using CsCheck;
using TypedDims.Tests;
using static TypedDims.IO.Tests.TableText;

namespace TypedDims.IO.Tests;

public class CsvRoundTripTests
{
    private static readonly Gen<string> Pieces = Gen.OneOfConst([
        .. "\u0001\u0002\u001A\u001B\u007F\u0085\u00A0\u2028\uFEFF\t\r\n \"',;|#=-*.?1eMé".Select(each => $"{each}"),
        .. "a|site|v|NA|None|inf|MM|***|1.5|Total|TOA5|sep=|```|Mon 1 Jan 2020|one two three|e\u0301|(m)".Split('|'),
    ]);

    private static readonly Gen<string> Texts = Pieces.Array[0, 4].Select(parts => string.Concat(parts));

    private static readonly Gen<CsvOptions> Options = Gen.OneOfConst<char?>(null, null, ';', '\t', '|', ' ')
        .Select(separator => new CsvOptions { Separator = separator });

    [Fact]
    public void Any_labels_and_text_read_back() =>
        ForAll(Gen.Select(Texts.ArrayUnique[1, 4], Texts.Null().Array[4], Options), (labels, values, options) =>
        {
            var texts = DimArray.Create(values[..labels.Length], Site.Axis(labels)) with { Name = "v" };
            var numbers = texts.Map(text => text is null ? double.NaN : text.Length / 2.0);
            var column = DimArray.Create(values, X.Axis(values.Length)) with { Name = "v" };

            Assert.Equal(texts, Parse<DimArray<string, Site>>(Text(texts, options), options));
            Assert.Equal(numbers, Parse<DimArray<double, Site>>(Text(numbers, options), options));
            Assert.Equal(column, Parse<DimArray<string, X>>(Text(column, options), options, "v"));
        });

    [Fact]
    public void Any_labels_read_back_across_a_wide_table() =>
        ForAll(
            Gen.Select(Texts.ArrayUnique[1, 4], Gen.Double[-1e3, 1e3].Array[8], Options),
            (labels, values, options) =>
            {
                var array = DimArray.Create(values[..(2 * labels.Length)], Month.Axis(1, 2), Site.Axis(labels));
                options = options with { Wide = "site", DecimalMark = '.' };

                Assert.Equal(array, Parse<DimArray<double, (Month, Site)>>(Text(array, options), options));
            }
        );

    [Fact]
    public void Any_numbers_and_times_read_back()
    {
        static void Check<T>(Gen<T> values) =>
            values
                .Array[1, 4]
                .Holds(
                    cells =>
                    {
                        var array = DimArray.Create(cells, Month.Range(1, 1, cells.Length));
                        Assert.Equal(cells, Parse<DimArray<T, Month>>(Text(array)).ToArray());
                    },
                    count: 50
                );

        Check(Gen.Double);
        Check(Gen.Float);
        Check(Gen.Decimal);
        Check(Gen.Long);
        Check(Gen.ULong);
        Check(Gen.DateTime);
        Check(Gen.DateTimeOffset);
        Check(Gen.TimeSpan);
        Check(Gen.TimeOnly);
    }

    [Fact]
    public void A_control_character_is_kept_and_NUL_is_refused()
    {
        var array = DimArray.Create([1, 2], Site.Axis("a\u0001b", "z"));

        Assert.Equal(["a\u0001b", "z"], Parse<DimArray<int, Site>>(Text(array)).Site.Labels);
        Assert.Equal(["5\"", "a\u0001"], Column<string>("n,v\n1,5\"\n2,a\u0001\n", "v"));
        Fails<ArgumentException>(() => Text(DimArray.Create([1, 2], Site.Axis("a\0b", "z"))), "\"a\\0b\" has a NUL");
        Fails<ArgumentException>(() => Text(DimArray.Create(["\0"], X.Axis(1))), "NUL");
    }

    [Theory]
    [InlineData("None", "?")]
    [InlineData("inf", "MM")]
    [InlineData("Room 1", "Room 2")]
    [InlineData("x;1;2;y", "z;3;4;y")]
    public void Text_that_passes_for_something_else_is_text_without_a_type(params string[] cells)
    {
        Assert.Equal(cells, Column<string>(Text(DimArray.Create(cells, X.Axis(2)) with { Name = "v" }), "v"));
        Assert.Equal(cells, Column<string>(Text(DimArray.Create(cells, Site.Axis("a", "b")) with { Name = "v" }), "v"));
    }

    [Fact]
    public void Awkward_shapes_and_names_read_back()
    {
        var latitudes = DimArray.Create([1.5, 2.5], Lat.Axis(10, 20)) with { Name = "lat" };
        var nearNumbers = DimArray.Create([double.NaN, 3.5, 0.5], Site.Axis("a", "inf", "."));
        CsvOptions wide = new() { Wide = "lat" };

        Assert.Equal(nearNumbers, Parse<DimArray<double, Site>>(Text(nearNumbers)));
        Assert.Equal(latitudes, Parse<DimArray<double, Lat>>(Text(latitudes)));
        Assert.Equal(latitudes, Parse<DimArray<double, Lat>>(Text(latitudes, wide), wide));
        Fails<ArgumentException>(
            () => Text(DimArray.Create([1], Time.Axis(DateTime.UnixEpoch)), new() { DateFormat = "unix" }),
            "only for reading"
        );
    }

    private static void ForAll<T>(Gen<(string[], T, CsvOptions)> cases, Action<string[], T, CsvOptions> check) =>
        cases.Holds(each => check(each.Item1, each.Item2, each.Item3));
}
