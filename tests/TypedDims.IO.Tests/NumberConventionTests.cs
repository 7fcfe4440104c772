using System.Runtime.InteropServices;

namespace TypedDims.IO.Tests;

/// <summary>Packing, gaps and signs, where attributes have another type than they should.</summary>
public class NumberConventionTests : FileTest
{
    [FactWithData]
    public void Numbers_in_text_attributes_are_obeyed()
    {
        var file = NetCdf.Read(Repository.Fault("text-scale.nc"));

        Close([1, 2, 3], file["scaled"].ConvertTo<double>().ToArray());
        Assert.Equal([1, float.NaN, 3], file.GetLayer<float>("marked").ToArray());
        Assert.Empty(file.Layers.SelectMany(each => each.Layer.Attributes));
    }

    [FactWithData]
    public void A_range_can_say_that_bytes_are_unsigned() =>
        Assert.Equal([0, 100, 200, 250], NetCdf.Read(Repository.Fault("byte-range.nc")).GetLayer<byte?>("v").ToArray());

    [FactWithData]
    public void A_range_is_about_stored_values_if_it_can_be()
    {
        Assert.Equal(
            [1000, 1025, 1050, float.NaN],
            NetCdf.Read(Repository.Fault("packed-range-float.nc")).GetLayer<float>("v").ToArray()
        );
        Assert.Equal(
            [768, 12768, 32668],
            NetCdf.Read(Repository.Fault("packed-range-int.nc")).GetLayer<double>("v").ToArray()
        );
    }

    [FactWithData]
    public void Integers_that_have_gaps_hide_the_default_fill() =>
        Assert.Equal(
            [1, null, null],
            NetCdf.Read(Repository.Fault("default-fill-int.nc")).GetLayer<int?>("v").ToArray()
        );

    [FactWith("ncgen")]
    public void Attributes_of_any_type_are_obeyed()
    {
        (string Type, string Attributes, string Stored, double[] Expected)[] cases =
        [
            ("float", "valid_range = \"0, 2.5\"", "1, 3, -1", [1, NaN, NaN]),
            ("float", "missing_value = \"1.e+20f\"", "1, 1e20, 2", [1, NaN, 2]),
            ("float", "missing_value = \"none\"", "1, 0, 2", [1, 0, 2]),
            ("float", "valid_range = 90.f, -90.f", "1, 91, -2", [1, NaN, -2]),
            ("double", "missing_value = -99.99f", "1, -99.99, 2", [1, NaN, 2]),
            ("int", "valid_range = 0.5, 2.5", "0, 2, 3", [NaN, 2, NaN]),
            ("short", "add_offset = \"100\"", "1, 2, 3", [101, 102, 103]),
            ("short", "valid_min = 0; v:valid_max = 65000", "1, -1000, -1", [1, 64536, NaN]),
            ("short", "valid_range = -10, 40000", "1, -5, -11", [1, -5, NaN]),
            ("byte", "valid_range = 0b, -2b", "1, -56, -1", [1, 200, NaN]),
            ("byte", "valid_range = 0s, 255s; v:scale_factor = 0.5f", "2, -56, -2", [1, 100, 127]),
            ("byte", "valid_range = 0s, 255s; v:_Unsigned = \"false\"", "2, -56, 3", [2, NaN, 3]),
            ("short", "scale_factor = 0.5f; v:missing_value = -99.5f", "2, -199, 4", [1, NaN, 2]),
            ("short", "scale_factor = 0.1; v:valid_range = 0., 500.", "0, 250, 600", [0, 25, NaN]),
            ("short", "scale_factor = 0.01; v:valid_range = 200., 320.", "25000, 30000, 32500", [250, 300, NaN]),
            ("short", "scale_factor = -0.01; v:valid_range = 200., 320.", "-25000, -30000, -32500", [250, 300, NaN]),
            (
                "short",
                "scale_factor = 0.1; v:valid_range = 0., 500.; v:actual_range = 0., 60.",
                "0, 250, 600",
                [0, 25, 60]
            ),
        ];
        string Variable(int i) =>
            $"{cases[i].Type} v(x); v:{cases[i].Attributes};".Replace("v(", $"v{i}(").Replace("v:", $"v{i}:");
        string declarations = string.Concat(cases.Select((_, i) => Variable(i)));
        string data = string.Concat(cases.Select((each, i) => $"v{i} = {each.Stored};"));

        var file = NetCdf.Read(Ncgen($"dimensions: x = 3; variables: {declarations} data: {data}"));

        Assert.All(cases, (each, i) => Close(each.Expected, file[$"v{i}"].ConvertTo<double>().ToArray()));
    }

    [FactWith("ncgen")]
    public void What_cannot_be_obeyed_is_named()
    {
        string path = Ncgen(
            """
            dimensions: x = 2; variables: short text(x); text:scale_factor = "see manual"; short several(x); several:add_offset = 1., 2.;
            float whole; whole:aggregated_dimensions = "x"; float fine(x);
            """
        );

        Fails<DataFileException>(() => NetCdf.Read<DimArray<double>>(path, "text"), "scale_factor \"see manual\"");
        Fails<DataFileException>(() => NetCdf.Read<DimArray<double>>(path, "several"), "add_offset \"[1, 2]\"");
        Fails<DataFileException>(() => NetCdf.Read<DimArray<double>>(path, "whole"), "aggregation");
        Assert.Equal(
            (1, 3),
            DataFile.Inspect(path).Groups.Select(group => (group.Variables.Count, group.Problems.Count)).Single()
        );
    }

    [FactWith("ncgen")]
    public void Flags_take_the_sign_of_their_variable()
    {
        string path = Ncgen(
            "dimensions: x = 1; variables: byte v(x); v:_Unsigned = \"true\"; v:flag_masks = 1b, -128b; data: v = -128;"
        );

        Assert.Equal(new byte[] { 1, 128 }, NetCdf.Read(path)["v"].Attributes["flag_masks"]);
    }

    [FactWithPython("netCDF4", "xarray", "zarr", "h5py")]
    public void A_range_is_packed_with_its_variable()
    {
        var values = Series(250, NaN, 320) with
        {
            Attributes = [("valid_range", new[] { 200.0, 320 }), ("missing_value", 25000.0)],
        };
        foreach (var type in new[] { typeof(short), typeof(ushort) })
        {
            var packing = new Dictionary<string, Packing> { ["v"] = new(type, type == typeof(short) ? 0.01 : 0.005) };
            NetCdf.Write(Folder[$"{type.Name}.nc"], values, new() { Packing = packing });

            Close([250, NaN, 320], NetCdf.Read<DimArray<double, X>>(Folder[$"{type.Name}.nc"]).ToArray());
            Py(
                """np.testing.assert_allclose(nc.Dataset(sys.argv[1])["v"][:].filled(np.nan), [250, np.nan, 320])""",
                $"{type.Name}.nc"
            );
        }
    }

    [Fact]
    public void A_wide_range_does_not_turn_what_we_write_unsigned()
    {
        var values = Series<short>(-5, 7) with { Attributes = [("valid_max", 40000)] };

        NetCdf.Write(Folder["a.nc"], values);

        Assert.Equal([-5, 7], NetCdf.Read(Folder["a.nc"])["v"].ConvertTo<int>().ToArray());
    }

    [Fact]
    public void Gaps_get_a_mark_that_is_no_value()
    {
        var some = Series<byte?>(255, null, 254);
        var all = Series([null, .. Enumerable.Range(0, 256).Select(value => (byte?)value)]);
        NetCdf.Write(Folder["some.nc"], some);

        NetCdf.Write(Folder["again.nc"], NetCdf.Open(Folder["some.nc"]));
        NetCdf.Write(Folder["all.nc"], all);

        Assert.Equal(some, NetCdf.Read<DimArray<byte?, X>>(Folder["again.nc"]));
        Assert.Equal(all, NetCdf.Read<DimArray<byte?, X>>(Folder["all.nc"]));
    }

    [Fact]
    public void Text_that_would_change_is_not_written()
    {
        Fails<ArgumentException>(() => Zarr.Write(Folder["a.zarr"], Series("a\ud800")), "surrogate");
        Fails<ArgumentException>(
            () => NetCdf.Write(Folder["a.nc"], Series(1) with { Attributes = [("note", "a\0b")] }),
            "zero character"
        );
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void A_conversion_that_declares_the_default_fill_keeps_what_the_range_hides()
    {
        Py(
            """
            with nc.Dataset("a.nc", "w") as f:
                f.createDimension("x", 4)
                f.createVariable("v", "u2", "x")[:3] = [94, 60, 0]
                f["v"].setncatts({"valid_min": 5.0, "scale_factor": -0.5, "add_offset": 1000.0})
            """
        );

        DataFile.Convert(Folder["a.nc"], Folder["a.zarr"]);

        Assert.Equal([953, 970, NaN, NaN], Zarr.Read<DimArray<double>>(Folder["a.zarr"]).ToArray());
    }

    [FactWithPython("xarray", "netCDF4", "h5py", "zarr")]
    public void Every_value_of_sixteen_bits_is_unpacked_or_masked()
    {
        Py(
            """
            with nc.Dataset("a.nc", "w") as f:
                f.createDimension("x", 65_541)
                for code, valid in ("i2", [-32000, 32000]), ("u2", [5, 60000]):
                    v = f.createVariable(code, code, "x", fill_value=77)
                    v[:] = np.arange(65_541).astype(code)
                    v.setncatts({"scale_factor": 0.013, "add_offset": 250.1, "valid_range": np.array(valid, code)})
                    v[:].filled(np.nan).tofile(code)
            """
        );

        foreach (string code in new[] { "i2", "u2" })
        {
            double[] expected = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(Folder[code])).ToArray();
            Assert.Equal(expected, NetCdf.Read<DimArray<double>>(Folder["a.nc"], code).ToArray());
            Assert.Equal(expected.Select(x => (float)x), NetCdf.Read<DimArray<float>>(Folder["a.nc"], code).ToArray());
        }
    }
}
