using System.Numerics;
using CsCheck;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Tests.Arithmetic;

public class RationalTests
{
    // Sizes cluster around the powers of two where one representation gives way to the next.
    private static readonly int[] Sizes = [0, 1, 5, 30, 31, 32, 62, 63, 64, 130];

    private static readonly Gen<BigInteger> Integers = Gen.Select(Gen.Int[0, Sizes.Length - 1], Gen.Int[-3, 3], Gen.Bool,
        (size, offset, negative) => ((BigInteger.One << Sizes[size]) + offset) * (negative ? -1 : 1));

    private static readonly Gen<(BigInteger Top, BigInteger Bottom)> Fractions =
        Gen.Select(Integers, Integers.Where(x => !x.IsZero));

    [Fact]
    public void A_sum_of_products_that_is_reduced_only_at_the_end_agrees_with_big_integers() =>
        Property.Holds(Gen.Select(Fractions, Fractions).Array[0, 9], 2_000, terms =>
        {
            var (sum, top, bottom) = (new SparseAccumulator(), BigInteger.Zero, BigInteger.One);
            foreach (var ((a, b), (c, d)) in terms)
            {
                var (x, y) = (Rational.FromFraction(a, b), Rational.FromFraction(c, d));
                foreach (var (index, factor) in new[] { (0, x), (1, x), (1, -x) }) sum.AddProduct(index, factor, y);
                (top, bottom) = (top * b * d + a * c * bottom, bottom * b * d);
            }

            var total = sum.Build();
            AssertIs(top, bottom, total[0]);
            Assert.Equal(top.IsZero ? 0 : 1, total.Count);
            Assert.True(sum.Build().IsZero);
        });

    [Fact]
    public void Arithmetic_agrees_with_big_integers() => Property.Holds(Gen.Select(Fractions, Fractions), 20_000, pair =>
    {
        var ((a, b), (c, d)) = pair;
        var (x, y) = (Rational.FromFraction(a, b), Rational.FromFraction(c, d));
        AssertIs(a * d + c * b, b * d, x + y);
        AssertIs(a * d - c * b, b * d, x - y);
        AssertIs(a * c, b * d, x * y);
        if (!c.IsZero) AssertIs(a * d, b * c, x / y);
        Assert.Equal(((a * d - c * b) * b * d).Sign, x.CompareTo(y));
        Assert.Equal(x, x + y - y);
        Assert.Equal(x, Codec.Decode<Rational>(Codec.Encode(x)));
    });

    [Fact]
    public void A_fraction_comes_back_from_enough_residues() => Property.Holds(Fractions, 500, fraction =>
    {
        var value = Rational.FromFraction(fraction.Top, fraction.Bottom);
        var primes = Enumerable.Range(0, 10).Select(PrimeField.NthPrime).ToArray();
        var residues = Array.ConvertAll(primes, prime => new PrimeField(prime).TryReduce(value, out var residue) ? residue : 0);
        Assert.Equal(value, new RationalReconstruction(primes).Lift(residues));
    });

    [Fact]
    public void Gaussian_rationals_form_a_field() => Property.Holds(Fractions.Array[4], 500, parts =>
    {
        var numbers = Array.ConvertAll(parts, part => Rational.FromFraction(part.Top, part.Bottom));
        var (x, y) = (new Gaussian(numbers[0], numbers[1]), new Gaussian(numbers[2], numbers[3]));
        Assert.Equal(x * x - y * y, (x + y) * (x - y));
        Assert.Equal(x.Conjugate() * y.Conjugate(), (x * y).Conjugate());
        if (!y.IsZero) Assert.Equal(x, x * y / y);
    });

    [Fact]
    public void Products_of_Gaussian_integers_agree_with_big_integers() => Property.Holds(Integers.Array[4], 20_000, parts =>
    {
        var (a, b, c, d) = (parts[0], parts[1], parts[2], parts[3]);
        Assert.Equal(new Gaussian(a * c - b * d, a * d + b * c), new Gaussian(a, b) * new Gaussian(c, d));
    });

    [Fact]
    public void The_primes_are_those_that_trial_division_finds()
    {
        var expected = Enumerable.Range(1, 2000).Select(gap => PrimeField.Bound - (uint)gap)
            .Where(n => Enumerable.Range(2, 1 << 14).All(divisor => n % divisor != 0)).ToArray();
        Assert.Equal(expected, Enumerable.Range(0, expected.Length).Select(PrimeField.NthPrime));
    }

    private static void AssertIs(BigInteger top, BigInteger bottom, Rational actual)
    {
        var common = BigInteger.GreatestCommonDivisor(top, bottom) * bottom.Sign;
        Assert.Equal((top / common, bottom / common), (actual.Numerator, actual.Denominator));
    }
}
