using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Baseband;
using Thread = Baseband.Thread;

namespace TypedDims.Samples.Tests;

/// <summary>
/// The checksums and times are from mhvk/baseband at commit 617ecae: of the values it decodes, as complex64, and of the
/// files it writes.
/// </summary>
public sealed class BasebandTests() : SampleTest("Baseband")
{
    [FactWithData]
    public void Every_real_file_decodes_to_the_oracles_values()
    {
        (string Name, long? Rate, string Shape, string Checksum, string Start)[] expected =
        [
            ("sample.vdif", null, "40000 8 1", "2E6CEFF25B639CA1", "2014-06-16T05:56:07.000000000Z"),
            ("sample_mwa.vdif", 1_280_000, "1280 1 2", "889642B8629E6130", "2015-10-03T20:49:45.000000000Z"),
            ("sample_arochime.vdif", 390_625, "5 2 1024", "718E07B6F34DCC69", "2016-04-22T08:45:31.788759040Z"),
            ("sample_bps1.vdif", 8_000_000, "8000 1 16", "E00BAF919DD6BC69", "2018-09-24T13:11:21.567500000Z"),
            ("sample.m5b", 32_000_000, "20000 1 8", "A5749E4749734282", "2014-06-13T05:30:01.000000000Z"),
        ];
        Assert.Equal(expected.Length, Directory.GetFiles(Repository.Data("vdif")).Length);
        foreach (var (name, rate, shape, checksum, start) in expected)
        {
            // In two files, cut within a frame.
            byte[] bytes = File.ReadAllBytes(Repository.Data($"vdif/{name}"));
            File.WriteAllBytes(Folder["first"], bytes[..1001]);
            File.WriteAllBytes(Folder["second"], bytes[1001..]);
            using var files = new FileSequence([Folder["first"], Folder["second"]]);
            var recording = Mark5B.Starts(files)
                ? Mark5B.Open(files, 8, 2, rate, new(2015, 1, 1))
                : Vdif.Open(files, rate);

            float[] values =
            [
                .. recording.Voltages.ToArray().SelectMany(each => new[] { (float)each.Real, (float)each.Imaginary }),
            ];
            Assert.Equal(
                (shape, checksum, start),
                (
                    string.Join(' ', recording.Voltages.Shape),
                    Checksum(MemoryMarshal.AsBytes(values.AsSpan())),
                    recording.Start
                )
            );
            Assert.Equal(
                recording.Voltages.Load().Time[3..^1].Channel[^1],
                recording.Voltages.Time[3..^1].Channel[^1].Load()
            );
        }
    }

    [Theory]
    [InlineData(1, false, "32CF7F4E74381511")]
    [InlineData(1, true, "77E583A1263C0CA3")]
    [InlineData(2, false, "8001BF6BE58B128A")]
    [InlineData(2, true, "8C7B416F1E87DE37")]
    [InlineData(4, false, "0DE35856BF989882")]
    [InlineData(4, true, "6A51681BE626F854")]
    [InlineData(8, false, "CC163EE81A17FF99")]
    [InlineData(8, true, "1440943DBD1F9BC6")]
    public void Written_files_have_the_oracles_bytes_and_keep_their_invalid_frames(
        int bits,
        bool isComplex,
        string checksum
    )
    {
        Complex Value(int cell) =>
            cell / 512 == 1 ? Complex.NaN : new(((cell * 37 % 101) - 50.25) / 11, ((cell * 53 % 89) - 44.25) / 13);
        var voltages = new Voltages(
            [.. Enumerable.Range(0, 2048).Select(Value)],
            Time.Range(0, 1 / 16000.0, 256),
            Thread.Axis(0, 1),
            Channel.Axis(4)
        );
        Vdif.Write(
            Folder["out"],
            new(voltages, new(Quantizer.VdifLevels(bits), isComplex, 4, 64), new(2021, 8, 3, 4, 5, 6), 15_872, 16_000),
            bits
        );
        Assert.Equal(checksum, Checksum(File.ReadAllBytes(Folder["out"])));

        using var files = new FileSequence([Folder["out"]]);
        var read = Vdif.Open(files, null);
        Assert.Equal(voltages.IsMissing(), read.Voltages.IsMissing().Load());
        Assert.Equal("2021-08-03T04:05:06.992000000Z", read.Start);
    }

    [FactWithData("h5py")]
    public void Power_goes_to_hdf5_with_its_start_and_rate()
    {
        string path = Repository.Data("vdif/sample.vdif");
        _ = Run(path, "--integrate", "4000", "--vdif", "2").Checked;
        var stored = Python.Numbers(
            Folder.Path,
            "import h5py\np = h5py.File(sys.argv[1])['power']\nassert '2014-06-16T05:56:07.000000000Z' in str(p.attrs['start_time'])\ngive('power', p); give('rate', p.attrs['sample_rate'])",
            Result("power.h5")
        );

        using var files = new FileSequence([Result("copy.vdif")]);
        var values = Vdif.Open(files, null).Voltages.ToArray();
        Close(
            Enumerable
                .Range(0, 80)
                .Select(cell =>
                    Enumerable
                        .Range(cell / 8 * 4000, 4000)
                        .Average(time => Math.Pow(values[(time * 8) + (cell % 8)].Real, 2))
                ),
            stored["power"],
            1e-6
        );
        Assert.Equal([8000], stored["rate"]);
        Assert.Contains("Give --rate", Run(Repository.Data("vdif/sample_mwa.vdif")).Errors);
        Assert.Contains("needs --channels", Run(Repository.Data("vdif/sample.m5b")).Errors);
    }

    [Fact]
    public void The_synthetic_pulses_show_and_damaged_files_get_a_message()
    {
        _ = Run().Checked;
        var pulses = Hdf5.Read<DimArray<float, (Time, Thread, Channel)>>(Result("power.h5")).Per<Time>().Mean() > 4;
        Assert.Equal(Enumerable.Range(0, 100).Select(millisecond => millisecond % 20 < 2), pulses.ToArray());

        byte[] bytes = File.ReadAllBytes(Result("synthetic.vdif"));
        File.WriteAllBytes(Folder["cut"], bytes[..^10]);
        File.WriteAllBytes(Folder["shifted"], [.. bytes[..6000], .. bytes[6001..]]);
        Folder.Write("text", new string('a', 100));
        Assert.Contains("the last 5022 bytes are no whole frame", Run("cut").Errors);
        Assert.Contains("shifted, byte", Run("shifted").Errors);
        Assert.Contains("no whole VDIF", Run("text").Errors);
        Assert.Contains("there twice", Run(Result("synthetic.vdif"), Result("synthetic.vdif")).Errors);
    }

    private static string Checksum(ReadOnlySpan<byte> bytes) => Convert.ToHexString(SHA256.HashData(bytes))[..16];
}
