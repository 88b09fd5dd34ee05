using System.Numerics;

namespace Prolong.Engine.Arithmetic;

/// <summary>
/// A sum of products of long fractions, which is put in lowest terms only at the end. The terms of one sum tend to share their
/// denominators, so that a term costs one division where <see cref="Rational"/> would take four gcds.
/// </summary>
internal sealed class ProductSum
{
    private BigInteger _numerator;
    private BigInteger _denominator = BigInteger.One; // the least common multiple of those of the terms

    public Rational Value => Rational.FromFraction(_numerator, _denominator);

    public void Add(in Rational x, in Rational y)
    {
        var denominator = x.Denominator * y.Denominator;
        var (factor, rest) = BigInteger.DivRem(_denominator, denominator);
        if (!rest.IsZero)
        {
            var common = BigInteger.GreatestCommonDivisor(denominator, rest);
            var missing = denominator / common;
            (factor, _numerator, _denominator) = (_denominator / common, _numerator * missing, _denominator * missing);
        }

        _numerator += x.Numerator * y.Numerator * factor;
    }
}
