using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Prolong.Engine.Lie;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Problems;

/// <summary>The parts of an answer that several kinds of problem share, and its layout.</summary>
internal static class AnswerJson
{
    // The answer, its cases, a case and a case's lists are spread over lines, so a generator or a bracket is one line.
    private const int SpreadLevels = 4;
    private const int LongestInlineList = 80;

    /// <summary>The opening of the one case of a problem with no parameters.</summary>
    public static JsonObject Case(string summary) =>
        new() { ["zero"] = new JsonArray(), ["notAllZero"] = new JsonArray(), ["summary"] = summary };

    public static JsonArray Strings(IEnumerable<string> items) => [.. items.Select(item => (JsonNode)item)];

    public static JsonArray Integers(IEnumerable<int> items) => [.. items.Select(item => (JsonNode)item)];

    /// <summary>Weight to dimension, from the weight of each basis element.</summary>
    public static JsonObject Grading(IEnumerable<int> weights)
    {
        JsonObject grading = [];
        foreach (var level in weights.Order().GroupBy(weight => weight)) grading[$"{level.Key}"] = level.Count();
        return grading;
    }

    public static JsonObject Field(VectorField field, IReadOnlyList<string> names)
    {
        JsonObject components = [];
        foreach (var (coordinate, value) in field.Components) components[names[coordinate]] = value.Format(names);
        return components;
    }

    public static JsonArray Brackets(LieAlgebra algebra) => Brackets(algebra.Commutators.Select(commutator =>
        (commutator.Left, commutator.Right, commutator.Value.Entries.Select(term => (term.Index, term.Value.ToString())))));

    /// <summary>Nonzero commutators with any scalars, from basis elements that are counted from 0.</summary>
    public static JsonArray Brackets(
        IEnumerable<(int Left, int Right, IEnumerable<(int Element, string Scalar)> Value)> commutators)
    {
        JsonArray brackets = [];
        foreach (var (left, right, value) in commutators)
        {
            JsonObject terms = [];
            foreach (var (element, scalar) in value) terms[$"{element + 1}"] = scalar;
            brackets.Add((JsonNode)new JsonObject { ["left"] = left + 1, ["right"] = right + 1, ["value"] = terms });
        }

        return brackets;
    }

    public static byte[] Format(JsonObject answer)
    {
        var output = new ArrayBufferWriter<byte>();
        using var compact = new Utf8JsonWriter(output, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

        void Compact(JsonNode? node)
        {
            if (node is null) compact.WriteNullValue();
            else node.WriteTo(compact);
            compact.Flush();
            compact.Reset();
        }

        void NewLine(int level)
        {
            output.Write("\n"u8);
            for (var i = 0; i < level; i++) output.Write("  "u8);
        }

        void Write(JsonNode? node, int level)
        {
            if (level >= SpreadLevels || IsShort(node))
            {
                Compact(node);
                return;
            }

            var (members, elements) = (node as JsonObject, node as JsonArray);
            output.Write(members is null ? "["u8 : "{"u8);
            for (var i = 0; i < (members?.Count ?? elements!.Count); i++)
            {
                if (i > 0) output.Write(","u8);
                NewLine(level + 1);
                if (members is not null)
                {
                    Compact(members.GetAt(i).Key);
                    output.Write(": "u8);
                }

                Write(members is null ? elements![i] : members.GetAt(i).Value, level + 1);
            }

            NewLine(level);
            output.Write(members is null ? "]"u8 : "}"u8);
        }

        Write(answer, 0);
        NewLine(0);
        return output.WrittenSpan.ToArray();
    }

    private static bool IsShort(JsonNode? node) => node switch
    {
        JsonArray elements => elements.All(element => element is JsonValue)
            && elements.Sum(element => element!.ToString().Length) <= LongestInlineList,
        JsonObject members => members.All(member => member.Value?.GetValueKind() == JsonValueKind.Number),
        _ => true,
    };
}
