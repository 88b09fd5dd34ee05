using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Tests.Polynomials;

public class RationalFunctionTests
{
    private static readonly int[] Variables = [0, 1, 9]; // the last lies in a second word of exponents

    public static TheoryData<int> Seeds => Solving.Seeds(25);

    [Theory, MemberData(nameof(Seeds))]
    public void Arithmetic_agrees_with_cross_multiplication(int seed)
    {
        var random = new Random(seed);
        var shared = RandomPolynomial(random);
        var (a, b) = (RandomPolynomial(random), RandomPolynomial(random) * shared * shared);
        var (c, d) = (RandomPolynomial(random) * shared, RandomPolynomial(random) * b);
        var (x, y) = (RationalFunction.Of(a) / RationalFunction.Of(b), RationalFunction.Of(c) / RationalFunction.Of(d));

        AssertIs(a * d + b * c, b * d, x + y);
        AssertIs(a * c, b * d, x * y);
        AssertIs(a * d, b * c, x / y);
        AssertIs(a * a * d * d + b * b * c * c, b * b * d * d, RationalFunction.SumOfProducts([(x, x), (y, y)]));
        AssertIs(a.Derivative(1) * b - a * b.Derivative(1), b * b, x.Derivative(1));
        Assert.Equal(x, x + y - y);
        Assert.Equal(Codec.Encode(x), Codec.Encode(x * y / y));
        Assert.Equal(x, Codec.Decode<RationalFunction>(Codec.Encode(x)));
    }

    private static void AssertIs(Polynomial top, Polynomial bottom, RationalFunction actual)
    {
        var (numerator, denominator) =
            (actual.Numerator.ToPolynomial() * actual.Content, actual.Denominator.Expand().ToPolynomial());
        Assert.Equal(top * denominator, numerator * bottom);
        Assert.True(numerator.Gcd(denominator).IsConstant);
    }

    private static Polynomial RandomPolynomial(Random random) => Enumerable.Range(0, 2).Aggregate(
        Polynomial.Constant(Rational.FromFraction(-random.Next(1, 9), random.Next(1, 4))),
        (sum, _) => sum + random.GetItems(Variables, random.Next(1, 3))
            .Aggregate(Polynomial.Constant(random.Next(1, 5)), (term, variable) => term * Polynomial.Variable(variable)));
}
