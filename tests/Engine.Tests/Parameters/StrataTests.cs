using Prolong.Engine.Groebner;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using static Prolong.Engine.Tests.Groebner.Systems;

namespace Prolong.Engine.Tests.Parameters;

public class StrataTests
{
    [Theory]
    [InlineData("a^2*b |", "a |", "b | a")]
    [InlineData("a*b | a", "b | a")]
    [InlineData("a^2 - 2, b^2 - 2 | a - b", "a + b, b^2 - 2 |")]
    [InlineData("a^2 - 2, b^2 - 2 | a - b; a + b")]
    [InlineData("a^2 - 2, b^2 - 2 | a - b, c^2 - c; a + b; c - 1; c", "a - b, b^2 - 2 | c; c - 1")]
    [InlineData("a^2 + 1 | a - I", "a + I |")]
    [InlineData("| 2*a^3 - 2*a; a*b, a*c", "| a; a - 1; a + 1; b, c")]
    [InlineData("a - b | a^2 - b^2, a*c - b*c")]
    public void Conditions_come_out_factored_and_empty_sets_vanish(string conditions, params string[] expected) =>
        AssertSplits(Points.Conditions(conditions), expected);

    [Fact]
    public void What_is_taken_for_irreducible_at_sight_has_no_factor_for_FLINT()
    {
        var random = new Random(1);
        Polynomial Draw() => RandomPolynomial(random, variables: 4, terms: random.Next(1, 4), degree: 3);
        var products = Enumerable.Range(0, 500).Select(i => i % 2 == 0 ? Draw() : Draw() * Draw());
        Assert.All(products.Where(f => !f.IsZero), f =>
            Assert.Equal(f.Factor().Select(power => power.Factor), Divisibility.Factors(f)));
    }

    [Theory]
    [InlineData("a^2 + b^2 |", "b, a |")]
    [InlineData("a^2 + 1 |")]
    [InlineData("a^4 - a + 1 |")]
    [InlineData("a^4 - a - 1 |", "a^4 - a - 1 |")]
    [InlineData("(a - 1)^2 + (b + c)^2 |", "b + c, a - 1 |")]
    [InlineData("a^4 + a*b^3 + b^4 |", "b, a |")]
    [InlineData("a^2 + b^2 - 1 |", "a^2 + b^2 - 1 |")]
    [InlineData("a + I*b - I |", "b - 1, a |")]
    [InlineData("| a^2 + b^2; c^2 + c + 1", "| a, b")]
    public void Real_parameters_lose_their_complex_solutions(string conditions, params string[] expected) =>
        AssertSplits(Points.Conditions(conditions, isReal: true), expected);

    [Theory]
    [InlineData("a^2 - 2, b^2 - 3 |", true)]
    [InlineData("b - a^2, c - a^3 |", true)]
    [InlineData("a^2 - 2, b^2 - 2 |", false)]
    [InlineData("a^2 - 2, b^2 - 2*a*b + 2 |", false)]
    [InlineData("a^2 - c, b^2 - c |", false)]
    public void Only_a_prime_ideal_is_proved_prime(string conditions, bool isPrime)
    {
        var strata = new Strata(Solving.NewWork());
        var basis = strata.Basis(new(Points.Conditions(conditions).Zero, TermOrder.Grevlex(3)));
        Assert.Equal(isPrime, strata.IsPrime(new(basis, 3, Solving.Cancel)));
    }

    [Fact]
    public void An_irrational_value_has_exact_arithmetic_and_needs_no_assumption()
    {
        var field = Field("a^2 - 2 |");
        var inverse = field.Inverse(field.Of(Read("a", "a + 1")[0]));
        Assert.Equal("a - 1", inverse.Format(["a"]));
        Assert.True(field.Of(Read("a", "a^4 - 4")[0]).IsZero);
        Assert.Empty(field.Assumptions);
    }

    [Fact]
    public void What_vanishes_on_a_stratum_is_zero_even_outside_its_ideal() =>
        Assert.True(Field("a^2 - 2, b^2 - 2*a*b + 2 |").Of(Read("ab", "a - b")[0]).IsZero);

    [Theory, InlineData("a - 1", true), InlineData("a + 1", false), InlineData("a - 2", false)]
    public void A_fraction_specialises_only_where_it_has_the_right_value(string equation, bool expected)
    {
        var general = new Fraction(Read("a", "a^2 + 1")[0], Read("a", "a + 1")[0]);
        Assert.Equal(expected, Field($"{equation} |").Specialises(general, Fraction.One));
    }

    [Fact]
    public void No_algorithm_gets_hold_of_a_zero_divisor() =>
        Assert.Throws<ZeroDivisorException>(() => Field("a^2 - 2, b^2 - 2 |").Of(Read("ab", "a - b")[0]));

    [Theory]
    [InlineData("a^2 - b^2", "2*a*c - 2*b*c", "(1/2*a + 1/2*b)/c")]
    [InlineData("a^2 + 1", "a - I", "a + I")]
    [InlineData("(a + I*b)*(a + I)*c", "(a + I*b)*(b - I)*c", "(a + I)/(b - I)")]
    public void Fractions_are_in_lowest_terms(string top, string bottom, string expected)
    {
        var field = Field("|");
        Assert.Equal(
            expected, field.Divide(field.Of(Read("abc", top)[0]), field.Of(Read("abc", bottom)[0])).Format(["a", "b", "c"]));
    }

    [Fact]
    public void A_function_of_further_variables_is_nonzero_if_one_coefficient_is()
    {
        var field = Field("c - 1 |");
        field.AssumeNonzero(field.Reduce(Read("abcx", "a*x + b + (c - 1)*x^2")[0]));
        Assert.Equal(Read("ab", "a, b"), Assert.Single(field.Assumptions));
    }

    private static StratumField Field(string conditions)
    {
        var strata = new Strata(Solving.NewWork());
        return new(strata.Split(Points.Conditions(conditions)).Single(), strata);
    }

    private static void AssertSplits(Stratum conditions, string[] expected)
    {
        var strata = new Strata(Solving.NewWork());
        Assert.Equal(expected.Order(), strata.Split(conditions).Select(stratum => strata.Tidy(stratum).Text()).Order());
    }
}
