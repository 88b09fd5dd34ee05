using System.Text.Json;
using Prolong.Cli.Reports;

namespace Prolong.Cli.Tests;

public class RepresentReportTests
{
    [Theory]
    [InlineData("difference-of-cubes", "", "g = -t1", "They are unique.")]
    [InlineData("parabolas", "", "unique up to 1 constant", "Lemma 2.9")]
    [InlineData("parabolas", "method: intersection", "f = t1 + 1", "the intersection was carried out")]
    [InlineData("parabolas-no", "", "satisfies equation 1", "leaves the remainder -2")]
    [InlineData("parabolas-no", "max-order: 1", "imply 1 = 0", "whole up to order 1")]
    [InlineData("square-root", "", "f = sqrt(t1)", "for positive $x$")]
    [InlineData("series", "", "no closed form was found", "f = (t1 - 1)/2 - ")]
    [InlineData("lemma-fails", "", "characterised by 2 equations of order 3", "homogenised system")]
    public void The_report_gives_the_verdict_and_its_reason(string example, string extra, string verdict, string reason)
    {
        var report = Words(Solving.Answer(Repository.Example($"represent-{example}") + extra));
        Assert.Contains(verdict, report, StringComparison.Ordinal);
        Assert.Contains(reason, report, StringComparison.Ordinal);
    }

    private static string Words(JsonElement answer) => string.Join(' ', AnswerReport.Of(answer).SelectMany(block => block switch
    {
        Headline headline => [headline.Text],
        Paragraph paragraph => [paragraph.Text],
        Formulas formulas => formulas.Lines,
        _ => [],
    }));
}
