using System.Text.Json;

namespace Prolong.Cli.Reports;

/// <summary>The cases of an answer as a tree: those that share a condition stand together under it.</summary>
internal static class CaseTreeReport
{
    private const int LongestCondition = 200;

    /// <summary>Null for an answer with one case.</summary>
    public static Tree? Of(JsonPart answer)
    {
        var conditions = new Conditions(answer.Texts("parameters"), answer.Texts("at"));
        Leaf[] leaves = [.. answer.Items("cases").Select((result, index) =>
            new Leaf($"case {index + 1}, {result.Text("summary")}", [.. Clauses(result, conditions)]))];
        return leaves.Length > 1 ? new("The cases:", [.. Branches(leaves)]) : null;
    }

    private static IEnumerable<string> Clauses(JsonPart result, Conditions conditions)
    {
        var alone = result.Items("zero").Select(zero => $$"""{"zero": [{{zero.GetRawText()}}]}""")
            .Concat(result.Items("notAllZero").Select(list => $$"""{"notAllZero": [{{list.GetRawText()}}]}"""));
        var clauses = alone.Select(json => conditions.Sentence(JsonElement.Parse(json), LongestCondition)).ToArray();
        return clauses.Contains(null) ? [] : clauses.OfType<string>().Where(clause => clause.Length > 0).Distinct();
    }

    /// <summary>Takes out the condition that the most cases share, again and again.</summary>
    private static IEnumerable<Tree> Branches(Leaf[] leaves)
    {
        while (leaves.SelectMany(leaf => leaf.Clauses).CountBy(clause => clause).Where(entry => entry.Value > 1)
            .OrderByDescending(entry => entry.Value).FirstOrDefault().Key is { } shared)
        {
            var under = leaves.ToLookup(leaf => leaf.Clauses.Contains(shared));
            yield return new(shared, [.. Branches([.. under[true].Select(leaf => leaf.Without(shared))])]);
            leaves = [.. under[false]];
        }

        foreach (var (result, clauses) in leaves)
            yield return new(clauses.Length == 0 ? result : $"{string.Join(" and ", clauses)}: {result}", []);
    }

    private sealed record Leaf(string Result, string[] Clauses)
    {
        public Leaf Without(string clause) => this with { Clauses = [.. Clauses.Where(other => other != clause)] };
    }
}
