using System.Text.Json;
using Prolong.Engine.Problems;

namespace Prolong.Engine.Tests.Groebner;

public class GroebnerProblemTests
{
    private const string Quartic =
        "problem: groebner\nvariables: x\nparameters: a, b, c\nx^4 + a*x^2 + b*x + c\n4*x^3 + 2*a*x + b";

    [Fact]
    public void A_block_order_eliminates_and_normal_forms_decide_membership()
    {
        var result = Solving.OnlyCase(Repository.Example("groebner-twisted-cubic"));
        Assert.Equal(["y^2 - x*z", "x*y - z", "x^2 - y", "t - x"], Texts(result, "basis"));
        Assert.Equal(["y*z", "0"], Texts(result, "normalForms"));
        Assert.Equal("solutions of dimension 1", result.GetProperty("summary").GetString());
    }

    // Katsura's system in n + 1 unknowns has 2ⁿ solutions.
    [Theory, InlineData(3, "grevlex", true), InlineData(4, "lex", true), InlineData(7, "grevlex", false)]
    public void A_small_basis_is_proved_and_a_large_one_says_that_it_is_not(int n, string ordering, bool isProved)
    {
        var result = Solving.OnlyCase(Katsura(n, ordering));
        Assert.Equal($"{1 << n} solutions", result.GetProperty("summary").GetString());
        Assert.Equal(isProved, result.GetProperty("proved").GetBoolean());
    }

    [Fact]
    public void Certifying_proves_the_same_basis()
    {
        var (probable, proved) = (Solving.OnlyCase(Katsura(5, "lex")), Solving.OnlyCase(Katsura(5, "lex"), new(Certify: true)));
        Assert.Equal((false, true), (probable.GetProperty("proved").GetBoolean(), proved.GetProperty("proved").GetBoolean()));
        Assert.Equal(Texts(probable, "basis"), Texts(proved, "basis"));
    }

    // The gcd of f and f' has a root for each double root of f: the discriminant, two double roots or a triple one, and x⁴.
    [Fact]
    public void The_multiple_roots_of_a_quartic_fall_into_the_classical_cases()
    {
        var cases = Solving.Answer(Quartic).GetProperty("cases").EnumerateArray().ToArray();
        const string Discriminant = "16*a^4*c - 4*a^3*b^2 - 128*a^2*c^2 + 144*a*b^2*c - 27*b^4 + 256*c^3";
        Assert.Equal(Discriminant, Assert.Single(
            Assert.Single(cases[0].GetProperty("notAllZero").EnumerateArray()).EnumerateArray()).GetString());
        Assert.Equal(
            ["no solution", "1 solution", "2 solutions", "3 solutions"],
            cases.Select(found => found.GetProperty("summary").GetString()).Distinct());
        Assert.All(cases, found => Assert.True(found.GetProperty("proved").GetBoolean()));
    }

    [Theory]
    [InlineData("a=-2, b=0, c=1", "x^2 - 1")]
    [InlineData("a=1,b=1,c=1", "1")]
    [InlineData("a^2=8, b=0, c=2", "2*x^2 + a")]
    public void At_answers_for_given_values(string at, string basis) =>
        Assert.Equal([basis], Texts(Solving.OnlyCase(Quartic, new(At: at)), "basis"));

    [Fact]
    public void A_normal_form_divides_only_by_what_does_not_vanish_in_its_case()
    {
        var cases = Solving.Answer("problem: groebner\nvariables: x\nparameters: a\nreduce: x^2 + x\n2*a*x - a^2 + a^3*x")
            .GetProperty("cases");
        Assert.Equal(
            ["(a^3 + a^2 + 2*a)/(a^4 + 4*a^2 + 4)", "x^2 + x", "0"],
            cases.EnumerateArray().Select(found => Texts(found, "normalForms").Single()));
    }

    [Theory, InlineData("", "solutions of dimension 2"), InlineData("0", "solutions of dimension 2"), InlineData(
        "3", "no solution")]
    public void The_zero_ideal_and_the_whole_ring_are_ordinary_answers(string body, string summary) =>
        Assert.Equal(summary, Solving.OnlyCase($"problem: groebner\nvariables: x, y\n{body}").GetProperty("summary").GetString());

    [Theory, InlineData(99, "infinitely"), InlineData(100, "finitely")]
    public void A_system_may_have_many_variables(int equations, string many)
    {
        var body = string.Join('\n', Enumerable.Range(1, equations).Select(k => $"x{k}^2 - {k}"));
        var result = Solving.OnlyCase($"problem: groebner\nvariables: x1..x100\n{body}");
        Assert.Equal($"{many} many solutions", result.GetProperty("summary").GetString());
    }

    [Fact]
    public void An_exponent_beyond_the_limit_fails_plainly() => Assert.Throws<OverflowException>(
        () => Solving.Bytes("problem: groebner\nvariables: x, y\nordering: lex\nx^10000 - 1\ny^9999 - x"));

    [Theory]
    [InlineData("x*z", null, "line 3, column 3: unknown name 'z'")]
    [InlineData("sin(x)", null, "expected a polynomial")]
    [InlineData("parameters: y", null, "'y' is declared already")]
    [InlineData("ordering: grevlx", null, "did you mean 'grevlex'")]
    [InlineData("ordering: lex(y), lex(x)", null, "in the order of 'variables'")]
    [InlineData("ordering: lex(x)", null, "no block holds the variable 'y'")]
    [InlineData("x", "a=1", "--at: this problem has no parameters")]
    [InlineData("parameters: a", "b=1", "--at: unknown parameter 'b'")]
    [InlineData("parameters: a", "a", "--at: expected values such as")]
    [InlineData("parameters: a", "a=1,a=2", "--at: no values satisfy")]
    public void Bad_input_is_refused_with_its_cause(string line, string? at, string message) =>
        Assert.Contains(message, Solving.Refusal($"problem: groebner\nvariables: x, y\n{line}", new(At: at)));

    [Theory, InlineData(false), InlineData(true)]
    public void Branches_and_primes_give_the_same_bytes_over_the_wire(bool certify)
    {
        foreach (var text in (string[])[Quartic, Repository.Example("groebner-circle-and-line"), Katsura(6, "grevlex"), Katsura(
            5, "lex")])
        {
            var (pool, options) = (new WirePool(), new SolveOptions(Certify: certify));
            Assert.Equal(Solving.Bytes(text, options), Solving.Bytes(text, options, pool));
            Assert.True(pool.Keys.Count > 1);
        }
    }

    private static string[] Texts(JsonElement result, string name) =>
        [.. result.GetProperty(name).EnumerateArray().Select(item => item.ToString())];

    private static string Katsura(int n, string ordering) =>
        $"problem: groebner\nvariables: x0..x{n}\nordering: {ordering}\n{string.Join('\n', Systems.Katsura(n))}";
}
