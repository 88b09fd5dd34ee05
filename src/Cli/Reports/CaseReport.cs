namespace Prolong.Cli.Reports;

/// <summary>The frame of every report: the results in one sentence, the problem, and then each case.</summary>
internal static class CaseReport
{
    // Conditions that are longer than this for one result are left to the cases themselves.
    private const int LongestCondition = 120;

    public static IEnumerable<Block> Of(JsonPart answer, IKindReport kind)
    {
        var conditions = new Conditions(answer.Texts("parameters"), answer.Texts("at"));
        var outlines = Outlines(answer, conditions);
        yield return new Headline(Summary(answer, outlines, conditions));
        foreach (var block in kind.Statement(answer)) yield return block;
        foreach (var (number, result) in answer.Items("cases").Index())
        {
            if (outlines.Count > 1)
            {
                yield return new Heading($"Case {number + 1} of {outlines.Count}: {result.Text("summary")}");
                foreach (var block in conditions.Blocks(result, LongestCondition)) yield return block;
            }

            foreach (var block in kind.Case(answer, result)) yield return block;
        }
    }

    /// <summary>What the headline needs of each case. Those with the result of the first go under "otherwise".</summary>
    private static List<(string Summary, string? Sentence)> Outlines(JsonPart answer, Conditions conditions)
    {
        List<(string Summary, string? Sentence)> outlines = [];
        foreach (var result in answer.Items("cases"))
        {
            var summary = result.Text("summary");
            var isOtherwise = outlines.Count == 0 || summary == outlines[0].Summary;
            outlines.Add((summary, isOtherwise ? null : conditions.Sentence(result, LongestCondition)));
        }

        return outlines;
    }

    /// <summary>"dimension 4 if a = 0; 3 if a = 4/3 or a = -4/3; otherwise 2".</summary>
    private static string Summary(JsonPart answer, List<(string Summary, string? Sentence)> cases, Conditions conditions)
    {
        var at = answer.Has("at") ? conditions.Equations(answer.Texts("at")) : null;
        var groups = cases.Index().GroupBy(entry => entry.Item.Summary, entry => entry.Index).ToArray();
        var everywhere = answer.Has("parameters") ? ", for all values of the parameters" : "";
        if (groups is [var only]) return only.Key + (at is null ? everywhere : $" at {at}");

        var shared = SharedOpening([.. groups.Select(group => group.Key)]);
        var clauses = groups[1..].Select(group => $"{group.Key[shared.Length..]} {Where([.. group], cases)}; ");
        return $"{(at is null ? "" : $"at {at}: ")}{shared}{string.Concat(clauses)}otherwise {groups[0].Key[shared.Length..]}";
    }

    private static string Where(int[] numbers, List<(string Summary, string? Sentence)> cases)
    {
        var parts = Array.ConvertAll(numbers, number => cases[number].Sentence);
        return parts.All(part => part is not null) && parts.Sum(part => part!.Length) <= LongestCondition
            ? $"if {string.Join(parts.Any(part => part!.Contains(" and ", StringComparison.Ordinal)) ? ", or " : " or ", parts)}"
            : $"in case{(numbers.Length > 1 ? "s" : "")} {string.Join(", ", numbers.Select(number => number + 1))}";
    }

    /// <summary>The first word, with its space, if all the summaries open with it and go on with a number.</summary>
    private static string SharedOpening(string[] summaries)
    {
        var word = summaries[0][..(summaries[0].IndexOf(' ') + 1)];
        bool Opens(string text) =>
            text.StartsWith(word, StringComparison.Ordinal) && text[word.Length..] is [>= '0' and <= '9', ..];
        return summaries.All(Opens) ? word : "";
    }
}
