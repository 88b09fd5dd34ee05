using System.Text.Json.Nodes;
using Prolong.Engine.Lie;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Problems;

/// <summary>The parts of an answer that several kinds of problem share.</summary>
internal static class AnswerJson
{
    /// <summary>The opening of the one case of a problem with no parameters.</summary>
    public static JsonObject Case(string summary) =>
        new() { ["zero"] = new JsonArray(), ["notAllZero"] = new JsonArray(), ["summary"] = summary };

    public static JsonArray Strings(IEnumerable<string> items) => [.. items.Select(item => (JsonNode)item)];

    /// <summary>The same for a member of a case. The strings of a long list are made as they are written.</summary>
    public static JsonArray ManyStrings<T>(T[] items, Func<T, string> format)
    {
        List<string> first = [];
        for (var length = 0; length <= AnswerWriter.LongestInlineList; length += first[^1].Length)
        {
            if (first.Count == items.Length) return Strings(first);
            first.Add(format(items[first.Count]));
        }

        var all = first.Concat(items.Skip(first.Count).Select(format));
        return AnswerWriter.Lazily(all, (json, text) => json.WriteStringValue(text));
    }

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
        IEnumerable<(int Left, int Right, IEnumerable<(int Element, string Scalar)> Value)> commutators) =>
        AnswerWriter.Lazily(commutators, (json, commutator) =>
        {
            json.WriteStartObject();
            json.WriteNumber("left", commutator.Left + 1);
            json.WriteNumber("right", commutator.Right + 1);
            json.WriteStartObject("value");
            foreach (var (element, scalar) in commutator.Value) json.WriteString($"{element + 1}", scalar);
            json.WriteEndObject();
            json.WriteEndObject();
        });
}
