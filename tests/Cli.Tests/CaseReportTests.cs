using System.Text.Json;
using Prolong.Cli.Reports;

namespace Prolong.Cli.Tests;

public class CaseReportTests
{
    [Fact]
    public void The_headline_groups_cases_by_result_and_solves_their_conditions() => Assert.Equal(
        "dimension 3 if $a = 4/3$ or $a = -4/3$; 4 if $a = 0$; otherwise 2",
        Headline("""
            {"zero": [], "notAllZero": [["a"], ["3*a - 4"], ["3*a + 4"]], "summary": "dimension 2"},
            {"zero": ["3*a - 4"], "notAllZero": [], "summary": "dimension 3"},
            {"zero": ["a"], "notAllZero": [], "summary": "dimension 4"},
            {"zero": ["3*a + 4"], "notAllZero": [], "summary": "dimension 3"}
            """));

    [Fact]
    public void Inequations_and_irrational_values_are_spelt_out() => Assert.Equal(
        "solvable if $a^2 = 2$ and $b$ ≠ $1$; otherwise simple",
        Headline("""
            {"zero": [], "notAllZero": [["a^2 - 2"]], "summary": "simple"},
            {"zero": ["a^2 - 2"], "notAllZero": [["b - 1"]], "summary": "solvable"},
            {"zero": ["a^2 - 2", "b - 1"], "notAllZero": [], "summary": "simple"}
            """));

    [Fact]
    public void Long_conditions_are_left_to_their_cases()
    {
        var polynomial = string.Join(" + ", Enumerable.Range(1, 30).Select(k => $"a^{k}"));
        Assert.Equal("dimension 1 in case 2; otherwise 0", Headline($$"""
            {"zero": [], "notAllZero": [["{{polynomial}}"]], "summary": "dimension 0"},
            {"zero": ["{{polynomial}}"], "notAllZero": [], "summary": "dimension 1"}
            """));
    }

    [Fact]
    public void A_report_shows_each_case_under_its_conditions()
    {
        var output = Tool.Prolong("solve", "examples/groebner-circle-and-line.plg").Output;
        Assert.Contains("otherwise 2 solutions", output.ReplaceLineEndings(" "));
        Assert.Contains("Case 1 of ", output);
        Assert.Contains("Where a ≠ 0 and a^2 ≠ -b^2.", output);
    }

    [Fact]
    public void One_point_is_named_in_the_headline() => Assert.StartsWith(
        "2 solutions at a = 1 and b = 2 and c = 0\n",
        Tool.Prolong("solve", "examples/groebner-circle-and-line.plg", "--at", "a=1,b=2,c=0").Output);

    [Fact]
    public void Given_values_are_not_repeated_in_each_condition() => Assert.StartsWith(
        "at a = 0 and c = 1/2: no solution if b = 0; otherwise 2 solutions\n",
        Tool.Prolong("solve", "examples/groebner-circle-and-line.plg", "--at", "a=0,c=1/2").Output);

    private static string Headline(string cases) => Assert.IsType<Headline>(
        CaseReport.Of(JsonElement.Parse($$"""{"parameters": ["a", "b"], "cases": [{{cases}}]}"""), new GroebnerReport()).First(
            )).Text;
}
