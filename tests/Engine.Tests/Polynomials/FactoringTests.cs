using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Tests.Polynomials;

public class FactoringTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 30)];

    [Theory, MemberData(nameof(Seeds))]
    public void Planted_factors_are_found(int seed)
    {
        var random = new Random(seed);
        var (p, q, r) = (Irreducible(random, 3), Irreducible(random, 4), Irreducible(random, 5 + seed));
        var product = p * p * q * Rational.FromFraction(-3, 7);

        Assert.True((p * r).Gcd(product).DivideBy(p)!.IsConstant);
        Assert.Equal(p * q * Rational.FromFraction(-3, 7), product.DivideBy(p));
        Assert.Null(product.DivideBy(r));
        Assert.Equal([1, 2], product.Factor().Select(power => power.Exponent).Order());
        Assert.All(product.Factor(), power => Assert.True((power.Exponent == 2 ? p : q).DivideBy(power.Factor)!.IsConstant));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Packed_arithmetic_agrees_with_sparse_arithmetic(int seed)
    {
        var random = new Random(seed);
        var (p, q) = (Irreducible(random, 3), Irreducible(random, 3 + seed));
        var ((a, x), (b, y)) = (IntegerPolynomial.Of(p), IntegerPolynomial.Of(q));
        var (sum, derivative) = (IntegerPolynomial.Combine(a, x, b, y), x.Derivative(1));

        Assert.Equal(p * q, (x * y).ToPolynomial() * (a * b));
        Assert.Equal(p + q, sum.Primitive.ToPolynomial() * sum.Content);
        Assert.Equal(p.Derivative(1), derivative.Primitive.ToPolynomial() * (a * derivative.Content));
        Assert.Equal(x, (x * y).DivideBy(y));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Trial_division_and_proofs_of_irreducibility_agree_with_the_library(int seed)
    {
        var (random, factoriser) = (new Random(seed), new Factoriser());
        IntegerPolynomial[] parts = [.. Enumerable.Range(0, 8).Select(_ => InFewVariables(random))];
        for (var sample = 0; sample < 20; sample++)
        {
            var product = random.GetItems(parts, random.Next(4)).Aggregate(IntegerPolynomial.One, (x, y) => x * y);
            var factors = product.Factor();

            Assert.Equal(factors, factoriser.Factor(product));
            Assert.True(factors is [(_, 1)] || !Irreducibility.IsProved(product));
        }
    }

    [Fact]
    public void A_generic_polynomial_is_proved_irreducible_and_one_that_splits_modulo_every_prime_is_not()
    {
        var (x, y, z) = (Polynomial.Variable(0), Polynomial.Variable(1), Polynomial.Variable(2));

        Assert.True(Irreducibility.IsProved(IntegerPolynomial.Of(x * x * x + x * y * z + y * y * y + z * z * z).Primitive));
        Assert.False(Irreducibility.IsProved(IntegerPolynomial.Of(x * x * x * x + y * y * y * y).Primitive));
    }

    [Fact]
    public void Division_by_zero_is_refused_before_it_reaches_the_library() =>
        Assert.Throws<DivideByZeroException>(() => Polynomial.Variable(0).DivideBy(Polynomial.Zero));

    [Fact]
    public void A_missing_library_gets_the_install_command() =>
        Assert.Contains("apt-get install", Assert.Throws<DllNotFoundException>(() => Flint.Load(["libflint.so.absent"])).Message);

    // Factors in disjoint variables, and those with no root but a factor of degree 2, could pass for irreducible.
    private static IntegerPolynomial InFewVariables(Random random)
    {
        var bounds = random.GetItems([1, 1, 2, 3], 4);
        var sum = Enumerable.Range(0, random.Next(1, 6)).Aggregate(Polynomial.Zero, (sum, _) => sum + Polynomial.Of(
            Monomial.FromExponents(Array.ConvertAll(bounds, random.Next)), (Rational)random.GetItems([-7, 1, 2, 5], 1)[0]));
        return sum.IsZero ? IntegerPolynomial.One : IntegerPolynomial.Of(sum).Primitive;
    }

    // Monic and linear in a variable of its own. Coefficients lie on both sides of 2⁶², and exponents of 2⁷.
    private static Polynomial Irreducible(Random random, int variable)
    {
        var polynomial = Polynomial.Variable(variable);
        for (var term = 0; term < 4; term++)
        {
            var monomial = Monomial.FromExponents([random.Next(8) == 0 ? 70 : random.Next(3), random.Next(3), random.Next(3)]);
            var size = (BigInteger)random.Next(1, 9) << random.GetItems([0, 0, 30, 60, 61, 62, 130], 1)[0];
            polynomial += Polynomial.Of(monomial, Rational.FromFraction(random.Next(2) == 0 ? size : -size, random.Next(1, 4)));
        }

        return polynomial;
    }
}
