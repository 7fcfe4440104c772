using System.Diagnostics;
using System.Text.Json.Nodes;
using StreamJsonRpc;

namespace TypedDims.Package.Tests;

/// <summary>An editor with one open file, speaking the Language Server Protocol to csharp-ls.</summary>
internal sealed class LanguageClient : IDisposable
{
    private readonly CancellationTokenSource _deadline = new(TimeSpan.FromMinutes(3));
    private readonly Process _server;
    private readonly JsonRpc _rpc;
    private readonly string _document;

    private LanguageClient(string project, string file)
    {
        _document = new Uri(Path.Combine(project, file)).AbsoluteUri;
        _server = Process.Start(Shell.Command(project, Needs.Program("csharp-ls")));
        _server.BeginErrorReadLine();
        _rpc = new(
            new HeaderDelimitedMessageHandler(
                _server.StandardInput.BaseStream,
                _server.StandardOutput.BaseStream,
                new SystemTextJsonFormatter()
            )
        );
        _rpc.AddLocalRpcMethod("workspace/configuration", (JsonNode items) =>
            JsonNode.Parse("""[{ "analyzersEnabled": true }]""")
        );
        _rpc.StartListening();
    }

    public static async Task<LanguageClient> Open(string project, string file)
    {
        var client = new LanguageClient(project, file);
        var capabilities = JsonNode.Parse(
            """
            {
              "workspace": { "configuration": true, "workspaceEdit": { "documentChanges": true } },
              "textDocument": { "diagnostic": {}, "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } } } }
            }
            """
        );
        await client.Call(
            "initialize",
            new()
            {
                ["processId"] = Environment.ProcessId,
                ["rootUri"] = new Uri(project).AbsoluteUri,
                ["capabilities"] = capabilities,
            }
        );
        await client._rpc.NotifyWithParameterObjectAsync("initialized", new { });
        string text = await File.ReadAllTextAsync(Path.Combine(project, file));
        await client._rpc.NotifyWithParameterObjectAsync(
            "textDocument/didOpen",
            new
            {
                textDocument = new
                {
                    uri = client._document,
                    languageId = "csharp",
                    version = 1,
                    text,
                },
            }
        );
        return client;
    }

    /// <summary>A request about the open file.</summary>
    public Task<JsonNode> Ask(string method, JsonObject parameters)
    {
        parameters["textDocument"] = new JsonObject { ["uri"] = _document };
        return Call(method, parameters);
    }

    public void Dispose()
    {
        _rpc.Dispose();
        _server.Kill(entireProcessTree: true);
        _server.Dispose();
        _deadline.Dispose();
    }

    private Task<JsonNode> Call(string method, JsonObject parameters) =>
        _rpc.InvokeWithParameterObjectAsync<JsonNode>(method, parameters.ToDictionary(), _deadline.Token);
}
