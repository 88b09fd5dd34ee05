namespace Prolong.Engine.Tests.Elimination;

public class FormReadingTests
{
    [Theory]
    [InlineData("f(x) + g(x + y, 2*x + 2*y)", "column 14: the term g(x + y, 2*x + 2*y) has dependent arguments")]
    [InlineData("f(sin(x), cos(x))", "the term f(sin(x), cos(x)) has dependent arguments")]
    [InlineData("z*f(2)", "the term z*f(2) has dependent arguments: one is constant")]
    [InlineData("f(x) + (sin(y)^2 + cos(y)^2 - 1)*g(y)", "*g(y) has a zero factor")]
    [InlineData("x*f(y) - x*f(y)", "the term x*f(y) cancels")]
    [InlineData("x*f(x, y, z)", "the term x*f(x, y, z) has too many arguments")]
    [InlineData("h(z) + f(x)*g(y)", "the term f(x)*g(y) is not linear")]
    [InlineData("f(x)^2", "the term f(x)^2 is not linear")]
    [InlineData("x/f(y)", "the term x/f(y) is not linear")]
    [InlineData("exp(f(y))", "the term exp(f(y)) is not linear")]
    [InlineData("f(g(x))", "the term f(g(x)) is not linear")]
    [InlineData("f(x) + y", "the term y has no unknown function")]
    [InlineData("f(x) + f(y)", "the term f(y) gives f other arguments")]
    [InlineData("f(arctan(x))", "unknown function 'arctan'")]
    [InlineData("f(w)", "unknown name 'w'")]
    [InlineData("f(x)\nfunction: f(x)", "unknown function 'f'")]
    [InlineData("f(x)\nmethod: intersection\nmax-order: 2", "only 'method: jets'")]
    [InlineData("f(x)\nseries-order: 2", "needs a line 'function: ...'")]
    [InlineData("f(x)\nx = y", "takes no equations")]
    public void A_bad_form_is_refused_with_its_term(string form, string message) =>
        Assert.Contains(message, Solving.Refusal(Forms.Problem("x, y, z", form)), StringComparison.Ordinal);

    [Fact]
    public void A_form_is_multiplied_out_and_collected() => Assert.Equal(
        Solving.OnlyCase(Forms.Problem("x, y", "(x + 1/y)*f(y) - x*g(x + y)")).List("basis"),
        Solving.OnlyCase(Forms.Problem("x, y", "x*(f(y) - g(y + x)) + f(y)/y")).List("basis"));

    [Fact]
    public void The_answer_repeats_the_problem_and_keeps_its_unknown_apart_from_the_variables()
    {
        var answer = Solving.Answer(Forms.Problem("u, v", "v f(u)", "u v"));
        Assert.Equal(["u", "v"], answer.List("independent"));
        Assert.Equal(("v*f(u)", "u*v"), (answer.At("form"), answer.At("function")));
        Assert.Equal(["v*u1[v] - u1"], answer.GetProperty("cases")[0].List("basis"));
    }
}
