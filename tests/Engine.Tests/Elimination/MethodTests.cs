using CsCheck;
using Prolong.Engine.Elimination;
using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Represent;

namespace Prolong.Engine.Tests.Elimination;

public class MethodTests
{
    private static readonly string[] Methods = ["intersection", "elimination"];

    public static TheoryData<string> SmallExamples =>
    [
        "addition-theorem", "square-root", "lemma-applies", "lemma-fails", "parabolas", "parabolas-no", "difference-of-cubes",
        "other-arguments", "exponential-factor", "coordinate-planes", "first-row", "first-row-no", "four-summands-cyclic",
        "sine-squared", "spherical", "discriminant", "discriminant-no", "series", "four-summands",
    ];

    [Theory, MemberData(nameof(SmallExamples))]
    public void The_three_methods_agree(string example) => AssertAgreement(Forms.Example(example));

    [Fact]
    public void The_three_methods_agree_on_random_forms()
    {
        var summand = Gen.Select(
            Gen.OneOf("1", "x", "y", "x + y", "exp(x)", "1/y"),
            Gen.OneOf("x", "y", "x + y", "x - y", "x*y", "x/y", "x^2 + y"));
        Property.Holds(summand.Array[2], 25, terms =>
            AssertAgreement(Forms.Problem(
                "x, y", string.Join(" + ", terms.Select((term, i) => $"({term.Item1})*f{i}({term.Item2})")), "0")));
    }

    [Theory]
    [InlineData("sqrt(2)*f(x + sqrt(2)*y) + g(x - I*y)")]
    [InlineData("f(x^(1/3) + sqrt(3)*y) + g(x)")]
    [InlineData("sin(x)*f(y) + cos(x)*g(y) + sin(x + 1)*h(y)")]
    [InlineData("sqrt(x)*f(y) + x/sqrt(x)*g(y) + log(x)*h(x + y)")]
    public void The_point_respects_the_relations_of_roots_and_sines(string form) =>
        AssertAgreement(Forms.Problem("x, y", form, "0"));

    [Fact]
    public void An_unlucky_point_is_given_up_and_never_misleads()
    {
        var form = ((RepresentProblem)Problem.Read(Forms.Example("difference-of-cubes"), new())).Form;
        var lucky = Characterisation.ByJets(form, int.MaxValue, Solving.NewWork());
        var results = Enumerable.Range(0, 49).Select(k =>
            Characterisation.ByJets(form, new ModularPoint(7, [(uint)k / 7, (uint)k % 7, 0]), int.MaxValue, Solving.NewWork()))
                .ToList();
        Assert.Contains(null, results);
        Assert.NotEmpty(results.OfType<Characterisation>());
        Assert.All(results.OfType<Characterisation>(), result => Assert.Equal(lucky.Basis.Equations, result.Basis.Equations));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(3, 1)]
    [InlineData(4, 6)]
    public void A_run_that_is_cut_short_says_how_far_it_is_whole(int order, int equations)
    {
        var whole = Solving.OnlyCase(Forms.Example("four-summands"));
        var part = Solving.OnlyCase(Forms.Example("four-summands") + $"max-order: {order}");
        Assert.Equal(("False", $"{order}"), (part.At("complete"), part.At("order")));
        Assert.Equal(whole.List("basis")[..equations], part.List("basis"));
        Assert.Equal(whole.List("hilbert")[..(order + 1)], part.List("hilbert")[..(order + 1)]);
    }

    [Theory]
    [InlineData("parabolas", "True")]
    [InlineData("parabolas-no", "False")]
    public void A_function_is_decided_even_when_equations_are_missing(string example, string verdict)
    {
        var result = Solving.OnlyCase(Forms.Example(example) + "max-order: 1");
        Assert.Equal(("False", verdict), (result.At("complete"), result.At("representable")));
    }

    [Theory]
    [InlineData("four-summands", "jets")]
    [InlineData("sine-squared", "jets")]
    [InlineData("series", "jets")]
    [InlineData("parabolas", "intersection")]
    [InlineData("parabolas", "elimination")]
    public void Items_that_cross_the_wire_give_the_same_bytes(string example, string method)
    {
        var problem = Forms.Example(example) + $"method: {method}";
        Assert.Equal(Solving.Bytes(problem), Solving.Bytes(problem, pool: new WirePool()));
    }

    private static void AssertAgreement(string problem)
    {
        string[] fields = ["summary", "basis", "leaders", "hilbertSeries", "complete", "fails", "coefficients", "freedom"];
        string[] Essence(string text) =>
            [.. Solving.OnlyCase(text).EnumerateObject().Where(field => fields.Contains(field.Name))
                .Select(field => field.ToString())];
        var byJets = Essence(problem);
        Assert.All(Methods, method => Assert.Equal(byJets, Essence(problem + $"method: {method}")));
    }
}
