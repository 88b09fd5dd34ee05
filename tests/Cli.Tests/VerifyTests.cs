using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Prolong.Cli.Verification;

namespace Prolong.Cli.Tests;

public class VerifyTests
{
    private const string Series = "Im w = |z + z^2|^2";
    private const string Radicals = "problem: symmetry; independent: x; dependent: y; y'' = sqrt(x)*y^2";

    public static TheoryData<string> Problems => [.. Repository.ExampleNames, Series, Radicals];

    [Theory, MemberData(nameof(Problems))]
    public void A_true_answer_passes_every_check_and_each_case_says_what_is_left_open(string problem)
    {
        var sections = Verifier.Verify(Examples.Problem(problem), Examples.AnswerTo(problem)).ToArray();

        Assert.Empty(sections.SelectMany(section => section.Findings).Where(finding => finding.Verdict == Verdict.Fails)
            .ToArray());
        Assert.All(sections, section => Assert.Equal(
            [Verdict.Holds, Verdict.Open], section.Findings.Select(finding => finding.Verdict).Distinct().Order()));
    }

    // The path leads from the cases to a value. A text takes the old one in place of @, and null removes it.
    [Theory]
    [InlineData("m1", "0/generators/9/field/w2", "@ + z^3/10^90", "X10 does not keep")]
    [InlineData("sphere", "0/generators/0/field/w", "I", "X1 does not keep")]
    [InlineData("sphere", "0/generators/0/field/w", "0", "their rank is 7")]
    [InlineData("sphere", "0/generators/0/field/w", "1 + Im(w) - abs(z)^2", "not a polynomial")]
    [InlineData("sphere", "0/brackets/0", null, "not [X1, X")]
    [InlineData("sphere", "0/dimension", 9, "the dimension, 9")]
    [InlineData("sphere", "0/grading/0", 3, "the grading does not count")]
    [InlineData("cr-light-cone", "0/generators/2/field/w", "2*(@)", "X3 does not keep")]
    [InlineData(Series, "0/generators/7/field/w", "@ + z^3", "X8 does not keep")]
    [InlineData("cr-quartics", "2/zero/0", "a - 5", "does not keep")]
    [InlineData("cr-quartics", "1", null, "exactly one case")]
    [InlineData("symmetry-oscillator", "0/generators/2/field/q", "cos(t*(1 + 1/10^40))", "X3 does not keep")]
    [InlineData("symmetry-oscillator", "0/generators/2/field/q", "sin(t)", "their rank is 7")]
    [InlineData("symmetry-diffusion", "0/brackets/1/value/1", "n + 1", "not [X1, X4]")]
    [InlineData("symmetry-diffusion", "1/generators/0/field/t", "1/n", "a denominator vanishes")]
    [InlineData("symmetry-euler", "0/generators/0/field/t", "t", "X1 does not keep")]
    [InlineData("lie-extremal", "0/brackets/14", null, "Jacobi identity: not for")]
    [InlineData("lie-kdv-quotient", "0/basis/2", "[X2,X1]", "not word 3")]
    [InlineData("lie-virasoro", "0/brackets/0/value/3", "2", "not word 3")]
    [InlineData("groebner-twisted-cubic", "0/basis/0", "@ + 1", "further consequence")]
    [InlineData("groebner-twisted-cubic", "0/normalForms/1", "1", "not number 2")]
    [InlineData("groebner-circle-and-line", "2/basis/0", "@ + 1", "not number")]
    [InlineData("pde-janet", "0/dimension", 13, "the dimension is 12")]
    [InlineData("pde-janet", "0/basis/1", "@ + u", "not equation")]
    [InlineData("pde-sphere", "0/basis/3", "@ + q", "further consequence")]
    [InlineData("pde-conjugate", "0/basis/0", "@ + f", "not equation")]
    [InlineData("pde-series", "0/series/0/solution/u", "@ + x^3", "not that of")]
    [InlineData("represent-square-root", "0/coefficients/f", "-@", "they give another")]
    [InlineData("represent-series", "0/series/f", "@ + (t1 - 1)^4", "they give another")]
    [InlineData("represent-spherical", "0/basis/0", "@ + u[x]", "not equation 1")]
    [InlineData("represent-first-row-no", "0/fails/equation", "u[x,x,x,x]", "the function obeys it too")]
    [InlineData("indices-closure", "0/complement/0", null, "not at (")]
    [InlineData("indices-staircase", "0/closure/0/0", 0, "only multiples")]
    public void A_tampered_answer_fails(string example, string path, object? change, string fault)
    {
        var answer = JsonNode.Parse($"{Examples.AnswerTo(example)}")!;
        static JsonNode Child(JsonNode node, string step) => (node is JsonArray ? node[int.Parse(step)] : node[step])!;
        var target = path.Split('/').Aggregate(answer["cases"]!, Child);
        if (change is null) target.Parent!.AsArray().Remove(target);
        else target.ReplaceWith<JsonNode>(change is string text ? text.Replace("@", $"{target}") : (int)change);

        var findings = Verifier.Verify(Examples.Problem(example), JsonSerializer.SerializeToElement(answer))
            .SelectMany(section => section.Findings);

        Assert.Contains(findings, finding => finding.Verdict == Verdict.Fails && finding.Text.Contains(fault));
    }

    [Theory]
    [InlineData("m1", "m1", 0, "The answer passes 5 of 5 checks.")]
    [InlineData("m1", "m2", 1, "FAILS: the generators")]
    [InlineData("m1", "lie-free", 2, "the answer is to a 'problem: lie'")]
    [InlineData("m1", null, 2, "is not a JSON answer")]
    public void The_status_tells_a_pass_from_a_failure_and_from_bad_input(
        string problem, string? answer, int status, string words)
    {
        var json = answer is null ? """{"problem": "cr", "cases": [{}]}""" : $"{Examples.Answer(answer)}";
        var outcome = Tool.Run(Tool.Launcher, ["verify", $"examples/{problem}.plg", "-"], json);
        Assert.Equal(status, outcome.Status);
        Assert.Contains(words, outcome.Output + outcome.Error);
    }

    [Fact]
    public void The_checks_use_no_solver()
    {
        var used = Directory.GetFiles(Repository.PathOf("src/Cli/Verification")).SelectMany(File.ReadLines)
            .Select(line => Regex.Match(line, @"Prolong\.Engine\.([\w.]+)").Groups[1].Value).Where(name => name.Length > 0);
        Assert.Equal(["Arithmetic", "Polynomials", "Problems.Syntax"], used.Distinct().Order());
    }
}
