using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Pde;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Tests.Differential;

public class FieldTests
{
    [Theory]
    [InlineData("exp(x + y) = exp(x)*exp(y)")]
    [InlineData("exp(x)*exp(x/2)*exp(-x/3) = exp(7*x/6)")]
    [InlineData("exp(x + 1)/exp(x) = exp(1/2)^2")]
    [InlineData("exp(exp(x))^2 = exp(2*exp(x/2)^2)")]
    [InlineData("exp(2*log(x) + y) = x^2*exp(y)")]
    [InlineData("exp(log(x)/2) = sqrt(x)")]
    [InlineData("log(x^2/y) = 2*log(x) - log(y)")]
    [InlineData("log(4*x) - log(x) = 2*log(2)")]
    [InlineData("log(x*exp(y)) = y + log(sqrt(x))*2")]
    [InlineData("log(x + sqrt(x^2 + 1)) = -log(sqrt(x^2 + 1) - x)")]
    [InlineData("sin(x)^2 + cos(x)^2 = 1")]
    [InlineData("sin(3*x) = 3*sin(x) - 4*sin(x)^3")]
    [InlineData("cos(x + y)*cos(x - y) = cos(x)^2 - sin(y)^2")]
    [InlineData("tan(x/2) = sin(x)/(1 + cos(x))")]
    [InlineData("sin(-x - 1) = -sin(x)*cos(1) - cos(x)*sin(1)")]
    [InlineData("exp(I*x) = cos(x) + I*sin(x)")]
    [InlineData("cos(I*x) = cosh(x)")]
    [InlineData("cosh(x)^2 - sinh(x)^2 = 1")]
    [InlineData("sqrt(x)*sqrt(y) = sqrt(x*y)")]
    [InlineData("sqrt(8*x^3) = 2*x*sqrt(2)*sqrt(x)")]
    [InlineData("sqrt(3 + 2*sqrt(2)) = 1 + sqrt(2)")]
    [InlineData("sqrt(exp(x)) = exp(x/2)")]
    [InlineData("sqrt(-4) = 2*I")]
    [InlineData("1/(sqrt(x) + sqrt(y)) = (sqrt(x) - sqrt(y))/(x - y)")]
    [InlineData("x^(1/2)*x^(1/3)*x^(1/6) = x")]
    [InlineData("x^(1/3)*x^(1/5) = x^(8/15)")]
    [InlineData("(-16*x*y^3)^(1/3) = -2*y*2^(1/3)*x^(1/3)")]
    [InlineData("(x - 1)/(x^(1/3) - 1) = x^(2/3) + x^(1/3) + 1")]
    [InlineData("x^y*x = x^(y + 1)")]
    [InlineData("1/(x + I*y) = conj(x + I*y)/(x^2 + y^2)")]
    public void An_identity_is_recognised(string identity) => Assert.True(Read(identity).Values[0].IsZero);

    [Theory]
    [InlineData("exp(x^2) = exp(x)^2")]
    [InlineData("log(x + y) = log(x) + log(y)")]
    [InlineData("sqrt(x + y) = sqrt(x) + sqrt(y)")]
    [InlineData("sin(2*x) = 2*sin(x)")]
    public void A_false_identity_is_not(string identity) => Assert.False(Read(identity).Values[0].IsZero);

    [Theory]
    [InlineData("exp(x*y)/x", "(x*y - 1)*exp(x*y)/x^2")]
    [InlineData("tan(x^2)", "2*x/cos(x^2)^2")]
    [InlineData("log(x + sqrt(x^2 + y))", "1/sqrt(x^2 + y)")]
    [InlineData("sqrt(1 + sin(x)/y)", "cos(x)/(2*y*sqrt(1 + sin(x)/y))")]
    [InlineData("x^(-4/3)", "-4/3*x^(-7/3)")]
    [InlineData("x^x", "x^x*(1 + log(x))")]
    public void Derivatives_are_those_of_the_textbook(string function, string derivative)
    {
        var (field, values) = Read(function, derivative);
        Assert.Equal(values[1], field.Derivative(values[0], 0));
    }

    [Theory]
    [InlineData("-(x - 2*y)^3/(6*x*(1 - y)^2)")]
    [InlineData("(1 + I)*cos(x)/sin(x)^3 - I*x")]
    [InlineData("exp(-x/2)/(1 - sqrt(y/x))")]
    [InlineData("(x + 1)^(2/3)*log(y)^2")]
    public void What_is_written_reads_back_as_the_same(string expression)
    {
        var (field, values) = Read(expression);
        var again = Read(expression, field.Format(values[0]), field.Format([(values[0], "")])).Values;
        Assert.Single(again.Distinct());
    }

    [Theory]
    [InlineData("sqrt(x^2)", "x or its negative")]
    [InlineData("sqrt(1 - sin(x)^2)", "or its negative")]
    [InlineData("sqrt(x) + sqrt(-x)", "or its negative")]
    [InlineData("log(x) + log(-x)", "branch")]
    [InlineData("log(I*x)", "branch")]
    [InlineData("log(2) + exp(1)", "algebraically independent")]
    [InlineData("exp(exp(1))", "transcendental")]
    [InlineData("exp(x) + exp(100000*x)", "limit")]
    [InlineData("1/(sin(x)^2 + cos(x)^2 - 1)", "division by zero")]
    [InlineData("log(x - x)", "logarithm of zero")]
    [InlineData("(1 + x + y)^9999", "limit")]
    [InlineData("sinn(x)", "did you mean")]
    public void What_cannot_be_decided_is_refused(string expression, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(expression)).Message);

    [Fact]
    public void A_polynomial_over_the_Gaussian_numbers_is_an_element()
    {
        var (field, values) = Read("(x + I*y)^2/3");
        var z = Polynomial.Variable(0) + Polynomial.Variable(1) * Gaussian.I;
        Assert.Equal(values[0] * 3, field.Element(z * z));
    }

    private static (DifferentialField Field, RationalFunction[] Values) Read(params string[] texts) =>
        FieldReader.Reading(["x", "y"], [], reader =>
    {
        var values = Array.ConvertAll(texts, text => reader.Read(Parser.ParseEquation(text).Difference));
        return (reader.Field, values);
    });
}
