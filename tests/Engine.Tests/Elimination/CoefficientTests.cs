using CsCheck;

namespace Prolong.Engine.Tests.Elimination;

public class CoefficientTests
{
    [Theory]
    [InlineData("x, y", "f(x + y) + g(x - y)", "sin(x)*sin(y)")]
    [InlineData("x, y", "f(x + y) + g(x - y)", "exp(2*x + 2*y) + 1/(x - y + 1)")]
    [InlineData("x, y", "f(x + I*y) + g(x - I*y)", "exp(x)*cos(y) + x*y")]
    [InlineData("x, y", "f(x) + g(y) + h(x*y)", "log(x)*log(y)")]
    [InlineData("x, y", "f(sqrt(x^2 + y^2)) + g(y/x)", "log(x^2 + y^2) + x*y/(x^2 + y^2)")]
    [InlineData("x, y", "x*f(exp(x) + y) + g(log(y))", "x*(exp(x) + y)^2 + y")]
    [InlineData("x, y", "c1*x + c2*exp(y) + f(x*y)", "3*x + sqrt(x*y) + sqrt(2)*exp(y)")]
    [InlineData("x, y", "f(x^3)", "x")]
    [InlineData("x, y", "f(x^5 + x + y^5 + y) + g(x)", "exp(x^5 + x + y^5 + y)/(x^5 + x + y^5 + y) + sin(x)")]
    [InlineData("x", "c1*sin(x) + c2*cos(x)", "sin(x + 1)")]
    [InlineData("x, y, z", "f(y, z) + g(x, z) + h(x, y)", "exp(x*y) + sin(y + z)/z + log(x + z)")]
    [InlineData("x, y, z", "f(x*y + y*z + z*x, x*y*z) + g(x*y*z, x + y + z)", "x*y*z*exp(x + y + z) + 1/(x*y + y*z + z*x)")]
    public void Elementary_coefficients_are_found(string independent, string form, string function) =>
        Forms.AssertCoefficientsFit(Solving.Answer(Forms.Problem(independent, form, function)));

    [Fact]
    public void Planted_coefficients_are_recovered_and_a_spoilt_function_is_refused()
    {
        var summand = Gen.Select(
            Gen.OneOf("1", "x", "y", "exp(y)"),
            Gen.OneOf("x", "y", "x + y", "x - 2*y", "x*y", "x^2 + y"),
            Gen.OneOf("T^3 - 2", "exp(T)", "T*sin(T)", "1/(1 + T^2)", "log(T + 3)", "sqrt(T + 1)"));
        Property.Holds(summand.Array[2], 30, terms =>
        {
            var form = string.Join(" + ", terms.Select((term, i) => $"{term.Item1}*f{i}({term.Item2})"));
            var function = string.Join(" + ", terms.Select(term =>
                $"{term.Item1}*({term.Item3.Replace("T", $"({term.Item2})")})"));
            var answer = Solving.Answer(Forms.Problem("x, y", form, function));
            Assert.True(answer.GetProperty("cases")[0].TryGetProperty("coefficients", out _), $"{form} = {function}");
            Forms.AssertCoefficientsFit(answer);
            Assert.Equal("False",
                Solving.OnlyCase(Forms.Problem("x, y", form, $"{function} + 1/(x^3 + y^2 + 1)")).At("representable"));
        });
    }

    [Fact]
    public void With_no_closed_form_the_equations_and_the_series_are_given()
    {
        // The inverse of s + exp(s) is t − W(exp t), whose series at t = 1 is known from Lambert's W.
        var result = Solving.OnlyCase(Forms.Example("series"));
        Assert.False(result.TryGetProperty("coefficients", out _));
        Assert.Equal(["f - x"], result.List("determining"));
        Assert.Equal(
            "(t1 - 1)/2 - (t1 - 1)^2/16 + (t1 - 1)^3/192 + (t1 - 1)^4/3072 - 13*(t1 - 1)^5/61440",
            result.At("series", "f"));
    }

    [Fact]
    public void The_series_of_polynomial_coefficients_are_those_polynomials()
    {
        const string Function = "z*((x*y)^2 - 3*x*y*(y + z)) + (x + z)^3";
        var result = Solving.OnlyCase(Forms.Problem("x, y, z", "z*f(x*y, y + z) + g(x + z)", Function) + "series-order: 3");
        Assert.Equal("0", result.At("freedom", "dimension"));
        Assert.True(Forms.AreEqual(result.At("series", "f"), "t1^2 - 3*t1*t2", ["t1", "t2"]), result.At("series", "f"));
        Assert.True(Forms.AreEqual(result.At("series", "g"), "t1^3", ["t1"]), result.At("series", "g"));
    }

    // The rank of a web counts its abelian relations; each of the k − 1 further constants is moved between summands.
    [Theory]
    [InlineData("f(x) + g(y) + h(x + y)", 1 + 2)]
    [InlineData("f(x) + g(y) + h(x + y) + k(x - y)", 3 + 3)]
    [InlineData("f(x) + g(y) + h(x/y) + k((1 - x)/(1 - y)) + l(y*(1 - x)/(x*(1 - y)))", 6 + 4)]
    public void The_freedom_of_a_web_is_its_rank(string form, int dimension) =>
        Assert.Equal($"{dimension}", Solving.OnlyCase(Forms.Problem("x, y", form, "0")).At("freedom", "dimension"));
}
