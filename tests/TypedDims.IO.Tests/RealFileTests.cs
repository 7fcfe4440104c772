using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;

namespace TypedDims.IO.Tests;

[Dimension<string>]
public readonly partial struct Source;

[Dimension<DateOnly>]
public readonly partial struct Year;

/// <summary>Files that other people's programs wrote, against other people's readers.</summary>
public class RealFileTests : FileTest
{
    private const string Ferret = "/usr/share/ferret-vis/data";

    [FactWithData("netCDF4", "h5py")]
    public void NetCdf_and_Hdf5_files_have_the_values_of_netCDF4_and_h5py() =>
        Compare(
            [.. Directory.GetFiles(Repository.Data("netcdf")), .. Directory.GetFiles(Repository.Data("hdf5"))],
            200
        );

    [FactWithFerret]
    public void Ferret_files_have_the_values_of_netCDF4() => Compare(Directory.GetFiles(Ferret), 50);

    [FactWithData]
    public void Zarr_arrays_have_the_expected_values()
    {
        foreach (
            var array in JsonElement
                .Parse(
                    File.ReadAllText(Repository.Data("zarr/EXPECTED.json"))
                        .Replace(" NaN", " \"NaN\"")
                        .Replace("[NaN", "[\"NaN\"")
                )
                .EnumerateObject()
        )
        {
            var (path, expected) = (array.Name.Split('/', 2), array.Value);
            T[] Values<T>() =>
                Zarr.Read<DimArray<T>>(Repository.Data("zarr/" + path[0]), path[1]) is var read
                && read.Shape.SequenceEqual(expected.GetProperty("shape").Deserialize<int[]>())
                    ? read.ToArray()
                    : [];
            if (expected.TryGetProperty("sha256", out var hash))
            {
                var (type, numbers) = (expected.GetProperty("dtype").GetString(), Values<double>());
                var bytes = type switch
                {
                    "|u1" or "uint8" => Array.ConvertAll(numbers, x => (byte)x),
                    "int32" => MemoryMarshal.AsBytes<int>(Array.ConvertAll(numbers, x => (int)x).AsSpan()),
                    "int64" or "<i8" => MemoryMarshal.AsBytes<long>(Array.ConvertAll(numbers, x => (long)x).AsSpan()),
                    _ => MemoryMarshal.AsBytes<double>(numbers.AsSpan()),
                };
                Assert.Equal(
                    (array.Name, hash.GetString()),
                    (array.Name, Convert.ToHexStringLower(SHA256.HashData(bytes)))
                );
                continue;
            }

            JsonElement[] values = [.. expected.GetProperty("values").EnumerateArray()];
            IEnumerable<object> actual = values.All(value =>
                value.ValueKind == JsonValueKind.String && value.GetString() != "NaN"
            )
                ? Values<string>()
                : Values<double>().Select(x => (object)x);
            var wanted = values.Select(value =>
                value.ValueKind switch
                {
                    JsonValueKind.String => value.GetString() == "NaN" ? NaN : value.GetString(),
                    JsonValueKind.Number => value.GetDouble(),
                    _ => (object)(value.GetBoolean() ? 1.0 : 0),
                }
            );
            Assert.Equal(
                [array.Name, .. wanted],
                [array.Name, .. actual.Take(array.Name.Contains("fv_null") ? values.Length : int.MaxValue)]
            );
        }
    }

    [FactWithData]
    public void NumPy_dates_and_xarray_stores_get_their_labels()
    {
        Assert.Equal(
            [
                DateTime.UnixEpoch,
                null,
                new DateTime(2005, 2, 3),
                new DateTime(2005, 2, 3, 4, 5, 0),
                new DateTime(2005, 2, 3, 4, 5, 6),
                null,
            ],
            Zarr.Read<DimArray<DateTime?>>(Repository.Data("zarr/zarrs_compat/datetime64[ns].zarr")).ToArray()
        );
        Assert.Equal(
            TimeSpan.FromDays(14),
            Zarr.Read(Repository.Data("zarr/zarrs_compat/timedelta64[ms].zarr")).Layers[0].Layer.Accept(new Second())
        );
        var axes = Zarr.Read(Repository.Data("zarr/titiler_5d_v3.zarr")).Axes;
        Assert.Equal(
            ("somewhere", TimeSpan.FromDays(365)),
            (axes["universe"].LabelAt(0), ((Axis<DateTime>)axes["time"]).Duration)
        );
    }

    [FactWithData("pandas")]
    public void Tables_have_the_values_of_pandas()
    {
        string[] files =
        [
            .. Directory.GetFiles(Repository.Data("csv")),
            .. Directory.GetFiles(Repository.Data("eddy")),
        ];
        const string Script = """
            import sys, json, pandas as pd
            for path in sys.argv[1:]:
                how = dict(skiprows=[0, 2, 3]) if path.endswith(".dat") else dict(comment="#") if "co2_" in path else dict(header=None) if "headless" in path else {}
                how.update(dict(sep=";", decimal=",") if "AirQ" in path else dict(sep=";") if "delim" in path else {})
                columns = []
                for name, column in pd.read_csv(path, float_precision="round_trip", **how).dropna(how="all").items():
                    if column.dtype == object and column[0][4:5] + column[0][2:3] in ("-1", "-6", "-0", "1/"):
                        column = pd.to_datetime(column).dt.strftime("%Y-%m-%d %H:%M:%S.%f")
                    columns.append([None if each != each else each for each in column.tolist()])
                print(json.dumps(columns))
            """;
        foreach (var (file, line) in files.Zip(Python.Run(Folder.Path, Script, files).Split('\n')))
        {
            var (columns, table) = (JsonElement.Parse(line).EnumerateArray().ToArray(), Csv.Read(file));
            Assert.Equal((file, columns.Length), (file, table.Layers.Count));
            foreach (var (column, (name, layer)) in columns.Zip(table.Layers))
            {
                var expected = column
                    .EnumerateArray()
                    .Select(cell =>
                        cell.ValueKind == JsonValueKind.Number ? cell.GetDouble()
                        : cell.ValueKind == JsonValueKind.Null ? NaN
                        : (object)cell.GetString()
                    );
                IEnumerable<object> actual = layer switch
                {
                    DimArray<string> texts => texts.ToArray(),
                    DimArray<DateTime> times => times
                        .ToArray()
                        .Select(time => time.ToString("yyyy-MM-dd HH:mm:ss.ffffff", CultureInfo.InvariantCulture)),
                    DimArray<long> integers => integers.ToArray().Select(x => (object)(double)x),
                    _ => ((DimArray<double>)layer).ToArray().Cast<object>(),
                };
                Assert.Equal([file, name, .. expected], [file, name, .. actual]);
            }
        }
    }

    [FactWithData]
    public void Real_tables_read_into_types()
    {
        var power = Csv.Read<DimArray<int, (Source, Year)>>(Repository.Data("csv/iowa-electricity.csv"));
        Assert.Equal(
            (3, 17, 35991),
            (power.Source.Length, power.Year.Length, power.Source.At("Fossil Fuels").Year.At(new(2002, 1, 1)))
        );

        var wind = Csv.Read<DimArray<double, Time>>(
            Repository.Data("eddy/TOA5_6843.ts_Above_2012_06_07_1245.dat"),
            "Ux",
            new() { Keys = [new("Time", "TIMESTAMP")] }
        );
        Assert.Equal(("m/s", 20, 2.0785), (wind.Units, wind.Time.Axis.SamplingRate, wind.Time[1]));

        var ticks = Csv.Read<DimArray<int, Time>>(
            Repository.Data("csv/TX-tick.csv"),
            "price",
            new() { Keys = [new("Time", "Date", "Time")], AllowRepeatedLabels = true }
        );
        Assert.Equal((new DateTime(2017, 4, 7, 8, 45, 0), 9903), (ticks.Time.Labels[1], ticks.Time[1]));

        var days = Csv.Read<DimArray<double, Time>>(
            Repository.Data("csv/co2_mm_mlo.csv"),
            "sdev",
            new() { Keys = [new("Time", "year", "month")], MissingMarkers = ["-9.99"] }
        );
        Assert.Equal((798, new DateTime(1958, 3, 1), NaN), (days.Time.Length, days.Time.Labels[0], days.Time[0]));
    }

    [FactWithData("xarray")]
    public void Model_dates_resample_and_group_as_in_xarray()
    {
        string pattern = Repository.Data("netcdf/tas_Amon_*.nc");
        var tas = NetCdf.Open<DimArray<float, (ModelTime, Lat, Lon)>>(pattern, "tas");
        var expected = Python.Numbers(
            Folder.Path,
            """
            import glob, xarray as xr
            tas = xr.concat([xr.open_dataset(path).tas for path in sorted(glob.glob(sys.argv[1]))], "time").astype(float)
            give("years", tas.resample(time="AS").mean())
            give("seasons", tas.resample(time="QS-DEC").max())
            give("months", tas.groupby("time.month").mean())
            """,
            pattern
        );

        Assert.Equal(
            (600, new CalendarDate(2006, 2, 16, CalendarKind.Day360), 1.5),
            (tas.ModelTime.Length, tas.ModelTime.Labels[2], ((DimArray<double>)tas.Attributes["height"]).Value)
        );
        Close(expected["years"], tas.ModelTime.Resample(Every.Year).Mean().ConvertTo<double>().ToArray(), 1e-6);
        Close(expected["seasons"], tas.ModelTime.Resample(Every.Season).Max().ConvertTo<double>().ToArray());
        Close(
            expected["months"],
            tas.ModelTime.GroupBy(Month.Dim, date => date.Month).Mean().ConvertTo<double>().ToArray(),
            1e-6
        );
        Fails<DimensionMismatchException>(
            () => NetCdf.Read<DimArray<float, (Time, Lat, Lon)>>(pattern, "tas"),
            "cannot hold 2005-12-16 (Day360)",
            "Declare it with CalendarDate"
        );
    }

    [FactWithData("xarray", "netCDF4", "zarr")]
    public void A_conversion_keeps_every_variable_coordinate_and_attribute()
    {
        string[] files = Directory.GetFiles(Repository.Data("netcdf"));
        foreach (var (i, file) in files.Index())
        {
            DataFile.Convert(file, Folder[$"{i}.zarr"]);
            DataFile.Convert(Folder[$"{i}.zarr"], Folder[$"{i}.v3.zip"], new ZarrOptions { Format = 3 });
            DataFile.Convert(Folder[$"{i}.v3.zip"], Folder[$"{i}.h5"]);
            DataFile.Convert(Folder[$"{i}.h5"], Folder[$"{i}.nc"]);
        }

        string checks = Py(
            """
            def text(variable):
                variable.set_auto_chartostring(False)
                cells = np.ravel(variable[...])
                return "".join(cells) if variable.dtype == str else b"".join(cells).decode(getattr(variable, "_Encoding", "latin-1"))
            def compare(old, new, prefix):
                for name in old.ncattrs():
                    assert np.array_equal(old.getncattr(name), new.getncattr(prefix + name)) or isinstance(old.getncattr(name), list), (old, name)
                for name, variable in old.variables.items():
                    copy = new[prefix + name]
                    if variable.dtype in (str, "S1"):
                        assert text(variable) == text(copy), name
                        continue
                    assert variable.dtype == copy.dtype and [d.split(".")[-1] for d in variable.dimensions] == [d.split(".")[-1] for d in copy.dimensions], (variable, copy)
                    np.testing.assert_array_equal(variable[...], copy[...])
                    for key in variable.ncattrs():
                        np.testing.assert_array_equal(variable.getncattr(key), copy.getncattr(key), name + key)
                    print(name)
                for name, group in old.groups.items():
                    compare(group, new, prefix + name + ".")
            for i, path in enumerate(sys.argv[1:]):
                old, new = nc.Dataset(path), nc.Dataset(f"{i}.nc")
                old.set_auto_maskandscale(False), new.set_auto_maskandscale(False)
                compare(old, new, "")
                if "A1B" in path or "cancities" in path or "SOI" in path or "basin" in path:
                    xr.testing.assert_allclose(xr.open_dataset(path), xr.open_zarr(f"{i}.zarr", chunks=None))
            """,
            files
        );
        Assert.True(checks.Count('\n') > 150);
    }

    private void Compare(string[] files, int least)
    {
        string[] lines = Shell
            .Command(
                Folder.Path,
                Python.Program,
                ["-W", "ignore", Repository.File("tests/TypedDims.IO.Tests/real_files.py"), .. files]
            )
            .Run()
            .Checked.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.True(lines.Length >= least, $"{lines.Length} variables");
        Assert.All(files, file => Assert.All(DataFile.Inspect(file).Groups, group => Assert.Empty(group.Problems)));
        Assert.All(
            lines
                .Select(line => JsonElement.Parse(line))
                .Select(each =>
                    (
                        File: each.GetProperty("file").GetString(),
                        Name: each.GetProperty("name").GetString(),
                        Line: (Func<JsonElement>)(() => each)
                    )
                ),
            each =>
            {
                var expected = each.Line();
                if (expected.TryGetProperty("texts", out var texts))
                {
                    Assert.Equal(
                        string.Concat(texts.Deserialize<string[]>()),
                        string.Concat(Read<DimArray<string>>(each.File, each.Name).ToArray())
                    );
                    return;
                }

                var actual = Read<DimArray<double>>(each.File, each.Name);
                var (numbers, values) = (
                    MemoryMarshal
                        .Cast<byte, double>(
                            File.ReadAllBytes(Folder[expected.GetProperty("numbers").GetString()]).AsSpan()
                        )
                        .ToArray(),
                    actual.ToArray()
                );
                Assert.Equal(expected.GetProperty("shape").Deserialize<int[]>(), actual.Shape);
                int differing = Enumerable
                    .Range(0, values.Length)
                    .FirstOrDefault(
                        i =>
                            !numbers[i].Equals(values[i])
                            && !(Math.Abs(numbers[i] - values[i]) <= 1e-12 * Math.Abs(numbers[i])),
                        -1
                    );
                Assert.True(
                    differing < 0,
                    differing < 0 ? "" : $"At {differing}: {numbers[differing]} and {values[differing]}"
                );
                if (expected.GetProperty("times").Deserialize<double[][]>() is { } times)
                {
                    var dates = Enumerable
                        .Range(0, times.Length)
                        .Select(actual.Axes[0].LabelAt)
                        .Select(label => label is DateTime time ? new(time) : (CalendarDate)label);
                    Close(
                        times.SelectMany(parts => parts),
                        dates.SelectMany(date =>
                            new[] { date.Year, date.Month, date.Day, date.TimeOfDay.TotalSeconds }
                        ),
                        1e-6
                    );
                }
            }
        );
    }

    private sealed class Second : IDimArrayVisitor<object>
    {
        public object Visit<T>(DimArray<T> array) => array.ToArray()[1];
    }

    private sealed class FactWithFerretAttribute : FactAttribute
    {
        public FactWithFerretAttribute() =>
            Skip = Needs.SkipUnless(Directory.Exists(Ferret), "Needs Debian's ferret-datasets; .ci/run installs it.")
                ?? Needs.SkipWithout(["netCDF4", "h5py"]);
    }
}
