using System.Numerics.Tensors;
using System.Text.Json;
using System.Xml.Linq;

namespace TypedDims.Tests;

public class ExchangeTests
{
    [Fact]
    public void Memory_and_tensors_share_values_where_the_layout_allows()
    {
        int[] values = [1, 2, 3, 4, 5, 6];
        var array = DimArray.Create(values, X.Axis(0, 1), Y.Axis(0, 1, 2));
        array.X[1].AsMemory().Span[0] = 40;
        array.X[1..].AsTensor()[0, 2] = 60;
        Assert.Equal([1, 2, 3, 40, 5, 60], values);

        var copy = array.Y[1..].AsTensor();
        Assert.Equal([2, 3, 5, 60], copy);
        copy[0, 0] = 0;
        Assert.Equal([1, 40, 2, 5, 3, 60], array.Transpose<(Y, X)>().AsMemory().ToArray());
    }

    [Fact]
    public void Arrays_share_memory_and_dense_tensors()
    {
        int[] values = [1, 2, 3, 4, 5, 6];
        var tensor = Tensor.Create(values, [2, 3]);
        DimArray.FromMemory(values.AsMemory(4), X.Axis(0, 1)).As<X>().X[0] = 50;
        DimArray.FromTensor(tensor.Slice(1..2, ..), X.Axis(0), Y.Axis(0, 1, 2)).As<(X, Y)>().X[0].Y[0] = 40;
        Assert.Equal([1, 2, 3, 40, 50, 6], values);
        Assert.Equal([2, 3, 50, 6], DimArray.FromTensor(tensor.Slice(.., 1..), X.Axis(0, 1), Y.Axis(0, 1)).ToArray());
        Fails<DimensionMismatchException>(
            () => DimArray.FromTensor(tensor, Y.Axis(0, 1, 2), X.Axis(0, 1)),
            "2 × 3",
            "3 × 2"
        );
        Fails<DimensionMismatchException>(() => DimArray.FromMemory(values.AsMemory(), X.Axis(0)), "6");
    }

    [Fact]
    public void Json_has_the_documented_form() =>
        Assert.Equal(
            """{"units":"m","attributes":{"by":"gauge"},"axes":[{"name":"Run","type":"string","labels":["a","b"]}],"type":"double","values":[1.5,"NaN"]}""",
            JsonSerializer.Serialize(
                DimArray.Create([1.5, double.NaN], Run.Axis("a", "b")) with
                {
                    Units = "m",
                    Attributes = [("by", "gauge")],
                }
            )
        );

    [Fact]
    public void Json_round_trips_values_labels_and_metadata()
    {
        static T Again<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value));
        static void Check<T>(T value) => Assert.Equal(value, Again(value));

        Temperature air = DimArray.FromFunction(
            Time.Range(new(2020, 1, 1), Every.Day, 2),
            Lat.Axis(10, 0).AsIntervals(),
            Lon.Axis(5),
            (t, y, x) => y == 0 ? float.NaN : t.Day
        );
        air = air with { Attributes = [("count", 1), ("range", new[] { 1f, 2 }), ("when", new DateTime(2020, 1, 2))] };
        Check(air);
        Assert.Equal(air.Attributes.Select(item => item.Value), Again(air).Attributes.Select(item => item.Value));
        Assert.Equal(air.Lat.Axis.Bounds, Again(air).Lat.Axis.Bounds);
        Assert.Equal(air, (Temperature)Again<DimArray<float>>(air).As<(Time, Lat, Lon)>());
        Check(DimArray.Create(new long?[] { long.MaxValue, null }, Pair.Axis((1, 2), (3, 4))));
        Check(DimArray.Create([new Complex(1, double.NegativeInfinity)], Weekday.Axis(DayOfWeek.Friday)));
        Check(DimArray.Filled(new CalendarDate(2001, 2, 30, CalendarKind.Day360), Xyz.Axis()));
        Check(DimArray.Filled("x", Member.Axis(0)));

        var weather = new Weather(air, air.Time[0]);
        Check(weather);
        Assert.Equal(weather, Weather.From(Again<DimStack>(weather)));
    }

    [Theory]
    [InlineData("{}", "axes")]
    [InlineData("[1]", "no DimArray")]
    [InlineData("""{"axes":[{"name":"X","type":"int","labels":[1]}],"values":[1,2]}""", "2")]
    [InlineData("""{"axes":[{"name":"Y","type":"int","labels":[1]}],"values":[1]}""", "(Y)")]
    public void Wrong_json_is_a_json_error(string json, string part) =>
        Fails<JsonException>(() => JsonSerializer.Deserialize<DimArray<int, X>>(json), part);

    [Fact]
    public void Html_escapes_every_text()
    {
        const string Nasty = "<script>&\"";
        var array = DimArray.Create([Nasty], Axis.Create(Nasty, Nasty)) with
        {
            Name = Nasty,
            Units = Nasty,
            Attributes = [(Nasty, Nasty)],
        };
        foreach (string html in new[] { array.ToHtml(), new DimStack((Nasty, array)).ToHtml() })
        {
            var page = XElement.Parse(html.Replace("<details open", "<details"));
            Assert.Empty(page.Descendants("script"));
            Assert.Contains(page.Descendants("td"), cell => cell.Value == Nasty);
        }
    }

    [Fact]
    public void Add_ons_can_measure_and_change_axes()
    {
        var time = Time.Range(new(2020, 1, 1), Every.Hour, 3);
        Assert.Equal(
            (-7200, 90, time.Labels[1]),
            (
                time.Distance(time.Labels[2], time.Labels[0]),
                time.Distance(TimeSpan.FromMinutes(1.5)),
                time.Move(time.Labels[0], 3600)
            )
        );

        var array = DimArray.FromFunction(X.Axis(1, 2), time, (x, t) => x * t.Hour);
        var ends = array.Time.MapLanes(Run.Axis("first", "last"), (ReadOnlySpan<int> lane, Span<int> results) =>
            (results[0], results[1]) = (lane[0], lane[^1])
        );
        Assert.Equal(["Run", "X"], ends.Axes.Names);
        Assert.Equal([0, 0, 2, 4], ends.ToArray());
        Assert.Equal([6, 12], array.Time.With(array * 2).Sum().ToArray());
    }
}
