using System.Text.Json.Nodes;

namespace TypedDims.IO;

/// <summary>Strings of any length as bytes: each after its length, or all as JSON.</summary>
internal static class TextCodecs
{
    private const string Json = "json2";

    public static bool Knows(string name) => name is "vlen-utf8" or "vlen-bytes" or Json;

    public static void Read(string codec, ReadOnlySpan<byte> bytes, Span<string> texts)
    {
        if (codec == Json)
        {
            ReadJson(bytes, texts);
            return;
        }

        RequireCount(BinaryPrimitives.ReadInt32LittleEndian(bytes), texts.Length);
        bytes = bytes[sizeof(int)..];
        foreach (ref string text in texts)
        {
            int length = BinaryPrimitives.ReadInt32LittleEndian(bytes);
            text = ZarrType.TextOf(bytes.Slice(sizeof(int), length));
            bytes = bytes[(sizeof(int) + length)..];
        }
    }

    public static Pooled<byte> Write<T>(string codec, ReadOnlySpan<T> texts)
    {
        if (codec == Json)
        {
            throw new DataFileException($"Chunks with the codec {Json} can be read, not written.");
        }

        var bytes = new Pooled<byte>(sizeof(int));
        BinaryPrimitives.WriteInt32LittleEndian(bytes.Span, texts.Length);
        foreach (var value in texts)
        {
            string text = value as string ?? "";
            int length = Encoding.UTF8.GetByteCount(text);
            BinaryPrimitives.WriteInt32LittleEndian(bytes.Extend(sizeof(int)), length);
            Encoding.UTF8.GetBytes(text, bytes.Extend(length));
        }

        return bytes;
    }

    // The values, which nest by dimension, are followed by the data type and the shape.
    private static void ReadJson(ReadOnlySpan<byte> bytes, Span<string> texts)
    {
        static IEnumerable<string> Flat(JsonNode? node) =>
            node is JsonArray items ? items.SelectMany(Flat) : [node?.ToString() ?? ""];

        string[] all = [.. JsonNode.Parse(bytes)!.AsArray().SkipLast(2).SelectMany(Flat)];
        RequireCount(all.Length, texts.Length);
        all.CopyTo(texts);
    }

    private static void RequireCount(int found, int expected)
    {
        if (found != expected)
        {
            throw new InvalidDataException("It holds the wrong number of strings.");
        }
    }
}
