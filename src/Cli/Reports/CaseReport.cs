using System.Text.Json;

namespace Prolong.Cli.Reports;

/// <summary>The frame of every report: the result in one line, the problem, and then each case.</summary>
internal static class CaseReport
{
    public static IEnumerable<Block> Of(JsonElement answer, IKindReport kind)
    {
        var result = answer.Items("cases").Single();
        return kind.Statement(answer).Prepend(new Headline(result.Text("summary"))).Concat(kind.Case(answer, result));
    }
}
