using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace Prolong.Engine.Problems;

/// <summary>Some cases, laid out as they follow each other in an answer.</summary>
internal sealed record WrittenCases(Passage Passage, string[] Summaries)
{
    private static readonly ConditionalWeakTable<JsonNode, WrittenCases[]> Lists = [];

    public static WrittenCases Of(IEnumerable<JsonObject> cases)
    {
        List<string> summaries = [];
        var passage = AnswerWriter.PackCases(cases.Select(described =>
        {
            summaries.Add(SummaryOf(described));
            return described;
        }));
        return new(passage, [.. summaries]);
    }

    /// <summary>Stands for the list of all cases.</summary>
    public static JsonArray List(WrittenCases[] runs)
    {
        var list = AnswerWriter.Quoting(runs.Select(run => run.Passage));
        Lists.Add(list, runs);
        return list;
    }

    /// <summary>Those of an answer's cases, whether these are written already or not.</summary>
    public static IEnumerable<string> SummariesOf(JsonObject answer) => Lists.TryGetValue(answer["cases"]!, out var runs)
        ? runs.SelectMany(run => run.Summaries)
        : answer["cases"]!.AsArray().Select(SummaryOf);

    private static string SummaryOf(JsonNode? described) => described?["summary"]?.ToString() ?? "";
}
