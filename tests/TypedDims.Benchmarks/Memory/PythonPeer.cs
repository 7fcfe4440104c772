using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace TypedDims.Benchmarks;

/// <param name="Form">The fastest form that gives our result, or null if none does.</param>
/// <param name="Differences">What the forms gave whose result is not ours.</param>
internal sealed record PeerAnswer(string Form, double Milliseconds, string[] Differences);

/// <summary>One Python process that holds the same values as we do, and is idle while we are timed.</summary>
internal sealed class PythonPeer : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Process _process;

    public PythonPeer()
    {
        string script = Repository.File("tests/TypedDims.Benchmarks/Memory/peer.py");
        var command = Shell.Command(_folder.Path, Python.Program, "-B", script);
        command.RedirectStandardError = false;
        _process = Process.Start(command);
    }

    public void Load<T>(Data<T> data)
        where T : unmanaged
    {
        Write("x", data.Values);
        Write("y", data.OtherValues);
        Write("order", data.Order);
        Ask(
            new
            {
                Folder = _folder.Path,
                data.Lengths,
                data.Shape.Along,
                Dtype = data.Element.NumPyType,
                Gaps = data.Element.HasGaps,
                Step = data.Step.TotalSeconds,
                data.Window,
                data.Segment,
                High = Convert.ToDouble(data.High, CultureInfo.InvariantCulture),
            }
        );

        // Or the system would write them to disk during a later case.
        Array.ForEach(Directory.GetFiles(_folder.Path), File.Delete);
    }

    public PeerAnswer Time(string[] forms, Digest expected) => Ask(new Request(forms, expected, Check: false));

    public PeerAnswer Check(string[] forms, Digest expected) => Ask(new Request(forms, expected, Check: true));

    public void Dispose()
    {
        _process.StandardInput.Close();
        _process.WaitForExit();
        _process.Dispose();
        _folder.Dispose();
    }

    private void Write<T>(string name, T[] values)
        where T : unmanaged => File.WriteAllBytes(_folder[name], MemoryMarshal.AsBytes(values.AsSpan()));

    private PeerAnswer Ask(object request)
    {
        _process.StandardInput.WriteLine(JsonSerializer.Serialize(request, JsonSerializerOptions.Web));
        string answer = _process.StandardOutput.ReadLine() ?? throw new IOException("Python has stopped.");
        return JsonSerializer.Deserialize<PeerAnswer>(answer, JsonSerializerOptions.Web);
    }

    private sealed record Request(string[] Forms, Digest Expected, bool Check);
}
