using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Prolong.Engine.Problems;

/// <summary>Lays out an answer, and streams it: the text of its long lists is never in memory whole.</summary>
internal sealed class AnswerWriter
{
    // The answer, its cases, a case and a case's lists are spread over lines, so a generator or a bracket is one line.
    private const int SpreadLevels = 4;
    private const int LongestInlineList = 80;
    private const int BlockBytes = 1 << 16;

    // A JSON node cannot be subclassed, so what a lazy list stands for is kept beside it.
    private static readonly ConditionalWeakTable<JsonNode, Action<AnswerWriter, int>> LazyLists = [];

    private readonly ArrayBufferWriter<byte> _block = new();
    private readonly Utf8JsonWriter _compact;
    private readonly Stream _output;

    private AnswerWriter(Stream output) =>
        (_output, _compact) = (output, new(_block, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));

    /// <summary>Stands for a list of a case, whose objects are made one at a time as they are written.</summary>
    public static JsonArray Lazily<T>(IEnumerable<T> items, Action<Utf8JsonWriter, T> write)
    {
        JsonArray list = [];
        LazyLists.Add(list, (writer, level) =>
            writer.Spread("[]"u8, level, items, item => writer.Compact(json => write(json, item))));
        return list;
    }

    public static void Write(JsonObject answer, Stream output)
    {
        var writer = new AnswerWriter(output);
        writer.Write(answer, 0);
        writer.NewLine(0);
        output.Write(writer._block.WrittenSpan);
    }

    public static byte[] Bytes(JsonObject answer)
    {
        using var output = new MemoryStream();
        Write(answer, output);
        return output.ToArray();
    }

    private static bool IsShort(JsonNode node) => node switch
    {
        JsonArray elements => elements.All(element => element is JsonValue)
            && elements.Sum(element => element!.ToString().Length) <= LongestInlineList,
        JsonObject members => members.All(member => member.Value?.GetValueKind() == JsonValueKind.Number),
        _ => true,
    };

    private void Write(JsonNode? node, int level)
    {
        if (node is null) _block.Write("null"u8);
        else if (LazyLists.TryGetValue(node, out var lazy)) lazy(this, level);
        else if (level >= SpreadLevels || IsShort(node)) Compact(json => node.WriteTo(json));
        else if (node is JsonArray elements) Spread("[]"u8, level, elements, element => Write(element, level + 1));
        else Spread("{}"u8, level, node.AsObject(), member => Write(member.Key, member.Value, level + 1));
    }

    private void Write(string name, JsonNode? value, int level)
    {
        Compact(json => json.WriteStringValue(name));
        _block.Write(": "u8);
        Write(value, level);
    }

    private void Spread<T>(ReadOnlySpan<byte> brackets, int level, IEnumerable<T> parts, Action<T> write)
    {
        _block.Write(brackets[..1]);
        var isEmpty = true;
        foreach (var part in parts)
        {
            if (!isEmpty) _block.Write(","u8);
            NewLine(level + 1);
            write(part);
            isEmpty = false;
        }

        if (!isEmpty) NewLine(level);
        _block.Write(brackets[1..]);
    }

    private void Compact(Action<Utf8JsonWriter> write)
    {
        write(_compact);
        _compact.Flush();
        _compact.Reset();
        if (_block.WrittenCount < BlockBytes) return;
        _output.Write(_block.WrittenSpan);
        _block.ResetWrittenCount();
    }

    private void NewLine(int level)
    {
        _block.Write("\n"u8);
        for (var i = 0; i < level; i++) _block.Write("  "u8);
    }
}
